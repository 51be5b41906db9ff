import type { Fix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { Char, skipBlanks, type Edit } from '../../syntax/text.js'
import type { Parsing } from '../format.js'
import { isJson, readJsonValue } from '../shared/json-family/json.js'
import { Misreadings } from '../shared/misreadings.js'
import { contentLine, isHeredocMark, isItem, type Block, type Line } from './cursor.js'
import { readHeredoc } from './heredoc.js'
import {
  checkForDoubledHyphen,
  itemFixes,
  opensListWithSlip,
  tryReportFirstRecord,
  tryReportNextRecord,
  tryReportTextAsList,
} from './recovery/hyphens.js'
import { checkForColon, checkForPairs, indentation, pairFixes, reportIndentation } from './recovery/mistakes.js'
import { TEXT, decodeString, readScalar } from './scalars.js'
import { findSlippedLines, isOdd } from './recovery/slipped-lines.js'

export function parseHoney(parsing: Parsing): void {
  const { tree, meaning } = parsing
  meaning.decode = (node) => decodeString(tree, node)
  meaning.emit = (node, walk) => walk.replay(readJsonValue(decodeString(tree, node)) ?? null, node)
  new Parser(parsing).readDocument()
}

class Parser {
  private readonly text: string
  private readonly misreadings: Misreadings
  private readonly comments: Line[] = []
  private line: Line | undefined
  private slippedLines: Map<number, number> | undefined
  /** The file's first step inwards. If it is wrong, every step like it is the same mistake. */
  private firstStep: { width: number; hasTab: boolean; repair: Edit[] | undefined } | undefined

  constructor(private readonly parsing: Parsing) {
    this.text = parsing.text
    this.misreadings = new Misreadings(parsing.problems)
    this.line = contentLine(this.text, undefined, this.comments)
  }

  readDocument(): void {
    const { line, parsing } = this
    for (const { start, end } of this.comments.splice(0)) parsing.tree.leaf(Kind.Comment, start, end)
    if (!line) return void parsing.tree.leaf(Kind.Null, this.text.length, this.text.length)
    this.readBlock({
      depth: 0,
      indent: line.indent,
      outer: -1,
      repair: line.indent > 0 ? reportIndentation(this.parsing, line, 0) : undefined,
    })
    for (const { start, end } of this.comments) parsing.tree.leaf(Kind.Comment, start, end)
  }

  /** The next line. One that slipped by a space is given the indentation that it was meant to have. */
  private lineFrom(from: number, comments?: Line[]): Line | undefined {
    const line = contentLine(this.text, from, comments)
    const indent =
      line && isOdd(line) ? (this.slippedLines ??= findSlippedLines(this.text)).get(line.lineStart) : undefined
    return line && indent !== undefined ? { ...line, indent } : line
  }

  private readBlock(block: Block): void {
    const first = this.line!
    if (isItem(this.text, first) || opensListWithSlip(this.text, first)) return this.readList(block)
    if (isHeredocMark(this.text, first)) return this.readHeredoc(block)
    let last = first
    let next = this.lineFrom(first.next)
    for (; next?.indent === first.indent; next = this.lineFrom(next.next)) last = next
    // Text cannot have deeper lines, so any such line makes the ones above it keys.
    if (next && next.indent > block.outer) this.readObject(block)
    else this.readText(block, last)
  }

  private readList(block: Block, readFirstItem?: () => void): void {
    const { text, parsing } = this
    parsing.tree.open(Kind.Array, this.line!.start)
    readFirstItem?.()
    for (let line = this.line; line && line.indent > block.outer; line = this.line) {
      if (block.isLevelWithKey && !isItem(text, line)) break
      this.takeComments()
      this.passLine(block)
      if (isItem(text, line)) this.readItem(line, block)
      else this.skipWithChildren(line, 'Every line of a list starts with "- ".', itemFixes(text, line, this.line))
    }
    parsing.tree.close()
  }

  private readObject(block: Block): void {
    const { text, parsing } = this
    const { tree } = parsing
    const isRecord = tree.kind(tree.innermost) === Kind.Array
    const first = this.line!
    tree.open(Kind.Object, first.start)
    for (let line = this.line; line && line.indent > block.outer; line = this.line) {
      if (isRecord && line !== first && tryReportNextRecord(parsing, first, line)) {
        tree.close()
        this.takeComments()
        tree.open(Kind.Object, line.start)
      }
      this.takeComments()
      this.passLine(block)
      if (isItem(text, line)) {
        this.skipWithChildren(line, 'A list item cannot stand among keys. Put the list under a key.', [])
        continue
      }
      tree.open(Kind.Member, line.start)
      tree.leaf(Kind.Key, line.start, line.end)
      checkForDoubledHyphen(parsing, line)
      checkForColon(parsing, line)
      if (!this.tryReadLevelValue(line, block))
        this.readValueUnder(line, block, `The key ${quote(text.slice(line.start, line.end))}`)
      tree.close()
    }
    tree.close()
  }

  /** A key with nothing under it takes the next line for its value, if that cannot be a key. */
  private tryReadLevelValue(key: Line, block: Block): boolean {
    const { line, text } = this
    if (line?.lineStart !== key.next || line.indent !== key.indent || key.indent !== block.indent) return false
    const isList = isItem(text, line)
    const hasLinesUnder = (this.lineFrom(line.next)?.indent ?? 0) > line.indent
    if (pairFixes(text, [key]).length > 0 || (!isList && (hasLinesUnder || isHeredocMark(text, line)))) return false
    const depth = block.depth + 1
    const repair = reportIndentation(this.parsing, line, depth)
    const value = { depth, indent: line.indent, outer: line.indent - 1, repair, isLevelWithKey: true }
    if (isList) this.readList(value)
    else this.readText(value, line)
    return true
  }

  private readItem(line: Line, block: Block): void {
    if (line.end === line.start + 1) return this.readValueUnder(line, block, 'This item')
    readScalar(this.parsing, skipBlanks(this.text, line.start + 1), line.end)
    const deeper = this.line
    if (!deeper || !this.isUnder(line, block) || deeper.indent === line.indent + 1) return
    this.takeComments()
    this.passLine()
    this.skipWithChildren(
      deeper,
      'An item with text has no lines under it. For an object, put "-" on a line of its own.',
      [],
      line,
    )
  }

  /** A line that slipped to the left still has its siblings beside it, not under it. */
  private isUnder(line: Line, block: Block): boolean {
    return (
      this.line !== undefined && this.line.indent > Math.max(line.indent, line.indent < block.indent ? block.indent : 0)
    )
  }

  private readValueUnder(owner: Line, block: Block, subject: string): void {
    const { line } = this
    if (!line || !this.isUnder(owner, block)) {
      return this.parsing.problems.error(
        'syntax',
        owner.start,
        owner.end,
        `${subject} has no value. Put it on the next line, two spaces deeper.`,
        () => pairFixes(this.text, [owner]),
      )
    }
    this.takeComments()
    const depth = block.depth + 1
    if (block.indent === owner.indent && tryReportFirstRecord(this.parsing, owner, line))
      return this.readListWithoutFirstHyphen(block, line)
    const width = line.indent - block.indent
    const { hasTab } = line
    const isRight = !hasTab && (width === 2 || line.indent === 2 * depth)
    const isLikeFirst = this.firstStep?.width === width && this.firstStep.hasTab === hasTab
    const repair = isRight
      ? block.repair
      : ((isLikeFirst ? this.firstStep?.repair : undefined) ??
        block.repair ??
        reportIndentation(this.parsing, line, depth))
    this.firstStep ??= { width, hasTab, repair }
    this.readBlock({ depth, indent: line.indent, outer: Math.max(owner.indent, block.indent), repair })
  }

  private readListWithoutFirstHyphen(outer: Block, first: Line): void {
    const { depth, indent, repair } = outer
    this.readList({ depth: depth + 1, indent: indent + 2, outer: indent, repair }, () =>
      this.readBlock({ depth: depth + 2, indent: first.indent, outer: indent + 2, repair }),
    )
  }

  private readText(block: Block, last: Line): void {
    const { text, parsing, misreadings } = this
    const { start, end, next } = this.line!
    if (block.depth === 0) checkForPairs(parsing, this.line)
    const isDoubted = tryReportTextAsList(parsing, this.line!, last)
    if (last.start === start) {
      readScalar(parsing, start, end)
      if (text.charCodeAt(start) === Char.Minus && !isDoubted)
        misreadings.report(start, end, 'The reference decoder takes a value that starts with "-" for a list.')
      const hasEscape = text.charCodeAt(start) === Char.Quote && parsing.tree.has(parsing.tree.size - 1, Flag.Encoded)
      if (hasEscape)
        misreadings.report(
          start,
          end,
          'The reference decoder leaves escapes as they are written, except in a list item.',
        )
      return this.passLine(block)
    }
    const source = text.slice(start, last.end)
    if (/\n[ \t]*\r?\n/.test(source))
      misreadings.report(start, Math.min(next, end), 'The reference decoder drops blank lines from text.')
    if (isJson(source)) {
      readScalar(parsing, start, last.end)
      while (this.line && this.line.start <= last.start) this.passLine(block)
      return
    }
    const node = parsing.tree.open(Kind.String | Flag.Encoded | TEXT, start)
    while (this.line && this.line.start <= last.start) {
      this.takeComments()
      this.passLine(block)
    }
    parsing.tree.close(last.end)
    // Without its comments, the text may be JSON after all.
    if (parsing.tree.size > node + 1 && isJson(decodeString(parsing.tree, node)))
      parsing.tree.addFlag(node, Flag.Derived)
  }

  private readHeredoc(block: Block): void {
    const { next, isClosed } = readHeredoc(this.parsing, this.misreadings, this.line!, block)
    const after = (this.line = this.lineFrom(next, this.comments))
    if (!after || after.indent <= block.outer) return
    if (isClosed)
      this.parsing.problems.error('syntax', after.start, after.end, 'Nothing may follow a heredoc in its block.')
    this.skipDeeperThan(block.outer)
  }

  /** Moves on from the current line, after checking that it lines up with `block`. */
  private passLine(block?: Block): void {
    const line = this.line!
    if (block) {
      const isMisaligned =
        line.indent === block.indent ? line.hasTab && !block.repair : line.hasTab || line.indent !== 2 * block.depth
      const repair =
        isMisaligned || this.slippedLines?.has(line.lineStart)
          ? reportIndentation(this.parsing, line, block.depth)
          : block.repair
      repair?.push(indentation(line.lineStart, line.start, block.depth))
    }
    this.line = this.lineFrom(line.next, this.comments)
  }

  /** `line` has been passed already. */
  private skipWithChildren(line: Line, message: string, fixes: Fix[], parent: Line = line): void {
    this.parsing.problems.error('syntax', line.start, line.end, message, fixes)
    this.parsing.tree.leaf(Kind.Error, line.start, line.end)
    this.skipDeeperThan(parent.indent)
  }

  private skipDeeperThan(indent: number): void {
    for (let line = this.line; line && line.indent > indent; line = this.line) {
      this.takeComments()
      this.parsing.tree.leaf(Kind.Error, line.start, line.end)
      this.passLine()
    }
  }

  private takeComments(): void {
    if (this.comments.length === 0) return
    for (const { start, end } of this.comments.splice(0)) {
      this.parsing.tree.leaf(Kind.Comment, start, end)
      this.misreadings.report(
        start,
        end,
        'The reference decoder takes a comment between entries, or inside text, for data.',
      )
    }
  }
}
