import { describe, expect, it } from 'vitest'
import { expectDiagnostics, expectFix, expectValue, parse } from '../support/documents.js'
import { v2 } from '../formats/hedl/support.js'

describe("another format's long string", () => {
  it.for([
    ['toon', 'a: |\n  one\n\n    two\nb: 1', 'a: "one\\n\\n  two"\nb: 1'],
    ['toon', 'a: >-\r\n  one\r\n  two\r\nb: 1', 'a: "one two"\r\nb: 1'],
    ['toon', 'k[1]:\n  - a: |\n      one\n      two\n    b: 1', 'k[1]:\n  - a: "one\\ntwo"\n    b: 1'],
    ['toon', "a: '''\none\ntwo\n'''\nb: 1", 'a: "one\\ntwo"\nb: 1'],
    ['hjson', '{\n  a: """\n  one two\n  three\n  """\n  b: 1\n}', '{\n  a: "one two\\nthree"\n  b: 1\n}'],
    ['hjson', '{\n  a: `\n  one two\n  three`,\n  b: 1\n}', '{\n  a: "one two\\nthree",\n  b: 1\n}'],
    ['dan', 'a: >\n  one two\n  three\nb: 1', 'a: "one two three"\nb: 1'],
  ])('is one error in %s: %j', ([format, text, fixed]) => expectFix(format, text, fixed, 'unsafe'))

  it('has no fix where the format cannot hold the text', () => {
    const { diagnostics } = parse('dan', 'a: """\n  one two\n  three\n"""')
    expect(diagnostics.map(({ start, fixes }) => [start, fixes])).toEqual([[3, undefined]])
  })

  it('is plain text while the lines after it are valid', () => {
    expectValue('hjson', 'a: |\n  b: `\nc: `\n', { a: '|', b: '`', c: '`' })
    expectDiagnostics(
      'toon',
      `
      a: \`
      b
      ^ syntax
      c: \`
      d: |
      e: 1
    `,
    )
  })
})

it('names brackets around lines once, and reads on', () => {
  const document = expectDiagnostics(
    'toon',
    `
    boat: {
          ^ syntax
      name: Tern
      crew: [
        1,
      ]
    }
    tides[3]: 4,5
          ^ count-mismatch
  `,
  )
  expect(document.toValue().tides).toEqual([4, 5])
  expect(parse('hedl', v2('---\na: {\n b: 1\n}\n')).diagnostics).toHaveLength(1)
})

it('names a file of JSON once, and converts it', () => {
  const json = '{\n  "id": 12345678901234567890,\n  "tides": [4, 5]\n}\n'
  expectFix('toon', json, 'id: 12345678901234567890\ntides[2]: 4,5', 'unsafe')
  expectFix('hedl', '{\n  "a": 1,\n  "b": 2\n}', v2('---\na: 1\nb: 2\n'), 'unsafe')
  expect(parse('hedl', '{\n  "homePort": 1,\n  "b": 2\n}').diagnostics.map(({ fixes }) => fixes)).toEqual([undefined])
})
