/** Adds and removes the members, items and rows of a container, laid out like their neighbours. */
import type { Document } from '../../document/document.js'
import { Kind } from '../../syntax/kind.js'
import {
  contentStart,
  indentationAt,
  insertion,
  lineEndAt,
  lineEndingOf,
  lineStartAt,
  nextLineStart,
  skipBlanks,
  type Edit,
  type Span,
} from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { opensLine } from '../opens-line.js'
import { commentsBetween } from './comments.js'

/** An entry with the hyphen or index before it, and without the comment after it. */
export function entrySpan({ tree, text }: Document, entry: NodeId): Span {
  let [start, end] = [tree.start(entry), tree.end(entry)]
  const last = tree.after(entry) - 1
  if (last > entry && tree.kind(last) === Kind.Comment && tree.end(last) === end)
    for (end = tree.start(last); end > start && /\s/.test(text[end - 1]!);) end--
  if (tree.kind(tree.parent(entry)) !== Kind.Array) return { start, end }
  const previous = entry - 1
  if (tree.kind(previous) === Kind.Name && tree.parent(previous) === tree.parent(entry))
    return { start: tree.start(previous), end }
  const from = previous === tree.parent(entry) ? tree.start(previous) : tree.end(previous)
  const hyphen = /-\s*$/.exec(text.slice(from, start))
  if (hyphen) start = from + hyphen.index
  return { start, end }
}

export function insideOfBrackets({ tree, text }: Document, container: NodeId): Span | undefined {
  const [start, end] = [tree.start(container), tree.end(container)]
  const isOwn = tree.start(container + 1) > start && tree.child(container, Kind.Count) === NO_NODE
  return isOwn && ['[]', '{}', '()'].includes(text[start]! + text[end - 1])
    ? { start: start + 1, end: end - 1 }
    : undefined
}

/** What is to become of each place in a container, in order. A new entry needs one beside it that stays. */
export type Slot =
  | { readonly node: NodeId; readonly isDeleted: boolean }
  /** `indent` is that of the new entry's lines, or undefined if it must keep to one line. */
  | { readonly node?: undefined; spell(indent: string | undefined): string | undefined }

export interface Separators {
  /** Between entries on one line, if the container shows none. */
  readonly inline: string
  /** As the writer puts it between lines, for a container with a single entry. */
  readonly usual: () => string
  /** False where a comma at the end of a line would be a cell, or part of a bare string. */
  readonly allowsCommas: boolean
}

export class EntryEditor {
  private readonly text: string
  private readonly nodes: NodeId[]
  private readonly edits: Edit[] = []

  constructor(
    private readonly document: Document,
    private readonly container: NodeId,
    private readonly slots: readonly Slot[],
    private readonly separators: Separators,
  ) {
    this.text = document.text
    this.nodes = slots.flatMap(({ node }) => node ?? [])
  }

  /** Undefined if a new entry cannot be written in its place. */
  run(): Edit[] | undefined {
    let [previous, passed] = [-1, 0]
    let added: Slot[] = []
    for (const slot of [...this.slots, undefined]) {
      if (slot && slot.node === undefined) added.push(slot)
      else if (slot?.isDeleted) passed++
      else {
        if (added.length > 0 && !this.insert(added, previous, passed)) return undefined
        if (passed > previous + 1) this.remove(previous + 1, passed, added.length > 0)
        added = []
        previous = passed++
      }
    }
    return this.edits
  }

  private span(index: number): Span {
    return entrySpan(this.document, this.nodes[index]!)
  }

  /** Goes after the entry `previous`, or if that is -1 before the entry `next`. */
  private insert(slots: readonly Slot[], previous: number, next: number): boolean {
    const index = previous < 0 ? next : previous
    const anchor = this.span(index)
    const inline = this.inlineSeparator(index)
    const indent = inline === undefined ? this.indentOf(index) : undefined
    const entries = slots.map((slot) => (slot.node === undefined ? slot.spell(indent) : undefined))
    if (entries.includes(undefined)) return false
    const { comma, lineBreak } = this.lineSeparator(index)
    const between = inline ?? comma + lineBreak + indent
    const joined = entries.join(between)
    const end = this.endOfLine(anchor)
    if (previous < 0)
      this.edits.push(insertion(inline === undefined ? this.startOfComments(anchor) : anchor.start, joined + between))
    else if (inline !== undefined || end === undefined) this.edits.push(insertion(anchor.end, between + joined))
    else {
      const hasComma = this.commaAfter(anchor) !== undefined
      const isLast = next === this.nodes.length
      const endsInComma = isLast ? this.commaAfter(this.span(next - 1)) !== undefined : hasComma
      if (!hasComma && comma) this.edits.push(insertion(anchor.end, comma))
      this.edits.push(insertion(end, lineBreak + indent + joined + (endsInComma ? ',' : '')))
    }
    return true
  }

  /** Removes the entries `from..to`. Their comments stay, on lines of their own. */
  private remove(from: number, to: number, isRefilled: boolean): void {
    const spans = this.nodes.slice(from, to).map((node) => entrySpan(this.document, node))
    const [first, last] = [spans[0]!, spans.at(-1)!]
    const isAtEnd = to === this.nodes.length
    if (spans.every((span) => opensLine(this.text, span.start) && this.endOfLine(span) !== undefined)) {
      this.removeLines(spans)
      const comma =
        isAtEnd && from > 0 && !isRefilled && this.commaAfter(last) === undefined
          ? this.commaAfter(this.span(from - 1))
          : undefined
      if (comma !== undefined) this.edits.push({ start: comma, end: comma + 1, text: '' })
      return
    }
    if (from === 0 && isAtEnd) return void this.edits.push({ start: first.start, end: last.end, text: '' })
    const takesGapBefore =
      isAtEnd || (from > 0 && !opensLine(this.text, first.start) && opensLine(this.text, this.span(to).start))
    const [start, end] = takesGapBefore ? [this.span(from - 1).end, last.end] : [first.start, this.span(to).start]
    const comments = commentsBetween(this.document, start, end).filter(
      (comment) => !spans.some((span) => span.start <= comment.start && comment.end <= span.end),
    )
    const lineBreak = lineEndingOf(this.text) + this.indentOf(from)
    const kept = comments.map((comment) => this.text.slice(comment.start, comment.end) + lineBreak).join('')
    this.edits.push({ start, end, text: kept && (takesGapBefore ? ` ${kept}` : kept) })
  }

  private removeLines(spans: readonly Span[]): void {
    const { text } = this
    const removals: { start: number; end: number }[] = []
    for (const span of spans) {
      const end = this.endOfLine(span)!
      const [comment] = commentsBetween(this.document, span.end, end)
      const start = lineStartAt(text, span.start)
      const last = removals.at(-1)
      if (comment) this.edits.push({ start: span.start, end: comment.start, text: '' })
      else if (last && text.slice(last.end, start).trim() === '') last.end = end
      else removals.push({ start, end })
    }
    for (const { start, end } of removals) this.edits.push(lineRemoval(text, start, end))
  }

  /** What stands between entries, if the one at `index` shares its line with its neighbours or its brackets. */
  private inlineSeparator(index: number): string | undefined {
    const { text, container, nodes } = this
    const { tree } = this.document
    if (nodes.length > 1) {
      const [left, right] = index > 0 ? [index - 1, index] : [0, 1]
      const gap = text.slice(this.span(left).end, this.span(right).start)
      if (gap.includes('\n')) return undefined
      return /^[\s,;|]*$/.test(gap) ? gap : this.separators.inline
    }
    const entry = this.span(index)
    if (opensLine(text, entry.start) || lineEndAt(text, tree.start(container)) < tree.end(container)) return undefined
    const isBare = tree.kind(container) === Kind.Object && tree.start(container) === entry.start
    return isBare ? undefined : this.separators.inline
  }

  private lineSeparator(index: number): { comma: string; lineBreak: string } {
    const { text, nodes } = this
    const left = Math.min(index, nodes.length - 2)
    const gap = left < 0 ? this.separators.usual() : text.slice(this.span(left).end, this.span(left + 1).start)
    const hasComma = this.commaAfter(this.span(index)) !== undefined || /^[ \t]*,/.test(gap)
    const isSpaced = /^[ \t,]*\r?\n[ \t]*\r?\n[ \t]*$/.test(gap)
    return {
      comma: hasComma && this.separators.allowsCommas ? ',' : '',
      lineBreak: lineEndingOf(text).repeat(isSpaced ? 2 : 1),
    }
  }

  /** That of an entry nearby which opens its line, or else enough to stand under this one. */
  private indentOf(index: number): string {
    const { text } = this
    for (const near of [index, index + 1, index - 1]) {
      const start = this.nodes[near] === undefined ? undefined : this.span(near).start
      if (start !== undefined && opensLine(text, start)) return indentationAt(text, start)
    }
    const { start } = this.span(index)
    return text.slice(lineStartAt(text, start), start).replace(/[^\t]/g, ' ')
  }

  private commaAfter({ end }: Span): number | undefined {
    const next = skipBlanks(this.text, end)
    return this.separators.allowsCommas && this.text[next] === ',' ? next : undefined
  }

  /** Where an entry's last line ends, if only a comma and comments follow the entry there. */
  private endOfLine(entry: Span): number | undefined {
    const { text } = this
    let at = skipBlanks(text, entry.end)
    if (text[at] === ',') at = skipBlanks(text, at + 1)
    for (
      let [comment] = commentsBetween(this.document, at, at + 1);
      comment;
      [comment] = commentsBetween(this.document, at, at + 1)
    )
      at = skipBlanks(text, comment.end)
    return at === lineEndAt(text, at) ? at : undefined
  }

  /** The comments directly above an entry are about it, so a new entry goes above them. */
  private startOfComments({ start }: Span): number {
    const from = this.document.tree.start(this.container)
    for (const comment of commentsBetween(this.document, from, start).reverse()) {
      if (!opensLine(this.text, comment.start) || !/^[ \t]*\r?\n[ \t]*$/.test(this.text.slice(comment.end, start)))
        break
      start = comment.start
    }
    return start
  }
}

/** Removes the lines from `start` to `end`, and a blank line that would be left doubled or at the end of its block. */
export function lineRemoval(text: string, start: number, end: number): Edit {
  const isBlank = (lineStart: number): boolean => skipBlanks(text, lineStart) === lineEndAt(text, lineStart)
  const next = nextLineStart(text, end)
  const isFirst = start <= contentStart(text)
  if (isFirst) return { start, end: next < text.length && isBlank(next) ? nextLineStart(text, next) : next, text: '' }
  let above = lineStartAt(text, start - 1)
  const closesBlock = isBlank(next) || indentationAt(text, next).length < indentationAt(text, start).length
  if (isBlank(above) && closesBlock && above > contentStart(text)) above = lineStartAt(text, above - 1)
  const opensBlock = indentationAt(text, above).length < indentationAt(text, start).length && !isBlank(above)
  const isGapAfter =
    next < text.length && isBlank(next) && indentationAt(text, nextLineStart(text, next)) === indentationAt(text, start)
  return { start: lineEndAt(text, above), end: opensBlock && isGapAfter ? lineEndAt(text, next) : end, text: '' }
}
