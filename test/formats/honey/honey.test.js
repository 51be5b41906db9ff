import { describe, expect, it } from 'vitest'
import { honey } from '../../../server/src/formats/honey/index.js'
import { describeCorpus } from '../../support/corpus.js'
import { expectDiagnostics, expectFix, expectFormatted, expectValue, parse } from '../../support/documents.js'

describeCorpus(honey)

it.for([
  ['// only\n', null],
  ['a\n  - 7\n  - "7"\n  - 007\n  - "x "y""\n  - [1, {"b": null}]', { a: [7, '7', '007', 'x "y"', [1, { b: null }]] }],
  ['a\r\n  one\r\n\r\n  // gone\r\n  two  \r\n', { a: 'one\n\ntwo' }],
  ['a\n  """\n   x \n\n  // kept\n  """\nb\n  -5', { a: ' x \n\n// kept', b: -5 }],
  ['[1,\n// gone\n2]', [1, 2]],
  ['[1,\n2]', [1, 2]],
])('reads %j', ([text, value]) => expectValue('honey', text, value))

describe('mistakes', () => {
  it('reports three separate ones, and reads the rest', () => {
    const document = expectDiagnostics(
      'honey',
      `
      quay
        north
      tides
         - 4
      ^^^ syntax
         - 5
      empty
      ^^^^^ syntax
      open
        true
      - lone
      ^^^^^^ syntax
    `,
    )
    expect(document.toValue()).toEqual({ quay: 'north', tides: [4, 5], open: true })
  })

  it('ends an unclosed heredoc at the next shallower line', () => {
    expect(expectDiagnostics('honey', 'a\n  """\n  ^^^ syntax\n  text\nb\n  1').toValue()).toEqual({ a: 'text', b: 1 })
  })

  it('takes another unit for one mistake', () => {
    expectFix(
      'honey',
      'a\n    b\n        1\nc\n    """\n    x\n    """',
      'a\n  b\n    1\nc\n  """\n  x\n  """',
      'unsafe',
    )
    expectFix('honey', 'a\n\tb\n\t\t1\nc\n\t2', 'a\n  b\n    1\nc\n  2', 'unsafe')
  })

  it('warns once of each thing that the reference misreads', () => {
    expect(parse('honey', 'a\n  -1\n// x\nb\n  -2\n// y\nc\n  1').diagnostics.map(({ code }) => code)).toEqual([
      'reference-misread',
      'reference-misread',
    ])
  })
})

it('formats comments and blanks, and leaves text alone', () => {
  expectFormatted(
    'honey',
    'a  \n\n\n      // c\n  -   1\n  -\n// d\n    x\n\n\n    y \n\n',
    'a\n\n  // c\n  - 1\n  -\n    // d\n    x\n\n\n    y\n',
  )
})

it.for([
  'k\n """\n  one\n  two\n  """',
  'k\n   """\n  one\n  two\n  """',
  'k\n  """\n one\n  two\n  """',
  'k\n  """\n  one\n  two\n """',
])('gives one error for a slipped line in the heredoc %j', (text) => {
  expectFix(honey, `a\n  1\n${text}`, 'a\n  1\nk\n  """\n  one\n  two\n  """', 'unsafe')
})
