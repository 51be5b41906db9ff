import { safeFix, unsafeFix } from '../../syntax/diagnostic.js'
import { Flag, Kind, isValue } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { Char, contentStart, insertion, skipBlanksBack, type Edit, type Span } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { reportCountMismatch } from '../shared/counts.js'
import { firstCellIn, tryReportHiddenRows } from '../shared/hidden-rows.js'
import { reportRowWidth, type RowShape } from '../shared/row-width.js'
import { TabbedRows, reportTabbedRows } from '../shared/tabbed-rows.js'
import { Directives, TYPES } from './directives.js'
import { scanHeader, type Header } from './header.js'
import { LineReader, type Line } from './lines.js'
import { Model, columnsFilled, type Column, type Shape } from './model.js'
import { reportRowAfter, scanAttemptedHeader, tryReportBrokenCount, tryReportCommentAfter } from './recovery.js'
import { ValueReader } from './values.js'
import { quoteText } from './write.js'

interface OpenTable {
  readonly name: string
  readonly header: Header
  readonly declared: number
  readonly shape: Shape | undefined
  rows: number
  /** Lines that a surplus comma or bracket may have joined to a row. */
  joinedRows: number
  /** The comments that would be rows, with their first cells. */
  readonly hidden: { readonly comment: Span; readonly cell: Span }[]
  /** The repairs of the rows that have tabs between their cells. */
  readonly tabbed: Edit[]
  readonly rowShape: RowShape | undefined
}

export function parseAton(parsing: Parsing): void {
  new Parser(parsing).readDocument()
}

class Parser {
  private readonly text: string
  private readonly model: Model
  private readonly values: ValueReader
  private readonly directives: Directives
  private readonly tabbedRows: TabbedRows
  private table: OpenTable | undefined
  private lacksHeader = false

  constructor(private readonly parsing: Parsing) {
    this.text = parsing.text
    this.tabbedRows = new TabbedRows(parsing.text)
    this.model = new Model(parsing)
    this.values = new ValueReader(parsing, this.model)
    this.directives = new Directives(parsing, this.model, this.values)
    Object.assign(parsing.meaning, this.model.meaning)
  }

  readDocument(): void {
    const lines = new LineReader(this.text)
    // Whether these belong to the open table shows only at the next row or header.
    const notes: Line[] = []
    this.parsing.tree.open(Kind.Object | Flag.Derived, contentStart(this.text))
    for (let line = lines.next(); line; line = lines.next(this.width)) {
      if (line.kind === 'comment' || line.kind === 'directive' || this.isDirectiveWithoutMark(line)) {
        notes.push(line)
        if (line.kind === 'comment') this.noteComment(line)
        continue
      }
      const header = this.headerOf(line)
      if (header) this.closeTable()
      if (notes.length > 0) this.readNotes(notes.splice(0))
      if (header) this.openTable(header)
      if (!header) this.readRow(line)
      else if (header.end < line.end && !tryReportCommentAfter(this.parsing, header, line))
        this.readRow(reportRowAfter(this.parsing, header, line))
    }
    this.closeTable()
    this.readNotes(notes)
  }

  private readNotes(notes: readonly Line[]): void {
    for (const note of notes) {
      if (note.kind === 'comment') this.parsing.tree.leaf(Kind.Comment, note.start, note.end)
      else this.directives.read(note)
    }
  }

  /** Whether a comment was meant as a row shows only when the table's rows are counted. */
  private noteComment(comment: Span): void {
    const { table } = this
    const cell = table?.rowShape && firstCellIn(this.text, comment, table.rowShape)
    if (cell) table.hidden.push({ comment, cell })
    else this.reportComment(comment)
  }

  private reportComment({ start, end }: Span): void {
    this.values.misreadings.report(start, end, 'The reference decoders have no comments, though their examples do.')
  }

  private get width(): number {
    const shape = this.table?.shape
    return shape?.isSound ? shape.columns.length : Infinity
  }

  /** Only where no row is due can a line that would pass for one be something else. */
  private get expectsRow(): boolean {
    return this.table !== undefined && this.table.rows < this.table.declared
  }

  private isDirectiveWithoutMark({ start }: Line): boolean {
    return !this.expectsRow && /^(?:schema|defaults|dict)\[\D/.test(this.text.slice(start, start + 10))
  }

  private headerOf(line: Line): Header | undefined {
    const { text } = this
    if (line.kind === 'header') return scanHeader(text, line)
    return this.expectsRow ? undefined : scanAttemptedHeader(text, line)
  }

  private openTable(header: Header): void {
    const { text, model } = this
    const { tree, problems } = this.parsing
    const { start, end, labelEnd: paren, count } = header
    const appends = text.charCodeAt(paren - 1) === Char.Plus
    const nameEnd = skipBlanksBack(text, start, appends ? paren - 1 : paren)
    const name = text.slice(start, nameEnd)
    const declared = Number(text.slice(count.start, count.end))
    const { shape } = this.directives
    const rowShape = shape?.isSound
      ? { owner: quote(name), columns: shape.names, delimiter: ',', filler: 'null', quoted: quoteText }
      : undefined
    tree.open(Kind.Member, start)
    tree.leaf(Kind.Key, start, nameEnd)
    const table = tree.open(Kind.Table, paren)
    tree.leaf(Kind.Count, count.start, count.end)
    this.table = { name, header, declared, shape, rows: 0, joinedRows: 0, hidden: [], tabbed: [], rowShape }
    if (shape) model.shapes.set(table, shape)

    const earlier = model.tables.get(name)
    if (earlier) earlier.push(table)
    else model.tables.set(name, [table])
    if (header.slip === 'colon')
      problems.error('syntax', end - 1, end, 'A header ends with a colon.', [safeFix('Add ":"', insertion(end, ':'))])
    if (name === '') problems.error('syntax', start, end, 'A table needs a name, as in boats(2):.')
    if (earlier && !appends) {
      const message = `There is a table ${quote(name)} already. To add rows to it, put "+" after the name.`
      problems.error('duplicate-key', start, nameEnd, message, [
        unsafeFix('Append to the earlier table', insertion(paren, '+')),
      ])
    } else if (appends && !earlier) {
      const message = `There is no earlier table ${quote(name)} to append to.`
      problems.error('unresolved-reference', start, paren, message, [
        unsafeFix('Remove the "+"', { start: paren - 1, end: paren, text: '' }),
      ])
    } else if (appends) {
      this.values.misreadings.report(
        start,
        paren,
        'The reference decoders do not append: they make a table whose name ends in "+".',
      )
    }
  }

  private closeTable(): void {
    if (!this.table) return
    const { name, header, shape, rows, joinedRows, hidden, tabbed, rowShape } = this.table
    const { count } = header
    const { tree, problems } = this.parsing
    const declared = this.text.slice(count.start, count.end)
    tree.close(Math.max(header.end, tree.endOfLastChild()))
    tree.close()
    this.table = undefined
    if (!shape && rows > 0)
      problems.error('syntax', header.start, header.end, 'No "@schema[…]" above this table names its columns.')
    if (rowShape) reportTabbedRows(problems, tabbed, rowShape)
    const counted = { name, count, rows, hidden: hidden.map(({ cell }) => cell) }
    if (tryReportBrokenCount(this.parsing, header, counted) || tryReportHiddenRows(problems, this.text, counted)) return
    if (hidden[0]) this.reportComment(hidden[0].comment)
    if (Number(declared) < rows || Number(declared) > rows + joinedRows) {
      reportCountMismatch(problems, { count, declared, actual: rows, owner: quote(name), noun: 'row' })
    }
  }

  private readRow(line: Line): void {
    const { table, values } = this
    const { tree, problems } = this.parsing
    if (!table) {
      if (!this.lacksHeader)
        problems.error('syntax', line.start, line.end, 'A row needs a header above it, as in boats(2):.')
      this.lacksHeader = true
      return void tree.leaf(Kind.Error, line.start, line.end)
    }
    const { shape } = table
    const row = tree.open(Kind.Row, line.start)
    const cells: NodeId[] = []
    let overrides = 0
    values.begin(line)
    // With defaults, a row of one value that holds a tab is valid.
    const repair = table.rowShape && shape!.defaults.size === 0 && this.tabbedRows.repairOf(line.start, table.rowShape)
    if (repair) table.tabbed.push(repair)
    values.isBroken = Boolean(repair)
    values.readRow(() => {
      if (this.isOverride(shape)) {
        overrides++
        values.misreadings.report(
          values.position,
          values.endOfName(),
          'The reference decoders do not read a name and a value in a row.',
        )
        return values.readMember(false)
      }
      const cell = tree.size
      values.readValue(false)
      if (overrides > 0)
        values.fail(tree.start(cell), tree.end(cell), 'Values without a name must come before those with one.')
      if (isValue(tree.kind(cell))) cells.push(cell)
    })
    tree.close(line.end)
    table.rows++
    if (shape && shape.defaults.size > 0) tree.addFlag(row, Flag.Derived)
    const filled = shape && columnsFilled(shape, cells.length)
    if (values.isBroken || !filled) table.joinedRows += this.text.slice(line.start, line.end).split('\n').length - 1
    if (values.isBroken || !shape?.isSound) return
    if (filled) return this.checkCells(cells, filled, shape)
    const { ignoredDefaults } = this.directives
    if (ignoredDefaults && cells.length < shape.columns.length) {
      if (ignoredDefaults.hasShortRow) return
      ignoredDefaults.hasShortRow = true
    }
    reportRowWidth(this.parsing, row, table.rowShape!)
  }

  private isOverride(shape: Shape | undefined): boolean {
    if (!shape || shape.defaults.size === 0) return false
    const end = this.values.endOfName()
    return this.text.charCodeAt(end) === Char.Colon && shape.defaults.has(this.text.slice(this.values.position, end))
  }

  private checkCells(cells: readonly NodeId[], filled: readonly Column[], shape: Shape): void {
    const { tree, problems } = this.parsing
    const last = filled.length - 1
    if (last >= 0 && filled[last] !== shape.columns[last]) {
      const message =
        'This row leaves out a field that is not last. The reference decoders shift the values after it into the wrong fields.'
      problems.warning('reference-misread', tree.start(cells[0]!), tree.end(cells[last]!), message)
    }
    cells.forEach((cell, index) => {
      const { name, type } = filled[index]!
      const kind = tree.kind(cell) === Kind.Alias ? Kind.String : tree.kind(cell)
      const expected = TYPES.get(type) ?? kind
      const fits = kind === expected && (type !== 'int' || Number.isInteger(Number(tree.source(cell))))
      // Encoders call a column `null` if its first row is.
      if (fits || kind === Kind.Null || expected === Kind.Null) return
      problems.warning(
        'type-mismatch',
        tree.start(cell),
        tree.end(cell),
        `The column ${quote(name)} has the type ${type}, which this value does not fit.`,
      )
    })
  }
}
