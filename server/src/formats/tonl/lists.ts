/** Reads the lines of cells under a header: a table's rows, or a list's items. */
import { tokenText } from '../../data/meaning.js'
import type { Fix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { formatList, quote } from '../../syntax/phrases.js'
import { Char, indentationAt, isBlank, lineStartAt, type Edit, type Span } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { reportCountMismatch } from '../shared/counts.js'
import { tryReportHiddenRows } from '../shared/hidden-rows.js'
import { reportRowWidth, tryReportOutvotedHeader, type RowShape } from '../shared/row-width.js'
import { TabbedRows, reportTabbedRows } from '../shared/tabbed-rows.js'
import { Cells, Within, type Column } from './cells.js'
import type { Cursor } from './cursor.js'
import { DELIMITERS, isDirectiveAmongRows, readAtLine } from './directives.js'
import { scanHeader, type Field, type Header } from './header.js'
import { HINTS } from './hints.js'
import { itemFixes, tryReportBracketedItems, tryReportHyphenatedItems } from './recovery/items.js'
import { hiddenRowsOf, reportShiftedRow } from './recovery/rows.js'
import { LINE_LIMIT, SIZE_LIMIT, misread } from './reference.js'
import { quoteText, quotedFlags } from './tokens.js'
import { checkEdges } from './values.js'

/** A header, and where it stands. */
export interface Block {
  readonly header: Header
  readonly indent: number
  readonly isNested: boolean
}

export function tokenType(kind: Kind, text: string, { start, end }: Span): number {
  return text.charCodeAt(start) === Char.Quote ? kind | quotedFlags(text, start, end) : kind
}

export class Lists {
  /** The first line of several cells, and the first lone cell that holds each of the delimiters. */
  private firstCells: Span | undefined
  private readonly loneCells = new Map<string, Span>()
  private readonly text: string
  private readonly cells: Cells
  private readonly tabbed: TabbedRows
  private anyLineFits = false
  private firstMisfit: { source: string; wanted: number } | undefined

  constructor(
    private readonly parsing: Parsing,
    private readonly line: Cursor,
    readonly delimiter: string,
  ) {
    this.text = parsing.text
    this.cells = new Cells(parsing, delimiter)
    this.tabbed = new TabbedRows(parsing.text)
  }

  /** The one other delimiter that gives the right number of cells, if this one never did. */
  get betterDelimiter(): string | undefined {
    if (this.anyLineFits || !this.firstMisfit) return undefined
    const { source, wanted } = this.firstMisfit
    const unquoted = source.replace(/\\./g, '').replace(/"[^"]*"/g, '')
    const fitting = Array.from(DELIMITERS.keys()).filter(
      (delimiter) => unquoted.split(delimiter, wanted + 1).length === wanted,
    )
    return fitting.length === 1 && fitting[0] !== this.delimiter ? fitting[0] : undefined
  }

  /** The first line that would be read differently if it were split at `delimiter`. */
  firstAffectedBy(delimiter: string): Span | undefined {
    return this.firstCells ?? this.loneCells.get(delimiter)
  }

  noteLoneCell(start: number): void {
    const { end } = this.line
    if (this.firstCells) return
    for (const [char] of this.text.slice(start, end).matchAll(/[,|;\t]/g))
      if (!this.loneCells.has(char)) this.loneCells.set(char, { start, end })
  }

  /** The header of the current line, if the line reads as an entry and not as cells. */
  entryHeader(): Header | undefined {
    const { text, line } = this
    const header = scanHeader(text, line.start, line.end)
    if (!header?.hasColon) return header?.count && header.braces ? header : undefined
    const isPlain = line.first === Char.Quote || !header.name.includes(this.delimiter)
    return isPlain && (header.end === line.end || isBlank(text.charCodeAt(header.end))) ? header : undefined
  }

  /** Adds the comments above a line of the block. */
  takeInnerComments({ indent }: Pick<Block, 'indent'>, shallowOnesMatter: boolean): void {
    const { parsing, line, text } = this
    line.takeComments(parsing.tree, indent)
    const comment = line.nextComment
    if (!comment) return
    if (shallowOnesMatter && line.indent > indent) {
      const { start } = line
      misread(
        parsing,
        comment,
        'ends the block at a comment that is not indented, and misplaces the lines after it.',
        () => [
          {
            title: 'Indent the comment',
            safe: true,
            edits: [{ start: lineStartAt(text, comment.start), end: comment.start, text: indentationAt(text, start) }],
          },
        ],
      )
    }
    line.takeComments(parsing.tree)
  }

  readInlineList({ header }: Block, start: number): void {
    const { line } = this
    const items = this.cells.read(start, line.cellsEnd, Within.List)
    this.noteCells(start, items, this.declared(header))
    const span = { start, end: line.end }
    const isBracketed = items !== this.declared(header) && tryReportBracketedItems(this.parsing, span)
    if (!this.cells.failed && !isBracketed)
      this.checkCount(header, items, 'item', () => itemFixes(this.text, span, this.delimiter))
    line.advance()
  }

  /** The cursor is on the line after the header. */
  readListLines(block: Block): void {
    const { line, parsing } = this
    const { header } = block
    if (line.indent > block.indent && tryReportHyphenatedItems(parsing, line, header, this.delimiter)) return
    let [items, lines, failed] = [0, 0, false]
    for (; this.holdsLine(block, items < this.declared(header)); line.advance()) {
      if (lines === 0 && line.nextComment)
        misread(parsing, line.nextComment, 'takes a comment here for the items of the list.')
      if (lines++ === 1) misread(parsing, line, 'reads only the first line of items, and drops these.')
      else if (lines === 1 && /^\[\d+\]|\]:|:$/.test(line.source))
        misread(parsing, line, 'takes this line of items for a header.')
      this.checkPlace(block)
      line.takeComments(parsing.tree)
      const count = this.cells.read(line.cellsStart, line.cellsEnd, Within.List)
      if (lines === 1) this.noteCells(line.start, count, this.declared(header))
      items += count
      failed ||= this.cells.failed
    }
    if (lines === 0 && (line.nextComment?.indent ?? -1) > block.indent)
      misread(parsing, line.nextComment!, 'takes a comment here for the items of the list.')
    if (!failed) this.checkCount(header, items, 'item')
  }

  readColumns(fields: readonly Field[]): Column[] {
    const { parsing, text } = this
    const { tree } = parsing
    return fields.map((field) => {
      tree.open(Kind.Column, field.start)
      tree.leaf(tokenType(Kind.Key, text, field), field.start, field.end)
      const hint = this.readHint(field)
      tree.close(field.outerEnd)
      const isPlain = text.slice(field.start, field.end).replace(/^"(.*)"$/s, '$1') === field.name
      if (!isPlain || field.name.includes('"'))
        misread(parsing, field, 'misreads a quote or an escape in the name of a column.')
      else if (/\}:\s/.test(field.name)) misread(parsing, field, 'ends the header at the "}:" in this name.')
      else if (/[\r\u2028\u2029]/.test(field.name))
        misread(parsing, field, 'sees no columns in a header with a lone CR or a Unicode line separator.')
      else if (text[field.start] !== '"' && field.name.trim() !== field.name)
        checkEdges(parsing, field.start, field.end)
      else if (field.name === '__proto__') misread(parsing, field, 'loses the key "__proto__".')
      return { name: field.name, hint: hint ?? (field.outerEnd > field.end && !field.hint ? 'list' : undefined) }
    })
  }

  readHint({ hint }: Field): string | undefined {
    if (!hint || hint.start === hint.end) return undefined
    const { tree, problems } = this.parsing
    const name = tree.source(tree.leaf(Kind.Name, hint.start, hint.end))
    if (!HINTS.has(name)) {
      const message = `${quote(name)} is not a type, so it leaves cells as text. The types are ${formatList(Array.from(HINTS.keys()))}.`
      problems.warning('nonstandard', hint.start, hint.end, message)
    }
    return name
  }

  /** The cursor is on the line after the header. `brokenRows` counts broken text that may have been a row. */
  readRows(block: Block, columns: readonly Column[], within: Within, brokenRows: number): void {
    const { parsing, line, cells, delimiter } = this
    const { tree } = parsing
    const { header } = block
    const declared = this.declared(header)
    const names = columns.map(({ name }) => name)
    const shape: RowShape = { owner: quote(header.name), columns: names, delimiter, filler: 'null', quoted: quoteText }
    const shortShape: RowShape = { ...shape, severity: 'warning' }
    const rowIndent = line.indent
    const wideRows: NodeId[] = []
    const tabbed: Edit[] = []
    let rows = 0
    for (; this.holdsLine(block, rows < declared); line.advance()) {
      // An entry that slipped in a little is no row of a table that is full.
      const entry = rows >= declared ? this.entryHeader() : undefined
      if (entry && (line.indent < rowIndent || (entry.count && entry.braces))) break
      if (line.nextComment) this.takeCommentsAmongRows(block, within)
      if (line.first === Char.At && isDirectiveAmongRows(line.source)) {
        readAtLine(parsing, line)
        continue
      }
      if (within === Within.Table || line.cellsStart < line.start || (line.indent === 0 && block.isNested))
        this.checkPlace(block)
      const repair = this.tabbed.repairOf(line.start, shape)
      if (repair) tabbed.push(repair)
      const row = tree.open(Kind.Row, line.cellsStart)
      const count = cells.read(line.cellsStart, line.cellsEnd, within, columns, repair !== undefined)
      tree.close()
      this.noteCells(line.start, count, columns.length)
      if (count === columns.length) this.reportMisfits()
      else if (count < columns.length && cells.misfits.length > 0 && !cells.failed)
        reportShiftedRow(parsing, row, count, cells.misfits[0]!.column.name, shape)
      else if (!cells.failed && count > columns.length) wideRows.push(row)
      else if (!cells.failed) reportRowWidth(parsing, row, shortShape)
      rows++
    }
    reportTabbedRows(parsing.problems, tabbed, shortShape)
    // Two names that run together lack a comma, whatever stands between cells.
    const headerShape = names.some((name) => name.includes(' ')) ? { ...shape, delimiter: ',' } : shape
    if (!header.braces || !tryReportOutvotedHeader(parsing, wideRows, rows, header.braces, headerShape))
      for (const row of wideRows) reportRowWidth(parsing, row, shape)
    if (within === Within.SchemaTable && (line.nextComment?.indent ?? 0) > 0) this.reportCommentAsRow()
    line.takeComments(tree, block.indent)
    if (rows + brokenRows === declared || !header.count) return
    const table = {
      name: header.name,
      count: header.count,
      rows,
      hidden: hiddenRowsOf(parsing, tree.innermost, delimiter),
    }
    if (!tryReportHiddenRows(parsing.problems, this.text, table)) this.checkCount(header, rows, 'row')
  }

  checkCount({ count, name }: Header, actual: number, noun: string, otherFixes?: () => Fix[]): void {
    const declared = count && this.text.slice(count.start, count.end)
    if (!count || !declared || !/^\d+$/.test(declared) || Number(declared) === actual) return
    reportCountMismatch(this.parsing.problems, { count, declared, actual, owner: quote(name), noun, otherFixes })
  }

  /** Infinity where there is no count to go by. */
  declared({ count }: Header): number {
    const digits = count ? this.text.slice(count.start, count.end) : ''
    return /^\d+$/.test(digits) ? Number(digits) : Infinity
  }

  /** Cells that lack indentation belong to the block as long as it is short of them. */
  private holdsLine({ indent }: Block, isShort: boolean): boolean {
    const { line } = this
    if (line.indent > indent) return true
    return (
      isShort &&
      !line.done &&
      !/^(?:[#@]|[\w.-]+[[{]|\[\d+\][:[{])/.test(line.source) &&
      this.entryHeader() === undefined
    )
  }

  private reportMisfits(): void {
    const { tree, problems } = this.parsing
    for (const { cell, column } of this.cells.misfits) {
      const { name, hint = '' } = column
      const message = `${quote(tokenText(this.parsing, cell))} does not fit the column ${quote(name)}, whose type ${hint} is ${HINTS.get(hint)}.`
      problems.error('type-mismatch', tree.start(cell), tree.end(cell), message)
    }
  }

  private checkPlace({ indent, isNested }: Block): void {
    const { parsing, line } = this
    if (line.indent <= indent && (isNested || line.indent < indent))
      misread(parsing, line, 'drops cells that are not indented under their header. Formatting indents them.')
    else if (line.cellsStart < line.start)
      misread(parsing, line, 'trims the tab that opens this line, so that its cells shift left.')
  }

  private takeCommentsAmongRows(block: Block, within: Within): void {
    const { line } = this
    if (within === Within.SchemaTable) this.reportCommentAsRow()
    const endsTable = block.isNested || this.text[line.nextComment!.end - 1] === ':'
    this.takeInnerComments(block, within === Within.Table && endsTable)
  }

  private reportCommentAsRow(): void {
    misread(this.parsing, this.line.nextComment!, 'takes a comment in or after a #schema table for a row.')
  }

  private noteCells(start: number, count: number, wanted: number): void {
    const { end } = this.line
    if (wanted > 1 || count > 1) this.firstCells ??= { start, end }
    else this.noteLoneCell(start)
    if (count === wanted) this.anyLineFits ||= wanted > 1
    else if (wanted > 1 && wanted < Infinity) this.firstMisfit ??= { source: this.text.slice(start, end), wanted }
    if (count > SIZE_LIMIT || end - start > LINE_LIMIT)
      misread(
        this.parsing,
        { start, end: start + 1 },
        'refuses a line of more than 10,000 cells or 100,000 characters.',
      )
  }
}
