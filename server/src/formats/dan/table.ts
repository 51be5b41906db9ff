/** Reads a table: its columns, its rows and its closing bracket. */
import { tokenText } from '../../data/meaning.js'
import { Node } from '../../data/node.js'
import { safeFix, unsafeFix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { Char, type Edit, type Span } from '../../syntax/text.js'

import type { NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { tryReportCutRow } from '../shared/cut-by-comment.js'
import { reportRowWidth, tryReportOutvotedHeader, type RowShape } from '../shared/row-width.js'
import { NOT_FOUND } from '../shared/scan.js'
import { TabbedRows, reportTabbedRows } from '../shared/tabbed-rows.js'
import type { Cursor } from './cursor.js'
import { readPlainCell } from './plain-cells.js'
import { TableEnds } from './recovery/table-ends.js'
import type { Warnings } from './warnings.js'
import { Place, QuoteScanner, charAt, endOfBare, endsLine, skipSpaces, stopsAt } from './scan.js'
import { quoted } from './spelling.js'
import type { Values } from './values.js'

export const TABLE_OPENER = 'table('

export interface TableHeader {
  readonly start: number
  readonly columns: readonly (Span & { readonly isQuoted: boolean })[]
  /** The offset of the `[`. */
  readonly bracket: number
}

/** The header `table(…) [` at `start`, if that or `table(…) []` is all that is left on the line. */
export function scanTableHeader(text: string, start: number): TableHeader | undefined {
  if (!text.startsWith(TABLE_OPENER, start)) return undefined
  const quotes = new QuoteScanner(text)
  const columns: TableHeader['columns'][number][] = []
  let at = start + TABLE_OPENER.length - 1
  do {
    const first = skipSpaces(text, at + 1)
    const isQuoted = charAt(text, first) === Char.Quote
    const end = isQuoted ? quotes.endOf(first, Place.Column) : endOfBare(text, first, Place.Column)
    if (end === NOT_FOUND) return undefined
    columns.push({ start: first, end, isQuoted })
    at = skipSpaces(text, end)
  } while (charAt(text, at) === Char.Comma)
  const bracket = skipSpaces(text, at + 1)
  if (charAt(text, at) !== Char.CloseParen || charAt(text, bracket) !== Char.OpenBracket) return undefined
  if (columns.length === 1 && columns[0]!.start === at) return undefined
  const rest = skipSpaces(text, bracket + 1)
  return endsLine(text, charAt(text, rest) === Char.CloseBracket ? rest + 1 : rest)
    ? { start, columns, bracket }
    : undefined
}

export class TableReader {
  private readonly text: string
  private readonly ends: TableEnds
  private readonly tabbed: TabbedRows

  constructor(
    private readonly parsing: Parsing,
    private readonly line: Cursor,
    private readonly warnings: Warnings,
    private readonly values: Values,
  ) {
    this.text = parsing.text
    this.tabbed = new TabbedRows(parsing.text)
    this.ends = new TableEnds(parsing, line, warnings, values)
  }

  /** Starts on the header's line and ends after the table. `blockIndent` is that of the block around it, if any. */
  read(header: TableHeader, blockIndent: number | undefined): void {
    const { text, line, warnings } = this
    const { tree } = this.parsing
    const owner = quote(tokenText(this.parsing, tree.innermost + 1))
    const { indent } = line
    tree.open(Kind.Table, header.start)
    const columns = header.columns.map(({ start, end, isQuoted }) => this.readColumn(start, end, isQuoted))
    const inside = skipSpaces(text, header.bracket + 1)
    if (charAt(text, inside) === Char.CloseBracket) {
      warnings.misread(header.bracket, inside + 1, 'gives a string for a table that closes on its first line.', () => [
        safeFix('Put "]" on the next line', {
          start: header.bracket + 1,
          end: inside,
          text: warnings.lineBreak(inside),
        }),
      ])
      warnings.flush()
      tree.close(inside + 1)
      return line.seek(inside + 1)
    }
    warnings.flush()
    line.seek(inside)
    const shape: RowShape = {
      owner,
      columns,
      delimiter: ',',
      filler: '""',
      quoted: (cell) => quoted(cell, Place.Row),
      severity: 'warning',
    }
    const rowsAreIndented = line.indent > indent
    const misfits: NodeId[] = []
    const tabbed: Edit[] = []
    let tabbedShape = shape
    let end = header.bracket + 1
    let rows = 0
    while (!line.done && !this.ends.isPastRows(indent, rowsAreIndented)) {
      line.takeComments(tree)
      const repair = this.tabbed.repairOf(line.start, shape)
      if (repair) tabbed.push(repair)
      const errors = this.values.mistakes.count
      end = this.readRow(columns.length, misfits, repair !== undefined)
      if (repair && this.values.mistakes.count > errors) tabbedShape = { ...shape, severity: 'error' }
      rows++
      line.seek(end)
    }
    this.ends.close(header, owner, end, line.indent === indent && blockIndent !== indent)
    reportTabbedRows(this.parsing.problems, tabbed, tabbedShape)
    reportWidths(this.parsing, header.columns, misfits, rows, shape)
  }

  private readColumn(start: number, end: number, isQuoted: boolean): string {
    const { tree } = this.parsing
    const column = tree.open(Kind.Column, start)
    this.warnings.name(tree.leaf(isQuoted ? Kind.Key | Flag.Quoted : Kind.Key, start, end))
    tree.close(end)
    if (start === end)
      this.warnings.doubt('nonstandard', start, end + 1, 'This column has no name. Name it, or remove a comma.', () => {
        const comma = this.text[end] === ',' ? end : this.text.lastIndexOf(',', end)
        return [unsafeFix('Remove the comma', { start: comma, end: comma + 1, text: '' })]
      })
    return tokenText(this.parsing, column + 1)
  }

  /** Adds the row to `misfits` if it has another width and nothing else explains that. */
  private readRow(width: number, misfits: NodeId[], hasFailed: boolean): number {
    const { text, values, warnings, line } = this
    const { tree } = this.parsing
    values.begin(undefined)
    values.mistakes.failed = hasFailed
    const row = tree.open(Kind.Row, line.start)
    let end = line.start
    let cells = 0
    let isExplained = false
    for (let start = end; ; start = skipSpaces(text, end)) {
      const plainEnd = start < text.length ? readPlainCell(text, tree, start) : NOT_FOUND
      if (plainEnd !== NOT_FOUND) {
        end = plainEnd
      } else if (!stopsAt(text, start)) {
        end = values.read(start, Place.Row)
      } else if (cells < width) {
        tree.leaf(Kind.String, end, end)
        isExplained = values.mistakes.tryDoubtHiddenCell(end)
      } else {
        warnings.trailingComma(end - 1, 'one more cell, "" under the key "undefined",', cells === width)
        break
      }
      cells++
      const next = plainEnd === NOT_FOUND ? skipSpaces(text, end) : end
      if (charAt(text, next) !== Char.Comma) break
      end = next + 1
    }
    tree.close(end)
    if (cells === 1 || text.charCodeAt(end - 1) === Char.OpenBracket || line.first === Char.Slash)
      this.ends.checkIsRow(row)
    if (values.mistakes.failed) warnings.rewind(0)
    else if (cells !== width && !isExplained && !warnings.hasDoubt) misfits.push(row)
    warnings.flush()
    return end
  }
}

function reportWidths(
  parsing: Parsing,
  columns: readonly Span[],
  misfits: readonly NodeId[],
  rows: number,
  shape: RowShape,
): void {
  // A column without a name has its own warning.
  const named = columns.filter(({ start, end }) => start < end).length
  const unexplained = misfits
    .filter((row) => named === columns.length || new Node(parsing, row).rowCount !== named)
    .filter((row) => !tryReportCutRow(parsing, row, shape))
  const header = { start: columns[0]!.start, end: columns.at(-1)!.end }
  if (unexplained.length === 0 || tryReportOutvotedHeader(parsing, unexplained, rows, header, shape)) return
  for (const row of unexplained) reportRowWidth(parsing, row, shape)
}
