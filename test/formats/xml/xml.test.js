import { expect, it } from 'vitest'
import { convert } from '../../../server/src/convert/convert.js'
import { xml } from '../../../server/src/formats/xml/index.js'
import { fromJson, toJson } from '../../support/conversions.js'
import { dedent, expectValue, parse } from '../../support/documents.js'

const HARBOUR = dedent(`
  <h:harbour xmlns:h="urn:example:harbour" zip="01067">
    <boat id="1">
      <name>Tern &amp; Co</name>
      <length unit="m">9.50</length>
    </boat>
    <boat id="2">
      <h:note/>
    </boat>
  </h:harbour>

`)

it('reads ordinary XML, and writes it back as it was', () => {
  const boat = [
    { '@id': 1, name: 'Tern & Co', length: { '@unit': 'm', '#text': 9.5 } },
    { '@id': 2, 'h:note': '' },
  ]
  expectValue('xml', HARBOUR, { 'h:harbour': { '@xmlns:h': 'urn:example:harbour', '@zip': '01067', boat } })
  expect(convert(parse('xml', HARBOUR), xml).text.trim()).toBe(HARBOUR.trim())
})

it('keeps the order of mixed content', () => {
  expectValue('xml', '<p>High <b>tide</b><![CDATA[ <now>]]></p>', {
    p: { '#content': ['High ', { b: 'tide' }, ' <now>'] },
  })
})

it('marks only what would not read back by itself', () => {
  expect(fromJson('{"a b":"7","one":[1],"none":{},"n":null}', 'xml', { indentSize: 0 }).text.replaceAll('\n', '')).toBe(
    '<_root><item _key="a b" _type="string">7</item><one _type="array"><item>1</item></one><none _type="object"/><n>null</n></_root>',
  )
})

it('tells of comments, and of an order that is lost', () => {
  expect(toJson('xml', '<a><b/><!-- c --><c/><b/></a>').notices).toEqual([
    expect.stringContaining('order'),
    'Comments are not carried over.',
  ])
  expect(toJson('xml', '<?xml version="1.0"?>\n<a/>').notices).toEqual([])
})

it('expands entities of plain text', () => {
  expectValue('xml', `<!DOCTYPE a [<!ENTITY q "quay &#x26F5;"><!ENTITY p 'North &q;'>]><a>&p;</a>`, {
    a: 'North quay ⛵',
  })
})

const laughs = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join('')

it.for([
  ['<!ENTITY e12 SYSTEM "tides.txt">', 'is external'],
  [`<!ENTITY e0 "ha">${laughs}`, 'Entities expand to more than'],
  ['<!ENTITY e12 "&e12;">', 'refers to itself'],
  ['<!ENTITY e12 "<b/>">', 'holds markup'],
  ['', 'is not declared'],
])('refuses an entity (%#)', ([declarations, words]) => {
  const text = `<!DOCTYPE a [${declarations}]><a>&e12;</a>`
  expect(parse('xml', text).diagnostics).toMatchObject([
    { start: text.length - 9, message: expect.stringContaining(words) },
  ])
})

it('places an error after emoji and CRLF', () => {
  const text = '<a>😀\r\n😀\r\n<b></a>'
  expect(parse('xml', text).diagnostics).toMatchObject([
    { start: text.indexOf('</a>'), message: 'Missing end tag for element b.' },
  ])
})

it.for([1_002, 200_000])('stops at %i levels', (depth) => {
  expect(parse('xml', '<a>'.repeat(depth) + '</a>'.repeat(depth)).diagnostics).toMatchObject([{ code: 'limit' }])
})

it.for([
  ['<p><b>a</b> <i>b</i></p>', { '#content': [{ b: 'a' }, ' ', { i: 'b' }] }],
  ['<p>x<q><b>a</b>\n<b>b</b></q></p>', { '#content': ['x', { q: { '#content': [{ b: 'a' }, '\n', { b: 'b' }] } }] }],
  ['<p xml:space="preserve"> </p>', { '@xml:space': 'preserve', '#text': ' ' }],
  ['<p xml:space="preserve"><q>\n <b/></q></p>', { '@xml:space': 'preserve', q: { '#content': ['\n ', { b: '' }] } }],
  [
    '<p xml:space="preserve"><q xml:space="default">\n <b/>\n</q></p>',
    { '@xml:space': 'preserve', q: { '@xml:space': 'default', b: '' } },
  ],
  ['<p>\n <a/> <!-- why -->\n <b/>\n</p>', { a: '', b: '' }],
])('keeps the blanks of %j that are not layout', ([text, p]) => {
  expect(parse('xml', text).toValue()).toEqual({ p })
})

it('reads what --text names as text', () => {
  const text = '<a id="1.0" n="1"><version>3.10</version><zips><zip>10115</zip></zips><n>2</n></a>'
  const value = { a: { '@id': '1.0', '@n': 1, version: '3.10', zips: { zip: '10115' }, n: 2 } }
  expectValue('xml', text, value, { text: ['id', 'version', 'zips'] })
  expect(toJson('xml', text, { text: ['@id', 'verison'] }).notices).toEqual([expect.stringContaining('"verison"')])
})

it.for(['<b/>', '<b c="1" d="2" e="3">😀</b>'])('refuses more of %s than fits the heap', (element) => {
  const text = `<a>${element.repeat(100_000)}</a>`
  expect(parse('xml', text, { heapSize: 2 ** 26 }).diagnostics).toMatchObject([
    { code: 'limit', message: expect.stringContaining('limit of 26 MB') },
  ])
})
