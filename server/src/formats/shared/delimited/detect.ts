/** Finds out how a spreadsheet saved a file, from its first rows. */
import { quote } from '../../../syntax/phrases.js'
import { contentStart } from '../../../syntax/text.js'
import type { Parsing } from '../../format.js'
import { readsAsText } from './cells.js'
import { isEmptyRow, isFilled, readRows, type Dialect, type Row } from './rows.js'

export const DELIMITERS: readonly string[] = [',', ';', '\t', '|']

const SAMPLE_ROWS = 50
const MOST_TITLE_ROWS = 10

export interface Detected {
  readonly dialect: Dialect
  /** Where the header row starts. */
  readonly start: number
  /** Every cell has quotes, needed or not, so that they do not mark text. */
  readonly quotesAll: boolean
}

export function isUsableDelimiter(delimiter: string): boolean {
  return /^[^"\r\n\ufeff]$/.test(delimiter)
}

/** Of `candidates` that fit equally well, the first is taken. */
export function detect({ text, options, problems }: Parsing, candidates: readonly string[], quotes: boolean): Detected {
  let start = contentStart(text)
  const declaration = /^"?sep=([^"\r\n])"?[,;\t|]*(?:\r\n?|\n|$)/i.exec(text.slice(start, start + 1_000))
  start += declaration?.[0].length ?? 0
  const known = options.delimiter ?? declaration?.[1]
  const unquoted = text.slice(start, start + 100_000).replace(/"[^"]*(?:"|$)/g, '')
  const newline = unquoted.includes('\r') && !unquoted.includes('\n') ? '\r' : '\n'

  const samples = (known ? [known] : candidates).map((delimiter) => sample(text, start, { delimiter, newline, quotes }))
  const [best, rival] = samples.sort((a, b) => b.fit - a.fit) as [Sample, Sample?]
  if (best.fit > 0 && rival?.fit === best.fit) {
    const [taken, other] = [quote(best.dialect.delimiter), quote(rival.dialect.delimiter)]
    const message = `Both ${taken} and ${other} could separate the cells. ${taken} is taken; set the right one with --from-delimiter.`
    problems.warning('nonstandard', start, start, message)
  }

  const titles = titleRows(best)
  for (const title of titles.filter((row) => !isEmptyRow(row))) {
    const words = title.cells.filter(isFilled).map((cell) => cell.value)
    const message = `${quote(words.join(best.dialect.delimiter))} is taken for a title above the header, and left out.`
    problems.warning('swallowed-text', title.start, title.cells.at(-1)!.end, message)
  }
  return {
    dialect: best.dialect,
    start: titles.at(-1)?.end ?? start,
    quotesAll: quotesAll(best.rows.slice(titles.length)),
  }
}

function quotesAll(rows: readonly Row[]): boolean {
  const header = rows.find((row) => !isEmptyRow(row))
  const hasNeedlessQuotes =
    header?.cells.some(({ value }) => /^[A-Za-z][\w ]*\w$/.test(value) && readsAsText(value)) ?? false
  return hasNeedlessQuotes && rows.every((row) => row.cells.every((cell) => cell.quoted || cell.value === ''))
}

interface Sample {
  readonly dialect: Dialect
  readonly rows: readonly Row[]
  /** The commonest number of cells. */
  readonly width: number
  /** The share of rows that have that width, or 0 if the delimiter does not split them. */
  readonly fit: number
}

function sample(text: string, start: number, dialect: Dialect): Sample {
  const rows: Row[] = []
  readRows(text, start, dialect, (row) => rows.push(row), SAMPLE_ROWS)
  const widths = rows.filter((row) => !isEmptyRow(row)).map((row) => row.cells.length)
  const rowsOf = (width: number): number => widths.filter((other) => other === width).length
  const [width = 0] = widths.toSorted((a, b) => rowsOf(b) - rowsOf(a) || b - a)
  // A delimiter that splits the first row is likely even if the rest are ragged.
  const fit = width > 1 ? rowsOf(width) / widths.length : (widths[0] ?? 0) > 1 ? 1 / SAMPLE_ROWS / 2 : 0
  return { dialect, rows, width, fit }
}

/** The rows above the header. A header fills most of the table's width, with names that are not numbers. */
function titleRows({ rows, width }: Sample): readonly Row[] {
  const filled = (row: Row): number => row.cells.filter(isFilled).length
  const usedWidth = Math.min(width, Math.max(...rows.map((row) => row.cells.findLastIndex(isFilled) + 1)))
  const header = rows.findIndex((row) => row.cells.length >= usedWidth && filled(row) * 2 > usedWidth)
  if (header <= 0 || header > MOST_TITLE_ROWS) return []
  if (rows[header]!.cells.some((cell) => /^-?[\d.,]+$/.test(cell.value.trim()))) return []
  const above = rows.slice(0, header)
  if (above.some((row) => row.cells.length === 0)) return []
  const isTitle = (row: Row): boolean => isEmptyRow(row) || (isFilled(row.cells[0]!) && filled(row) * 2 <= usedWidth)
  return isEmptyRow(above.at(-1)!) || above.every(isTitle) ? above : []
}
