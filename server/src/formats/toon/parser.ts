import { Node } from '../../data/node.js'
import { safeFix, unsafeFix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { Char, insertion, type Edit } from '../../syntax/text.js'
import type { Parsing } from '../format.js'
import { Blocks, ROOT_BLOCK, type Block } from './blocks.js'
import { rejectsGarbledHeader } from './garbled-header.js'
import { Header } from './header.js'
import { reportBracketedList, reportMissingColon } from './line-mistakes.js'
import { Rows } from './rows.js'
import { reportCount } from './table-checks.js'
import { NOT_FOUND, findUnquoted, readCells, readKey, readScalar, skipSpaces } from './tokens.js'
import { opensComment, reportTrailingComment } from './trailing-comment.js'

/**
 * Reads objects and lists, by recursive descent over lines. Each method starts on its first line and ends on the
 * first line that is not its own.
 */
export class Parser {
  readonly blocks: Blocks
  private readonly text: string

  constructor(
    private readonly parsing: Parsing,
    unit: string,
  ) {
    this.text = parsing.text
    this.blocks = new Blocks(parsing, unit)
  }

  readDocument(): void {
    const { blocks, parsing } = this
    const { line } = blocks
    while (!line.done && blocks.skipsTabLine());
    blocks.takeComments(0)
    const hasColon = !line.done && this.colonFrom(line.start) !== NOT_FOUND
    const opensArray = !line.done && this.text.charCodeAt(line.start) === Char.OpenBracket
    const isAlone = !line.done && line.peek().done
    if (opensArray && (hasColon || (!isAlone && !this.isEmptyArray(line.start)))) {
      blocks.enterLine(0)
      this.readHeader(line.start, line.start, blocks.under(0))
    } else if (!hasColon && (isAlone || opensArray)) {
      blocks.enterLine(0)
      this.readValue(line.start)
    } else {
      parsing.tree.open(Kind.Object, line.done ? this.text.length : line.start)
      this.readMembers(ROOT_BLOCK)
      parsing.tree.close()
    }
    blocks.takeComments(0)
    if (line.done) return
    const message = 'The document is complete above this line. To hold more, give the array a key, as in boats[2]:.'
    parsing.problems.error('syntax', line.start < line.end ? line.start : line.lineStart, line.end, message)
    parsing.tree.leaf(Kind.Error, line.start, this.text.length)
  }

  private readMembers(block: Block): void {
    const { blocks } = this
    const { line } = blocks
    while (blocks.holdsLine(block)) {
      if (blocks.skipsTabLine()) continue
      // After an item that lacked its indentation, the next may have it.
      if (blocks.isAtDepth(block.depth - 1) && this.isItem()) break
      if (this.colonFrom(line.start) === NOT_FOUND && !this.isHeaderWithoutColon()) {
        this.readLineWithoutColon(block.depth)
        continue
      }
      blocks.enterLine(block.depth)
      this.readMember(line.start, block.depth, false)
    }
    blocks.takeComments(block.depth)
  }

  private readMember(start: number, depth: number, onHyphen: boolean): void {
    const { parsing, text, blocks } = this
    const { line } = blocks
    const stop = findUnquoted(text, start, line.end, Char.Colon, Char.OpenBracket)
    const hasBracket = text.charCodeAt(stop) === Char.OpenBracket || text.charCodeAt(stop + 2) === Char.OpenBracket
    if (hasBracket && rejectsGarbledHeader(parsing, blocks, start, blocks.under(depth, onHyphen))) return
    parsing.tree.open(Kind.Member, start)
    readKey(parsing, start, stop)
    if (text.charCodeAt(stop) === Char.OpenBracket) {
      this.readHeader(
        start,
        stop,
        blocks.under(depth, onHyphen),
        start === stop ? 'An array inside an object needs a key, as in boats[2]:.' : undefined,
      )
    } else if (stop + 1 < line.end && !this.rejectsCommentOnOpener(stop + 1, onHyphen)) {
      const value = skipSpaces(text, stop + 1, line.end)
      if (text.charCodeAt(value) === Char.OpenBracket) reportBracketedList(parsing, stop, value, line.end)
      this.readValue(value)
    } else {
      this.readNested(start, stop, blocks.under(depth, onHyphen))
    }
    parsing.tree.close()
  }

  /** `key: # note` is a string, but with lines under it the author meant a comment. Then this reports it. */
  private rejectsCommentOnOpener(afterColon: number, onHyphen: boolean): boolean {
    const { line, unit } = this.blocks
    const start = skipSpaces(this.text, afterColon, line.end)
    if (!opensComment(this.text, start)) return false
    const next = line.peek()
    if (next.done || next.indent <= line.indent + (onHyphen ? Math.max(unit.length, 2) : 0)) return false
    reportTrailingComment(this.parsing, start, line.end)
    return true
  }

  /** Reads a scalar or `[]` that fills the rest of the line. */
  private readValue(start: number): void {
    const { line } = this.blocks
    if (this.isEmptyArray(start)) this.parsing.tree.leaf(Kind.Array, start, line.end)
    else readScalar(this.parsing, start, line.end)
    line.advance()
  }

  /** Reads what stands under `key:`. That is an object, unless the author left out an array's count. */
  private readNested(keyStart: number, colon: number, block: Block): void {
    const { blocks, text } = this
    const { tree, problems } = this.parsing
    const { line } = blocks
    line.advance()
    const isYamlList = !line.done && line.indent >= block.headerIndent && this.isItem() && this.isNoMember()
    const isUncountedTable =
      text.charCodeAt(colon - 1) === Char.CloseBrace && blocks.holdsLine(block) && this.isNoMember()
    tree.open(isYamlList ? Kind.Array : Kind.Object, colon + 1)
    if (isYamlList) {
      const count = this.readItems(block, Infinity, true).items
      problems.error('syntax', keyStart, colon + 1, `A list declares its length, as in boats[${count}]:.`, [
        safeFix(`Write [${count}]`, {
          start: tree.end(tree.parent(tree.innermost) + 1),
          end: colon,
          text: `[${count}]`,
        }),
      ])
    } else if (isUncountedTable) {
      const count = blocks.skipAll(block)
      const brace = findUnquoted(text, keyStart, colon, Char.OpenBrace)
      const message = `A table declares its length before its fields, as in boats[${count}]{id,name}:.`
      problems.error(
        'syntax',
        keyStart,
        colon + 1,
        message,
        brace > keyStart ? [safeFix(`Write [${count}]`, insertion(brace, `[${count}]`))] : [],
      )
    } else {
      this.readMembers(block)
    }
    tree.close()
  }

  /** `misplaced` is the error to give if the header cannot stand here. */
  private readHeader(keyStart: number, bracket: number, block: Block, misplaced?: string): void {
    const { parsing, blocks } = this
    const { line } = blocks
    const header = new Header(parsing, keyStart, bracket, line.end)
    if (misplaced) header.fail(bracket, header.end, misplaced)
    const inline = skipSpaces(this.text, header.end, line.end)
    if (header.isTable) {
      const isItem = keyStart === bracket && block.depth > 1
      if (isItem)
        header.fail(
          bracket,
          header.end,
          'Only the whole document can be a table without a key. Give it a key, or list its records.',
        )
      new Rows(parsing, blocks, header, block).read()
    } else if (header.keyed) {
      line.advance()
      this.readMembers(block)
    } else if (inline < line.end && !this.rejectsCommentOnOpener(inline, block.headerIndent > line.indent)) {
      const errorsBefore = parsing.problems.errorCount
      header.actual = readCells(parsing, inline, line.end, header.delimiter)
      if (header.actual !== header.declared && parsing.problems.errorCount === errorsBefore)
        reportCount(parsing, header, 'value')
      line.advance()
    } else {
      line.advance()
      // An item at the depth of a header without a key belongs to the list around it.
      const { items, strays } = this.readItems(block, header.declared, bracket > keyStart || block.depth === 1)
      header.actual = items
      if (items - strays > header.declared || items < header.declared) reportCount(parsing, header, 'item')
    }
    parsing.tree.close(Math.max(header.end, parsing.tree.endOfLastChild()))
  }

  /** `strays` counts the items that had no hyphen, and so may not have been meant as items. */
  private readItems(block: Block, declared: number, takesShallowItems: boolean): { items: number; strays: number } {
    const { blocks } = this
    const { line } = blocks
    const listsAround = blocks.openLists
    let [items, strays] = [0, 0]
    let missingHyphens: Edit[] | undefined
    while (!line.done) {
      if (blocks.skipsTabLine()) continue
      if (this.isItem()) {
        const isShallow =
          takesShallowItems && line.indent === block.headerIndent && (items < declared || this.isNoMember())
        if (!isShallow && !blocks.holdsLine(block)) break
        blocks.enterLine(block.depth, 'item')
        missingHyphens = undefined
      } else {
        if (!blocks.holdsLine(block) || (items >= declared && !blocks.isAtDepth(block.depth))) break
        blocks.enterBrokenLine()
        missingHyphens = this.reportMissingHyphen(missingHyphens, block.depth)
        strays++
      }
      blocks.openLists = listsAround + 1
      this.readItem(block.depth)
      items++
    }
    blocks.openLists = listsAround
    blocks.takeComments(block.depth)
    return { items, strays }
  }

  /** Lines in a row that all lack their hyphen are one mistake. Returns the edits that mend it. */
  private reportMissingHyphen(earlier: Edit[] | undefined, depth: number): Edit[] {
    const { start, end, lineStart } = this.blocks.line
    const isGlued = /^-[^\d.]/.test(this.text.slice(start, Math.min(start + 2, end)))
    const edits = earlier ?? []
    edits.push(isGlued ? insertion(start + 1, ' ') : insertion(start, '- '))
    if (!earlier) {
      const fix = { title: 'Make it an item', safe: false, edits }
      const indent = unsafeFix('Make it a field of the item above', {
        start: lineStart,
        end: start,
        text: this.blocks.unit.repeat(depth + 1),
      })
      const fixes = this.continuesItemAbove() ? [indent, fix] : [fix]
      this.parsing.problems.error('syntax', start, end, 'An item of a list starts with a hyphen and a space.', fixes)
    }
    return edits
  }

  /** Whether the line has a key that the list's last item, an object, lacks. */
  private continuesItemAbove(): boolean {
    const { tree } = this.parsing
    const { start } = this.blocks.line
    const colon = this.colonFrom(start)
    let item = tree.size - 1
    while (item > tree.innermost && tree.parent(item) !== tree.innermost) item = tree.parent(item)
    if (colon === NOT_FOUND || item === tree.innermost || tree.kind(item) !== Kind.Object) return false
    const key = this.text.slice(start, colon)
    return (
      key.charCodeAt(0) !== Char.Minus &&
      [...new Node(this.parsing, item).children(Kind.Member)].every(({ name }) => name !== key)
    )
  }

  private readItem(depth: number): void {
    const { text, blocks } = this
    const { tree, problems } = this.parsing
    const { line } = blocks
    const hyphen = line.start
    const start = this.isItem() ? skipSpaces(text, hyphen + 1, line.end) : hyphen
    const fields = blocks.under(depth)
    if (start === line.end) {
      tree.open(Kind.Object, hyphen)
      line.advance()
      if (!blocks.holdsLine(fields)) return tree.close(hyphen + 1)
      const join =
        line.comments.length === 0 ? [safeFix('Join the lines', { start: hyphen + 1, end: line.start, text: ' ' })] : []
      problems.error(
        'syntax',
        hyphen,
        hyphen + 1,
        'A hyphen alone is an empty object. Put the first field on its line.',
        join,
      )
    } else if (this.colonFrom(start) === NOT_FOUND) {
      return this.readValue(start)
    } else if (text.charCodeAt(start) === Char.OpenBracket) {
      return this.readHeader(start, start, fields)
    } else {
      tree.open(Kind.Object, start)
      this.readMember(start, depth + 1, true)
    }
    this.readMembers(fields)
    tree.close()
  }

  private readLineWithoutColon(depth: number): void {
    const { blocks, parsing } = this
    const { line } = blocks
    const { start, end, indent } = line
    const block = blocks.under(depth)
    const isContinuation = !blocks.isAtDepth(depth)
    blocks.enterBrokenLine()
    line.advance()
    const opensObject = blocks.holdsLine(block) && line.start < line.end && this.colonFrom(line.start) !== NOT_FOUND
    reportMissingColon(parsing, { start, end }, opensObject, isContinuation)
    if (opensObject) {
      parsing.tree.open(Kind.Member, start)
      parsing.tree.leaf(Kind.Key, start, end)
      parsing.tree.open(Kind.Object, end)
      this.readMembers(block)
      parsing.tree.close()
      return parsing.tree.close()
    }
    parsing.tree.leaf(Kind.Error, start, end)
    // Wrapped text, and rows that have lost their header, are one mistake however many lines they take.
    const continues = (): boolean => line.indent > indent || (isContinuation && line.indent === indent)
    while (!line.done && continues() && this.colonFrom(line.start) === NOT_FOUND) blocks.skipLine()
  }

  private colonFrom(start: number): number {
    return findUnquoted(this.text, start, this.blocks.line.end, Char.Colon)
  }

  private isEmptyArray(start: number): boolean {
    return this.blocks.line.end === start + 2 && this.text.startsWith('[]', start)
  }

  private isItem(): boolean {
    const { start, end } = this.blocks.line
    return (
      this.text.charCodeAt(start) === Char.Minus &&
      (end === start + 1 || this.text.charCodeAt(start + 1) === Char.Space)
    )
  }

  /** Whether the line would be an error as a member. `- a: 1` alone is one, with the key `- a`. */
  private isNoMember(): boolean {
    const { line } = this.blocks
    const colon = this.colonFrom(line.start)
    if (colon === NOT_FOUND) return true
    const next = line.peek()
    const isPair = colon + 1 < line.end && findUnquoted(this.text, line.start, colon, Char.OpenBracket) === NOT_FOUND
    return isPair && !next.done && next.indent > line.indent
  }

  private isHeaderWithoutColon(): boolean {
    const { start, end } = this.blocks.line
    const bracket = findUnquoted(this.text, start, end, Char.OpenBracket)
    return bracket > start && /^\[\d+[|\t]?\]/.test(this.text.slice(bracket, Math.min(end, bracket + 30)))
  }
}
