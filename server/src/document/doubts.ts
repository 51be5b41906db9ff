/**
 * Parsing a rewrite again proves only that Pith's reading is unchanged. A doubt says that the reading itself may not
 * be what the author meant, so whatever rewrites text asks here first. No setting or comment has a say in it.
 */
import { isDoubt, withFixes, type Diagnostic } from '../syntax/diagnostic.js'
import { Kind } from '../syntax/kind.js'
import { SpanSet } from '../syntax/span-set.js'
import { bySpan, lineStartAt, skipBlanks, type Span } from '../syntax/text.js'
import { ROOT, type NodeId, type Tree } from '../syntax/tree.js'
import type { Document } from './document.js'
import { findSwallowedText } from './swallowed/text.js'
import { templateOf } from './templates/template.js'

export class Doubts {
  private stretches: SpanSet | undefined
  private lineStarts: ReadonlySet<number> | undefined

  constructor(
    private readonly document: Document,
    /** In source order. Their fixes are as proposed: `lint/fixes/choose.ts` ranks them. */
    readonly diagnostics: readonly Diagnostic[],
  ) {}

  /** Whether any of `span` is doubted. */
  overlaps(span: Span): boolean {
    return (this.stretches ??= this.findStretches()).overlaps(span)
  }

  /** Whether an edit would change doubted text. An insertion at its edge would not. */
  touches(edit: Span): boolean {
    const { start, end } = edit
    return this.overlaps(edit) && (start < end || this.overlaps({ start: start - 1, end: start }))
  }

  /** Whether it is in doubt what kind of line starts here. A wrong count or width leaves that certain. */
  doubtsFormOfLine(lineStart: number): boolean {
    this.lineStarts ??= new Set(
      this.diagnostics
        .filter(({ code }) => code === 'syntax' || code === 'swallowed-text')
        .map(({ start }) => lineStartAt(this.document.text, start)),
    )
    return this.lineStarts.has(lineStart)
  }

  private findStretches(): SpanSet {
    const { document, diagnostics } = this
    const stretches: Span[] = []
    for (const doubt of diagnostics) {
      const last = stretches.at(-1)
      // Measuring each doubt of a block that is doubted already would be quadratic.
      const isCovered = last && !doubt.doubted && last.start <= doubt.start && doubt.end <= last.end
      if (!isCovered) stretches.push(isCountOfRows(document, doubt) ? doubt : stretchOf(document, doubt))
    }
    // Past the limit on diagnostics, nobody knows where the doubts are.
    const unlisted = document.diagnostics.findLast((found) => document.omitted.has(found.code) && isDoubt(found))
    if (unlisted) stretches.push({ start: unlisted.start, end: document.text.length })
    return new SpanSet(stretches.concat(templateOf(document)?.lines() ?? []))
  }
}

const known = new WeakMap<Document, Doubts>()

export function doubtsOf(document: Document): Doubts {
  let doubts = known.get(document)
  if (!doubts) known.set(document, (doubts = new Doubts(document, findDoubts(document))))
  return doubts
}

function findDoubts(document: Document): Diagnostic[] {
  const parsed = document.diagnostics.filter(isDoubt)
  if (document.format.conversionOnly || parsed.some(({ code }) => code === 'limit')) return parsed
  const swallowed = findSwallowedText(document)
    .filter((finding) => !templateOf(document)?.explains('swallowed-text', finding))
    .map(({ fixes, ...finding }) => withFixes({ code: 'swallowed-text', severity: 'warning', ...finding }, fixes))
  return [...parsed, ...swallowed].sort(bySpan)
}

/** Each row of a table has the header's width or a doubt of its own, so a wrong count casts none on them. */
function isCountOfRows({ tree }: Document, { code, start }: Diagnostic): boolean {
  const id = tree.at(start)
  return code === 'count-mismatch' && tree.kind(id) === Kind.Count && tree.kind(tree.parent(id)) === Kind.Table
}

/** The entry that a doubt is in, with the rest of its last line and the lines that are indented under it. */
export function stretchOf({ tree, text, lines }: Document, doubt: Diagnostic): Span {
  const spans = [doubt, doubt.doubted ?? doubt, entrySpan(tree, doubt)]
  const start = Math.min(...spans.map((span) => span.start))
  const first = lines.line(lines.lineAt(start))
  const content = skipBlanks(text, first.start)
  let line = lines.lineAt(Math.max(start, ...spans.map((span) => span.end - 1)))
  let { end } = lines.line(line)
  // An entry that shares its line, as after a list's hyphen, has its siblings under it and not its children.
  const indent = text.startsWith('- ', content) ? start - first.start : content - first.start
  while (lines.holds(++line)) {
    const next = lines.line(line)
    const nextContent = skipBlanks(text, next.start, next.end)
    if (nextContent === next.end) continue
    if (nextContent - next.start <= indent) break
    end = next.end
  }
  // If the first of several lines moved alone, it would no longer line up with the others.
  return { start: end > first.end ? Math.max(0, first.start - 1) : start, end }
}

function entrySpan(tree: Tree, doubt: Span): Span {
  let id = tree.at(doubt.start)
  // A comment that cuts a value short is part of that value's doubt.
  if (tree.kind(id) === Kind.Comment && doubt.start > 0 && skipBlanks(tree.text, tree.end(id - 1)) === doubt.start) id--
  while (id !== ROOT && !isEntry(tree, id)) id = tree.parent(id)
  // The values of an array that share a line may be parted in the wrong places.
  if (id !== ROOT && sharesLineWithCount(tree, id)) id = tree.parent(id)
  if (id !== ROOT) return { start: tree.start(id), end: tree.end(id) }
  // A table without a key is the whole document.
  const isInHeader = [Kind.Count, Kind.Key].includes(tree.kind(tree.at(doubt.start)))
  return isInHeader ? { start: doubt.start, end: tree.text.length } : doubt
}

function sharesLineWithCount(tree: Tree, entry: NodeId): boolean {
  const count = tree.parent(entry) + 1
  if (tree.kind(count) !== Kind.Count || tree.kind(count - 1) !== Kind.Array) return false
  return !tree.text.slice(tree.end(count), tree.start(count + 1)).includes('\n')
}

/** A member, a row or an item of a list. */
export function isEntry(tree: Tree, id: NodeId): boolean {
  const kind = tree.kind(id)
  if (kind === Kind.Member || kind === Kind.Row) return true
  return tree.kind(tree.parent(id)) === Kind.Array && kind >= Kind.Object && kind <= Kind.Expression
}
