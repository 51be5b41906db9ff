import type { Document } from '../../document/document.js'
import { Kind, isValue } from '../../syntax/kind.js'
import { applyEdits, type Edit, type Span } from '../../syntax/text.js'
import { NO_NODE, ROOT, type NodeId, type Tree } from '../../syntax/tree.js'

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
    for (let id = parent + 1; id < tree.after(parent); id = tree.after(id)) {
      if (!isEntry(tree, id)) continue
      const start = tree.start(id)
      if (start > tree.start(parent) + KEPT && Math.abs(start - span.start) > KEPT) {
        const resume = start < span.start ? Math.min(span.start - KEPT, tree.end(parent)) : tree.end(parent)
        id = Math.max(id, lastEntryFrom(tree, parent, resume))
        // Cutting from one entry's start to another's leaves the indentation and the separators sound.
        cuts.push({ start, end: tree.start(id), text: '' })
      }
      if (tree.end(id) - tree.start(id) > KEPT) pending.push(id)
    }
  }
  const earlier = cuts.filter(({ end }) => end <= span.start)
  const later = cuts.filter(({ start }) => start >= span.end)
  return {
    before: applyEdits(text.slice(0, span.start), earlier),
    after: applyEdits(text, [{ start: 0, end: span.end, text: '' }, ...later]),
  }
}

/** The last entry of `parent` that starts at or before `offset`, or NO_NODE. */
function lastEntryFrom(tree: Tree, parent: NodeId, offset: number): NodeId {
  for (let id = Math.min(tree.lastFrom(offset), tree.after(parent) - 1); id > parent; id--) {
    while (tree.parent(id) !== parent) id = tree.parent(id)
    if (isEntry(tree, id)) return id
  }
  return NO_NODE
}

function isEntry(tree: Tree, id: NodeId): boolean {
  const kind = tree.kind(id)
  return isValue(kind) || kind === Kind.Member || kind === Kind.Row
}
