import { Char, type Edit } from '../../../syntax/text.js'
import type { NodeId } from '../../../syntax/tree.js'

/** Stands for a character at the end of the text. It is the closer of a root without brackets. */
export const END = -1

/** The closer of a block that only its indentation ends. */
export const NO_CLOSER = -2

export const NO_COMMA = -1

/** An object or array that is being read. */
export class Level {
  readonly depth: number
  /** Where the last entry ends, or else the opener. */
  lastEnd: number
  hasEntries = false
  /** The offset of the comma after the last entry. */
  comma = NO_COMMA
  /** Its opener is missing, and that has been reported. */
  lacksOpener = false
  /** An error at or just after its opener suggests that the opener is a slip, and needs no closer. */
  mayBeSlip = false
  /** The last entry had no key, though this is an object. */
  lastLackedKey = false
  /** Its closer is in doubt, so indentation says where it ends. */
  followsIndentation = false
  /** Its entries are not indented, so indentation cannot say that after all. */
  isFlat = false
  /** Its items have hyphens, as in YAML. */
  hasHyphens = false
  /** The edits that put a block from YAML in brackets. The blocks inside it add theirs. */
  repair: (() => Edit[])[] | undefined = undefined
  /** How many openers were in doubt when it opened. */
  earlierDoubts = 0

  constructor(
    readonly parent: Level | undefined,
    readonly isObject: boolean,
    readonly closer: number,
    readonly start: number,
    /** The opener's line, as in `Scanner.line`, and the indentation of that line. */
    readonly line: number,
    readonly indent: number,
  ) {
    this.depth = (parent?.depth ?? 0) + 1
    this.lastEnd = start + 1
  }
}

/** Where recovery hands back to the parser. */
export interface Grammar {
  readValue(char: number): void
  readMemberValue(key: NodeId): void
  readEntries(level: Level): void
}

export function isOpener(char: number): boolean {
  return char === Char.OpenBrace || char === Char.OpenBracket
}

export function isCloser(char: number): boolean {
  return char === Char.CloseBrace || char === Char.CloseBracket
}

export function closerFor(opener: number): Char {
  return opener === Char.OpenBrace ? Char.CloseBrace : Char.CloseBracket
}

/** No value can start with this. */
export function endsEntry(char: number): boolean {
  return char === Char.Comma || isCloser(char) || char === END
}
