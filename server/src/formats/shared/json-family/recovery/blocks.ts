/**
 * Objects and arrays that lack their opener, or that are written as in YAML, with hyphens and no brackets. In a dialect
 * with bare strings these can be valid, so the first reading only notes the signs, and the second reads them as meant.
 */
import { quoteJson } from '../../../../data/json-text.js'
import { unsafeFix, type Fix } from '../../../../syntax/diagnostic.js'
import { Flag, Kind } from '../../../../syntax/kind.js'
import {
  Char,
  bySpan,
  indentationAt,
  insertion,
  isDigit,
  lineEndingOf,
  lineStartAt,
  skipBlanksBack,
  type Edit,
} from '../../../../syntax/text.js'
import type { NodeId } from '../../../../syntax/tree.js'
import { END, Level, NO_CLOSER, type Grammar } from '../level.js'
import type { Scanner } from '../scanner.js'
import { closingEdits } from './bracket-fixes.js'
import type { Brackets } from './brackets.js'
import { afterHyphen, isAtMember, type Closer } from './lookahead.js'

const MEMBER_WITH_OPENER = /^[^\s:]+[ \t]*:[ \t]*(?:\[[^\]]*|\{[^}]*)$/
const ENDS_IN_BRACE = /[^\n{]{1,1000}\},?[ \t]*(?:[\r\n]|$)/y
const BLANKS_TO_LINE_END = /[ \t]*(?=[\r\n])/y

export class BlockRecovery {
  /** Where the item after the last hyphen starts, and how far that hyphen is indented. */
  private hyphen = { item: -1, indent: 0 }

  constructor(
    private readonly grammar: Grammar,
    private readonly scanner: Scanner,
    private readonly brackets: Brackets,
  ) {}

  /** Looks for signs in a value that opens its line, and that has just been read. */
  noteValue(value: NodeId): void {
    const { scanner, brackets } = this
    const { text, tree, level } = scanner
    if (!level || tree.has(value, Flag.Quoted) || tree.kind(value) === Kind.Number) return
    const start = tree.start(value)
    const isSigned = tree.kind(value) === Kind.Expression && isDigit(text.charCodeAt(start + 2))
    if (text.charCodeAt(start) === Char.Minus && afterHyphen(scanner, start) > start && !isSigned) {
      if (level.isObject || !level.hasEntries) brackets.noteHyphen(start)
    } else if (level.isObject) scanner.doubtsBrackets ||= isAtMember(scanner, start)
    else if (isAtMember(scanner, start) && scanner.endOfMatch(ENDS_IN_BRACE, start) > start)
      scanner.doubtsBrackets = true
    else if (MEMBER_WITH_OPENER.test(tree.source(value))) brackets.noteMemberIn(level)
  }

  /** Reads the value at hand, and what follows it, as the object or array that its key was meant to have. */
  tryReadAfterKey(key: NodeId, afterColon: number, keyIndent: number): boolean {
    const keyStart = this.scanner.tree.start(key)
    return (
      this.tryReadUnopened(keyStart, afterColon, keyIndent) || this.tryReadIndented(keyStart, afterColon, keyIndent)
    )
  }

  private tryReadUnopened(keyStart: number, afterColon: number, keyIndent: number): boolean {
    const { scanner } = this
    const { position: start, isFirstOnLine } = scanner
    const { lookahead } = this.brackets
    const parent = scanner.level!
    const isObject = isAtMember(scanner) || scanner.charAt(start) === Char.CloseBrace
    if (!isFirstOnLine) {
      const isAlone = scanner.line === keyStart && (parent.line !== keyStart || parent.closer === END)
      if (!isAlone || !lookahead.hasSurplus(isObject ? Char.CloseBrace : Char.CloseBracket)) return false
    }
    const isDeeper = scanner.indent > keyIndent
    const closer = lookahead.unpairedCloser((indent, line) =>
      isDeeper
        ? indent <= keyIndent
        : indent < keyIndent || (!(isObject && isFirstOnLine) && isAtMember(scanner, line)),
    )
    if (!closer || closer.indent < keyIndent || !this.isOwn(closer, isObject)) return false
    if (this.isLikelySurplus(closer, keyIndent)) return false

    const opener = isObject ? '{' : '['
    const edit = isFirstOnLine
      ? { start: afterColon, end: scanner.endOfMatch(BLANKS_TO_LINE_END, afterColon), text: ` ${opener}` }
      : insertion(start, isObject ? '{ ' : opener)
    scanner.error(keyStart, afterColon, lacksOpener(isObject, 'after the colon'), [unsafeFix(`Add "${opener}"`, edit)])
    return this.readToCloser(new Level(parent, isObject, closer.char, keyStart, keyStart, keyIndent))
  }

  private tryReadIndented(keyStart: number, afterColon: number, keyIndent: number): boolean {
    const { scanner } = this
    const { text, position: start, indent } = scanner
    const parent = scanner.level!
    if (!scanner.isFirstOnLine) return false
    const isObject = isAtMember(scanner)
    if (!(isObject ? indent > keyIndent : indent >= keyIndent && this.brackets.isHyphenated(start))) return false

    const level = new Level(parent, isObject, NO_CLOSER, keyStart, keyStart, keyIndent)
    level.repair = parent.repair
    if (!level.repair) {
      const repair = (level.repair = [])
      const end = skipBlanksBack(text, start, scanner.endOfLine(start))
      const message = isObject
        ? `Indentation does not make an object in ${scanner.syntax.name}. Put these lines between "{" and "}".`
        : hasNoHyphens(scanner)
      scanner.error(start, end, message, () => [
        joinedFix(isObject ? 'Put braces around the indented lines' : 'Write it as an array', repair),
        ...(level.lastEnd > end
          ? []
          : [unsafeFix('Quote the text', { start, end, text: quoteJson(text.slice(start, end)) })]),
      ])
    }
    level.hasHyphens = !isObject
    return this.readIndented(level, insertion(afterColon, isObject ? ' {' : ' ['))
  }

  /** Reads a root that should be members as the list that its hyphens make it. */
  tryReadRootList(): boolean {
    const { scanner } = this
    const { text, position: start, line, indent } = scanner
    if (afterHyphen(scanner) === start || scanner.charAt(afterHyphen(scanner)) === Char.Colon) return false
    this.brackets.noteHyphen(start)
    if (!scanner.isRepairing) return false
    const level = new Level(undefined, false, NO_CLOSER, start, line, indent)
    const repair = (level.repair = [])
    level.hasHyphens = true
    scanner.error(start, start + 1, hasNoHyphens(scanner), () => [joinedFix('Write it as an array', repair)])
    return this.readIndented(level, insertion(start, `[${lineEndingOf(text)}`))
  }

  /** Passes the hyphen before the item at hand, if the array's items have them. */
  trySkipHyphen(level: Level): boolean {
    const { scanner } = this
    const { position: start, indent } = scanner
    const end = afterHyphen(scanner)
    level.hasHyphens ||= !level.hasEntries && this.brackets.isHyphenated(start)
    if (end === start || !level.hasHyphens) return false
    if (!level.repair) {
      const repair = (level.repair = [])
      const message = `The items of a list have no hyphens in ${scanner.syntax.name}. Remove them, or quote each item.`
      scanner.error(start, start + 1, message, () => [joinedFix('Remove the hyphens', repair)])
    }
    level.repair.push(() => [{ start, end, text: '' }])
    scanner.take(Kind.Error, start + 1)
    scanner.position = scanner.line = end
    scanner.indent += end - start
    this.hyphen = { item: end, indent }
    return true
  }

  /** Reads the members at hand, which stand in an array, as one of its records. */
  tryReadRecord(parent: Level): boolean {
    const { scanner } = this
    const { text, position: start, line, indent } = scanner
    if (!isAtMember(scanner)) return false
    if (start === this.hyphen.item) {
      const level = new Level(parent, true, NO_CLOSER, start, line, this.hyphen.indent)
      level.repair = parent.repair
      return this.readIndented(level, insertion(start, '{ '))
    }
    const closer = this.brackets.lookahead.unpairedCloser((other) => other < indent)
    if (!closer || !this.isOwn(closer, true)) return false
    scanner.error(start, text.indexOf(':', start) + 1, lacksOpener(true, 'before this key'), () => [
      unsafeFix('Add "{"', openingAbove(text, start, closer)),
    ])
    return this.readToCloser(new Level(parent, true, Char.CloseBrace, start, line, closer.indent))
  }

  /** Whether a closer belongs to the block at hand, and not to the level around it. */
  private isOwn(closer: Closer, isObject: boolean): boolean {
    if (closer.char !== (isObject ? Char.CloseBrace : Char.CloseBracket)) return false
    const level = this.scanner.level!
    const standsInside = closer.offset === closer.line && closer.indent > level.indent
    return (standsInside && closer.char !== level.closer) || this.brackets.lookahead.hasSurplus(closer.char)
  }

  /** The closer is doubled, or it stands under a key whose value is whole on the key's own line. */
  private isLikelySurplus({ char, offset, line, indent }: Closer, keyIndent: number): boolean {
    const { text, position, isFirstOnLine } = this.scanner
    if (offset > line) return text.charCodeAt(offset - 1) === char
    return !isFirstOnLine && indent === keyIndent && !text.slice(position, line).trim().includes('\n')
  }

  private readToCloser(level: Level): true {
    level.mayBeSlip = true
    this.read(level)
    return true
  }

  private readIndented(level: Level, opening: Edit): true {
    const { scanner } = this
    level.lacksOpener = level.followsIndentation = true
    this.read(level)
    const next = scanner.charAt(scanner.position)
    level.repair!.push(() => [opening, ...closingEdits(scanner, [level], false, next)])
    return true
  }

  private read(level: Level): void {
    const { scanner } = this
    level.lastEnd = scanner.position
    scanner.tree.open(level.isObject ? Kind.Object : Kind.Array, scanner.position)
    this.grammar.readEntries(level)
  }
}

function hasNoHyphens({ syntax }: Scanner): string {
  return `A list has no hyphens in ${syntax.name}. Put its items between "[" and "]".`
}

function lacksOpener(isObject: boolean, place: string): string {
  return `This ${isObject ? 'object' : 'array'} is closed but never opened. Add "${isObject ? '{' : '['}" ${place}.`
}

/** Blocks that end together get their closers in one edit, the innermost first. */
function joinedFix(title: string, repair: readonly (() => Edit[])[]): Fix {
  const edits: Edit[] = []
  for (const edit of repair.flatMap((part) => part()).sort(bySpan)) {
    const last = edits.at(-1)
    if (last?.end === edit.start) edits[edits.length - 1] = { ...last, end: edit.end, text: last.text + edit.text }
    else edits.push(edit)
  }
  return { title, safe: false, edits }
}

/** A "{" in line with its closer: on the blank line where it once stood, or on a new one. */
function openingAbove(text: string, member: number, closer: Closer): Edit {
  const lineStart = lineStartAt(text, member)
  const indent = indentationAt(text, member)
  if (closer.line <= member || member > lineStart + indent.length) return insertion(member, '{ ')
  const opener = `${indentationAt(text, closer.offset)}{${lineEndingOf(text)}`
  const above = lineStartAt(text, lineStart - 1)
  return { start: text.slice(above, lineStart).trim() === '' ? above : lineStart, end: lineStart, text: opener }
}
