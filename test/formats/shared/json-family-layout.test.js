import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { formatDocument } from '../../../server/src/document/format-document.js'
import { expectFormatted, parse } from '../../support/documents.js'
import { check } from '../../support/generators.js'
import { assertFormatsSafely } from '../../support/invariants.js'

const CHOICES = {
  "a first member on its opener's line": ['{ name: "tern",', '  berth: 4', '}'],
  'a first member that opens a block': ['{ hull: {', '    oak: 1', '  }', '}'],
  'brackets that hug': ['[{', '  a: 1', '}, {', '  a: 2', '}]'],
  'an object that hugs its only member': ['{ hull: {', '  oak: 1', '}', '}'],
  'a hanging list': ['{', '  zones: ["north",', '          "south", "east"]', '}'],
  'a hanging list that opens with a comment': ['{', '  zones: [// By tide', '          "north"', '         ]', '}'],
  'a list right of its opener': ['{', '  anchorages: [', '                "north"', '              ]', '}'],
  'numbers in rows': ['[', '  1,  2,  3,', '  10, 20, 30', ']'],
  'aligned values': ['{', '  id:    1,', '  // Note', '  berth: 4', '}'],
  'aligned colons': ['{', '  id    : 1,', '  berth : 4', '}'],
  'values aligned by tabs': ['{', '  id:\t\t1,', '  berth:\t4', '}'],
  'records in columns': ['[', '  {id: "tern",   berth: 4 },', '  {id: "petrel", berth: 12}', ']'],
  'aligned comments': ['{', '  id: 1,   // One', '  berth: 4 // Two', '}'],
  'a continued comment': ['{', '  id: 1, // One', '         // and more', '  // Two', '  berth: 4', '}'],
}

describe.for(['hjson', 'hjson-mindustry', 'zzson', 'tson'])('the layout of %s', (format) => {
  it.for(Object.entries(CHOICES))('keeps %s, and moves it as a whole', ([, lines]) => {
    expectFormatted(format, lines.join('\n'), lines.join('\n'), { indentSize: 2 })
    const nested = (indent) => ['[', ...lines.map((line) => indent + line), ']'].join('\n')
    expectFormatted(format, nested('     '), nested('  '), { indentSize: 2 })
  })
})

describe('what is no choice', () => {
  it.for([
    ['padding that lines up with nothing', 'a:   1\nbb: 2', 'a: 1\nbb: 2'],
    ['a hanging line that is off by one', 'zones: ["a"\n       "b"]', 'zones: ["a"\n        "b"]'],
    ['a line that is not indented', 'a: [1,\n2]', 'a: [\n  1,\n  2\n]'],
    ['a cramped object', '{a:1,\n    b:2}', '{\n  a: 1,\n  b: 2\n}'],
    ['the gap before aligned comments', 'a:1   # x\nbb: 2 # y\n      # z', 'a: 1  # x\nbb: 2 # y\n      # z'],
    ['the column of a continued comment', 'a:1 # x\n    # y', 'a: 1 # x\n     # y'],
  ])('mends %s', ([, text, formatted]) => expectFormatted('hjson', text, formatted, { indentSize: 2 }))
})

describe('the unit of indentation', () => {
  const blocks = (...units) => units.map((unit, at) => `k${at}: {\n${unit}a: 1\n}\n`).join('')

  it.for([
    ['the majority, not the first line', blocks('  ', '    ', '    '), {}, '    '],
    ['the majority before the editor', blocks('\t', '\t', '  '), { editorIndent: '    ' }, '\t'],
    ['an unusual majority', blocks('   ', '   ', '  '), {}, '   '],
    ['the editor where the file shows none', blocks('', '', ' '), { editorIndent: '\t' }, '\t'],
    ['the option before the majority', blocks('\t', '\t', '\t'), { indentSize: 3 }, '   '],
  ])('is %s', ([, text, options, unit]) => expectFormatted('hjson', text, blocks(unit, unit, unit), options))

  it('is not an odd step that only an inner level has', () => {
    const nested = (inner) => `{\n  a: {\n${['b', 'c', 'd', 'e'].map((key) => `${inner}${key}: 1\n`).join('')}  }\n}`
    expectFormatted('hjson', nested('     '), nested('    '))
  })

  it('is not taken from hanging lines or strings', () => {
    const text = "a: [1\n    2]\nb: [1\n    2]\nc: '''\n    x\n   '''\nd: {\n  e: 1\n}"
    expect(formatDocument(parse('hjson', text)).text).toBe(text)
  })
})

it('is safe and stable however the blanks fall', () => {
  const gap = fc.constantFrom('', ' ', ' ', '  ', '\t', '\n', '\n ', '\n  ', '\n    ', '\n          ', ' // c\n   ')
  const list = (entry, [opener, closer]) =>
    fc
      .tuple(fc.array(fc.tuple(gap, entry), { maxLength: 4 }), gap)
      .map(([entries, end]) => opener + entries.map((pair) => pair.join('')).join(',') + end + closer)
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('1', '"ab"', '100'),
      list(tie('value'), '[]'),
      list(tie('member'), '{}'),
    ),
    member: fc.tuple(fc.constantFrom('a:', 'bb:', 'c :', 'ddddddd:'), gap, tie('value')).map((parts) => parts.join('')),
  }))
  check(
    fc.property(value, (text) => assertFormatsSafely(parse('hjson', text))),
    1_500,
  )
})

it('takes padding for a slip where only a far key happens to reach the same column', () => {
  const record = (port) => `{\n  name: "Tern"\n  port:${port}"Oban"\n  length: 9\n  berth: 4\n}`
  expectFormatted('hjson', record('  '), record(' '))
})
