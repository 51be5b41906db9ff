/**
 * A cut is a run of whole entries of a large container that can be left out: the rest still parses to the same shape.
 * Headers, closers, directives, and each container's first few and last entries are in no cut of that container.
 */
import { Kind, isValue } from '../../syntax/kind.js'
import { lineStartAt, type Span } from '../../syntax/text.js'
import { ROOT, type NodeId, type Tree } from '../../syntax/tree.js'

/** How long a cut is. A part holds a few. */
export const CUT_SIZE = 6_000

/** Each starts and ends at the start of a line. They are in source order, and a large entry's cuts follow its own. */
export function findCuts(tree: Tree, size: number = CUT_SIZE): Span[] {
  const cuts: Span[] = []
  const pending = [ROOT]
  for (const parent of pending) {
    let open: number | undefined
    let openLead = ''
    let isHead = true
    let previous = parent
    for (let id = parent + 1; id < tree.after(parent); previous = id, id = tree.after(id)) {
      const start = tree.start(id)
      const isLarge = tree.end(id) - start > size
      if (isLarge) pending.push(id)
      if (tree.kind(id) === Kind.Directive) open = undefined
      if (!isEntry(tree, id)) continue
      // The first entries stay as samples of the rest, such as of a column's type and width.
      isHead &&= !isLarge && start - tree.start(parent) < size
      const followsLarge = previous !== parent && tree.end(previous) - tree.start(previous) > size
      const isLast = tree.after(id) === tree.after(parent)
      if (isHead || (open !== undefined && start - open < size && !isLarge && !followsLarge && !isLast)) continue
      const lineStart = ownLineStart(tree, id, previous)
      if (lineStart === undefined) continue
      // Where some lines start with their separator and others end in it, a cut between them would double or lose one.
      const lead = tree.text.slice(lineStart, start).trim()
      if (open !== undefined && lead === openLead) cuts.push({ start: open, end: lineStart })
      open = lineStart
      openLead = lead
    }
  }
  return cuts.sort((a, b) => a.start - b.start || b.end - a.end)
}

function isEntry(tree: Tree, id: NodeId): boolean {
  const kind = tree.kind(id)
  return isValue(kind) || kind === Kind.Member || kind === Kind.Row || kind === Kind.Error
}

/** Undefined if the entry shares its line with what comes before it. */
function ownLineStart(tree: Tree, id: NodeId, previous: NodeId): number | undefined {
  const start = tree.start(id)
  const isFirst = previous === tree.parent(id)
  const from = isFirst ? tree.start(previous) : tree.end(previous)
  // Searching only the gap keeps a file of one long line linear.
  if (tree.text.slice(from, start).includes('\n')) return lineStartAt(tree.text, start)
  // A block without an opener starts with its first entry.
  if (!isFirst || from < start) return undefined
  const lineStart = lineStartAt(tree.text, start)
  return /^[ \t]*$/.test(tree.text.slice(lineStart, start)) ? lineStart : undefined
}

/** The cuts that leave the stretches in `kept` alone, without those inside them. Both may be in offsets or in lines. */
export function cutsOutside(cuts: readonly Span[], kept: readonly Span[]): Span[] {
  const outside: Span[] = []
  for (const cut of cuts) {
    const last = outside.at(-1)
    if (cut.start === cut.end || (last && cut.start < last.end)) continue
    if (kept.some(({ start, end }) => cut.start < end && start < cut.end)) continue
    if (last?.end === cut.start) outside[outside.length - 1] = { start: last.start, end: cut.end }
    else outside.push(cut)
  }
  return outside
}
