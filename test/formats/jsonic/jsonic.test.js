import { describe, expect, it } from 'vitest'
import { convert } from '../../../server/src/convert/convert.js'
import { jsonic } from '../../../server/src/formats/jsonic/index.js'
import { formatById } from '../../../server/src/formats/registry.js'
import { applyEdits } from '../../../server/src/syntax/text.js'
import { describeCorpus } from '../../support/corpus.js'
import { expectDiagnostics, expectFix, expectFormatted, expectValue, parse } from '../../support/documents.js'

describeCorpus(jsonic)

const codes = (text, options) => parse('jsonic', text, options).diagnostics.map(({ code }) => code)

it.for([
  ['b = 2 x (b 1) y (b + 1) * 2', { x: { b: 1 }, y: 6 }],
  ['v = (007, "s") a (v(0)) b v(1) & 1.50 + 1', { a: 7, b: 's2.5' }],
  ['x = 1\nf x!\nf "a", g 1! !\ny f "a"!\nz 1, math.pi!', { z: [1, null] }],
  ['n = 1 m { a n } n = 2 m? b n', { a: 1, b: 2 }],
  ['#\na 1\n#\nb 2 #\n#', { b: 2 }],
])('reads %j', ([text, value]) => expectValue('jsonic', text, value))

it('reports each mistake once, and reads on', () => {
  const document = expectDiagnostics(
    'jsonic',
    `
    a nope * 2
      ^^^^ unresolved-reference
    b (
      c 1 / 0
          ^ type-mismatch
      d "open
        ^^^^^ syntax
      e 1,
         ^ syntax
    )
    f 3
  `,
  )
  expect(document.toValue().f).toBe(3)
})

it.for([
  ['a: 1', 'a 1', 'safe'],
  ['a -1', 'a 0 -1', 'unsafe'],
  ['a true', 'a "true"', 'unsafe'],
])('mends %j', ([broken, fixed, safety]) => expectFix('jsonic', broken, fixed, safety))

it('names a call as a loss', () => {
  expect(convert(parse('jsonic', 'a (b 1 + date.now!)\nc 1 + f 2!'), formatById('json')).losses).toMatchObject([
    { path: 'a.b' },
    { path: 'c' },
  ])
})

it.for([
  ['strings', 's = "x"\n', 's = s & s\n'],
  ['lists', 's = 1\n', 's = (s, s)\n'],
  ['marks', 'm { a 1 }\n', 'm { a (m?) b (m?) }\n'],
  ['nesting', 's = 1\n', 's = (a s)\n'],
])('caps the growth of %s', ([, start, step]) => expect(codes(start + step.repeat(2_000))).toEqual(['limit']))

describe('@uses', () => {
  const among = (files) => ({ fileName: 'main.jsonic', readSibling: (name) => files[name] })

  it('takes in variables and marks, but no properties', () => {
    expectValue(
      'jsonic',
      '@uses a\nx r m?',
      { x: 2, k: 2 },
      among({ 'a.jsonic': '@uses b m { k r } p 1', 'b.jsonic': 'r = 2' }),
    )
  })

  it('gives one error for a circle or a missing file, and none for the names', () => {
    expect(parse('jsonic', '@uses a\nx r', among({ 'a.jsonic': '@uses main' })).diagnostics).toMatchObject([
      { message: expect.stringMatching('uses itself') },
    ])
    expect(codes('@uses a\nx r', among({}))).toEqual(['unresolved-reference'])
  })

  it('takes only a name, and warns where no files can be read', () => {
    expect(codes('@uses ../a', { readSibling: expect.unreachable })).toEqual(['syntax'])
    expect(codes('@uses a\nx r')).toEqual(['unevaluated'])
  })
})

it('finds and renames a variable, apart from marks and keys of that name', () => {
  const text = 'n = 1\nn = n + 1\nn { n n }\nn?'
  const { names } = parse('jsonic', text).meaning
  const use = names.at(text.indexOf('n + 1'))
  expect(names.declaration(use).start).toBe(0)
  expect(applyEdits(text, names.rename(use, 'k'))).toBe('k = 1\nk = k + 1\nn { n k }\nn?')
  expect(names.rename(use, '1k')).toMatch('cannot be used')
})

it('formats by brackets, and leaves expressions alone', () => {
  expectFormatted(
    'jsonic',
    'v=( 1 ,2 )\n a   (\nb  v(0)*  2   # c\n     )\n',
    'v = (1, 2)\na (\n  b v(0)*  2 # c\n)\n',
    { indentSize: 2 },
  )
})
