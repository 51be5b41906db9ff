/** Lines under a table's header that the grammar does not take for rows. None of this happens in a valid document. */
import { safeFix, unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { Kind } from '../../../syntax/kind.js'
import { Char, insertion, lineEndingOf, lineStartAt, skipBlanks, type Edit, type Span } from '../../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import type { Block, Blocks } from '../blocks.js'
import type { Header } from '../header.js'
import { NOT_FOUND, countCells, findUnquoted, skipSpacesBack } from '../scan.js'
import { quoteText } from '../strings.js'
import { recordsUnderFields } from './records.js'
import { reportRowCount, reportWidths } from './counts.js'
import type { OtherReading } from './header.js'
import { opensComment, reportTrailingComment } from './trailing-comment.js'

const KEYED_ROW = 'A row of a keyed table starts with its key and a colon, as in north: 4,true.'
/** The start of a header, even of one that lacks a part. */
const HEADER = /^(?:[\p{L}_][\p{L}\d_.-]*|"[^"]*") ?(?:\[#?\w*:?[|\t,]?\](?:[{:]|$)|\[\d+\W?\] |\[?\d*\W?\]?\{.*[}:]$)/u
const MEMBER = /^[^\s,|]+:(?: |$)/
const NODES_SAMPLED = 500
const OTHER_DELIMITERS = [Char.Tab, Char.Pipe, Char.Comma]

/** Whether a line that stands where rows could is rather the next entry. */
export function startsEntry(source: string): boolean {
  return MEMBER.test(source) || HEADER.test(source)
}

/** Prose has a blank after each comma. */
export function looksLikeRow(source: string): boolean {
  return /\S[,|]\S|\t/.test(source)
}

export function quoteFirstCell(text: string, delimiter: Char, { start, end: lineEnd }: Span): Edit {
  const stop = findUnquoted(text, start, lineEnd, delimiter)
  const end = stop === NOT_FOUND ? lineEnd : skipSpacesBack(text, start, stop)
  return { start, end, text: quoteText(text.slice(start, end)) }
}

export class RowRecovery {
  private readonly parsing: Parsing
  private readonly text: string
  /** Lines that were skipped, and may or may not have been meant as rows. */
  private skipped = 0

  constructor(
    private readonly blocks: Blocks,
    private readonly header: Header,
    private readonly block: Block,
  ) {
    this.parsing = blocks.parsing
    this.text = blocks.parsing.text
  }

  /** Whether the line was meant for the table. `colon` is one that ends a key. */
  claimsLine(isInside: boolean, colon: number): boolean {
    const { blocks, header, block, isShort } = this
    const { line } = blocks
    const width = header.columns.length
    if (header.keyed) {
      if (isInside || colon === NOT_FOUND) return isInside
      return isShort && width > 1 && line.indent === block.headerIndent && this.fits(colon + 1)
    }
    if (isInside) return blocks.isAtDepth(block.depth) && (isShort || (this.fits() && !startsEntry(line.source)))
    const hasColon = line.findColon() !== NOT_FOUND
    if (hasColon && !isShort) return false
    // Under its own header, and not under that of a list around the table, a hyphen is a habit from lists.
    if (line.isItem) return isShort && line.indent === block.headerIndent && width > 1 && this.fits()
    if (startsEntry(line.source)) return false
    const fits = this.fits() || OTHER_DELIMITERS.some((other) => this.fits(line.start, other) && width > 1)
    const continuesRun = header.actual === 0 || this.indentOfLastRow() === line.start - line.lineStart
    if (hasColon) return fits && (continuesRun || header.count !== undefined)
    if (isShort) return header.count ? fits || continuesRun : fits ? width > 1 || continuesRun : header.actual === 0
    // After a full table, `note one, two` is rather a member that lost its colon.
    return this.fits() && width > 1 && (continuesRun || !/^[a-z_][\w.-]* /.test(line.source))
  }

  /** A line with a colon in its first cell may have a row's width all the same. */
  tryReportColonInCell(colon: number): boolean {
    const { header, text } = this
    const { start, end, isItem } = this.blocks.line
    if (header.keyed || !this.fits() || this.repeatsColumnNames()) return false
    // A quote that closes too early gets its own error when the row is read.
    if (text.charCodeAt(start) === Char.Quote) return true
    const message = 'A colon in the first cell makes this line a key and a value, not a row. Quote the cell.'
    const cell = { start: isItem ? skipBlanks(text, start + 1) : start, end }
    this.parsing.problems.error('syntax', isItem ? start : colon, colon + 1, message, () => [
      unsafeFix(isItem ? 'Remove the hyphen and quote the cell' : 'Quote the cell', {
        ...quoteFirstCell(text, header.delimiter, cell),
        start,
      }),
      ...this.asKeyedTable(),
    ])
    return true
  }

  /** Skips a line that is no row, or the whole body if it opens with two. Returns whether the table may go on. */
  skipOtherLines(colon: number): boolean {
    const { blocks, header } = this
    const { start, end, indent } = blocks.line
    const next = blocks.line.peek()
    const isWholeBody =
      header.actual + this.skipped === 0 &&
      blocks.holdsLine(this.block) &&
      !next.done &&
      next.indent >= indent &&
      (next.findColon() === NOT_FOUND) === (colon === NOT_FOUND)
    const key = header.keyed && !isWholeBody ? /^[\w.-]+(?= )/.exec(blocks.line.source)?.[0] : undefined
    const fixes = key
      ? [unsafeFix('Add ":" after the first word', insertion(start + key.length, ':'))]
      : () => recordsUnderFields(this.parsing, header)
    const message = isWholeBody
      ? `The header of ${header.owner} names the fields, so each line below it holds only values, as in 1,Tern.`
      : `A key and a value cannot stand among the rows of ${header.owner}.`
    this.parsing.problems.error('syntax', start, end, header.keyed ? KEYED_ROW : message, fixes)
    if (isWholeBody) blocks.skipAll(this.block)
    else blocks.skipLine()
    this.skipped += isWholeBody ? Infinity : 1
    return !isWholeBody
  }

  skipRowOnHeaderLine(start: number): void {
    const { header, text, blocks } = this
    const { end } = blocks.line
    if (opensComment(text, start)) return reportTrailingComment(this.parsing, start, end)
    const isSound = (!header.keyed || blocks.line.findColon(start) !== NOT_FOUND) && this.fits(start)
    header.fail(start, end, 'Rows go on lines of their own, below the header.', () => {
      const lineBreak = lineEndingOf(text) + blocks.unit.repeat(this.block.depth)
      return isSound ? [safeFix('Move it to the next line', { start: header.end, end: start, text: lineBreak })] : []
    })
    this.parsing.tree.leaf(Kind.Error, start, end)
    this.skipped += countCells(text, start, end, header.delimiter)
  }

  /** Reports wrong widths and a wrong count, once all rows are read. */
  checkShape(misfits: readonly NodeId[]): void {
    const { parsing, header } = this
    if (misfits.length > 0) reportWidths(parsing, header, misfits)
    if (this.isShort) header.otherReading = this.withCommentsAsRows()
    if (this.isShort || header.actual > header.declared) reportRowCount(parsing, header)
  }

  /** Comments that have the shape of rows, such as `#f00,red`, may be meant as rows. */
  private withCommentsAsRows(): OtherReading | undefined {
    const { header, text, blocks, block } = this
    const { tree } = this.parsing
    const comments: Span[] = []
    for (let id = header.node + 1; id < tree.size; id = tree.after(id)) {
      if (tree.kind(id) === Kind.Comment) comments.push({ start: tree.start(id), end: tree.end(id) })
    }
    const isGlued = ({ start }: Span): boolean => !/[ #]/.test(text.charAt(start + 1))
    // `#f00",red` has lost its opening quote.
    const endOfLoneQuote = ({ start, end }: Span): number | undefined => {
      const cell = /^#[^",|\t]*"(?=[,|\t]|$)/.exec(text.slice(start, end))?.[0]
      return cell === undefined ? undefined : start + cell.length
    }
    const shaped = [...comments, ...blocks.line.comments.filter(isGlued)].filter(
      (comment) =>
        countCells(text, endOfLoneQuote(comment) ?? comment.start, comment.end, header.delimiter) ===
        header.columns.length,
    )
    const rows = header.actual + shaped.length === header.declared ? shaped : shaped.filter(isGlued)
    const edits = rows.map((row) => {
      const { end, text: cell } = endOfLoneQuote(row)
        ? insertion(row.start, '"')
        : quoteFirstCell(text, header.keyed ? Char.Colon : header.delimiter, row)
      return { start: lineStartAt(text, row.start), end, text: blocks.unit.repeat(block.depth) + cell }
    })
    const action = 'quote the cells that start with "#"'
    return edits.length > 0 ? { length: header.actual + edits.length, action, edits } : undefined
  }

  /** A header without a count is always short of rows. */
  private get isShort(): boolean {
    return this.header.actual + this.skipped < this.header.declared
  }

  private fits(start: number = this.blocks.line.start, delimiter: Char = this.header.delimiter): boolean {
    return countCells(this.text, start, this.blocks.line.end, delimiter) === this.header.columns.length
  }

  /** If every row opens with a key, the colon after the count may be what is missing. */
  private asKeyedTable(): Fix[] {
    const { tree } = this.parsing
    const { node, count } = this.header
    for (let id = node + 1; id < Math.min(tree.after(node), node + NODES_SAMPLED); id = tree.after(id)) {
      if (tree.kind(id) === Kind.Row && !/^[a-z_][\w.-]*: /.test(tree.source(id))) return []
    }
    return count ? [unsafeFix('Make it a keyed table', insertion(count.end, ':'))] : []
  }

  /** As `- id: 1, name: Tern` is. */
  private repeatsColumnNames(): boolean {
    const { source } = this.blocks.line
    return this.header.columns.every((name) => source.includes(`${name}: `))
  }

  private indentOfLastRow(): number {
    const { tree, text } = this.parsing
    let row = tree.size - 1
    while (row !== NO_NODE && tree.parent(row) !== this.header.node) row = tree.parent(row)
    const lineStart = lineStartAt(text, tree.start(row))
    return skipBlanks(text, lineStart) - lineStart
  }
}
