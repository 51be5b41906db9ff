import { expect, it } from 'vitest'
import { aton } from '../../../server/src/formats/aton/index.js'
import { Kind } from '../../../server/src/syntax/kind.js'
import { describeCorpus } from '../../support/corpus.js'
import { expectDiagnostics, expectFix, expectFormatted, expectValue, parse } from '../../support/documents.js'

describeCorpus(aton)

const table = (rows, count = 1) => `@schema[a:str, b:str]\nt(${count}):\n  ${rows}`

it.for([
  ['"x\\ny \\"z\\"", \'q\'', { a: 'x\\ny "z"', b: "'q'" }],
  ['->u[1,2], "#3"', { a: '->u[1,2]', b: '#3' }],
  ['[\'x, y\',\r\n # gone\r\n 2],\r\n {"k 1":null}', { a: ['x, y', 2], b: { 'k 1': null } }],
])('reads the row %j', ([row, record]) => expectValue('aton', table(row), { t: [record] }))

it('reports each mistake once, and reads on', () => {
  expectDiagnostics(
    'aton',
    `
    @schema[a:int, b:str]
    t(5):
      ^ count-mismatch
      1, "open
         ^^^^^ syntax
      2, x, y
            ^ row-width
      3, #7
         ^^ unresolved-reference
      four, x
      ^^^^ type-mismatch (warning)
  `,
  )
})

it('does not let an unclosed bracket take in the rows below it', () => {
  const { diagnostics } = parse('aton', table('x, ->u[1\n  y, z\n  v, w', 3))
  expect(diagnostics).toMatchObject([{ code: 'syntax', message: expect.stringMatching('never closed') }])
})

it.for([
  [table('x, y', 2), table('x, y'), 'unsafe'],
  [table('x, y').replace('):', ')'), table('x, y'), 'safe'],
  ['@schema[a:bool]\n@defaults[a=true]', '@schema[a:bool]\n@defaults[a:true]', 'unsafe'],
  [`${table('x, y')}\nt(0):`, `${table('x, y')}\nt+(0):`, 'unsafe'],
])('mends %j', ([broken, fixed, safety]) => expectFix('aton', broken, fixed, safety))

it('knows the paths, defaults and dictionary entries of appended rows', () => {
  const text = '@dict[#0:"x"]\n@schema[a:int, b:str, c:str]\n@defaults[b:"d"]\nt(1):\n  1, p, q\nt+(1):\n  2, #0'
  const document = parse('aton', text)
  const alias = document.nodeAt(text.length)
  expect(alias.path).toEqual(['t', 1, 'c'])
  expect(alias.target.source).toBe('"x"')
  expect(document.meaning.omittedCells(alias.closest(Kind.Row).id)).toEqual([['b', '"d"']])
  const { names } = document.meaning
  expect(names.declaration(names.at(text.length - 2)).start).toBe(text.indexOf('0'))
})

it('formats rows, and leaves wrapped lines alone', () => {
  expectFormatted(
    'aton',
    ' @schema[a:str,b:str]\n t(2):\nx ,"y"\n# c\n     p,\n       q ',
    '@schema[a:str,b:str]\nt(2):\n  x, "y"\n  # c\n  p,\n       q',
  )
})
