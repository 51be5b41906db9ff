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

it('gives a part the lines of the text that it was cut from', () => {
  const runs = [
    { line: 0, outerLine: 2 },
    { line: 1, outerLine: 10 },
  ]
  const lines = new Lines('a:\n  b\n  c', { runs })
  expect([0, 5, 9].map((offset) => lines.lineAt(offset))).toEqual([2, 10, 11])
  expect(lines.offset({ line: 11, character: 2 })).toBe(9)
  expect([1, 2, 3, 9, 10, 11, 12].filter((line) => lines.holds(line))).toEqual([2, 10, 11])
  expect([1, 5, 12].map((line) => lines.line(line))).toEqual([0, 3, 10].map((start) => ({ start, end: start })))
})

it('makes the same change inside a quote, whatever the margins', () => {
  const pieces = fc.array(fc.constantFrom('a', ' ', '\n')).map((list) => list.join(''))
  const quoted = (line) => (line === '' ? '>' : `> ${line}`)
  check(
    fc.property(pieces, pieces, pieces, pieces, (head, old, typed, tail) => {
      const own = (head + old + tail).split('\n')
      const placement = { runs: [{ line: 0, outerLine: 1 }], prefix: '> ', margins: own.map((line) => (line ? 2 : 1)) }
      const edit = { start: head.length, end: head.length + old.length, text: typed }
      const outer = TextDocument.create('', '', 0, ['prose', ...own.map(quoted), 'prose'].join('\n'))
      const result = TextDocument.applyEdits(outer, new Lines(own.join('\n'), placement).textEdits([edit])).split('\n')
      expect(result.slice(1, -1).map((line) => /^> ?(.*)/.exec(line)[1])).toEqual((head + typed + tail).split('\n'))
      expect([result[0], result.at(-1)]).toEqual(['prose', 'prose'])
    }),
    2_000,
  )
})
