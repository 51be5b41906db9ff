/** A rough look at the text ahead, to tell what an entry was meant to be before it is read. */
import { Char, isBlank, skipBlanks } from '../../../../syntax/text.js'
import { closerFor, isCloser, isOpener } from '../level.js'
import type { Scanner } from '../scanner.js'

const MEMBER = /(?:"[^"\n]{0,200}"|'[^'\n]{0,200}')[ \t]*:|[^\s:,[\]{}"'#/-][^\s:,[\]{}]{0,200}[ \t]*:(?=[\s"[{]|$)/y
const HYPHEN = /-[ \t]+(?=[^\s,\]}])/y
/** All looks together may pass over the text this often, so that recovery stays linear. */
const MOST_PASSES = 20

/** A key and its colon. The colon of a URL or a time has no blank after it. */
export function isAtMember(scanner: Scanner, offset: number = scanner.position): boolean {
  return scanner.endOfMatch(MEMBER, offset) > offset
}

/** Where an item starts, past the hyphen that it would have in YAML. */
export function afterHyphen(scanner: Scanner, offset: number = scanner.position): number {
  return scanner.endOfMatch(HYPHEN, offset)
}

export interface Closer {
  readonly char: number
  readonly offset: number
  /** Where the text of its line starts, and that line's indentation. */
  readonly line: number
  readonly indent: number
}

export class Lookahead {
  private budget: number
  private surpluses: Map<number, number> | undefined = undefined
  private isIndented: boolean | undefined = undefined

  constructor(private readonly scanner: Scanner) {
    this.budget = MOST_PASSES * scanner.end
  }

  /** The first closer that has no opener from here on, unless a line between the entries `isPast` the block. */
  unpairedCloser(isPast: (indent: number, line: number) => boolean): Closer | undefined {
    const { text, position, end } = this.scanner
    let { line, indent } = this.scanner
    const expected: number[] = []
    let found: Closer | undefined
    let at = position
    for (; at < end && at - position < this.budget; at = this.next(at)) {
      const char = text.charCodeAt(at)
      if (isOpener(char)) expected.push(closerFor(char))
      else if (isCloser(char)) {
        if (expected.length === 0) found = { char, offset: at, line, indent }
        if (expected.pop() !== char) break
      } else if (char === Char.LineFeed) {
        line = skipBlanks(text, at + 1)
        indent = line - at - 1
        const first = text.charCodeAt(line)
        const isEntry = first > Char.Space && !isCloser(first) && !this.scanner.startsComment(line)
        if (isEntry && expected.length === 0 && isPast(indent, line)) break
      }
    }
    this.budget -= at - position
    return found
  }

  hasSurplus(closer: number): boolean {
    return this.surplusOf(closer) > 0
  }

  /** How many more of this closer the whole text has than of its opener. */
  surplusOf(closer: number): number {
    if (!this.surpluses) {
      const { text, end } = this.scanner
      this.surpluses = new Map()
      for (let at = 0; at < end; at = this.next(at)) {
        const char = text.charCodeAt(at)
        const kind = isOpener(char) ? closerFor(char) : char
        if (isCloser(kind)) this.surpluses.set(kind, (this.surpluses.get(kind) ?? 0) + (kind === char ? 1 : -1))
      }
    }
    return this.surpluses.get(closer) ?? 0
  }

  hasIndentation(): boolean {
    return (this.isIndented ??= /\n[ \t]+\S/.test(this.scanner.text))
  }

  /** The offset after the character, string or comment at `at`. */
  private next(at: number): number {
    const { scanner } = this
    const { text } = scanner
    const char = text.charCodeAt(at)
    if (char === Char.Quote) {
      while (++at < scanner.end && text.charCodeAt(at) !== Char.LineFeed) {
        if (text.charCodeAt(at) === Char.Quote) return at + 1
        if (text.charCodeAt(at) === Char.Backslash) at++
      }
      return at
    }
    if (char === Char.Apostrophe && text.startsWith("'''", at)) return this.after("'''", at + 3)
    const before = text.charCodeAt(at - 1)
    if (!scanner.startsComment(at) || !(at === 0 || isBlank(before) || before === Char.LineFeed)) return at + 1
    return text.startsWith('/*', at) ? this.after('*/', at + 2) : scanner.endOfLine(at)
  }

  private after(mark: string, from: number): number {
    const found = this.scanner.text.indexOf(mark, from)
    return found < 0 ? this.scanner.end : found + mark.length
  }
}
