/** Splits text into rows and cells. It is ours because libraries neither place their cells nor take `a, "b"`. */
import { Char, type Span } from '../../../syntax/text.js'

export interface Dialect {
  readonly delimiter: string
  /** With `\n`, a CRLF ends a row too. */
  readonly newline: '\n' | '\r'
  /** Whether a quote that opens a cell is syntax. */
  readonly quotes: boolean
}

/** A cell's span includes its quotes, but no blanks around those. */
export interface Cell extends Span {
  readonly value: string
  readonly quoted: boolean
}

export interface Row extends Span {
  /** Empty if the row is broken. */
  readonly cells: readonly Cell[]
  /** More text could change the row: it has no line break yet, or one of its quotes is never closed. */
  readonly isOpen: boolean
  /** The opening quote of a cell that is not closed properly. */
  readonly brokenQuote?: number
  readonly isTooWide?: boolean
}

/** Several times what a spreadsheet holds. */
export const MOST_COLUMNS = 100_000

export function* rowsOf(text: string, from: number, dialect: Dialect): Generator<Row> {
  for (let start = from; start < text.length;) {
    const row = readRow(text, start, dialect)
    yield row
    start = row.end
  }
}

function readRow(text: string, start: number, dialect: Dialect): Row {
  const delimiter = dialect.delimiter.charCodeAt(0)
  const lineEnd = (from: number): number => (text.indexOf(dialect.newline, from) + 1 || text.length + 1) - 1
  const cells: Cell[] = []
  let [at, limit, isOpen] = [start, lineEnd(start), false]
  const brokenRow = (): Row => ({ start, end: Math.min(limit + 1, text.length), cells: [], isOpen })
  for (; ; at++) {
    if (cells.length === MOST_COLUMNS) return { ...brokenRow(), isTooWide: true }
    const opener = skipPadding(text, at, delimiter)
    let cell: Cell | undefined
    if (dialect.quotes && text.charCodeAt(opener) === Char.Quote) {
      const end = endOfQuoted(text, opener)
      const next = skipPadding(text, end, delimiter)
      isOpen ||= end < 0 || (next + 1 >= text.length && text[next] !== dialect.newline)
      if (end > 0 && endsCell(text, next, dialect)) {
        const value = text.slice(opener + 1, end - 1)
        cell = { start: opener, end, value: value.includes('"') ? value.replaceAll('""', '"') : value, quoted: true }
        if (end > limit) limit = lineEnd(end)
        at = text.charCodeAt(next) === delimiter ? next : limit
        // After a blank, a quote that does not enclose the cell is text.
      } else if (opener === at) return { ...brokenRow(), brokenQuote: opener }
    }
    if (!cell) {
      const from = at
      while (at < limit && text.charCodeAt(at) !== delimiter) at++
      const end = at === limit && at > from && text.charCodeAt(at - 1) === Char.Return ? at - 1 : at
      cell = { start: from, end, value: text.slice(from, end), quoted: false }
    }
    cells.push(cell)
    if (at >= limit)
      return { start, end: Math.min(limit + 1, text.length), cells, isOpen: isOpen || limit === text.length }
  }
}

function skipPadding(text: string, at: number, delimiter: number): number {
  for (let char = text.charCodeAt(at); char !== delimiter && (char === Char.Space || char === Char.Tab);)
    char = text.charCodeAt(++at)
  return at
}

/** After the quote that closes the one at `opener`, or -1. */
function endOfQuoted(text: string, opener: number): number {
  for (let at = text.indexOf('"', opener + 1); at >= 0; at = text.indexOf('"', at + 2)) {
    if (text.charCodeAt(at + 1) !== Char.Quote) return at + 1
  }
  return -1
}

function endsCell(text: string, at: number, { delimiter, newline }: Dialect): boolean {
  const char = text[at]
  return (
    char === undefined || char === delimiter || char === newline || (char === '\r' && (text[at + 1] ?? '\n') === '\n')
  )
}

export function isFilled(cell: Cell): boolean {
  return cell.quoted || cell.value.trim() !== ''
}

export function isEmptyRow(row: Row): boolean {
  return row.cells.length > 0 && !row.cells.some(isFilled)
}
