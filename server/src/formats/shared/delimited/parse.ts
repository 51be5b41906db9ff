import { Kind } from '../../../syntax/kind.js'
import { quote } from '../../../syntax/phrases.js'
import { Problems } from '../../../syntax/problems.js'
import { contentStart, lineEndAt } from '../../../syntax/text.js'
import type { ParseOptions, Parsing, RecordReader } from '../../format.js'
import { restart } from '../restart.js'
import { detect, isUsableDelimiter, type Detected, type Flavor } from './detect.js'
import { Evidence, makesText } from './evidence.js'
import { rowsOf } from './rows.js'
import { TableReader, type Table } from './table.js'

const ROWS_PER_REPORT = 10_000

/** Reads a table, whole or piece by piece. A piece is read again if it shows that a column has another type. */
export class DelimitedReader implements RecordReader {
  revision = 0
  private quotes = true
  private detected: Detected | undefined
  private table: Table = { columns: undefined, isPadded: false, told: new Set() }
  private isAtStart = true

  constructor(
    private readonly flavor: Flavor,
    private readonly options: ParseOptions,
  ) {}

  endOfRecords(text: string): number {
    const { dialect } = this.detected ?? detect(text, this.options, this.flavor, this.quotes, new Problems(0))
    // It may be half of a CRLF.
    if (!this.detected && text.indexOf('\r') === text.length - 1 && !text.includes('\n')) return 0
    if (!dialect.quotes || !text.includes('"')) return text.lastIndexOf(dialect.newline) + 1
    for (const row of rowsOf(text, this.isAtStart ? contentStart(text) : 0, dialect)) if (row.isOpen) return row.start
    return text.length
  }

  rewind(): void {
    this.isAtStart = true
    this.table.told = new Set()
  }

  parse(parsing: Parsing): void {
    if (this.isAtStart && this.tryRefuse(parsing)) return
    const { told } = this.table
    for (;;) {
      const { revision } = this
      this.table.told = new Set(told)
      const reader = this.readTable(parsing)
      if (reader.hasBrokenQuote && this.flavor.mayLackQuoting) this.stopQuoting()
      else this.settleTypes()
      if (revision !== this.revision) {
        restart(parsing)
        continue
      }
      if (!this.quotes && !told.has('quoting')) this.tellOfQuotes(parsing)
      this.isAtStart = reader.awaitsHeader
      return
    }
  }

  doubts(): string[] {
    const columns = (this.table.columns ?? []).filter(
      ({ evidence, numbersAreText }) =>
        !numbersAreText && evidence & Evidence.Number && !(evidence & Evidence.QuotedNumber),
    )
    const doubts = columns
      .filter(({ evidence }) => evidence & Evidence.Text)
      .map(
        ({ name, samples }) =>
          `The column ${quote(name)} has text, such as ${quote(samples.text!)}, and numbers, such as ${samples.number!.slice(0, 40)}. To read them all as text, give --text ${quote(name)}.`,
      )
    const grouped = columns.find(({ evidence }) => !(evidence & Evidence.Text) && this.mayGroupThousands(evidence))
    if (!grouped || this.table.told.has('decimal')) return doubts
    const message = `The dots in the column ${quote(grouped.name)} are read as decimal points, but each stands before three digits. If they group thousands, give --decimal ",".`
    return [...doubts, message]
  }

  private tryRefuse({ text, problems }: Parsing): boolean {
    const { delimiter } = this.options
    if (delimiter !== undefined && !isUsableDelimiter(delimiter)) {
      problems.error('syntax', 0, 0, 'The delimiter must be one character, and not a quote or a line break.')
    } else if (text.startsWith('```', contentStart(text))) {
      const message = 'The table is inside a Markdown code fence. Remove the fence.'
      problems.error('syntax', contentStart(text), lineEndAt(text, 0), message)
    }
    return problems.errorCount > 0
  }

  private readTable(parsing: Parsing): TableReader {
    const { text, tree, problems } = parsing
    if (this.isAtStart) this.detected = detect(text, this.options, this.flavor, this.quotes, problems)
    const detected = this.detected!
    const start = this.isAtStart ? detected.start : 0
    tree.open(Kind.Table, start)
    const reader = new TableReader(parsing, detected, this.table, this.isAtStart)
    let count = 0
    for (const row of rowsOf(text, start, detected.dialect)) {
      reader.read(row)
      if (++count % ROWS_PER_REPORT === 0) parsing.options.onProgress?.(row.end / text.length)
    }
    tree.close(text.length)
    return reader
  }

  private tellOfQuotes({ text, problems }: Parsing): void {
    const { dialect, start } = this.detected!
    for (const { brokenQuote } of rowsOf(text, this.isAtStart ? start : 0, { ...dialect, quotes: true })) {
      if (brokenQuote === undefined) continue
      this.table.told.add('quoting')
      const message = 'A quote does not enclose its cell, so all quotes are read as text.'
      return problems.warning('nonstandard', brokenQuote, brokenQuote, message)
    }
  }

  private stopQuoting(): void {
    this.quotes = false
    this.detected = { ...this.detected!, dialect: { ...this.detected!.dialect, quotes: false } }
    if (this.isAtStart) this.table.columns = undefined
    this.revision++
  }

  private settleTypes(): void {
    const columns = this.table.columns ?? []
    const hasDecimalCommas = columns.some((column) => column.provesDecimalComma)
    for (const column of columns) {
      if (column.isText || !(column.evidence & Evidence.Number)) continue
      const numbersAreText = makesText(column.evidence, hasDecimalCommas)
      if (numbersAreText !== column.numbersAreText) this.revision++
      column.numbersAreText = numbersAreText
    }
  }

  /** Spreadsheets put semicolons between cells where the decimal mark is a comma. */
  private mayGroupThousands(evidence: number): boolean {
    return (
      this.detected!.dialect.delimiter === ';' &&
      (evidence & Evidence.ThreeDecimals) !== 0 &&
      !this.table.columns!.some((column) => column.evidence & Evidence.DecimalPoint)
    )
  }
}
