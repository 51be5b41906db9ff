import { expect, it } from 'vitest'
import { difference, flattened } from '../../server/src/syntax/text.js'

it.for([
  ['', '', { start: 0, end: 0, text: '' }],
  ['tern', 'tern', { start: 4, end: 4, text: '' }],
  ['aa', 'aaa', { start: 2, end: 2, text: 'a' }],
  ['a tern here', 'a skua here', { start: 2, end: 6, text: 'skua' }],
  ['terns', 's', { start: 0, end: 4, text: '' }],
])('finds the difference between "%s" and "%s"', ([before, after, edit]) => {
  expect(difference(before, after)).toEqual(edit)
})

it.for([0, 15, 65_535, 65_536, 200_001])('finds a difference after %i characters', (start) => {
  const [head, tail] = ['a'.repeat(start), 'z'.repeat(70_000)]
  expect(difference(`${head}b${tail}`, `${head}cd${tail}`)).toEqual({ start, end: start + 1, text: 'cd' })
})

it.for(['', 'tern', '\u0001', 'a\u0001b\u0001c'])('flattens %j to the same text', (text) => {
  expect(flattened(text)).toBe(text)
})
