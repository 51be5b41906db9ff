/**
 * Finds out what may be written at the cursor. Half-typed text misleads a parser (a missing value can take the next
 * line, or read as an empty object), so a well-formed stand-in is put there and the format's own parser is asked.
 */
import type { Node } from '../../data/node.js'
import type { Document } from '../../document/document.js'
import { parseDocument } from '../../document/parse-document.js'
import { isError } from '../../syntax/diagnostic.js'
import { Flag, Kind, isScalar } from '../../syntax/kind.js'
import { skipBlanks, type Span } from '../../syntax/text.js'
import { ROOT } from '../../syntax/tree.js'
import { columnsOf } from '../tables/columns.js'
import { excerptAround } from './excerpt.js'

export const STAND_IN_KEY = 'pith_key'
export const ROW_LABEL = 'row'
const STAND_IN_VALUE = '0'
const LONGEST_WORD = 200

/** A place for a key or a value. */
export interface Slot {
  /** What a completion replaces. */
  readonly span: Span
  /** The key or value that stands there, in `document`, which may be an excerpt with a stand-in. */
  readonly node: Node
  readonly document: Document
  /** What a completion must add: the space after a colon, or the colon after a new key. */
  readonly before: string
  readonly after: string
}

/** A place for a new row of `table`, which is in the real document. */
export interface RowSlot {
  readonly span: Span
  readonly table: Node
}

export interface Slots {
  readonly key?: Slot | undefined
  readonly value?: Slot | undefined
  readonly row?: RowSlot | undefined
}

export function slotsAt(document: Document, offset: number): Slots {
  const { text, lines } = document
  const line = lines.line(lines.lineAt(offset))
  const node = document.nodeAt(offset)
  const isToken =
    (node.kind === Kind.Key || isScalar(node.kind)) &&
    node.start >= line.start &&
    node.start <= offset &&
    node.end <= line.end
  if (isScalar(node.kind) && node.start < line.start) return {}
  const written: Slot = { span: node, node, document, before: '', after: '' }
  const parent = node.parent
  if (isToken && node.kind === Kind.Key) {
    if (parent?.kind === Kind.Column) return { key: written }
    if (parent?.kind !== Kind.Member) return {}
    if (/[:=[{]/.test(text[skipBlanks(text, node.end, line.end)] ?? '')) return { key: written }
  } else if (isToken && node.end > node.start) {
    if (parent?.kind === Kind.Member && parent.start >= line.start) return { value: written }
    if (parent?.kind === Kind.Row) return { value: written, row: rowSlot(document, line, offset) }
  }

  const span = isToken && node.end > node.start ? node : wordAt(text, line, offset)
  const key = (node.closest(Kind.Directive) && columnSlot(document, span)) ?? keySlot(document, span)
  return { key, value: valueSlot(document, span), row: rowSlot(document, line, offset) }
}

function wordAt(text: string, line: Span, offset: number): Span {
  const before = text.slice(Math.max(line.start, offset - LONGEST_WORD), offset)
  const after = text.slice(offset, Math.min(line.end, offset + LONGEST_WORD))
  const isInQuotes = before.split('"').length % 2 === 0
  const start = isInQuotes ? before.lastIndexOf('"') : before.search(/(?:[\p{L}\p{N}_$][\p{L}\p{N}_$.-]*)?$/u)
  const rest = (isInQuotes ? /^(?:[^"]*")?/ : /^[\p{L}\p{N}_$.-]*/u).exec(after)![0]
  return { start: offset - before.length + start, end: offset + rest.length }
}

function keySlot(document: Document, span: Span): Slot | undefined {
  const { spelling } = document.format
  if (!spelling) return undefined
  // Spelled, since some formats want every key in quotes.
  const key = spelling.key(STAND_IN_KEY, document.nodeAt(span.start)) ?? STAND_IN_KEY
  const trial = new Trial(document, span, key + spelling.afterKey + STAND_IN_VALUE)
  const node = trial.nodeAt(0, key.length)
  if (node?.kind !== Kind.Key || node.parent?.parent?.kind !== Kind.Object || trial.isMisplaced(false)) return undefined
  return { span, node, document: trial.document, before: '', after: spelling.afterKey }
}

/** In a header that stands apart from its tables. */
function columnSlot(document: Document, span: Span): Slot | undefined {
  const trial = new Trial(document, span, STAND_IN_KEY)
  const node = trial.nodeAt(0, STAND_IN_KEY.length)
  return node?.parent?.kind === Kind.Column
    ? { span, node, document: trial.document, before: '', after: '' }
    : undefined
}

function valueSlot(document: Document, span: Span): Slot | undefined {
  const afterKey = document.format.spelling?.afterKey ?? ''
  const mark = afterKey.trim()
  const before = mark !== '' && document.text.endsWith(mark, span.start) && afterKey.endsWith(' ') ? ' ' : ''
  const trial = new Trial(document, span, before + STAND_IN_VALUE)
  const node = trial.nodeAt(before.length, STAND_IN_VALUE.length)
  if (!node || !isScalar(node.kind) || node.parent?.id === ROOT || trial.isMisplaced(false)) return undefined
  return { span, node, document: trial.document, before, after: '' }
}

/** On a line that is blank, or has only a row's opener or the start of the word `row`. */
function rowSlot(document: Document, line: Span, offset: number): RowSlot | undefined {
  const { text, tree, format } = document
  const span = { start: skipBlanks(text, line.start, offset), end: offset }
  if (span.end - span.start > LONGEST_WORD || skipBlanks(text, offset, line.end) < line.end) return undefined
  let table = document.node(tree.lastFrom(Math.max(0, line.start - 1)))
  for (let around = table.closest(Kind.Table); around; around = table.parent?.closest(Kind.Table)) {
    table = around
    const syntax = format.rowSyntax?.(table)
    const typed = text.slice(span.start, span.end)
    if (!syntax || !((syntax.opener + ROW_LABEL).startsWith(typed) || ROW_LABEL.startsWith(typed))) continue
    const key = table.has(Flag.Keyed) ? STAND_IN_KEY + (format.spelling?.afterKey ?? '') : ''
    const cells = columnsOf(document, table.id).map(() => STAND_IN_KEY)
    const trial = new Trial(document, span, syntax.opener + key + cells.join(syntax.delimiter))
    const row = trial.nodeAt(syntax.opener.length, STAND_IN_KEY.length)?.parent
    if (row?.kind === Kind.Row && tableDepth(row) === tableDepth(table) && !trial.isMisplaced(true))
      return { span, table }
  }
  return undefined
}

function tableDepth(node: Node): number {
  let depth = 0
  for (let table = node.closest(Kind.Table); table; table = table.parent?.closest(Kind.Table)) depth++
  return depth
}

/** The document around a span, parsed with a stand-in for it. */
class Trial {
  readonly document: Document
  private readonly start: number

  constructor(original: Document, span: Span, standIn: string) {
    const { before, after } = excerptAround(original, span)
    this.document = parseDocument(before + standIn + after, original.format, original.options)
    this.start = before.length
  }

  /** The token that is exactly this part of the stand-in. */
  nodeAt(from: number, length: number): Node | undefined {
    const node = this.document.nodeAt(this.start + from + 1)
    return node.start === this.start + from && node.end === node.start + length ? node : undefined
  }

  /** Whether the parser objects to the indentation. An error on the stand-in itself may be a comma still to be typed. */
  isMisplaced(orAtStart: boolean): boolean {
    const { text, lines, diagnostics } = this.document
    const line = lines.line(lines.lineAt(this.start))
    if (skipBlanks(text, line.start, this.start) < this.start) return false
    const limit = this.start + (orAtStart ? 1 : 0)
    return diagnostics.some(
      (found) => isError(found) && found.code === 'syntax' && found.start >= line.start && found.start < limit,
    )
  }
}
