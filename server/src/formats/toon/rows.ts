/** Reads the rows under a table's header. */
import { safeFix, unsafeFix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { Char, lineEndingOf } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import type { Block, Blocks } from './blocks.js'
import type { Header } from './header.js'
import { quoteFirstCell, reportRowCount, reportWidths } from './table-checks.js'
import { NOT_FOUND, countCells, findUnquoted, readCells, readKey, skipSpaces } from './tokens.js'
import { opensComment, reportTrailingComment } from './trailing-comment.js'

const KEYED_ROW = 'A row of a keyed table starts with its key and a colon, as in north: 4,true.'

export class Rows {
  private readonly text: string
  private readonly table: NodeId
  /** Broken lines that may or may not have been meant as rows. */
  private strays = 0
  /** The rows that have too many or too few cells. */
  private readonly misfits: NodeId[] = []

  constructor(
    private readonly parsing: Parsing,
    private readonly blocks: Blocks,
    private readonly header: Header,
    private readonly block: Block,
  ) {
    this.text = parsing.text
    this.table = parsing.tree.innermost
  }

  /** Starts on the header's line, and ends on the first line after the table. */
  read(): void {
    const { blocks, header, block } = this
    const { line } = blocks
    const inline = skipSpaces(this.text, header.end, line.end)
    if (inline < line.end) this.readRowOnHeaderLine(inline)
    line.advance()
    const listsAround = blocks.openLists
    while (!line.done && this.readLine()) blocks.openLists = listsAround + 1
    blocks.openLists = listsAround
    blocks.takeComments(block.depth)
    reportWidths(this.parsing, header, this.misfits)
    if (header.actual > header.declared || header.actual + this.strays < header.declared)
      reportRowCount(this.parsing, header, this.table)
  }

  /** Returns false if the line is not the table's. */
  private readLine(): boolean {
    const { blocks, header, block, text } = this
    const { line } = blocks
    if (blocks.skipsTabLine()) return true
    const stop = findUnquoted(text, line.start, line.end, Char.Colon, header.keyed ? Char.Colon : header.delimiter)
    const colon = stop !== NOT_FOUND && text.charCodeAt(stop) === Char.Colon ? stop : NOT_FOUND
    const isRow = header.keyed === (colon !== NOT_FOUND)
    if (blocks.holdsLine(block) ? !isRow && !this.wantsStray() : !isRow || !this.wantsShallowRow(colon)) return false
    if (!isRow && header.actual + this.strays === 0 && this.rejectsBody(colon)) return false
    if (isRow) {
      blocks.enterLine(block.depth, header.keyed && !blocks.holdsLine(block) ? undefined : 'row')
      this.readRow(line.start, colon)
    } else {
      blocks.enterBrokenLine()
      this.readStray(colon)
    }
    line.advance()
    return true
  }

  /** If the first two lines are both no rows, the whole body is in another form. Then this reports and skips it. */
  private rejectsBody(colon: number): boolean {
    const { blocks, header, text } = this
    const { start, end, indent } = blocks.line
    const next = blocks.line.peek()
    const nextHasColon = findUnquoted(text, next.start, next.end, Char.Colon) !== NOT_FOUND
    if (next.done || next.indent < indent || nextHasColon !== (colon !== NOT_FOUND) || this.onlyLacksQuotes())
      return false
    const message = header.keyed
      ? KEYED_ROW
      : `The header of ${header.owner} names the fields, so each line below it holds only values, as in 1,Tern.`
    this.parsing.problems.error('syntax', start, end, message)
    blocks.skipAll(this.block)
    this.strays = Infinity
    return true
  }

  /** Whether a line with a colon in its first cell has a row's width all the same. */
  private onlyLacksQuotes(): boolean {
    const { header, text } = this
    const { start, end } = this.blocks.line
    return !header.keyed && countCells(text, start, end, header.delimiter) === header.columns.length
  }

  private get isShort(): boolean {
    return this.header.actual + this.strays < this.header.declared
  }

  private wantsStray(): boolean {
    return this.header.keyed || (this.isShort && this.blocks.isAtDepth(this.block.depth))
  }

  /** Whether a line outside the block is a row that lacks indentation. Never true in a valid document. */
  private wantsShallowRow(colon: number): boolean {
    const { text, header } = this
    const { start, end, indent } = this.blocks.line
    if (text.charCodeAt(start) === Char.Minus && (end === start + 1 || text.charCodeAt(start + 1) === Char.Space))
      return false
    const fits = countCells(text, header.keyed ? colon + 1 : start, end, header.delimiter) === header.columns.length
    if (header.keyed) return fits && this.isShort && header.columns.length > 1 && indent === this.block.headerIndent
    const firstColon = findUnquoted(text, start, end, Char.Colon)
    if (firstColon === NOT_FOUND)
      return fits ? this.isShort || header.columns.length > 1 : this.isShort && header.actual === 0
    // The next header has delimiters before its colon too.
    return fits && this.isShort && findUnquoted(text, start, firstColon, Char.OpenBracket) === NOT_FOUND
  }

  private readRow(start: number, colon: number): void {
    const { parsing, header } = this
    const { end } = this.blocks.line
    const errorsBefore = parsing.problems.errorCount
    const row = parsing.tree.open(Kind.Row, start)
    if (header.keyed) readKey(parsing, start, colon)
    const first = header.keyed ? colon + 1 : start
    const cells = first < end ? readCells(parsing, first, end, header.delimiter) : 0
    parsing.tree.close(end)
    header.actual++
    if (cells !== header.columns.length && header.hasSoundFields && parsing.problems.errorCount === errorsBefore)
      this.misfits.push(row)
  }

  private readRowOnHeaderLine(start: number): void {
    const { header, text } = this
    const { end } = this.blocks.line
    if (opensComment(text, start)) return reportTrailingComment(this.parsing, start, end)
    const colon = findUnquoted(text, start, end, Char.Colon)
    const isRow = !header.keyed || colon !== NOT_FOUND
    header.fail(start, end, 'Rows go on lines of their own, below the header.', () => {
      const lineBreak = lineEndingOf(text) + this.blocks.unit.repeat(this.block.depth)
      const isSound = isRow && countCells(text, start, end, header.delimiter) === header.columns.length
      return isSound ? [safeFix('Move it to the next line', { start: header.end, end: start, text: lineBreak })] : []
    })
    this.parsing.tree.leaf(Kind.Error, start, end)
    this.strays += countCells(text, start, end, header.delimiter)
  }

  private readStray(colon: number): void {
    const { header, text } = this
    const { tree, problems } = this.parsing
    const { start, end } = this.blocks.line
    if (this.onlyLacksQuotes()) {
      const message = 'A colon in the first cell makes this line a key and a value, not a row. Quote the cell.'
      problems.error('syntax', colon, colon + 1, message, [
        unsafeFix('Quote the cell', quoteFirstCell(text, header, { start, end })),
      ])
      return this.readRow(start, NOT_FOUND)
    }
    const message = header.keyed ? KEYED_ROW : `A key and a value cannot stand among the rows of ${header.owner}.`
    problems.error('syntax', start, end, message)
    tree.leaf(Kind.Error, start, end)
    this.strays++
  }
}
