/** A few entries around a doubt, under their ancestors, so that trying a repair costs the same in a file of any size. */
import type { Document } from '../../document/document.js'
import { isEntry } from '../../document/doubts.js'
import { parseEdited } from '../../document/parse-document.js'
import { Kind, isContainer } from '../../syntax/kind.js'
import { bySpan, lineStartAt, type Edit, type Span } from '../../syntax/text.js'
import { ROOT, type NodeId, type Tree } from '../../syntax/tree.js'

/** A node shorter than this is kept whole. */
const SHORT = 400

export class Excerpt {
  readonly document: Document
  /** What was cut, and the counts that were lowered to match, in source order. */
  private readonly changes: Edit[] = []

  /** Keeps all of `needed`, and `neighbours` entries on each side of it and at the start of each container. */
  constructor(
    private readonly whole: Document,
    needed: readonly Span[],
    private readonly neighbours: number,
  ) {
    const pending: [NodeId, readonly Span[]][] = [[ROOT, needed]]
    for (const [id, spans] of pending) {
      const { tree } = whole
      const [start, end] = [tree.start(id), tree.end(id)]
      const inside = spans.filter((span) => span.start <= end && start <= span.end)
      if (end - start < SHORT || inside.some((span) => span.start <= start && end <= span.end)) continue
      for (const child of this.thin(id, inside)) pending.push([child, inside])
    }
    this.changes.sort(bySpan)
    this.document = this.changes.length > 0 ? parseEdited(whole, this.changes) : whole
  }

  /** Where an offset of the whole text is in the excerpt. */
  offsetOf(offset: number): number {
    return offsetAfter(this.changes, offset)
  }

  /** The edits as they apply to the excerpt, without those in what was cut. */
  editsOf(edits: readonly Edit[]): Edit[] {
    const { changes } = this
    return edits.flatMap(({ start, end, text }) => {
      const change = changes.find((other) => other.start <= start && start < other.end)
      if (change?.text === '') return []
      if (change && /^\d+$/.test(text)) {
        const removed = Number(this.whole.text.slice(change.start, change.end)) - Number(change.text)
        text = String(Number(text) - removed)
      }
      return [{ start: this.offsetOf(start), end: this.offsetOf(end), text }]
    })
  }

  /** Cuts the far-off entries of a node, and returns the children that stay. */
  private thin(parent: NodeId, needed: readonly Span[]): NodeId[] {
    const { tree, text } = this.whole
    const { entries, others } = childrenOf(tree, parent)
    if (!isContainer(tree.kind(parent))) return [...entries, ...others]
    // Far from the doubt, only the outline matters.
    const reach = needed.length > 0 ? this.neighbours : 1
    const ranges = needed.map(({ start, end }) => ({
      start: indexAt(tree, entries, start) - reach,
      end: indexAt(tree, entries, end) + reach + 1,
    }))
    ranges.push({ start: 0, end: reach }, { start: entries.length - 1, end: entries.length })
    const kept: NodeId[] = []
    const cuts: Edit[] = []
    let next = 0
    for (const range of ranges.sort(bySpan)) {
      if (range.start > next) {
        // From one entry's start to another's, the indentation and the separators stay sound.
        const [start, end] = [tree.start(entries[next]!), tree.start(entries[range.start]!)]
        const [from, to] = [lineStartAt(text, start), lineStartAt(text, end)]
        const opensLines = from < to && /^[\s|-]*$/.test(text.slice(from, start) + text.slice(to, end))
        cuts.push(opensLines ? { start: from, end: to, text: '' } : { start, end, text: '' })
        next = range.start
      }
      for (; next < Math.min(range.end, entries.length); next++) kept.push(entries[next]!)
    }
    this.changes.push(...cuts)
    const count = parent + 1
    if (cuts.length > 0 && tree.kind(count) === Kind.Count && /^\d+$/.test(tree.source(count))) {
      const lowered = Math.max(0, Number(tree.source(count)) - (entries.length - kept.length))
      this.changes.push({ start: tree.start(count), end: tree.end(count), text: String(lowered) })
    }
    return kept
  }
}

/** Where `offset` is once the `edits`, which are in source order, are made. */
export function offsetAfter(edits: readonly Edit[], offset: number): number {
  let shift = 0
  for (const { start, end, text } of edits) {
    if (start >= offset) break
    if (end > offset) return start + shift
    shift += text.length - (end - start)
  }
  return offset + shift
}

interface Children {
  readonly entries: NodeId[]
  /** The other children that have children of their own. */
  readonly others: NodeId[]
}

const listed = new WeakMap<Tree, Map<NodeId, Children>>()

/** Kept, so that each of a long table's doubts finds its row by bisection. */
function childrenOf(tree: Tree, parent: NodeId): Children {
  let lists = listed.get(tree)
  if (!lists) listed.set(tree, (lists = new Map<NodeId, Children>()))
  let children = lists.get(parent)
  if (children) return children
  lists.set(parent, (children = { entries: [], others: [] }))
  for (let id = parent + 1; id < tree.after(parent); id = tree.after(id)) {
    if (isEntry(tree, id)) children.entries.push(id)
    else if (tree.after(id) > id + 1) children.others.push(id)
  }
  return children
}

/** The place of the last entry that starts at or before `offset`, or 0. */
function indexAt(tree: Tree, entries: readonly NodeId[], offset: number): number {
  let [low, high] = [0, entries.length - 1]
  while (low < high) {
    const middle = (low + high + 1) >>> 1
    if (tree.start(entries[middle]!) <= offset) low = middle
    else high = middle - 1
  }
  return low
}
