/** Turns rows into the nodes of a table, and gathers what each column's cells show about its type. */
import { Flag, KIND_MASK, Kind } from '../../../syntax/kind.js'
import { LimitExceeded } from '../../../syntax/limits.js'
import { formatCount, formatList, quote } from '../../../syntax/phrases.js'
import { Char, isBlank, skipBlanks, skipBlanksBack } from '../../../syntax/text.js'
import type { NodeId } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import { tellOfUnknownNames } from '../text-names.js'
import { LOCAL_NUMBER, bareType, isGuardedFormula, readsAsText, toJsonNumber } from './cells.js'
import type { Detected } from './detect.js'
import { Evidence, evidenceOfNumber, evidenceOfText, hasCommaConvention } from './evidence.js'
import { MOST_COLUMNS, isEmptyRow, isFilled, type Cell, type Row } from './rows.js'

/** What is known of a table so far. It lasts from one piece of a file to the next. */
export interface Table {
  columns: Column[] | undefined
  /** The header has blanks around its names, so those around cells are no data either. */
  isPadded: boolean
  /** What holds for a whole file is said once. */
  told: Set<string>
}

export interface Column {
  readonly name: string
  /** Its header cell is empty, as where a spreadsheet pads its rows. */
  readonly unnamed: boolean
  /** The user said that it holds text. */
  readonly isText: boolean
  /** Beside the postcode `01067`, `10115` is a postcode too. */
  numbersAreText: boolean
  evidence: number
  /** It has a number that can only be read with a decimal comma. */
  provesDecimalComma: boolean
  readonly samples: { text?: string; number?: string }
}

export class TableReader {
  hasBrokenQuote = false
  private readonly names = new Map<NodeId, string>()

  constructor(
    private readonly parsing: Parsing,
    private readonly detected: Detected,
    private readonly table: Table,
    public awaitsHeader: boolean,
  ) {
    parsing.meaning.decode = (node) => this.decode(node)
    if (!awaitsHeader) for (const column of table.columns!) this.addColumn(column, 0, 0)
  }

  read(row: Row): void {
    if (row.isTooWide)
      throw new LimitExceeded(`This row has more than ${formatCount(MOST_COLUMNS, 'cell')}.`, row.start)
    if (row.brokenQuote !== undefined) {
      this.hasBrokenQuote = true
      const message =
        'This quote is not closed at the end of its cell. Close it there, and write a quote inside the cell as "".'
      this.parsing.problems.error('syntax', row.brokenQuote, row.brokenQuote + 1, message)
      this.parsing.tree.leaf(Kind.Error, row.start, row.end)
    } else if (isEmptyRow(row) || (this.detected.quotesAll && row.cells.every((cell) => cell.value === ''))) return
    else if (this.awaitsHeader) this.firstRow(row)
    else this.record(row)
  }

  private firstRow(row: Row): void {
    const { table, parsing } = this
    const { cells } = row
    const hasHeader = parsing.options.header !== false
    this.awaitsHeader = false
    table.isPadded = cells.some((cell, index) =>
      cell.quoted
        ? cell.start > (index === 0 ? row.start : cells[index - 1]!.end + 1)
        : isFilled(cell) && cell.value !== cell.value.trim(),
    )
    table.columns ??= cells.map((cell, index) => this.newColumn(hasHeader ? cell : undefined, index))
    const seen = new Set<string>()
    for (const [index, column] of table.columns.entries()) {
      const { start, end } = hasHeader ? (cells[index] ?? cells.at(-1)!) : { start: row.start, end: row.start }
      this.addColumn(column, start, end)
      if (seen.size < seen.add(column.name).size) continue
      const advice = this.detected.mayLackHeader ? ' If the file has no header, give --no-header.' : ''
      const message = `The column ${quote(column.name)} is repeated. Rename or remove one of them.${advice}`
      parsing.problems.error('duplicate-key', start, end, message)
    }
    tellOfUnknownNames(parsing, seen, 'column')
    if (!hasHeader) this.record(row)
  }

  private newColumn(cell: Cell | undefined, index: number): Column {
    const unnamed = cell !== undefined && !isFilled(cell)
    const name = !cell || unnamed ? `column${index + 1}` : cell.quoted ? unguarded(cell.value) : cell.value.trim()
    const isText = this.parsing.options.text?.includes(name) ?? false
    return {
      name,
      unnamed,
      isText,
      numbersAreText: isText,
      evidence: 0,
      provesDecimalComma: false,
      samples: {},
    }
  }

  private addColumn(column: Column, start: number, end: number): void {
    const { tree } = this.parsing
    tree.open(Kind.Column, start)
    this.names.set(tree.leaf(Kind.Key | Flag.Encoded, start, end), column.name)
    tree.close()
  }

  private record({ start, cells }: Row): void {
    const { tree } = this.parsing
    const columns = this.table.columns!
    tree.open(Kind.Row, start)
    for (let index = 0; index < cells.length && index < columns.length; index++)
      this.cell(cells[index]!, columns[index]!)
    tree.close()
    if (cells.length !== columns.length) this.checkWidth(cells, columns)
  }

  private checkWidth(cells: readonly Cell[], columns: readonly Column[]): void {
    const { problems, options } = this.parsing
    const counts = (): string =>
      options.header === false
        ? `This row has ${formatCount(cells.length, 'cell')}, but the first has ${columns.length}.`
        : `This row has ${formatCount(cells.length, 'cell')}, but the header has ${columns.length}: ${formatList(columns.slice(0, 13).map((column) => column.name))}.`
    const { end } = cells.at(-1)!
    if (cells.slice(columns.length).some(isFilled)) {
      const advice = `Quote a value that contains ${quote(this.detected.dialect.delimiter)}, or set another delimiter with --from-delimiter.`
      const title =
        columns.length === 1 && this.isFirst('title')
          ? ' If the first line is a title, put an empty line under it.'
          : ''
      problems.error('row-width', cells[columns.length]!.start, end, `${counts()} ${advice}${title}`)
    } else if (columns[cells.length]?.unnamed === false && this.isFirst('short row')) {
      problems.warning('row-width', cells[0]!.start, end, `${counts()} Such rows become records without the last keys.`)
    }
  }

  private cell(cell: Cell, column: Column): void {
    const { text, tree, options, problems } = this.parsing
    let { start, end, value } = cell
    if (column.unnamed) {
      if (!isFilled(cell)) return void tree.leaf(Kind.Null | Flag.Absent, start, end)
      const message = `This cell's column has no name in the header. It is called ${quote(column.name)}.`
      if (this.isFirst(column.name)) problems.warning('nonstandard', start, end, message)
    }
    if (cell.quoted) {
      if (!this.detected.quotesAll || readsAsText(value) || (column.isText && value !== ''))
        return this.quotedCell(cell, column)
      start++
      end--
      if (this.isFirst('quotes')) {
        const message = `Every cell has quotes, so they are not taken to mark text: ${quote(value)} is read as it would be without. --text names columns of text.`
        problems.warning('nonstandard', start, end, message)
      }
    }

    if (isBlank(value.charCodeAt(0)) || isBlank(value.charCodeAt(value.length - 1))) {
      const from = skipBlanks(text, start, end)
      const to = skipBlanksBack(text, from, end)
      const trimmed = text.slice(from, to)
      if (this.table.isPadded || (!column.isText && !isBareText(trimmed, options.decimal)))
        [start, end, value] = [from, to, trimmed]
    }
    const type = column.isText && value !== '' ? Kind.String : bareType(value, options.decimal)
    const isNumber = (type & KIND_MASK) === (Kind.Number as number)
    tree.leaf(isNumber && column.numbersAreText ? Kind.String : type, start, end)
    if (isNumber) {
      const evidence = evidenceOfNumber(value)
      this.note(column, options.decimal ? evidence & ~Evidence.ThreeDecimals : evidence, cell)
    } else if (type === (Kind.String as number) && !column.isText) {
      const evidence = evidenceOfText(value, column.evidence)
      this.note(column, options.decimal ? evidence & ~Evidence.DecimalComma : evidence, cell)
      if (value.charCodeAt(0) > Char.Nine || options.decimal) return
      if (evidence & Evidence.DecimalComma) column.provesDecimalComma ||= !LOCAL_NUMBER['.'].test(value)
      this.checkForLocalNumber(cell, value)
    }
  }

  private note(column: Column, evidence: number, { value }: Cell): void {
    const added = evidence & ~column.evidence
    if (added === 0) return
    column.evidence |= added
    if (added & Evidence.Text) column.samples.text = value
    if (added & Evidence.Number) column.samples.number = value.trim()
  }

  /** Quotes mark text, unless a comma in a number called for them. */
  private quotedCell(cell: Cell, column: Column): void {
    const { value, start, end } = cell
    const { tree, options } = this.parsing
    const mayBeNumber = value.charCodeAt(0) <= Char.Nine && !column.isText
    if (mayBeNumber && value.includes(this.detected.dialect.delimiter)) {
      if (!options.decimal) this.checkForLocalNumber(cell, value)
      else if (LOCAL_NUMBER[options.decimal].test(value) && !column.numbersAreText)
        return void tree.leaf(Kind.Number | Flag.Encoded, start, end)
    }
    if (this.detected.quotesAll) this.note(column, evidenceOfText(value, column.evidence), cell)
    else if (mayBeNumber && !readsAsText(value)) column.evidence |= Evidence.QuotedNumber
    const isLiteral = end - start === value.length + 2 && !isGuardedFormula(value)
    tree.leaf(Kind.String | Flag.Quoted | (isLiteral ? 0 : Flag.Encoded), start, end)
  }

  private checkForLocalNumber({ start, end }: Cell, value: string): void {
    if (this.table.told.has('decimal') || !(value.includes(',') || hasCommaConvention(value))) return
    const marks = ([',', '.'] as const).filter((mark) => LOCAL_NUMBER[mark].test(value))
    if (marks.length === 0) return
    this.table.told.add('decimal')
    const causes = marks.map((mark) =>
      value.includes(mark) ? (mark === ',' ? 'a decimal comma' : 'a decimal point') : 'groups of thousands',
    )
    const remedy = marks.map((mark) => `--decimal "${mark}" to read it as ${toJsonNumber(value, mark)}`).join(', or ')
    const message = `${quote(value)} may be a number with ${[...new Set(causes)].join(' or ')}. It stays text, as do others that are in doubt. Give ${remedy}.`
    this.parsing.problems.warning('ambiguous-scalar', start, end, message)
  }

  private isFirst(topic: string): boolean {
    const { told } = this.table
    return told.size < told.add(topic).size
  }

  private decode(node: NodeId): string {
    const { tree, options } = this.parsing
    const source = tree.source(node)
    switch ((tree.type(node) & KIND_MASK) as Kind) {
      case Kind.Key:
        return this.names.get(node)!
      case Kind.Number:
        return toJsonNumber(source, options.decimal!)
      case Kind.Boolean:
        return source.toLowerCase()
      default:
        return unguarded(source.slice(1, -1).replaceAll('""', '"'))
    }
  }
}

function isBareText(value: string, decimal: '.' | ',' | undefined): boolean {
  return bareType(value, decimal) === (Kind.String as number)
}

function unguarded(value: string): string {
  return isGuardedFormula(value) ? value.slice(1) : value
}
