/** Reads the rows under a table's header. */
import { Kind } from '../../syntax/kind.js'
import { Char } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Block, Blocks } from './blocks.js'
import type { Header } from './header.js'
import { RowRecovery } from './recovery/rows.js'
import { NOT_FOUND, findUnquoted, skipSpaces } from './scan.js'
import { readCells, readKey } from './tokens.js'

export class Rows {
  private readonly text: string
  private readonly recovery: RowRecovery
  /** The rows that have too many or too few cells. */
  private readonly misfits: NodeId[] = []

  constructor(
    private readonly blocks: Blocks,
    private readonly header: Header,
    private readonly block: Block,
  ) {
    this.text = blocks.parsing.text
    this.recovery = new RowRecovery(blocks, header, block)
  }

  /** Starts on the header's line, and ends on the first line after the table. */
  read(): void {
    const { blocks, header, block, recovery } = this
    const { line } = blocks
    const inline = skipSpaces(this.text, header.end, line.end)
    if (inline < line.end) recovery.skipRowOnHeaderLine(inline)
    line.advance()
    const listsAround = blocks.openLists
    while (!line.done && this.tryReadLine()) blocks.openLists = listsAround + 1
    blocks.openLists = listsAround
    blocks.takeComments(block.depth)
    recovery.checkShape(this.misfits)
  }

  /** Returns false if the line is not the table's. */
  private tryReadLine(): boolean {
    const { blocks, header, block, text, recovery } = this
    const { line } = blocks
    if (line.isTabsOnly) {
      blocks.skipTabsOnlyLine()
      return true
    }
    const stop = findUnquoted(text, line.start, line.end, Char.Colon, header.keyed ? Char.Colon : header.delimiter)
    const colon = stop !== NOT_FOUND && text.charCodeAt(stop) === Char.Colon ? stop : NOT_FOUND
    const isRow = header.keyed === (colon !== NOT_FOUND)
    const isInside = blocks.holdsLine(block)
    if (!(isRow && isInside) && !recovery.claimsLine(isInside, colon)) return false
    if (!isRow && !recovery.tryReportColonInCell(colon)) return recovery.skipOtherLines(colon)
    blocks.enterLine(block.depth, header.keyed && !isInside ? undefined : 'row')
    this.readRow(line.start, colon)
    line.advance()
    return true
  }

  private readRow(start: number, colon: number): void {
    const { header } = this
    const { parsing, line } = this.blocks
    const { end } = line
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
}
