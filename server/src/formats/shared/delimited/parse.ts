import { Kind } from '../../../syntax/kind.js'
import { quote } from '../../../syntax/phrases.js'
import { Problems } from '../../../syntax/problems.js'
import { contentStart, lineEndAt } from '../../../syntax/text.js'
import type { ParseOptions, Parsing, RecordReader } from '../../format.js'
import { restart } from '../restart.js'
import { detect, isUsableDelimiter, type Detected, type Flavor } from './detect.js'
import { Evidence, makesText } from './evidence.js'
import { rowsOf } from './rows.js'
import { TableReader, type Column, type Table } from './table.js'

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
    const { problems } = parsing
    if (this.isAtStart && this.tryRefuse(parsing)) return
    const { told } = this.table
    let brokenQuote: number | undefined
    for (;;) {
      const { revision } = this
      this.table.told = new Set(told)
      const broken = this.readTable(parsing)
      if (broken !== undefined && this.flavor.mayLackQuoting) {
        brokenQuote = broken
        this.stopQuoting()
      } else this.settleTypes()
      if (revision === this.revision) break
      restart(parsing)
    }
    if (!this.quotes && this.isFirst('quoting')) {
      const message = 'A quote does not enclose its cell, so all quotes are read as text.'
      problems.warning('nonstandard', brokenQuote ?? 0, brokenQuote ?? 0, message)
    }
    for (const column of this.table.columns ?? []) this.tellOfDoubt(column, problems)
    this.isAtStart &&= this.table.columns === undefined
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

  /** Returns the place of the first broken quote. */
  private readTable(parsing: Parsing): number | undefined {
    const { text, tree, problems } = parsing
    if (this.isAtStart) this.detected = detect(text, this.options, this.flavor, this.quotes, problems)
    const detected = this.detected!
    const start = this.isAtStart ? detected.start : 0
    tree.open(Kind.Table, start)
    const reader = new TableReader(parsing, detected, this.table, this.isAtStart)
    let [count, brokenQuote]: [number, number?] = [0]
    for (const row of rowsOf(text, start, detected.dialect)) {
      brokenQuote ??= row.brokenQuote
      reader.read(row)
      if (++count % ROWS_PER_REPORT === 0) parsing.options.onProgress?.(row.end / text.length)
    }
    tree.close(text.length)
    return brokenQuote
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
      if (column.numbersAreText || !(column.evidence & Evidence.Number)) continue
      column.numbersAreText = makesText(column.evidence, hasDecimalCommas)
      if (column.numbersAreText) this.revision++
    }
  }

  private tellOfDoubt({ name, evidence, numbersAreText, samples, changedAt }: Column, problems: Problems): void {
    if (numbersAreText || !(evidence & Evidence.Number) || evidence & Evidence.QuotedNumber) return
    if (evidence & Evidence.Text) {
      const message = `The column ${quote(name)} has text, such as ${quote(samples.text!)}, and numbers, such as ${samples.number!.slice(0, 40)}. To read them all as text, give --text ${quote(name)}.`
      if (this.isFirst(`mixed ${name}`)) problems.warning('ambiguous-scalar', changedAt, changedAt, message)
    } else if (this.mayGroupThousands(evidence) && this.isFirst('decimal')) {
      const message = `The dots in the column ${quote(name)} are read as decimal points, but each stands before three digits. If they group thousands, give --decimal ",".`
      problems.warning('ambiguous-scalar', changedAt, changedAt, message)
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

  private isFirst(topic: string): boolean {
    const { told } = this.table
    return told.size < told.add(topic).size
  }
}
