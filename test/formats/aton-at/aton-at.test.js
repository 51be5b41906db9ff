import { expect, it } from 'vitest'
import { atonAt } from '../../../server/src/formats/aton-at/index.js'
import { corpusFiles, describeCorpus, hasCorpus } from '../../support/corpus.js'
import { expectDiagnostics, expectFix, expectFormatted, expectValue, parse } from '../../support/documents.js'

describeCorpus(atonAt)

it.for([
  ['aton', 'free text\n@name: x', 'aton-at'],
  ['aton', '\ufeff@@ note', 'aton-at'],
  ['aton-at', '# note: x\n  @schema[a:int]\n@name: x', 'aton'],
  ['aton-at', 'boats(0):\r\n', 'aton'],
  ['aton-at', 'text', 'aton-at'],
])('presuming %s, tells that %j is %s', ([presumed, text, id]) => expect(parse(presumed, text).format.id).toBe(id))

it.skipIf(!hasCorpus)('tells the two corpora apart', () => {
  for (const id of ['aton', 'aton-at']) {
    for (const { name, text } of corpusFiles(id, 'valid')) expect(parse('aton', text).format.id, name).toBe(id)
  }
})

it.for([
  ['@a: one\r\n@ gone\r\n  two \r\n\\@three\r\n\r\n@b:', { a: 'one\n  two \n@three', b: '' }],
  ['@a:\n@@@\n\\\\@x\n@b: \\@y', { a: '\\@x', b: '\\@y' }],
  [
    '@@type : n : integer\n@n: -2.9\n@@TYPE:n:Number\n@n: 0x1F\n@n:\n@@TYPE:n:JSON\n@n: [1,\n@ gone\n2]',
    { n: [-2, 31, '', [1, 2]] },
  ],
])('reads %j', ([text, value]) => expectValue('aton-at', text, value))

it('gives the paths of repeated names', () => {
  const document = parse('aton-at', '@@BEGIN: o\n@@END\n@@BEGIN: o\n@k: v\n@@END')
  expect(document.nodeAt(document.text.indexOf('v')).path).toEqual(['o', 1, 'k'])
})

it('reports each mistake once, and reads on', () => {
  expectDiagnostics(
    'aton-at',
    `
    @@TYPE:n:Number
    @@BEGIN: boat
    @n: four
        ^^^^ type-mismatch
    @@END: quay
           ^^^^ syntax
    @@END
    ^^^^^ syntax
    @dropped
    ^^^^^^^^ swallowed-text (warning)
  `,
  )
})

it('closes a block that is left open', () =>
  expectFix('aton-at', '@@BEGIN: o\n@k: v', '@@BEGIN: o\n@k: v\n@@END: o\n', 'unsafe'))

it('formats around values, never inside them', () => {
  expectFormatted(
    'aton-at',
    '  @text \n@a:1  \n\n\n@b:   x  \n\n\n  y\n@c:\n z',
    '  @text\n@a: 1\n\n@b: x  \n\n\n  y\n@c:\n z',
  )
})
