import type { Document } from '../../document/document.js'
import { cutsOutside, findCuts } from '../../document/parts/cuts.js'
import { applyEdits, type Span } from '../../syntax/text.js'
import { perDocument } from '../per-document.js'

/** How much text is kept on each side of the cursor. */
const KEPT = 2_000

const cutsOf = perDocument(({ tree }) => findCuts(tree))

/** The text before and after `span`, without the cuts that are far from it. */
export function excerptAround(document: Document, span: Span): { before: string; after: string } {
  const { text } = document
  const kept = { start: span.start - KEPT, end: span.end + KEPT }
  const cuts = cutsOutside(cutsOf(document), [kept]).map((cut) => ({ ...cut, text: '' }))
  const earlier = cuts.filter(({ end }) => end <= span.start)
  const later = cuts.filter(({ start }) => start >= span.end)
  return {
    before: applyEdits(text.slice(0, span.start), earlier),
    after: applyEdits(text, [{ start: 0, end: span.end, text: '' }, ...later]),
  }
}
