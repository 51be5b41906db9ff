/**
 * A shortcut through the lines that most of a large file consists of: `key: text`, `key: "text"` or `key: 12`.
 * It stops before any line that needs a second look, and gives the same nodes as the general readers would.
 */
import { Flag, Kind } from '../../syntax/kind.js'
import { Char, isDigit } from '../../syntax/text.js'
import { endOfLiteral, literalKind } from '../shared/json-family/json.js'
import { NO_COMMA, isOpener, type Level } from '../shared/json-family/level.js'
import type { Scanner } from '../shared/json-family/scanner.js'

/** The value is left to the general readers. */
const NOT_PLAIN = -1
/** Far too short to be beyond a double's range. */
const LONGEST_NUMBER = 30

/** Starts at the end of a line in an object. The text must have no lone CR. */
export function readPlainLines(scanner: Scanner, level: Level): void {
  const { text, tree } = scanner
  let lineFeed = scanner.charAt(scanner.position) === Char.Return ? scanner.position + 1 : scanner.position
  if (scanner.charAt(lineFeed) !== Char.LineFeed) return

  let end = -1
  for (;;) {
    let key = lineFeed + 1
    let char = text.charCodeAt(key)
    while (char === Char.Space || char === Char.Tab) char = text.charCodeAt(++key)
    if (!isLetter(char)) break
    let colon = key
    while (isLetter(char) || char === Char.Underscore || isDigit(char)) char = text.charCodeAt(++colon)
    if (char !== Char.Colon || text.charCodeAt(colon + 1) !== Char.Space) break

    const nextLineFeed = text.indexOf('\n', colon)
    if (nextLineFeed < 0) break
    let valueEnd = nextLineFeed
    let last = text.charCodeAt(valueEnd - 1)
    if (last === Char.Return) last = text.charCodeAt(--valueEnd - 1)
    const type =
      last > Char.Space && last <= Char.Tilde && !isOpener(last) && last !== Char.CloseBrace
        ? plainType(text, colon + 2, valueEnd)
        : NOT_PLAIN
    if (type === NOT_PLAIN) break
    tree.pair(key, colon, type, colon + 2, valueEnd)
    end = valueEnd
    lineFeed = nextLineFeed
  }
  if (end < 0) return
  scanner.position = level.lastEnd = end
  level.hasEntries = true
  level.lastLackedKey = false
  level.comma = NO_COMMA
}

function isLetter(char: number): boolean {
  return char >= Char.LowerA ? char <= Char.LowerZ : char >= Char.UpperA && char <= Char.UpperZ
}

function plainType(text: string, start: number, end: number): number {
  const first = text.charCodeAt(start)
  if (isDigit(first)) return kindFromDigit(text, start, end, first)
  if (!isLetter(first)) return first === Char.Quote ? quotedType(text, start, end) : NOT_PLAIN
  const keywordEnd = endOfLiteral(text, start, end, first)
  return keywordEnd === start ? Kind.String : keywordEnd === end ? literalKind(first) : NOT_PLAIN
}

function quotedType(text: string, start: number, end: number): number {
  for (let at = start + 1; at < end; at++) {
    const char = text.charCodeAt(at)
    if (char === Char.Quote) return at === end - 1 ? Kind.String | Flag.Quoted : NOT_PLAIN
    if (char === Char.Backslash || char < Char.Space) break
  }
  return NOT_PLAIN
}

/** A short decimal number, or text such as a date or a time. It reads each character once. */
function kindFromDigit(text: string, start: number, end: number, first: number): number {
  let at = start + 1
  let char = text.charCodeAt(at)
  while (isDigit(char)) char = text.charCodeAt(++at)
  if (char === Char.Minus || char === Char.Colon) return Kind.String
  if (first === Char.Zero && at > start + 1) return NOT_PLAIN
  if (char === Char.Dot && at + 1 < end) {
    do char = text.charCodeAt(++at)
    while (isDigit(char))
  }
  return at === end && end - start <= LONGEST_NUMBER ? Kind.Number : NOT_PLAIN
}
