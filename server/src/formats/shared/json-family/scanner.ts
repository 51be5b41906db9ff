import { safeFix, unsafeFix, type Fixes } from '../../../syntax/diagnostic.js'
import { Kind } from '../../../syntax/kind.js'
import type { Problems } from '../../../syntax/problems.js'
import { Char, lineEndingOf, skipBlanksBack } from '../../../syntax/text.js'
import type { Tree, TreeBuilder } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import { END, endsEntry, type Level } from './level.js'
import type { Syntax } from './syntax.js'

export const NO_LINE = -2
/** A number of three digits is more likely an item that is commented out. */
export const COLOUR = /#(?:[\da-f]{8}|[\da-f]{6}|(?!\d{3})[\da-f]{3})(?="?[ \t]*(?:[,\]}\r\n]|$))/iy
const BLANKS = /\s*/y
const KEY = /[^\s:]{1,200}[ \t]*:/y
const UNUSUAL_BLANKS = /[^\S \t\r\n]+/y

/** A place in the text. It passes blanks and comments, and keeps one mistake from being reported twice. */
export class Scanner {
  readonly text: string
  readonly tree: TreeBuilder
  readonly problems: Problems
  /** Identifies the current line, by the offset of its first token. */
  line = -1
  indent = 0
  /** The innermost open object or array. */
  level: Level | undefined = undefined

  /** An error was reported in this entry, so that further ones are only its echo. */
  muted = false
  /** Errors before this offset are echoes too. */
  mutedUntil = 0
  /** The line of the last error, until an entry has been read without one. */
  troubledLine = NO_LINE
  /** The line and the offset of the last error that was reported. */
  readonly lastError = { line: NO_LINE, start: 0 }
  /** Something suggests that brackets or quotes did not pair up as the author meant, so a second reading may be better. */
  doubtsBrackets = false
  /** A bare string holds a bracket that has no partner in it. */
  sawSwallowedBracket = false
  /** This reading ends a bare string at any such bracket. */
  cutsEveryBracket = false
  private sawLoneReturn = false

  constructor(
    parsing: Parsing,
    readonly syntax: Syntax,
    public position: number,
    readonly end: number,
    /** This is the second reading, which follows what the author seems to mean rather than the grammar. */
    readonly isRepairing: boolean,
  ) {
    this.text = parsing.text
    this.tree = parsing.tree
    this.problems = parsing.problems
  }

  get isFirstOnLine(): boolean {
    return this.position === this.line
  }

  /** An error here would be an echo, or only be counted. In a flood of errors, wording them is most of the work. */
  get needsNoMessage(): boolean {
    return this.muted || this.problems.omitted.has('syntax')
  }

  get noteOnRelative(): string {
    return this.syntax.noteOnRelative?.() ?? ''
  }

  charAt(offset: number): number {
    return offset < this.end ? this.text.charCodeAt(offset) : END
  }

  /** Adds a token that runs from here to `end`, and moves past it. */
  take(type: number, end: number): void {
    this.tree.leaf(type, this.position, end)
    this.position = end
  }

  /** Where a match of a sticky pattern at `start` ends, or `start` if there is none. */
  endOfMatch(pattern: RegExp, start: number = this.position): number {
    pattern.lastIndex = start
    return pattern.test(this.text) ? Math.min(pattern.lastIndex, this.end) : start
  }

  /** The first CR or LF from `start` on, or the end. */
  endOfLine(start: number): number {
    const { text, end } = this
    for (; start < end; start++) {
      const char = text.charCodeAt(start)
      if (char <= Char.Return && (char === Char.LineFeed || char === Char.Return)) break
    }
    return start
  }

  /** Reports a mistake unless it is an echo, and mutes the rest of the entry. */
  error(start: number, end: number, message: string, fixes?: Fixes): void {
    if (!this.muted) this.separateError(start, end, message, fixes)
    this.muted = true
    this.troubledLine = this.line
  }

  /** As `error`, for a token that is only out of place. That is an echo of any error just before it on its line. */
  misplaced(start: number, end: number, message: string, fixes?: Fixes): void {
    this.muted ||= this.troubledLine === this.line
    this.error(start, end, message, fixes)
  }

  /** Reports a mistake that has no bearing on the entry around it. */
  separateError(start: number, end: number, message: string, fixes?: Fixes): void {
    if (start < this.mutedUntil) return
    this.lastError.line = this.line
    this.lastError.start = start
    this.problems.error('syntax', start, Math.min(end, this.end), message, fixes)
  }

  /** Takes the rest of the text as one token that never ends, and so hides every closer. */
  takeUnclosed(type: number, openerLength: number, message: string, fixes?: Fixes): void {
    this.separateError(this.position, this.position + openerLength, message, fixes)
    this.take(type, this.end)
    this.mutedUntil = Infinity
  }

  /** Moves to the next token, adding the comments on the way, and returns its first character. */
  skipTrivia(): number {
    const { text, end } = this
    let at = this.position
    let lineStart = this.line < 0 ? at : -1
    let char = END
    while (at < end) {
      char = text.charCodeAt(at)
      if (char === Char.Space || char === Char.Tab) at++
      else if (char === Char.LineFeed) lineStart = ++at
      else if (char > Char.Slash ? char <= Char.Tilde : char === Char.Quote || char === Char.Comma) break
      else if (char === Char.Return && text.charCodeAt(at + 1) === Char.LineFeed) at++
      else {
        this.position = at
        this.skipUnusual(char)
        if (this.position === at) break
        at = this.position
        if (char === Char.Return) lineStart = at
      }
    }
    if (lineStart >= 0) {
      this.line = at
      this.indent = at - lineStart
    }
    this.position = at
    return at < end ? char : END
  }

  /** Where the next token starts, past JavaScript's blanks and comments, without reading them. */
  peekPastTrivia(at: number = this.position): number {
    const { text } = this
    for (;;) {
      const char = this.charAt(at)
      if (char === Char.Slash && text.startsWith('/*', at)) {
        const closer = text.indexOf('*/', at + 2)
        if (closer < 0) return at
        at = closer + 2
      } else if (char === Char.Slash && this.startsComment(at)) at = this.endOfLine(at)
      else if (char !== END && (char <= Char.Space || char > Char.Tilde) && /\s/.test(text[at]!)) at++
      else return at
    }
  }

  startsComment(offset: number): boolean {
    const char = this.charAt(offset)
    if (char !== Char.Slash) return char === Char.Hash
    const next = this.charAt(offset + 1)
    return next === Char.Slash || next === Char.Star
  }

  private skipUnusual(char: number): void {
    const { syntax, position: start } = this
    if (char === Char.Hash && this.tryStopAtColour()) return
    if (this.startsComment(start)) return this.readComment()
    if (char === Char.Return) return this.skipLoneReturn()
    if (char > Char.Space && char <= Char.Tilde) return
    if (syntax.extraBlank?.test(this.text[start]!)) this.position++
    else if (!syntax.bareText) {
      const end = (this.position = this.endOfMatch(UNUSUAL_BLANKS))
      if (end === start) return
      const name = char === Char.NoBreakSpace ? 'A no-break space' : 'This character'
      this.separateError(start, end, `${name} (${codePointName(char)}) is not a blank in ${syntax.name}.`, [
        safeFix('Replace with plain spaces', { start, end, text: ' '.repeat(end - start) }),
      ])
    }
  }

  /** A colour without quotes is a comment by the grammar, and a value in the second reading. */
  private tryStopAtColour(): boolean {
    const { text, level, position } = this
    if (!level || this.endOfMatch(COLOUR) === position) return false
    const before = text.charAt(skipBlanksBack(text, 0, position) - 1)
    if (!(level.isObject ? ':' : '[,\n').includes(before)) return false
    // After a key, it is a comment if the value is still to come.
    const next = level.isObject ? this.endOfMatch(BLANKS, this.endOfLine(position)) : 0
    if (level.isObject && !endsEntry(this.charAt(next)) && this.endOfMatch(KEY, next) === next) return false
    this.doubtsBrackets = true
    return this.isRepairing
  }

  /** Reports only the first, since a text that has one is likely to have many. */
  private skipLoneReturn(): void {
    const { text, tree, syntax } = this
    const start = this.position++
    if (!syntax.loneReturn || this.sawLoneReturn) return
    this.sawLoneReturn = true
    const message = `A line of ${syntax.name} ends in LF or CRLF, but this one ends in a lone CR.`
    const code = syntax.loneReturn === 'error' ? 'syntax' : 'nonstandard'
    this.problems.add(syntax.loneReturn, code, start, start + 1, message, () => {
      const returns = Array.from(text.matchAll(/\r(?!\n)/g), ({ index }) => index)
      const betweenTokens = returns.filter((at) => !isInsideToken(tree, at))
      // One that stands before a CRLF comes from a second conversion, and ends no line of its own.
      const ending = lineEndingOf(text)
      const edits = betweenTokens.map((at) => ({
        start: at,
        end: at + 1,
        text: text.startsWith('\r\n', at + 1) ? '' : ending,
      }))
      return [{ title: 'Mend each lone CR', safe: false, edits }]
    })
  }

  private readComment(): void {
    const { text, syntax, position: start } = this
    const isHash = text.charCodeAt(start) === Char.Hash
    const end = !isHash && text.charCodeAt(start + 1) === Char.Star ? this.endOfBlockComment() : this.endOfLineComment()
    if (end < 0) return this.takeUnclosed(Kind.Comment, 2, 'This comment is never closed. End it with "*/".')
    this.take(Kind.Comment, end)
    if (syntax.comments === 'none') {
      this.separateError(start, end, `${syntax.name} has no comments.`, [
        unsafeFix('Remove the comment', { start, end, text: '' }),
      ])
    } else if (isHash && syntax.comments === 'slashes') {
      this.separateError(start, start + 1, `A comment in ${syntax.name} starts with "//", not "#".`, [
        safeFix('Replace "#" with "//"', { start, end: start + 1, text: '//' }),
      ])
    }
  }

  private endOfLineComment(): number {
    const { text, position: start } = this
    let end = this.endOfLine(start)
    // Where a lone CR is only tolerated, the comment runs on to the next LF.
    while (this.syntax.loneReturn === 'warning' && this.charAt(end) === Char.Return) {
      const next = this.charAt(end + 1)
      if (next === Char.LineFeed || next === END) break
      const message = 'A lone CR does not end a comment. Only LF does.'
      if (!this.sawLoneReturn) this.problems.warning('nonstandard', end, end + 1, message)
      this.sawLoneReturn = true
      end = this.endOfLine(end + 1)
    }
    while (text.charCodeAt(end - 1) === Char.Return || end > skipBlanksBack(text, end - 1, end)) end--
    return end
  }

  /** Negative if it has none. */
  private endOfBlockComment(): number {
    const { text, end } = this
    let depth = 1
    for (let at = this.position + 2; at + 1 < end; at++) {
      const char = text.charCodeAt(at)
      if (char === Char.Star && text.charCodeAt(at + 1) === Char.Slash) {
        if (--depth === 0) return at + 2
        at++
      } else if (char === Char.Slash && this.syntax.nestedComments && text.charCodeAt(at + 1) === Char.Star) {
        depth++
        at++
      }
    }
    return -1
  }
}

function isInsideToken(tree: Tree, offset: number): boolean {
  const node = tree.lastFrom(offset)
  return offset < tree.end(node) && (tree.kind(node) === Kind.Comment || tree.kind(node) === Kind.String)
}

/** `U+00A0`. */
export function codePointName(char: number): string {
  return `U+${char.toString(16).toUpperCase().padStart(4, '0')}`
}
