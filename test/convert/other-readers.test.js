/** Libraries that Pith does not read with must read what it writes. */
import fc from 'fast-check'
import yaml from 'js-yaml'
import Papa from 'papaparse'
import sax from 'sax'
import { expect, it } from 'vitest'
import { fromJson } from '../support/conversions.js'
import { check, jsonValue, records, trickyText } from '../support/generators.js'

const odd = fc.constantFrom(
  '=',
  '<<',
  'a\tb',
  'no',
  '1:30',
  '2030-01-02',
  '0o7',
  '1_000',
  '~',
  ' a\nb',
  '\x85',
  'p:q',
  'xmlns:p',
  '@p:q',
  '@xmlns:p',
  '@a',
  '#text',
)
const oddObject = fc.dictionary(odd, fc.oneof(odd, trickyText, fc.dictionary(odd, odd, { maxKeys: 2 })), { maxKeys: 3 })
const values = fc.oneof(jsonValue, oddObject).map((value) => JSON.parse(JSON.stringify(value)))

function checkLossless(id, arbitrary, options, compare) {
  let compared = 0
  const property = fc.property(arbitrary, (value) => {
    const { text, lossCount } = fromJson(JSON.stringify(value), id, options)
    if (lossCount > 0) return
    compared++
    compare(text, value)
  })
  check(property, 200)
  expect(compared).toBeGreaterThan(100)
}

it('writes YAML that js-yaml reads back equal', () => {
  checkLossless('yaml', values, {}, (text, value) => expect(yaml.load(text)).toEqual(value))
})

it.for([
  ['csv', ','],
  ['tsv', '\t'],
])('writes %s that Papa Parse reads back equal', ([id, delimiter]) => {
  const filled = records.filter((list) => list.length > 0)
  checkLossless(id, filled, { escapeFormulas: false }, (text, list) => {
    const rows = list.map((record) => Object.values(record).map((cell) => String(cell ?? '')))
    // A row of nothing but nulls spells out its first.
    for (const [index, record] of list.entries())
      if (Object.values(record).every((cell) => cell === null)) rows[index][0] = 'null'
    const { data, errors } = Papa.parse(text, { delimiter, newline: '\n' })
    expect([data.slice(0, -1), errors]).toEqual([[Object.keys(list[0]), ...rows], []])
  })
})

/** The mapping of docs/conversion.md, on a parser that knows namespaces. */
function readXml(text) {
  const parser = sax.parser(true, { xmlns: true })
  const open = [{ children: [] }]
  parser.onerror = (error) => expect.unreachable(error.message)
  parser.onopentag = ({ name, attributes }) => {
    const own = Object.fromEntries(Object.values(attributes).map((attribute) => [attribute.name, attribute.value]))
    const element = { name: own._key ?? name, attributes: own, children: [], text: '' }
    open.at(-1).children.push(element)
    open.push(element)
  }
  parser.ontext = (piece) => (open.at(-1).text += piece)
  parser.onclosetag = () => open.pop()
  parser.write(text).close()
  const [root] = open[0].children
  return root.name === '_root' ? valueOf(root) : { [root.name]: valueOf(root) }
}

function valueOf({ attributes: { _type: type, _key, ...attributes }, children, text }) {
  const typed = (source) =>
    /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?)$/i.test(source) ? JSON.parse(source) : source
  if (type === 'string') return text
  if (type === 'array') return children.map(valueOf)
  const members = Object.entries(attributes).map(([name, value]) => [`@${name}`, typed(value)])
  if (children.length === 0 && members.length === 0) return type === 'object' ? {} : typed(text)
  if (children.length === 0 && text !== '') members.push(['#text', typed(text)])
  for (const name of new Set(children.map((child) => child.name))) {
    const items = children.filter((child) => child.name === name).map(valueOf)
    members.push([name, items.length > 1 ? items : items[0]])
  }
  return Object.fromEntries(members)
}

it('writes XML that sax reads back equal, with every prefix declared', () => {
  checkLossless('xml', values, {}, (text, value) => expect(readXml(text)).toEqual(value))
})
