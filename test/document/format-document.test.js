import { expect, it } from 'vitest'
import { formatDocument } from '../../server/src/document/format-document.js'
import { toon } from '../../server/src/formats/toon/index.js'
import { parse } from '../support/documents.js'

/** TOON with a layout that sets one gap and keeps the rest. */
const careless = (start, end, spacing) => ({
  ...toon,
  layout(_reading, gaps) {
    gaps.keep(start)
    gaps.space(end, spacing)
    gaps.keep(gaps.text.length)
  },
})

it.for([
  ['moves a member', 'a:\n  b: 1', 3, 5, ''],
  ['changes a string', 'a: x y', 4, 5, '  '],
  ['joins a comment to a value', 'a: x\n# note', 4, 5, ' '],
  ['changes a comment', '# a b', 3, 4, ''],
])('gives no edits if the layout %s', ([, text, start, end, spacing]) => {
  expect(formatDocument(parse(careless(start, end, spacing), text))).toEqual({ edits: [], text, refusal: 'unsafe' })
})

it('does not let a layout touch a token', () => {
  expect(() => formatDocument(parse(careless(0, 1, ''), 'a: 1'))).toThrow('more than blanks')
})

it('formats only within a span', () => {
  expect(formatDocument(parse('toon', 'a:  1\nb:  2\nc:  3'), {}, { start: 6, end: 11 }).text).toBe(
    'a:  1\nb: 2\nc:  3',
  )
})

it('leaves an entry alone whose value a comment cuts short after a blank', () => {
  expect(formatDocument(parse('dan', 'note:: "Ask for room #4"\n')).edits).toEqual([])
})
