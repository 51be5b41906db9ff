/** What follows from a document's placeholders, and so is no mistake. */
import { Node } from '../../data/node.js'
import type { Reading } from '../../data/meaning.js'
import type { Fix } from '../../syntax/diagnostic.js'
import { Kind, isValue } from '../../syntax/kind.js'
import { indentationAt, lineStartAt, skipBlanks, type Edit, type Span } from '../../syntax/text.js'
import type { Tree } from '../../syntax/tree.js'
import { isEllipsis, type Placeholder } from './placeholders.js'

/** These are about how a line is built. They would stand with data in the place of a placeholder too. */
const CODES_OF_SHAPE: ReadonlySet<string> = new Set([
  'syntax',
  'swallowed-text',
  'nonstandard',
  'reference-misread',
  'newer-syntax',
  'merge-conflict',
  'limit',
])

export class Template {
  private readonly text: string

  constructor(
    private readonly reading: Reading,
    /** In source order. */
    private readonly placeholders: readonly Placeholder[],
    /** What the parser read: the text with a stand-in for each placeholder that needed one. */
    readonly parsedText: string,
  ) {
    this.text = reading.tree.text
  }

  explains(code: string, finding: Span): boolean {
    const { start, end } = finding
    if (code === 'row-width') return this.leavesWidthOpen(this.nodeAt(start))
    if (code === 'count-mismatch' || code === 'empty-list') return this.leavesCountOpen(finding)
    const near = this.within({ start: start - 1, end: end + 1 })
    if (CODES_OF_SHAPE.has(code)) return near.some((placeholder) => this.holds(placeholder, finding))
    // The rest are about a value, which is not known.
    return !this.text.slice(start, end).includes('\n') && this.within(finding).length > 0
  }

  /** The lines that stand for entries. Only their indentation says whose entries, so nothing may move them. */
  lines(): Span[] {
    const lines = this.placeholders.filter(({ kind }) => kind === 'line')
    return lines.map(({ start, end }) => ({ start: Math.max(lineStartAt(this.text, start) - 1, 0), end }))
  }

  /** Whether every placeholder is still there afterwards, and no line of them has gained a cell. */
  allows({ edits }: Fix): boolean {
    return edits.every((edit) => this.keepsPlaceholders(edit))
  }

  private keepsPlaceholders(edit: Edit): boolean {
    let from = 0
    for (const { kind, source, start, end } of this.within({ start: edit.start - 1, end: edit.end + 1 })) {
      const written =
        this.text.slice(Math.min(start, edit.start), edit.start) + edit.text + this.text.slice(edit.end, end)
      const at = written.indexOf(source, from)
      if (at < 0) return false
      if (kind === 'line' && !/(?:^|\n)[ \t]*\0[ \t]*(?:[\r\n]|$)/.test(written.replace(source, '\0'))) return false
      // A count such as `N` could also be found in a key.
      if (kind === 'count' && start > edit.start && written[at - 1] !== this.text[start - 1]) return false
      from = end <= edit.start ? 0 : Math.min(at + 1, edit.text.length)
    }
    return true
  }

  /** Whether a finding is on the placeholder alone, or on the word that it is a piece of. */
  private holds(placeholder: Placeholder, finding: Span): boolean {
    const { text } = this
    if (placeholder.kind === 'line')
      return finding.end > placeholder.start && !text.slice(finding.start, finding.end).includes('\n')
    const before = text.slice(finding.start, placeholder.start)
    const after = text.slice(placeholder.end, finding.end)
    // Dots can stand for a whole entry, so a parser may miss the rest of one after them.
    if (finding.start >= placeholder.end) return isEllipsis(placeholder)
    return finding.end > placeholder.start && /^[\w-]*$/.test(before + after)
  }

  private leavesWidthOpen(node: Node): boolean {
    const row = node.closest(Kind.Row)
    const table = node.closest(Kind.Table) ?? node.closest(Kind.Member)?.child(Kind.Table)
    const columns = table?.columns ?? []
    if (columns.length > 0 && this.standsForMore(columns)) return true
    if (!row) return false
    const cells = [...row.values()]
    return this.within(row).some(({ kind }) => kind === 'line') || cells.some((cell) => this.isEllipsis(cell))
  }

  private leavesCountOpen(finding: Span): boolean {
    const node = this.nodeAt(finding.start)
    if (node.kind === Kind.Count && this.within(node).length > 0) return true
    const list = node.kind === Kind.Key ? node.parent?.value : node.closest(Kind.Array, Kind.Table)
    if (!list || list.rowCount > Number(list.child(Kind.Count)?.source ?? Infinity)) return false
    const entries = [...list.children()].filter(({ kind }) => kind === Kind.Row || isValue(kind))
    return this.standsForMore(entries) || this.hasPlaceholderLine(list)
  }

  /** Dots among entries stand for more of them, and so does a single entry that holds nothing but placeholders. */
  private standsForMore(entries: readonly Node[]): boolean {
    return entries.some((entry) => this.isEllipsis(entry)) || (entries.length === 1 && this.holdsNoData(entries[0]!))
  }

  private holdsNoData(entry: Node): boolean {
    if (entry.kind === Kind.Member) return entry.value !== undefined && this.holdsNoData(entry.value)
    const parts = [...entry.children()].filter(({ kind }) => kind === Kind.Member || isValue(kind))
    return parts.length > 0 ? parts.every((part) => this.holdsNoData(part)) : this.within(entry).length > 0
  }

  /** Among the list's lines, or straight after them. */
  private hasPlaceholderLine(list: Node): boolean {
    const { text } = this
    const next = this.placeholders.find(({ kind, start }) => kind === 'line' && start > list.start)
    if (!next) return false
    const isAttached = /^\s*$/.test(text.slice(list.end, next.start))
    return isAttached && indentationAt(text, next.start).length >= indentationAt(text, list.start).length
  }

  private isEllipsis(node: Span): boolean {
    return this.within(node).some((found) => isEllipsis(found) && found.start === node.start)
  }

  private nodeAt(offset: number): Node {
    return new Node(this.reading, this.reading.tree.at(skipBlanks(this.text, offset)))
  }

  private within({ start, end }: Span): Placeholder[] {
    const { placeholders } = this
    let [first, limit] = [0, placeholders.length]
    while (first < limit) {
      const middle = (first + limit) >>> 1
      if (placeholders[middle]!.end <= start) first = middle + 1
      else limit = middle
    }
    while (limit < placeholders.length && placeholders[limit]!.start < end) limit++
    return placeholders.slice(first, limit)
  }
}

/** By tree, since documents that differ only in their diagnostics share one. */
const templates = new WeakMap<Tree, Template>()

/** Undefined unless the text may have placeholders and has some. */
export function templateOf({ tree }: Reading): Template | undefined {
  return templates.get(tree)
}

export function markAsTemplate(reading: Reading, placeholders: readonly Placeholder[], parsedText: string): Template {
  const template = new Template(reading, placeholders, parsedText)
  templates.set(reading.tree, template)
  return template
}
