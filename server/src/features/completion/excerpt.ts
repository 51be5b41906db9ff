import type { Document } from '../../formats/document.js'
import { Kind, isValue } from '../../syntax/kind.js'
import { applyEdits, type Edit, type Span } from '../../syntax/text.js'
import { ROOT, type NodeId, type Tree } from '../../syntax/tree.js'

/** How much text is kept at the start of a large container, and on each side of the cursor. */
const KEPT = 10_000

/**
 * The text before and after `span`, without the far-off entries of large containers. It parses to the same shape
 * around the span as the whole text does, at a cost that does not grow with the file.
 */
export function excerptAround({ tree, text }: Document, span: Span): { before: string; after: string } {
  const cuts: Edit[] = []
  const pending = [ROOT]
  for (const parent of pending) {
    let cutFrom: number | undefined
    for (let id = parent + 1; id < tree.after(parent); id = tree.after(id)) {
      if (!isEntry(tree, id)) continue
      const [start, end] = [tree.start(id), tree.end(id)]
      const next = tree.after(id)
      // The entry just before the cursor is kept even from afar: a run of blank lines may follow it.
      const isLastOrNear =
        next === tree.after(parent) || (start < span.end + KEPT && tree.start(next) > span.start - KEPT)
      if (!isLastOrNear && start > tree.start(parent) + KEPT) {
        cutFrom ??= start
        continue
      }
      // Cutting from one entry's start to another's leaves the indentation and the separators sound.
      if (cutFrom !== undefined) cuts.push({ start: cutFrom, end: start, text: '' })
      cutFrom = undefined
      if (end - start > KEPT) pending.push(id)
    }
  }
  const earlier = cuts.filter(({ end }) => end <= span.start)
  const later = cuts.filter(({ start }) => start >= span.end)
  return {
    before: applyEdits(text.slice(0, span.start), earlier),
    after: applyEdits(text, [{ start: 0, end: span.end, text: '' }, ...later]),
  }
}

function isEntry(tree: Tree, id: NodeId): boolean {
  const kind = tree.kind(id)
  return isValue(kind) || kind === Kind.Member || kind === Kind.Row
}
