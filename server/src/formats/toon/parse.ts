import { Kind } from '../../syntax/kind.js'
import { Char } from '../../syntax/text.js'
import type { TreeBuilder } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { restart } from '../shared/restart.js'
import { Blocks, ROOT_BLOCK, type Block } from './blocks.js'
import { Header } from './header.js'
import type { LineCursor } from './line-cursor.js'
import { checkBracketedList } from './recovery/brackets.js'
import { reportItemCount, reportValueCount } from './recovery/counts.js'
import { tryReportGarbledHeader } from './recovery/garbled-header.js'
import { parseWithLikeliestUnit } from './recovery/indent-unit.js'
import { MissingHyphens, isNoMember, reportLoneHyphen } from './recovery/items.js'
import { reportMissingKey, reportTableAsItem, reportTextAfterRoot } from './recovery/keyless.js'
import { isHeaderWithoutColon, isItemWithoutColon, readLineWithoutColon } from './recovery/missing-colon.js'
import { tryReportPipeTable } from './recovery/pipe-table.js'
import { tryReportTextOnOpener } from './recovery/trailing-comment.js'
import { inspectUncountedList, inspectUncountedTable, reportUncountedList } from './recovery/uncounted.js'
import { Rows } from './rows.js'
import { NOT_FOUND, findUnquoted, skipSpaces } from './scan.js'
import { DEFAULT_INDENT_SIZE } from './strings.js'
import { decodeToken, readCells, readKey, readScalar } from './tokens.js'

export function parseToon(parsing: Parsing): void {
  const { tree, meaning, options } = parsing
  meaning.decode = (node) => decodeToken(tree.source(node))
  const expected = ' '.repeat(options.indentSize ?? DEFAULT_INDENT_SIZE)
  if (tryReportPipeTable(parsing, expected)) return
  parseWithLikeliestUnit(parsing, expected, (unit) => {
    restart(parsing)
    const blocks = new Blocks(parsing, unit)
    new Parser(parsing, blocks).readDocument()
    return blocks.errors.count
  })
}

/**
 * Reads objects and lists, by recursive descent over lines. Each method starts on its first line and ends on the
 * first line that is not its own.
 */
class Parser {
  private readonly text: string
  private readonly tree: TreeBuilder
  private readonly line: LineCursor

  constructor(
    private readonly parsing: Parsing,
    private readonly blocks: Blocks,
  ) {
    this.text = parsing.text
    this.tree = parsing.tree
    this.line = blocks.line
  }

  readDocument(): void {
    const { blocks, line, tree } = this
    while (!line.done && line.isTabsOnly) blocks.skipTabsOnlyLine()
    blocks.takeComments(0)
    const hasColon = !line.done && line.findColon() !== NOT_FOUND
    const opensArray = !line.done && this.text.charCodeAt(line.start) === Char.OpenBracket
    const isAlone = !line.done && line.peek().done
    if (opensArray && (hasColon || (!isAlone && !this.isEmptyArray(line.start)))) {
      blocks.enterLine(0)
      this.readList(this.header(line.start, line.start), blocks.under(0))
    } else if (!hasColon && (isAlone || opensArray)) {
      blocks.enterLine(0)
      this.readValue(line.start)
    } else {
      tree.open(Kind.Object, line.done ? this.text.length : line.start)
      this.readMembers(ROOT_BLOCK)
      tree.close()
    }
    blocks.takeComments(0)
    if (!line.done) reportTextAfterRoot(blocks)
  }

  private readMembers(block: Block): void {
    const { blocks, line } = this
    while (blocks.holdsLine(block)) {
      if (line.isTabsOnly) {
        blocks.skipTabsOnlyLine()
      } else if (blocks.isAtDepth(block.depth - 1) && line.isItem) {
        // After an item that lacked its indentation, the next may have it.
        break
      } else if (line.findColon() === NOT_FOUND && !isHeaderWithoutColon(line.source)) {
        const [under, isContinuation] = [blocks.under(block.depth), !blocks.isAtDepth(block.depth)]
        blocks.enterBrokenLine()
        readLineWithoutColon(blocks, line.start, under, isContinuation, (nested) => this.readMembers(nested))
      } else {
        blocks.enterLine(block.depth)
        this.readMember(line.start, block.depth, false)
      }
    }
    blocks.takeComments(block.depth)
  }

  private readMember(start: number, depth: number, onHyphen: boolean): void {
    const { text, blocks, line, tree } = this
    let stop = findUnquoted(text, start, line.end, Char.Colon, Char.OpenBracket)
    let hasHeader = text.charCodeAt(stop) === Char.OpenBracket
    const endsInBrace = stop === NOT_FOUND || text.charCodeAt(stop - 1) === Char.CloseBrace
    if (hasHeader || endsInBrace || text.charCodeAt(stop + 2) === Char.OpenBracket) {
      if (tryReportGarbledHeader(blocks, start, blocks.under(depth, onHyphen))) return
    }
    if (endsInBrace && !hasHeader) {
      const brace = inspectUncountedTable(blocks, start, blocks.under(depth, onHyphen))
      if (brace !== NOT_FOUND) [stop, hasHeader] = [brace, true]
    }
    const member = tree.open(Kind.Member, start)
    readKey(this.parsing, start, stop)
    if (hasHeader) {
      const header = this.header(start, stop)
      if (start === stop) reportMissingKey(this.parsing, header, member)
      this.readList(header, blocks.under(depth, onHyphen))
    } else if (stop + 1 < line.end && !tryReportTextOnOpener(this.parsing, line, stop + 1, onHyphen, blocks.unit)) {
      const value = skipSpaces(text, stop + 1, line.end)
      const { end } = line
      this.readValue(value)
      if (text.charCodeAt(value) === Char.OpenBracket) checkBracketedList(this.parsing, member + 2, value, end)
    } else {
      this.readNested(start, stop, blocks.under(depth, onHyphen))
    }
    tree.close()
  }

  /** Reads a scalar or `[]` that fills the rest of the line. */
  private readValue(start: number): void {
    const { line, tree } = this
    if (this.isEmptyArray(start)) tree.leaf(Kind.Array, start, line.end)
    else readScalar(this.parsing, start, line.end)
    line.advance()
  }

  /** Reads what stands under `key:`. That is an object, unless the author left out an array's count. */
  private readNested(keyStart: number, colon: number, block: Block): void {
    const { blocks, line, tree } = this
    const key = { start: keyStart, end: tree.end(tree.size - 1) }
    line.advance()
    if (!line.done && line.isItem && inspectUncountedList(blocks, key, colon, block)) {
      const list = tree.open(Kind.Array, colon + 1)
      reportUncountedList(this.parsing, list, key, colon, this.readItems(block, Infinity, true).items)
    } else {
      tree.open(Kind.Object, colon + 1)
      this.readMembers(block)
    }
    tree.close()
  }

  private header(keyStart: number, bracket: number): Header {
    return new Header(this.parsing, keyStart, bracket, this.line.end)
  }

  /** Reads what a header announces: rows, values on its own line, or items. */
  private readList(header: Header, block: Block): void {
    const { parsing, blocks, line, tree } = this
    const hasKey = header.bracket > header.keyStart
    const inline = skipSpaces(this.text, header.end, line.end)
    const onHyphen = block.headerIndent > line.indent
    if (header.isTable) {
      if (!hasKey && block.depth > 1) reportTableAsItem(header)
      new Rows(blocks, header, block).read()
    } else if (header.keyed) {
      line.advance()
      this.readMembers(block)
    } else if (header.isBroken && inline === line.end && line.source.endsWith('}:')) {
      // The fields of a table could not be read, so neither can its rows.
      line.advance()
      blocks.skipAll(block)
    } else if (inline < line.end && !tryReportTextOnOpener(parsing, line, inline, onHyphen, blocks.unit)) {
      this.readInlineValues(header, inline)
    } else {
      line.advance()
      // An item at the depth of a header without a key belongs to the list around it.
      const { items, unhyphenated } = this.readItems(block, header.declared, hasKey || block.depth === 1)
      header.actual = items
      if (items - unhyphenated > header.declared || items < header.declared)
        reportItemCount(parsing, header, blocks.unit.repeat(block.depth))
    }
    tree.close(Math.max(header.end, tree.endOfLastChild()))
  }

  private readInlineValues(header: Header, start: number): void {
    const { parsing, line } = this
    const errorsBefore = parsing.problems.errorCount
    header.actual = readCells(parsing, start, line.end, header.delimiter)
    if (parsing.problems.errorCount === errorsBefore) {
      const isBracketed = this.text.charCodeAt(start) === Char.OpenBracket
      if (header.actual !== header.declared) reportValueCount(parsing, header)
      else if (isBracketed) checkBracketedList(parsing, header.node, start, line.end)
    }
    line.advance()
  }

  /** Lines that are `unhyphenated` are among the `items`, but may not have been meant as items. */
  private readItems(block: Block, declared: number, takesShallow: boolean): { items: number; unhyphenated: number } {
    const { blocks, line } = this
    const listsAround = blocks.openLists
    const missingHyphens = new MissingHyphens(blocks, block.depth)
    let items = 0
    while (!line.done) {
      if (line.isTabsOnly) {
        blocks.skipTabsOnlyLine()
        continue
      }
      let content = skipSpaces(this.text, line.start + 1, line.end)
      if (line.isItem) {
        const isShallow =
          takesShallow && line.indent === block.headerIndent && (items < declared || isNoMember(line, this.text))
        if (!isShallow && !blocks.holdsLine(block)) break
        blocks.enterLine(block.depth, 'item')
        missingHyphens.endRun()
      } else {
        if (!blocks.holdsLine(block) || (items >= declared && !blocks.isAtDepth(block.depth))) break
        blocks.enterBrokenLine()
        content = missingHyphens.report()
      }
      blocks.openLists = listsAround + 1
      this.readItem(content, block.depth)
      items++
    }
    blocks.openLists = listsAround
    blocks.takeComments(block.depth)
    return { items, unhyphenated: missingHyphens.count }
  }

  /** `start` is after the hyphen. */
  private readItem(start: number, depth: number): void {
    const { text, blocks, line, tree } = this
    const hyphen = line.start
    const fields = blocks.under(depth)
    const hasColon = line.findColon(start) !== NOT_FOUND
    if (start === line.end) {
      tree.open(Kind.Object, hyphen)
      line.advance()
      if (!blocks.holdsLine(fields)) return tree.close(hyphen + 1)
      reportLoneHyphen(blocks, hyphen)
    } else if (!hasColon && !isItemWithoutColon(blocks, start, fields)) {
      return this.readValue(start)
    } else if (!hasColon && !isHeaderWithoutColon(text.slice(start, line.end))) {
      tree.open(Kind.Object, start)
      readLineWithoutColon(blocks, start, blocks.under(depth + 1, true), false, (nested) => this.readMembers(nested))
    } else if (text.charCodeAt(start) === Char.OpenBracket) {
      return this.readList(this.header(start, start), fields)
    } else {
      tree.open(Kind.Object, start)
      this.readMember(start, depth + 1, true)
    }
    this.readMembers(fields)
    tree.close()
  }

  private isEmptyArray(start: number): boolean {
    return this.line.end === start + 2 && this.text.startsWith('[]', start)
  }
}
