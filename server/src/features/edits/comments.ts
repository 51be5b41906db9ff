import type { Document } from '../../document/document.js'
import { Kind } from '../../syntax/kind.js'
import type { Span } from '../../syntax/text.js'
import { perDocument } from '../per-document.js'

/** In source order. */
export const commentsOf = perDocument((document: Document): Span[] => {
  const spans = document.format.findComments?.(document.text) ?? document.nodes(Kind.Comment)
  return Array.from(spans, ({ start, end }) => ({ start, end }))
})

/** Those that start in `start..end`. */
export function commentsBetween(document: Document, start: number, end: number): Span[] {
  const comments = commentsOf(document)
  const firstFrom = (offset: number): number => {
    let [low, high] = [0, comments.length]
    while (low < high) {
      const middle = (low + high) >>> 1
      if (comments[middle]!.start < offset) low = middle + 1
      else high = middle
    }
    return low
  }
  return comments.slice(firstFrom(start), firstFrom(end))
}
