import type * as Papa from 'papaparse'
import { Char, type Span } from '../../../syntax/text.js'

export interface Dialect {
  readonly delimiter: string
  /** With `\n`, a CRLF ends a row too. */
  readonly newline: '\n' | '\r'
  /** Whether a quote that opens a cell is syntax. */
  readonly quotes: boolean
}

/** A cell's span includes its quotes. */
export interface Cell extends Span {
  readonly value: string
  readonly quoted: boolean
}

export interface Row extends Span {
  /** Empty if the row is broken. */
  readonly cells: readonly Cell[]
  /** The opening quote of a cell that is not closed properly. */
  readonly brokenQuote?: number
  readonly isTooWide?: boolean
}

/** Several times what a spreadsheet holds. */
export const MOST_COLUMNS = 100_000

/** Visits the rows from `from` on, or only the first `most` of them. */
export function readRows(text: string, from: number, dialect: Dialect, visit: (row: Row) => void, most = 0): void {
  const { Parser } = require('papaparse') as typeof Papa
  const { delimiter, newline, quotes } = dialect
  let [start, count] = [from, 0]
  // The core parser passes each row in an array of its own.
  const step = ({ data, errors: [error], meta }: Papa.ParseStepResult<string[][]>): void => {
    const end = from + meta.cursor
    if (error) visit({ start, end, cells: [], brokenQuote: from + error.index! - 1 })
    else if (data[0]!.length > MOST_COLUMNS) visit({ start, end, cells: [], isTooWide: true })
    else visit({ start, end, cells: locateCells(text, start, data[0]!, dialect) })
    start = end
    if (++count === most) parser.abort()
  }
  const parser: Papa.Parser = new Parser({ delimiter, newline, fastMode: !quotes, step })
  parser.parse(text.slice(from), 0, false)
}

/** The library gives only values, but their lengths tell where each stood and whether it had quotes. */
function locateCells(text: string, start: number, values: readonly string[], { delimiter, quotes }: Dialect): Cell[] {
  const cells: Cell[] = []
  for (let value of values) {
    const isLast = cells.length === values.length - 1
    const quoted = quotes && text.charCodeAt(start) === Char.Quote
    if (isLast && !quoted && value.endsWith('\r')) value = value.slice(0, -1)
    const end = start + value.length + (quoted ? 2 + countQuotes(value) : 0)
    cells.push({ start, end, value, quoted })
    if (!isLast) start = (quoted ? text.indexOf(delimiter, end) : end) + delimiter.length
  }
  return cells
}

function countQuotes(value: string): number {
  let count = 0
  for (let at = value.indexOf('"'); at >= 0; at = value.indexOf('"', at + 1)) count++
  return count
}

export function isFilled(cell: Cell): boolean {
  return cell.quoted || cell.value.trim() !== ''
}

export function isEmptyRow(row: Row): boolean {
  return row.cells.length > 0 && !row.cells.some(isFilled)
}
