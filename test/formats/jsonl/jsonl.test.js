import { expect, it } from 'vitest'
import { fromJson, toJson } from '../../support/conversions.js'
import { parse } from '../../support/documents.js'

it('reads a value per line, past a BOM, CRLF and empty lines', () => {
  expect(toJson('jsonl', '\ufeff{"2":1,"1":12345678901234567890}\r\n\r\n  \n[1]\n"x"').text).toBe(
    '[{"2":1,"1":12345678901234567890},[1],"x"]',
  )
  expect(toJson('jsonl', '1\r2\r').text).toBe('[1,2]')
  expect(toJson('jsonl', '').text).toBe('[]')
})

it('keeps a mistake to its line', () => {
  const document = parse('jsonl', '{"a":1\n{"a":2}\n{"a":3} {"a":4}\n{"a":5}')
  expect(document.diagnostics.map(({ start }) => document.lines.lineAt(start))).toEqual([0, 2])
})

it.for([
  ['[\n  {"a": 1},\n  {"a": 2}\n]\n', '--from json'],
  ['1\n// note\n2', 'no comments'],
])('names the one cause in %j', ([text, words]) => {
  expect(parse('jsonl', text).diagnostics).toMatchObject([{ message: expect.stringContaining(words) }])
})

it('writes a list, and names what is not one', () => {
  expect(fromJson('[{"a":1},2]', 'jsonl')).toMatchObject({ text: '{"a":1}\n2\n', losses: [] })
  expect(fromJson('{"boats":[1,2]}', 'jsonl')).toMatchObject({ text: '1\n2\n', losses: [{ path: 'boats' }] })
  expect(fromJson('{"a":1}', 'jsonl')).toMatchObject({ text: '{"a":1}\n', losses: [{ path: '' }] })
})
