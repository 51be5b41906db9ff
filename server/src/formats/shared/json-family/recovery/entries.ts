/** Entries that do not suit their container: a value without a key, or a key without an object. */
import { unsafeFix } from '../../../../syntax/diagnostic.js'
import { Flag, Kind } from '../../../../syntax/kind.js'
import { Char, insertion } from '../../../../syntax/text.js'
import type { NodeId } from '../../../../syntax/tree.js'
import { Level, endsEntry, isOpener, type Grammar } from '../level.js'
import type { Scanner } from '../scanner.js'
import type { Brackets } from './brackets.js'
import { endOfUnquotedText, readInvalidValue } from './words.js'

/** After this many broken entries on one line, the rest of it is skipped. */
const HOPELESS_LINE = 10_000

export class EntryRecovery {
  private brokenOnLine = 0

  constructor(
    private readonly grammar: Grammar,
    private readonly scanner: Scanner,
    private readonly brackets: Brackets,
  ) {}

  noteBrokenEntry(level: Level, onOwnLine: boolean): void {
    const { scanner } = this
    if (!level.hasEntries && !onOwnLine && level.lastLackedKey) level.mayBeSlip = true
    this.brokenOnLine = onOwnLine ? 1 : this.brokenOnLine + 1
    if (this.brokenOnLine < HOPELESS_LINE || scanner.isFirstOnLine) return
    this.brokenOnLine = 0
    scanner.take(Kind.Error, scanner.endOfLine(scanner.position))
  }

  /** The number that was just read has a colon after it. In `11:00` that is text, and not a key. */
  tryReadTime(number: NodeId): boolean {
    const { scanner } = this
    const { tree } = scanner
    if (tree.kind(number) !== Kind.Number || scanner.endOfMatch(/:\d\d/y) === scanner.position) return false
    scanner.position = tree.start(number)
    tree.rewind(number)
    readInvalidValue(scanner)
    return true
  }

  skipSecondColon(): void {
    const { scanner } = this
    const start = scanner.position
    scanner.error(start, start + 1, 'This member has a second colon. A comma, a value or quotes may be missing.')
    scanner.position++
    const char = scanner.skipTrivia()
    if (scanner.isFirstOnLine || endsEntry(char)) return
    scanner.tree.open(Kind.Error, scanner.position)
    if (isOpener(char) || char === Char.Quote) this.grammar.readValue(char)
    else scanner.take(Kind.Error, endOfUnquotedText(scanner))
    scanner.tree.close()
  }

  readValueWithoutKey(level: Level, opener: number): void {
    const { scanner } = this
    const start = scanner.position
    this.brackets.mistakes++
    scanner.misplaced(start, start + 1, 'This value has no key. An entry of an object is a key, a colon and a value.')
    scanner.tree.open(Kind.Error, start)
    this.grammar.readValue(opener)
    scanner.tree.close()
    scanner.muted = level.lastLackedKey = true
  }

  /** The scalar that was just read has a colon after it, so it is the first key of an object. */
  readObjectWithoutOpener(scalar: NodeId, outerIndent: number): void {
    const { scanner } = this
    const { tree } = scanner
    const start = tree.start(scalar)
    const level = new Level(scanner.level, true, Char.CloseBrace, start, scanner.line, outerIndent)
    level.lacksOpener = level.followsIndentation = level.hasEntries = true
    let isClosed = false
    this.brackets.noteSurplus(scanner.level)
    scanner.misplaced(start, scanner.position + 1, 'A key can only stand in an object. Add "{" before it.', () => [
      unsafeFix('Add braces', insertion(start, '{ '), ...(isClosed ? [] : [insertion(level.lastEnd, ' }')])),
    ])
    const keyFlags = tree.type(scalar) & (Flag.Quoted | Flag.Encoded)
    tree.rewind(scalar)
    tree.open(Kind.Object, start)
    tree.open(Kind.Member, start)
    const key = tree.leaf(Kind.Key | keyFlags, start, scanner.position++)
    scanner.level = level
    this.grammar.readMemberValue(key)
    level.lastEnd = tree.end(key - 1)
    this.grammar.readEntries(level)
    isClosed = !scanner.muted
  }
}
