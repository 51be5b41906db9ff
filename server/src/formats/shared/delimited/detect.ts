/** Finds out how a spreadsheet saved a file, from its first rows. */
import { quote } from '../../../syntax/phrases.js'
import { contentStart } from '../../../syntax/text.js'
import type { Problems } from '../../../syntax/problems.js'
import type { ParseOptions } from '../../format.js'
import { readsAsText } from './cells.js'
import { dataInHeader, titleRows } from './header.js'
import { isEmptyRow, isFilled, rowsOf, type Dialect, type Row } from './rows.js'

export const DELIMITERS: readonly string[] = [',', ';', '\t', '|']

const SAMPLE_ROWS = 50

export interface Detected {
  readonly dialect: Dialect
  /** Where the header row starts. */
  readonly start: number
  /** Every cell has quotes, needed or not, so that they do not mark text. */
  readonly quotesAll: boolean
  /** The first row looks like the rows under it. */
  readonly mayLackHeader: boolean
}

/** What sets CSV and TSV apart in reading. */
export interface Flavor {
  readonly name: string
  /** The delimiter that the format's name promises. CSV's promises none. */
  readonly delimiter?: string
  /** Spreadsheets quote cells as in CSV. Databases may not, and to them a quote is text like any other. */
  readonly mayLackQuoting?: boolean
}

export function isUsableDelimiter(delimiter: string): boolean {
  return /^[^"\r\n\ufeff]$/.test(delimiter)
}

/** What it assumes goes to `problems`. */
export function detect(
  text: string,
  options: ParseOptions,
  flavor: Flavor,
  quotes: boolean,
  problems: Problems,
): Detected {
  let start = contentStart(text)
  const declaration = /^"?sep=([^"\r\n])"?[,;\t|]*(?:\r\n?|\n|$)/i.exec(text.slice(start, start + 1_000))
  start += declaration?.[0].length ?? 0
  const known = options.delimiter ?? declaration?.[1]
  const unquoted = text.slice(start, start + 100_000).replace(/"[^"]*(?:"|$)/g, '')
  const newline = unquoted.includes('\r') && !unquoted.includes('\n') ? '\r' : '\n'

  const samples = (known ? [known] : DELIMITERS).map((delimiter) => sample(text, start, { delimiter, newline, quotes }))
  const { dialect, rows, width } = known ? samples[0]! : choose(samples, flavor, start, problems)
  const titles = options.header === false ? [] : titleRows(rows, width)
  for (const title of titles.filter((row) => !isEmptyRow(row))) {
    const words = title.cells.filter(isFilled).map((cell) => cell.value)
    const message = `${quote(words.join(dialect.delimiter))} is taken for a title above the header, and left out.`
    problems.warning('swallowed-text', title.start, title.cells.at(-1)!.end, message)
  }
  const table = rows.slice(titles.length).filter((row) => !isEmptyRow(row))
  const quotesAll = hasQuotesOnAll(table)
  const data = options.header === false ? undefined : dataInHeader(table, quotesAll)
  if (data) {
    const message = `The first row is taken for the header, but ${quote(data.value)} looks like data. If the file has no header, give --no-header.`
    problems.warning('nonstandard', data.start, data.end, message)
  }
  return { dialect, start: titles.at(-1)?.end ?? start, quotesAll, mayLackHeader: data !== undefined }
}

/** Of delimiters that fit equally well, the first is taken. */
function choose(samples: readonly Sample[], flavor: Flavor, start: number, problems: Problems): Sample {
  const [best, rival] = samples.toSorted((a, b) => b.fit - a.fit) as [Sample, Sample]
  const promised = samples.find(({ dialect }) => dialect.delimiter === flavor.delimiter)
  const taken = quote(best.dialect.delimiter)
  if (promised) {
    const header = best.rows.slice(titleRows(best.rows, best.width).length).find((row) => !isEmptyRow(row))
    if (promised.fit > 0 || best.fit <= 0.5 || header?.cells.length !== best.width) return promised
    const message = `The cells are separated by ${taken}, not by tabs as ${flavor.name} has them. To read one column, give --from-delimiter tab.`
    problems.warning('nonstandard', start, start, message)
  } else if (best.fit > 0 && rival.fit === best.fit) {
    const message = `Both ${taken} and ${quote(rival.dialect.delimiter)} could separate the cells. ${taken} is taken; set the right one with --from-delimiter.`
    problems.warning('nonstandard', start, start, message)
  }
  return best
}

function hasQuotesOnAll(rows: readonly Row[]): boolean {
  const hasNeedlessQuotes = rows[0]?.cells.some(({ value }) => /^[A-Za-z][\w ]*\w$/.test(value) && readsAsText(value))
  return hasNeedlessQuotes === true && rows.every((row) => row.cells.every((cell) => cell.quoted || cell.value === ''))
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
  for (const row of rowsOf(text, start, dialect)) if (rows.push(row) === SAMPLE_ROWS) break
  const widths = rows.filter((row) => !isEmptyRow(row)).map((row) => row.cells.length)
  const rowsWith = (width: number): number => widths.filter((other) => other === width).length
  const [width = 0] = widths.toSorted((a, b) => rowsWith(b) - rowsWith(a) || b - a)
  // A delimiter that splits the first row is likely even if the rest are ragged.
  const fit = width > 1 ? rowsWith(width) / widths.length : (widths[0] ?? 0) > 1 ? 1 / SAMPLE_ROWS / 2 : 0
  return { dialect, rows, width, fit }
}
