import { expect, it } from 'vitest'
import * as library from 'yaml'
import { fromJson, toJson } from '../../support/conversions.js'
import { expectDiagnostics, expectValue, parse } from '../../support/documents.js'

it('keeps every digit, the order of keys and __proto__', () => {
  const text = '10: 12345678901234567890123\n2: 0.10000000000000000001\n__proto__: [0x1F, +.5, 1e3, no, ~]'
  expect(toJson('yaml', text).text).toBe(
    '{"10":12345678901234567890123,"2":0.10000000000000000001,"__proto__":[31,0.5,1e3,"no",null]}',
  )
})

it.for(['\r', '\r\n'])('takes %j for a line break', (lineBreak) => {
  expectValue('yaml', '\ufeffa: 1\nb: |\n  x\n'.replaceAll('\n', lineBreak), { a: 1, b: 'x\n' })
})

it('expands aliases and merges', () => {
  expectValue('yaml', 'base: &b {port: Leith, crew: 2}\ntern:\n  crew: 3\n  <<: *b\nskua: *b', {
    base: { port: 'Leith', crew: 2 },
    tern: { crew: 3, port: 'Leith' },
    skua: { port: 'Leith', crew: 2 },
  })
})

it('caps aliases, in size and in depth', () => {
  const chain = (count, width) =>
    [
      'a0: &a0 [x]',
      ...Array.from({ length: count }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(width).fill(`*a${n}`).join(',')}]`),
    ].join('\n')
  expect(parse('yaml', chain(12, 10)).diagnostics).toMatchObject([
    { code: 'limit', message: expect.stringContaining('Aliases') },
  ])
  expect(parse('yaml', chain(1_100, 1)).diagnostics).toMatchObject([
    { code: 'limit', message: expect.stringContaining('nested') },
  ])
})

it('reads only the start of a million broken lines', () => {
  const { diagnostics } = parse('yaml', 'a: : ]\n'.repeat(1_000_000))
  expect(diagnostics[0].code).toBe('syntax')
  expect(diagnostics.at(-1).end).toBeLessThan(40_000)
})

it('stops at the depth limit', () => {
  expect(parse('yaml', '['.repeat(1_000_000)).diagnostics).toMatchObject([{ code: 'limit' }])
  expect(parse('yaml', '[[[1]]]', { limits: { depth: 3 } }).diagnostics).toEqual([])
  expect(parse('yaml', '[[[1]]]', { limits: { depth: 2 } }).diagnostics).toMatchObject([{ code: 'limit' }])
})

it('reports each mistake where it is', () => {
  expectDiagnostics(
    'yaml',
    `
    a: &self [*self]
              ^^^^^ unresolved-reference
    a: 01067
    ^ duplicate-key
       ^^^^^ ambiguous-scalar (warning)
    [b]: "\\q"
    ^^^ type-mismatch
          ^ syntax
    `,
  )
})

it('names a tag as a loss, and tells of comments and of several documents', () => {
  const { text, losses, notices } = toJson('yaml', 'a: !Ref b # why\n---\nc: "# no"')
  expect(text).toBe('[{"a":"b"},{"c":"# no"}]')
  expect(losses).toEqual([{ path: '[0].a', reason: 'The YAML tag "!Ref" is left out.' }])
  expect(notices).toEqual([expect.stringContaining('2 YAML documents'), 'Comments are not carried over.'])
  expect(toJson('yaml', 'c: |\n  # no\n').notices).toEqual([])
})

it('writes what YAML 1.1 reads the same', () => {
  const json = '{"no":["no","1:30","2024-01-02","1_000",1e21,1.5e3,"\\u0085"],"<<":{"a":1}}'
  const { text, losses } = fromJson(json, 'yaml')
  expect([library.parse(text, { version: '1.1' }), losses]).toEqual([JSON.parse(json), []])
})

it('escapes what readers refuse or take for a line break or a byte-order mark', () => {
  const value = { '\ufeffid': 'a\u2028b\u0085' }
  expect(fromJson(JSON.stringify(value), 'yaml').text).toBe('"\\ufeffid": "a\\u2028b\\u0085"\n')
})

it.for([' a\n\n', { k: '  a\nb' }])('keeps the blanks that open the text in %j', (value) => {
  const { text, losses } = fromJson(JSON.stringify(value), 'yaml', { indentSize: 4 })
  expect([library.parse(text), losses]).toEqual([value, []])
})

it.for([
  ['\ufeff- a\n- b', ['a', 'b']],
  ['\ufeff%YAML 1.2\n---\n- a: 1', [{ a: 1 }]],
  [
    '[!!float 1, !!float "-2", !!int "7", !!int 1_000, !!str 1, !!bool yes, !!null ""]',
    [1, -2, 7, 1000, '1', true, null],
  ],
])('reads %j', ([text, value]) => expectValue('yaml', text, value))

it.for([
  '!!int abc',
  '!!int 1.5',
  '!!float x',
  '!!bool 2',
  '!!null a',
  '!!str [a]',
  '!!seq a',
  '!!map [a]',
  '{!!int a: 1}',
])('refuses %s', (value) => {
  expect(parse('yaml', `a: ${value}`).diagnostics).toMatchObject([{ code: 'type-mismatch', severity: 'error' }])
})

it("names a key's tag as a loss", () => {
  expect(toJson('yaml', '!Port a: 1\nb:\n  !!int 2: x\n!!str 3: y').losses.map(({ path }) => path)).toEqual([
    'a',
    'b["2"]',
  ])
})

it('reads what --text names as text', () => {
  expectValue('yaml', 'python: [3.9, 3.10]\nn: 3.10', { python: ['3.9', '3.10'], n: 3.1 }, { text: ['python'] })
})

it.for(['- 1\n'.repeat(100_000), `"${'x'.repeat(1_000_000)}"`])('refuses what would not fit the heap (%#)', (text) => {
  expect(parse('yaml', text, { heapSize: 2 ** 26 }).diagnostics).toMatchObject([
    { code: 'limit', message: expect.stringContaining('limit of 26 MB') },
  ])
})
