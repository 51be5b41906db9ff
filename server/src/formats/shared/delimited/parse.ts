import { Flag, KIND_MASK, Kind } from '../../../syntax/kind.js'
import { LimitExceeded } from '../../../syntax/limits.js'
import { formatCount, formatList, quote } from '../../../syntax/phrases.js'
import { Char, contentStart, isBlank, lineEndAt, skipBlanks, skipBlanksBack } from '../../../syntax/text.js'
import type { NodeId } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import { LEADING_ZERO, LOCAL_NUMBER, bareType, isGuardedFormula, readsAsText, toJsonNumber } from './cells.js'
import { detect, isUsableDelimiter } from './detect.js'
import { MOST_COLUMNS, isEmptyRow, isFilled, readRows, type Cell, type Dialect, type Row } from './rows.js'

const ROWS_PER_REPORT = 10_000

/** Reads the text as one table. Returns false if a quote in it is broken. */
export function parseDelimited(parsing: Parsing, delimiters: readonly string[], quotes: boolean): boolean {
  const { text, tree, options, problems } = parsing
  if (options.delimiter !== undefined && !isUsableDelimiter(options.delimiter)) {
    problems.error('syntax', 0, 0, 'The delimiter must be one character, and not a quote or a line break.')
    return true
  }
  if (text.startsWith('```', contentStart(text))) {
    const message = 'The table is inside a Markdown code fence. Remove the fence.'
    problems.error('syntax', contentStart(text), lineEndAt(text, 0), message)
    return true
  }
  const { dialect, start, quotesAll } = detect(parsing, delimiters, quotes)
  const reader = new TableReader(parsing, dialect, quotesAll)
  let count = 0
  tree.open(Kind.Table, start)
  readRows(text, start, dialect, (row) => {
    reader.read(row)
    if (++count % ROWS_PER_REPORT === 0) options.onProgress?.(row.end / text.length)
  })
  tree.close(text.length)
  reader.keepCodesAsText()
  return !reader.hasBrokenQuote
}

interface Column {
  readonly name: string
  /** Its header cell is empty, as where a spreadsheet pads its rows. */
  readonly unnamed: boolean
  /** It holds digits with a leading zero. */
  hasCodes: boolean
}

class TableReader {
  hasBrokenQuote = false
  private columns: Column[] | undefined
  /** The header has blanks around its names, so those around cells are no data either. */
  private padded = false
  /** The rows end in CRLF, so a CRLF in a cell is one line break. */
  private crlf = false
  private readonly warned = new Set<string>()
  private readonly names = new Map<NodeId, string>()

  constructor(
    private readonly parsing: Parsing,
    private readonly dialect: Dialect,
    private readonly quotesAll: boolean,
  ) {
    const { meaning, tree } = parsing
    meaning.decode = (node) => this.decode(node)
    meaning.emit = (node, walk) => walk.sink.string(tree.source(node), node)
  }

  read(row: Row): void {
    if (row.isTooWide)
      throw new LimitExceeded(`This row has more than ${formatCount(MOST_COLUMNS, 'cell')}.`, row.start)
    if (row.brokenQuote !== undefined) {
      const message =
        'This quote is not closed at the end of its cell. Close it there, and write a quote inside the cell as "".'
      this.parsing.problems.error('syntax', row.brokenQuote, row.brokenQuote + 1, message)
      this.parsing.tree.leaf(Kind.Error, row.start, row.end)
      this.hasBrokenQuote = true
    } else if (isEmptyRow(row) || (this.quotesAll && row.cells.every((cell) => cell.value === ''))) return
    else if (this.columns) this.record(row, this.columns)
    else this.columns = this.header(row)
  }

  /** Beside the postcode `01067`, `10115` is a postcode too. */
  keepCodesAsText(): void {
    const { tree } = this.parsing
    const { columns } = this
    if (!columns?.some((column) => column.hasCodes)) return
    for (let cell = 1; cell < tree.size; cell++) {
      if (tree.kind(cell) !== Kind.Number || !columns[cell - tree.parent(cell) - 1]?.hasCodes) continue
      if (/^\d+$/.test(tree.source(cell))) tree.addFlag(cell, Flag.Derived)
    }
  }

  private header({ cells, end }: Row): Column[] {
    const { text, tree } = this.parsing
    this.crlf = text.startsWith('\r\n', end - 2)
    this.padded = cells.some((cell) => !cell.quoted && isFilled(cell) && cell.value !== cell.value.trim())
    return cells.map((cell, index) => {
      const unnamed = !isFilled(cell)
      const name = unnamed ? `column${index + 1}` : cell.quoted ? this.unescape(cell.value) : cell.value.trim()
      tree.open(Kind.Column, cell.start)
      this.names.set(tree.leaf(Kind.Key | Flag.Encoded, cell.start, cell.end), name)
      tree.close()
      return { name, unnamed, hasCodes: false }
    })
  }

  private record({ start, cells }: Row, columns: readonly Column[]): void {
    const { tree } = this.parsing
    tree.open(Kind.Row, start)
    for (let index = 0; index < cells.length && index < columns.length; index++)
      this.cell(cells[index]!, columns[index]!)
    tree.close()
    if (cells.length !== columns.length) this.checkWidth(cells, columns)
  }

  private checkWidth(cells: readonly Cell[], columns: readonly Column[]): void {
    const { problems } = this.parsing
    const counts = (): string =>
      `This row has ${formatCount(cells.length, 'cell')}, but the header has ${columns.length}: ${formatList(columns.slice(0, 13).map((column) => column.name))}.`
    const { end } = cells.at(-1)!
    if (cells.slice(columns.length).some(isFilled)) {
      const advice = `Quote a value that contains ${quote(this.dialect.delimiter)}, or set another delimiter with --from-delimiter.`
      problems.error('row-width', cells[columns.length]!.start, end, `${counts()} ${advice}`)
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
      if (!this.quotesAll || readsAsText(value)) return void tree.leaf(this.quotedType(cell), start, end)
      start++
      end--
      const message = `Every cell has quotes, so they are not taken to mark text: ${quote(value)} is read as it would be without.`
      if (this.isFirst('quotes')) problems.warning('nonstandard', start, end, message)
    }

    if (isBlank(value.charCodeAt(0)) || isBlank(value.charCodeAt(value.length - 1))) {
      const from = skipBlanks(text, start, end)
      const to = skipBlanksBack(text, from, end)
      const trimmed = text.slice(from, to)
      if (this.padded || bareType(trimmed, options.decimal) !== (Kind.String as number))
        [start, end, value] = [from, to, trimmed]
    }
    const type = bareType(value, options.decimal)
    tree.leaf(type, start, end)
    if (type !== (Kind.String as number) || value.charCodeAt(0) > Char.Nine) return
    if (LEADING_ZERO.test(value)) column.hasCodes = true
    else this.checkForDecimalComma(cell, value)
  }

  /** Quotes mark text, unless a comma in a number called for them. */
  private quotedType(cell: Cell): number {
    const { value, start, end } = cell
    const { decimal } = this.parsing.options
    if (value.charCodeAt(0) <= Char.Nine && value.includes(this.dialect.delimiter)) {
      if (decimal && LOCAL_NUMBER[decimal].test(value)) return Kind.Number | Flag.Encoded
      this.checkForDecimalComma(cell, value)
    }
    const isLiteral =
      end - start === value.length + 2 && !isGuardedFormula(value) && !(this.crlf && value.includes('\r'))
    return Kind.String | Flag.Quoted | (isLiteral ? 0 : Flag.Encoded)
  }

  private checkForDecimalComma({ start, end }: Cell, value: string): void {
    if (this.parsing.options.decimal || !value.includes(',') || this.warned.has('decimal')) return
    const marks = ([',', '.'] as const).filter((mark) => LOCAL_NUMBER[mark].test(value))
    if (marks.length === 0) return
    this.warned.add('decimal')
    const cause = marks.map((mark) => (mark === ',' ? 'a decimal comma' : 'commas between thousands')).join(' or ')
    const remedy = marks.map((mark) => `--decimal "${mark}" to read it as ${toJsonNumber(value, mark)}`).join(', or ')
    const message = `${quote(value)} may be a number with ${cause}. It stays text, as do others like it. Give ${remedy}.`
    this.parsing.problems.warning('ambiguous-scalar', start, end, message)
  }

  /** What holds for a whole file is said once. */
  private isFirst(topic: string): boolean {
    return this.warned.size < this.warned.add(topic).size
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
        return this.unescape(source.slice(1, -1).replaceAll('""', '"'))
    }
  }

  private unescape(value: string): string {
    const text = isGuardedFormula(value) ? value.slice(1) : value
    return this.crlf ? text.replaceAll('\r\n', '\n') : text
  }
}
