import fc from 'fast-check'
import { expect, it } from 'vitest'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { Lines } from '../../server/src/syntax/lines.js'
import { check } from '../support/generators.js'

const texts = fc.array(fc.constantFrom('a', '😀', '\n', '\r\n', '\r')).map((pieces) => pieces.join(''))

it('maps offsets and positions as the LSP library does', () => {
  check(
    fc.property(texts, fc.nat(12), fc.nat(6), (text, line, character) => {
      const [ours, theirs] = [new Lines(text), TextDocument.create('', '', 0, text)]
      const offset = ours.offset({ line, character })
      expect(offset).toBe(theirs.offsetAt({ line, character }))
      expect(ours.position(offset)).toEqual(theirs.positionAt(offset))
    }),
  )
})

it('finds the same lines from those of an earlier version', () => {
  const spans = (lines) => Array.from({ length: lines.count }, (_, line) => lines.line(line))
  check(
    fc.property(texts, texts, texts, texts, (head, old, typed, tail) => {
      const text = head + typed + tail
      expect(spans(new Lines(text, new Lines(head + old + tail)))).toEqual(spans(new Lines(text)))
    }),
    2_000,
  )
})
