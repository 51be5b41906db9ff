import { safeFix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { Char, lineEndAt, type Span } from '../../syntax/text.js'
import type { TreeBuilder } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { restart } from '../shared/restart.js'
import { NOT_FOUND } from '../shared/scan.js'
import { Balance } from './recovery/balance.js'
import { BlockEnds, type Block } from './recovery/block-ends.js'
import { explainBlockHeader, explainLine, unwrapFixes } from './recovery/explanations.js'
import { Cursor } from './cursor.js'
import { Recovery } from './recovery/skipping.js'
import { Warnings } from './warnings.js'
import {
  Mark,
  Place,
  QuoteScanner,
  charAt,
  decodeNumber,
  endOfBare,
  endOfPairKey,
  endOfWord,
  endsLine,
  findLineFeed,
  findStop,
  skipSpaces,
  skipSpacesBack,
  stopsAt,
} from './scan.js'
import { TableReader, scanTableHeader } from './table.js'
import { Values, keyType } from './values.js'

function giveMeaning({ tree, meaning }: Parsing): void {
  meaning.decode = (node) => (tree.kind(node) === Kind.Number ? decodeNumber(tree.source(node)) : '')
}

export function parseDan(parsing: Parsing): void {
  giveMeaning(parsing)
  const balance = new Balance()
  new Parser(parsing, balance).readDocument()
  if (!balance.startGuessing()) return
  restart(parsing)
  new Parser(parsing, balance).readDocument()
}

/** No line end in DAN, but one to JavaScript's regular expressions. */
const ODD_BREAK = /\r(?!\n)|[\u2028\u2029]/

const NAMELESS_BLOCK = 'This block has no name. Write one before the "{". The top level has no braces.'

/** Reads entries, a line at a time. */
class Parser {
  private readonly text: string
  private readonly tree: TreeBuilder
  private readonly line: Cursor
  private readonly warnings: Warnings
  private readonly values: Values
  private readonly tables: TableReader
  private readonly recovery: Recovery
  private readonly blockEnds: BlockEnds
  private readonly hasOddBreaks: boolean

  constructor(
    private readonly parsing: Parsing,
    private readonly balance: Balance,
  ) {
    this.text = parsing.text
    this.tree = parsing.tree
    this.hasOddBreaks = ['\r', '\u2028', '\u2029'].some((char) => this.text.includes(char)) && ODD_BREAK.test(this.text)
    this.line = new Cursor(this.text)
    this.recovery = new Recovery(parsing, this.line, balance)
    this.warnings = new Warnings(parsing)
    this.values = new Values(parsing, this.line, this.warnings)
    this.blockEnds = new BlockEnds(parsing, this.line, balance, this.values, this.warnings)
    this.tables = new TableReader(parsing, this.line, this.warnings, this.values)
  }

  readDocument(): void {
    const { line, tree } = this
    line.takeComments(tree)
    tree.open(Kind.Object, line.start)
    while (!line.done) this.readLine(undefined)
    line.takeComments(tree)
    tree.close()
  }

  private readLine(block: Block | undefined): void {
    const { text, line, values } = this
    const { start, first } = line
    line.takeComments(this.tree)
    this.balance.noteLine(line.indent)
    values.begin(line.indent)
    if (first === Char.CloseBrace || first === Char.CloseBracket) return this.recovery.rejectCloser()
    if (first === Char.Slash && charAt(text, start + 1) === Char.Star) return this.recovery.rejectBlockComment()
    const keyEnd = endOfPairKey(text, start)
    if (keyEnd === NOT_FOUND) this.readWithoutColon(block)
    else this.readWithColon(keyEnd, block)
  }

  private readWithColon(keyEnd: number, block: Block | undefined): void {
    const { text, tree, line, warnings } = this
    const { start } = line
    const colon = skipSpaces(text, keyEnd)
    const value = skipSpaces(text, colon + 1)
    if (stopsAt(text, value)) return this.rejectLine(colon + 1, block)
    const header = charAt(text, value) === Char.LowerT ? scanTableHeader(text, value) : undefined
    if (!header && this.recovery.opensRowsWithBrace(value))
      return this.recovery.rejectRowsInBraces(endOfBare(text, value))
    if (!header && this.recovery.tryRejectRowsWithoutBrackets(value)) return
    if (!header && this.recovery.isBrokenTableHeader(value)) return this.recovery.rejectRows(endOfBare(text, value))

    tree.open(Kind.Member, start)
    tree.leaf(keyType(text, start), start, keyEnd)
    if (charAt(text, value) === Char.OpenBrace && endsLine(text, value + 1)) {
      const outcome = `keeps the colon, and names this block ${quote(text.slice(start, colon + 1))}.`
      warnings.misread(colon, colon + 1, outcome, [
        safeFix('Remove the colon', { start: keyEnd, end: value, text: ' ' }),
      ])
      this.readBlock(value, false)
    } else {
      if (endOfWord(text, start) !== colon || text.startsWith('__proto__:', start))
        warnings.pairKey(start, keyEnd, colon)
      if (header) this.tables.read(header, block?.indent)
      else this.finishPair(value, this.values.read(value, Place.Pair))
    }
    tree.close()
  }

  private finishPair(start: number, end: number): void {
    const { line, warnings, text } = this
    if (this.hasOddBreaks && ODD_BREAK.test(text.slice(start, end))) warnings.oddBreak(start, end)
    line.seek(end)
    if (this.values.mistakes.failed) {
      warnings.rewind(0)
      // The rest of a string that was broken across two lines.
      const lineEnd = endOfBare(text, line.start)
      if (text[lineEnd - 1] === '"' && text.indexOf('"', line.start) === lineEnd - 1)
        this.recovery.errors.mutedUntil = lineEnd
    }
    warnings.flush()
  }

  private readWithoutColon(block: Block | undefined): void {
    const { text, tree, line } = this
    const { start } = line
    const quotedEnd = line.first === Char.Quote ? new QuoteScanner(text).endOf(start, Place.Key) : NOT_FOUND
    const isQuoted = quotedEnd !== NOT_FOUND && charAt(text, skipSpaces(text, quotedEnd)) === Char.OpenBrace
    const end = endOfBare(text, isQuoted ? quotedEnd : start)
    const opensLines = charAt(text, end - 1) === Char.OpenBrace
    const firstBrace = isQuoted ? skipSpaces(text, quotedEnd) : findStop(text, start, Mark.OpenBrace as number)
    const brace = opensLines && !isQuoted ? end - 1 : firstBrace
    const keyEnd = skipSpacesBack(text, start, brace)
    const isOneLine = brace < end - 1 && (isQuoted || /^[^,"]+$/.test(text.slice(start, keyEnd)))
    if (!opensLines && (!isOneLine || text[end - 1] === '[')) return this.rejectLine(end, block)
    const closesOnLine = isOneLine && text.slice(brace, findLineFeed(text, brace)).includes('}')
    if (!closesOnLine && (isOneLine || keyEnd === start) && this.blockEnds.isLoneBrace())
      return this.rejectLine(end, block)

    tree.open(Kind.Member, start)
    this.warnings.name(tree.leaf(isQuoted ? Kind.Key | Flag.Quoted : Kind.Key, start, keyEnd))
    if (keyEnd === start) this.values.mistakes.fail(start, end, NAMELESS_BLOCK, () => unwrapFixes(text, start))
    if (closesOnLine) this.finishPair(brace, this.values.readBracketed(brace, Place.Pair, true))
    else this.readBlock(brace, false)
    tree.close()
  }

  /** Reads the lines after the current one into an object, and returns whether a brace closed it. */
  private readBlock(start: number, isAssumed: boolean): boolean {
    const { text, tree, line, values } = this
    const block: Block = { start, indent: line.indent, isAssumed }
    this.warnings.flush()
    const object = tree.open(Kind.Object, start)
    const openerEnd = isAssumed ? start : endOfBare(text, start + 1)
    if (openerEnd > start + 1) values.mistakes.rejectTail(start + 1, openerEnd)
    line.seek(openerEnd)
    while (!line.done && !this.blockEnds.endsBlock(block)) this.readLine(block)

    return this.blockEnds.close(block, object)
  }

  /** Works out from the lines below what a broken one was meant to be, so that they cause no errors of their own. */
  private rejectLine(end: number, block: Block | undefined): void {
    const { text, line } = this
    const span = { start: line.start, end }
    if (this.recovery.errors.isMuted(line.start)) return this.recovery.skip(span, undefined)
    if (this.recovery.hasRowsAhead) return this.recovery.rejectRows(end)
    const next = line.peek()
    if (text[end - 1] === ':' && text.startsWith('- ', next.start)) return this.recovery.rejectItems(span)
    const hasBraceBelow = next.isOnly(Char.OpenBrace)
    const hasBody = next.indent > line.indent && line.indent > (block?.indent ?? -1) && next.isEntry
    if (hasBraceBelow || hasBody) this.readBlockWithoutBrace(span, hasBraceBelow ? next.start : undefined)
    else this.recovery.skip(span, explainLine(text, span))
  }

  private readBlockWithoutBrace(span: Span, braceBelow: number | undefined): void {
    const { text, tree, line } = this
    const keyEnd = text[span.end - 1] === ':' ? skipSpacesBack(text, span.start, span.end - 1) : span.end
    const member = tree.open(Kind.Member, span.start)
    tree.leaf(Kind.Key, span.start, keyEnd)
    if (braceBelow !== undefined) {
      line.skipLine()
      line.takeComments(tree)
    }
    const isClosed = this.readBlock(braceBelow ?? span.end, braceBelow === undefined)
    tree.close()
    const { message, fixes } = explainBlockHeader(text.slice(span.start, keyEnd), span, () => {
      if (braceBelow === undefined) return isClosed ? [] : [this.blockEnds.closerAfter(span.start, tree.end(member))]
      return [{ start: lineEndAt(text, text.lastIndexOf('\n', braceBelow) - 1), end: braceBelow + 1, text: '' }]
    })
    this.parsing.problems.error('syntax', span.start, span.end, message, fixes)
  }
}
