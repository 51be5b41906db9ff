import { Flag, Kind } from '../../../syntax/kind.js'
import { DEFAULT_LIMITS, LimitExceeded } from '../../../syntax/limits.js'
import { Problems, type ErrorCode } from '../../../syntax/problems.js'
import { Char, contentStart, type Span } from '../../../syntax/text.js'
import { TreeBuilder, type NodeId } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import { restart } from '../restart.js'
import { BlockRecovery } from './recovery/blocks.js'
import { warnOfOtherReading } from './recovery/other-reading.js'
import { readColour } from './recovery/words.js'
import { Brackets, type Suspicions } from './recovery/brackets.js'
import { EntryRecovery } from './recovery/entries.js'
import { END, Level, NO_COMMA, closerFor, endsEntry, isCloser, isOpener } from './level.js'
import { NO_LINE, Scanner } from './scanner.js'
import {
  checkTrailingComma,
  readExtraComma,
  reportMissingColon,
  reportMissingComma,
  reportMissingValue,
  skipSlipBeforeValue,
  skipTrailingText,
} from './recovery/separators.js'
import type { Syntax } from './syntax.js'

/** A relative of JSON: its options, and readers for its tokens. A reader gets the first character, and must move on. */
export interface Dialect extends Syntax {
  /** Adds one Key. */
  readKey(scanner: Scanner, char: number): void
  /** Adds one value that is not an object or array. */
  readScalar(scanner: Scanner, char: number): void
  /** Reads an entry of an object that is not a key and a colon, if one is at hand, and says whether it did. */
  readSpecialMember?(scanner: Scanner, char: number): boolean
  /** Reads any members ahead that are simple enough for a quicker loop. It is only an optimisation. */
  readonly readPlainMembers?: ((scanner: Scanner, level: Level) => void) | undefined
  /** These three let a dialect keep a state of its own, as Mindustry's does. */
  beforeDocument?(): void
  beforeEntries?(level: Level): void
  afterEntries?(level: Level): void
  /** Reads on after a closer, where something can be attached to it. */
  afterContainer?(scanner: Scanner, container: NodeId): void
  /** Reads the root, where that need not be just one value. */
  readRoot?(parser: Parser, char: number): void
}

/**
 * Parses a whole document. If brackets do not seem to pair up as they were meant, it reads the text a second time, by
 * its layout. With errors, the better reading is kept. A valid text keeps its reading, and gets warnings.
 */
export function parseDialect(parsing: Parsing, dialect: Dialect): void {
  const span = { start: contentStart(parsing.text), end: parsing.text.length }
  const read = (into: Parsing, suspicions?: Suspicions): Parser => {
    restart(into)
    const parser = new Parser(into, dialect, span, suspicions)
    parser.readDocument()
    return parser
  }
  const first = read(parsing)
  // With more errors than can be kept, a better place for one of them is not worth the time.
  if (!first.scanner.doubtsBrackets || parsing.problems.omitted.has('syntax')) return
  const isValid = parsing.problems.errorCount === 0
  const suspicions = first.brackets.suspicions(isValid)
  const readAsMeant = (into: Parsing): Parser => {
    // If bare strings took in brackets, all may pair up without them, however the text is indented.
    const cut = first.scanner.sawSwallowedBracket ? read(into, { ...suspicions, trusted: undefined }) : undefined
    return cut?.brackets.pairUp ? cut : read(into, suspicions)
  }
  if (isValid) return warnOfOtherReading(parsing, readAsMeant)
  const second = readAsMeant(parsing)
  if (second.brackets.mistakes > first.brackets.mistakes || parsing.problems.errorCount === 0) read(parsing)
}

/** Whether the dialect reads the text without an error. */
export function isValidIn(dialect: Dialect, text: string): boolean {
  const tree = new TreeBuilder(text, DEFAULT_LIMITS.depth)
  const parsing: Parsing = { text, tree, problems: new UntilFirstError(0), options: {}, meaning: {} }
  try {
    new Parser(parsing, dialect, { start: contentStart(text), end: text.length }).readDocument()
    return true
  } catch (error) {
    if (error instanceof LimitExceeded) return false
    throw error
  }
}

class UntilFirstError extends Problems {
  override error(_code: ErrorCode, start: number): void {
    throw new LimitExceeded('', start)
  }
}

/** Objects, arrays and what separates their entries. */
export class Parser {
  readonly scanner: Scanner
  readonly brackets: Brackets
  private readonly recovery: EntryRecovery
  private readonly blocks: BlockRecovery
  private warnedOfDepth = false

  constructor(
    parsing: Parsing,
    private readonly dialect: Dialect,
    private readonly span: Span,
    suspicions?: Suspicions,
  ) {
    this.scanner = new Scanner(parsing, dialect, span.start, span.end, suspicions !== undefined)
    this.scanner.cutsEveryBracket = suspicions !== undefined && suspicions.trusted === undefined
    this.brackets = new Brackets(this.scanner, suspicions)
    this.recovery = new EntryRecovery(this, this.scanner, this.brackets)
    this.blocks = new BlockRecovery(this, this.scanner, this.brackets)
  }

  readDocument(): void {
    const { scanner, dialect, brackets } = this
    dialect.beforeDocument?.()
    const first = scanner.skipTrivia()
    if (dialect.readRoot) dialect.readRoot(this, first)
    else this.readRootValue(first)
    for (let char = scanner.skipTrivia(); char !== END; char = scanner.skipTrivia()) {
      if (scanner.isFirstOnLine) scanner.muted = false
      if (isCloser(char)) brackets.skipSurplus(undefined)
      else {
        brackets.noteSurplus(undefined)
        // What is skipped may hide any number of mistakes.
        brackets.mistakes += scanner.end - scanner.position
        skipTrailingText(scanner)
      }
    }
  }

  readRootValue(char: number): void {
    const { scanner, span } = this
    if (char === END) {
      scanner.error(span.start, span.start, `There is no value here, and ${this.dialect.name} needs one.`)
      return
    }
    while (endsEntry(char) && char !== END) {
      const start = scanner.position
      scanner.error(start, start + 1, `A value cannot start with "${scanner.text[start]}".`)
      scanner.take(Kind.Error, start + 1)
      char = scanner.skipTrivia()
    }
    if (char !== END) this.readItem(char)
  }

  /** Reads the rest of the text as the entries of a root that has no brackets. */
  readBareRoot(kind: Kind.Object | Kind.Array): void {
    const { scanner } = this
    if (this.blocks.tryReadRootList()) return
    scanner.tree.open(kind | BRACKETLESS, scanner.position)
    this.readEntries(new Level(undefined, kind === Kind.Object, END, scanner.position, -1, -1))
  }

  readValue(char: number): void {
    const { scanner, dialect } = this
    if (!isOpener(char)) return char === Char.Hash ? readColour(scanner) : dialect.readScalar(scanner, char)
    const isObject = char === Char.OpenBrace
    const start = scanner.position++
    const node = scanner.tree.open(isObject ? Kind.Object : Kind.Array, start)
    const level = new Level(scanner.level, isObject, closerFor(char), start, scanner.line, scanner.indent)
    if (level.depth - 1 === dialect.referenceDepth) this.warnOfDepth(level)
    this.brackets.open(level)
    level.mayBeSlip = scanner.muted
    scanner.muted = false
    this.readEntries(level)
    dialect.afterContainer?.(scanner, node)
  }

  /** Reads up to the level's end, and closes its node. */
  readEntries(level: Level): void {
    const { scanner, brackets } = this
    const { tree } = scanner
    const { dialect } = this
    const { commas } = dialect
    scanner.level = level
    dialect.beforeEntries?.(level)
    // After a broken entry, it is anyone's guess whether a comma is missing too.
    let lastWasSound = false
    for (;;) {
      if (level.isObject && !scanner.isRepairing) dialect.readPlainMembers?.(scanner, level)
      const char = scanner.skipTrivia()
      const onOwnLine = scanner.isFirstOnLine
      if (onOwnLine) scanner.muted = false
      if (onOwnLine && level.followsIndentation && brackets.isOutside(level, char)) {
        brackets.endUnclosed(level)
        break
      }
      if (
        char === Char.Minus &&
        onOwnLine &&
        scanner.isRepairing &&
        !level.isObject &&
        this.blocks.trySkipHyphen(level)
      )
        continue
      if (char === Char.Comma) this.readComma(level)
      else if (endsEntry(char) || (level.lacksOpener && level.isObject && char === Char.OpenBrace)) {
        if (this.readEnd(level, char)) break
        lastWasSound = false
      } else {
        const entry = tree.size
        if (level.isObject) this.readMember(level, char)
        else this.readItem(char)
        const mayLackComma = commas === 'required' || (!onOwnLine && commas === 'or-line-break')
        if (mayLackComma && lastWasSound && level.comma === NO_COMMA) {
          reportMissingComma(scanner, level.lastEnd, entry, onOwnLine)
        }
        lastWasSound = !scanner.muted
        if (lastWasSound) scanner.troubledLine = NO_LINE
        else this.recovery.noteBrokenEntry(level, onOwnLine)
        level.lastEnd = tree.end(entry)
        level.hasEntries = true
        level.comma = NO_COMMA
      }
    }
    dialect.afterEntries?.(level)
    scanner.level = level.parent
  }

  private readComma(level: Level): void {
    const { scanner } = this
    if (level.comma !== NO_COMMA || !level.hasEntries) readExtraComma(scanner, level)
    else level.comma = scanner.position
    scanner.position++
    scanner.muted = false
  }

  /** Deals with a closer or the end of the text, and returns whether the level has ended. */
  private readEnd(level: Level, char: number): boolean {
    const { scanner, brackets } = this
    if (char !== level.closer) {
      if (isCloser(char)) return brackets.mismatch(level, char)
      brackets.endUnclosed(level)
      return true
    }
    if (level.followsIndentation && brackets.isSurplus(level)) {
      brackets.skipSurplus(level)
      level.comma = NO_COMMA
      return false
    }
    if (level.comma !== NO_COMMA) checkTrailingComma(scanner, level)
    if (char === END) scanner.tree.close(Math.max(scanner.tree.endOfLastChild(), level.comma + 1))
    else brackets.close(level)
    return true
  }

  private readItem(char: number): void {
    const { scanner } = this
    const { level, isFirstOnLine } = scanner
    if (scanner.isRepairing && level && this.blocks.tryReadRecord(level)) return
    const item = scanner.tree.size
    this.readValue(char)
    if (isOpener(char)) return
    if (isFirstOnLine) this.blocks.noteValue(item)
    if (isOpener(scanner.charAt(scanner.position - 1))) this.brackets.swallowedOpener = scanner.position - 1
    if (scanner.charAt(scanner.position) !== Char.Colon || (level && this.recovery.tryReadTime(item))) return
    this.recovery.readObjectWithoutOpener(item, level?.indent ?? 0)
  }

  private readMember(level: Level, first: number): void {
    const { scanner, dialect } = this
    const { tree, position: start } = scanner
    // A run of values without keys is one mistake, if a missing opener would explain it.
    if (level.lastLackedKey && (scanner.isRepairing || level.lacksOpener)) scanner.muted = true
    const continuesRun = level.lastLackedKey
    level.lastLackedKey = false
    if (dialect.readSpecialMember?.(scanner, first)) return
    if (isOpener(first)) return this.recovery.readValueWithoutKey(level, first)

    const key = tree.open(Kind.Member, start) + 1
    if (first === Char.Colon) {
      scanner.misplaced(start, start + 1, 'A key is missing before this colon. An empty key is written "".')
      scanner.take(Kind.Key | Flag.Encoded, start)
    } else dialect.readKey(scanner, first)

    const isTroubled = scanner.troubledLine === scanner.line
    const next = scanner.charAt(scanner.position) === Char.Colon ? Char.Colon : scanner.skipTrivia()
    if (next === Char.Colon) {
      scanner.position++
      if (continuesRun) scanner.muted = false
    } else {
      scanner.muted ||= isTroubled
      level.lastLackedKey = !reportMissingColon(scanner, key, next)
      if (level.lastLackedKey) return tree.close()
    }
    this.readMemberValue(key)
  }

  /** Reads on from just after the colon, and closes the Member. */
  readMemberValue(key: NodeId): void {
    const { scanner } = this
    const { tree, position: afterColon, indent } = scanner
    let char = scanner.skipTrivia()
    if (char === Char.Colon || endsEntry(char)) char = skipSlipBeforeValue(scanner, char)
    const { size: value } = tree
    const { position: start, isFirstOnLine } = scanner
    if (scanner.isRepairing && this.blocks.tryReadAfterKey(key, afterColon, indent)) return tree.close()
    if (!endsEntry(char)) {
      this.readValue(char)
      if (isFirstOnLine && !isOpener(char)) this.blocks.noteValue(value)
      if (isOpener(char) || scanner.charAt(scanner.position) !== Char.Colon) return tree.close(tree.end(value))
      if (this.recovery.tryReadTime(value)) return tree.close()
      // What seemed to be the value is another key.
      if (!isFirstOnLine) this.recovery.skipSecondColon()
      else if (scanner.indent > indent) this.recovery.readObjectWithoutOpener(value, indent)
      else {
        tree.rewind(value)
        scanner.position = start
      }
    }
    if (tree.size === value) reportMissingValue(scanner, key, afterColon)
    tree.close(Math.max(tree.endOfLastChild(), afterColon))
  }

  private warnOfDepth({ start, depth }: Level): void {
    if (this.warnedOfDepth) return
    this.warnedOfDepth = true
    const message = `The ${this.dialect.name} reference rejects nesting of more than ${depth - 1} levels.`
    this.scanner.problems.warning('reference-misread', start, start + 1, message)
  }
}

/** Marks a root object or array that has no brackets. */
export const BRACKETLESS = Flag.Private
