import fc from 'fast-check'
import { expect, test } from 'vitest'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { ChunkedText, positionAfter } from '../../server/src/document/parts/chunked-text.js'
import { applyEdits } from '../../server/src/syntax/text.js'
import { check } from '../support/generators.js'

const texts = (maxLength) =>
  fc.array(fc.constantFrom('a', 'tern', '😀', '\n', '\n', '\r\n', '\r'), { maxLength }).map((parts) => parts.join(''))
const position = fc.record({ line: fc.nat(14), character: fc.nat(6) })
const edits = fc.array(fc.tuple(position, position, texts(6)), { maxLength: 8 })

test('follows edits as the protocol library does, and can tell them to another thread', () => {
  check(
    fc.property(texts(40), edits, fc.integer({ min: 1, max: 12 }), (start, steps, chunkSize) => {
      const first = ChunkedText.of(start, chunkSize)
      let chunked = first
      for (const [from, to, newText] of steps) {
        const model = TextDocument.create('', '', 0, chunked.toString())
        const range = { start: from, end: to }
        chunked = chunked.replace(range, newText).text
        const expected = TextDocument.create('', '', 0, TextDocument.applyEdits(model, [{ range, newText }]))
        expect(chunked.toString()).toBe(expected.getText())
        expect([chunked.length, chunked.lineCount]).toEqual([expected.getText().length, expected.lineCount])
        const [top, bottom] = [from.line, to.line].sort((a, b) => a - b).map((line) => ({ line, character: 0 }))
        expect(chunked.lines(top.line, bottom.line)).toBe(expected.getText({ start: top, end: bottom }))
      }
      expect(applyEdits(start, [chunked.editFrom(first)])).toBe(chunked.toString())
    }),
  )
})

test('a key in a long text changes one chunk', () => {
  const before = ChunkedText.of('Tern,North quay\n'.repeat(10_000), 1_000)
  const at = { line: 5_000, character: 4 }
  const { start, end } = before.replace({ start: at, end: at }, '\n').text.editFrom(before)
  expect(end - start).toBeLessThan(1_100)
})

test('moves positions past a change', () => {
  const range = { start: { line: 0, character: 2 }, end: { line: 1, character: 1 } }
  const { change } = ChunkedText.of('abcd\nefgh\nij').replace(range, 'x\n\nyz')
  const moved = (line, character) => Object.values(positionAfter(change, { line, character }))
  expect([moved(0, 1), moved(0, 3), moved(1, 3), moved(2, 1)]).toEqual([
    [0, 1],
    [2, 2],
    [2, 4],
    [3, 1],
  ])
})
