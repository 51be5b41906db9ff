/** Values without quotes: a number or keyword if nothing else follows, and otherwise the rest of the line. */
import { quoteJson } from '../../data/json-text.js'
import { onlyIfAsked, safeFix, unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { Char, skipBlanksBack } from '../../syntax/text.js'
import { endOfLiteral, literalKind } from '../shared/json-family/json.js'
import { endsEntry, isOpener } from '../shared/json-family/level.js'
import type { Dialect } from '../shared/json-family/parser.js'
import { codePointName, type Scanner } from '../shared/json-family/scanner.js'
import { mayOverflow } from '../shared/scalars.js'
import { tryReadSwallowedBracket } from './recovery/swallowed-brackets.js'

/** `1.` and `1.e2`, as far as some readers would take them for a number. */
const BARE_POINT = /-?(?:0|[1-9]\d*)\.(?:[eE][+-]?\d+)?(?=[ \t]*(?:[,\]}#\r\n]|\/[/*]|$))/y
const ANY_BLANKS = /[^\S\r\n]*/y

export function readQuoteless(scanner: Scanner, char: number, dialect: Dialect): void {
  const { text, position: start, level } = scanner
  const literalEnd = endOfLiteral(text, start, scanner.end, char)
  if (literalEnd > start && tryReadLiteral(scanner, char, literalEnd)) return

  const mayHoldCloser =
    level &&
    (level.line === scanner.line || level.followsIndentation || scanner.cutsEveryBracket || start < scanner.mutedUntil)
  if (mayHoldCloser && tryReadSwallowedBracket(scanner, level, dialect)) return

  const end = skipBlanksBack(text, start, scanner.endOfLine(start))
  const last = text.charCodeAt(end - 1)
  const mayEndInBracket = isOpener(last) || (last === level?.closer && !scanner.isRepairing)
  if (level && !mayHoldCloser && mayEndInBracket && tryReadSwallowedBracket(scanner, level, dialect)) return
  const hasOddEdge =
    (char > Char.Tilde && isTrimmed(char)) || ((last < Char.Space || last > Char.Tilde) && isTrimmed(last))
  if (level?.isObject === false && !scanner.isFirstOnLine) checkSplitText(scanner, end)
  scanner.take(hasOddEdge ? Kind.String | Flag.Encoded : Kind.String, end)
  if (hasOddEdge) warnOfTrimmed(scanner, isTrimmed(char) ? start : end - 1, start)
  if (literalEnd > start && text.charCodeAt(literalEnd) === Char.Dot) checkBarePoint(scanner, start)
  if (char === Char.Colon) {
    scanner.error(start, start + 1, 'A value without quotes cannot start with a colon.', () => [
      quotingFix(text, start, end, false),
    ])
  }
}

export function quotingFix(text: string, start: number, end: number, safe: boolean): Fix {
  const value = text.slice(start, end).trim()
  // Hjson trims unusual spaces too, but Mindustry keeps them.
  const keepsData = safe && value.length === end - start
  return { title: 'Quote the text', safe: keepsData, edits: [{ start, end, text: quoteJson(value) }] }
}

function tryReadLiteral(scanner: Scanner, char: number, end: number): boolean {
  const { text, position: start } = scanner
  const kind = literalKind(char)
  if (scanner.charAt(end) === Char.LineFeed || endsLiteral(scanner, skipBlanksInLine(scanner, end))) {
    scanner.take(kind, end)
    if (kind === Kind.Number && mayOverflow(text, start, end)) checkRange(scanner, start)
    return true
  }
  if (kind === Kind.Number) return false
  // A keyword is trimmed as a string is, before it is compared.
  const afterBlanks = scanner.endOfMatch(ANY_BLANKS, end)
  if (!endsLiteral(scanner, afterBlanks)) return false
  scanner.take(kind | Flag.Encoded, skipBlanksBack(text, start, afterBlanks))
  warnOfTrimmed(scanner, scanner.position - 1, start)
  return true
}

/** Any control character counts as a blank here. */
function skipBlanksInLine({ text }: Scanner, at: number): number {
  for (let char = text.charCodeAt(at); char <= Char.Space; char = text.charCodeAt(++at)) {
    if (char === Char.LineFeed || char === Char.Return) break
  }
  return at
}

function endsLiteral(scanner: Scanner, offset: number): boolean {
  const char = scanner.charAt(offset)
  return char === Char.LineFeed || char === Char.Return || endsEntry(char) || scanner.startsComment(offset)
}

function isTrimmed(char: number): boolean {
  return /\s/.test(String.fromCharCode(char))
}

function warnOfTrimmed({ text, problems, level, position: end }: Scanner, blank: number, start: number): void {
  const char = text.charCodeAt(blank)
  const name = char === Char.NoBreakSpace ? 'no-break space' : 'blank'
  const message = `Hjson readers drop this ${name} (${codePointName(char)}) from the value. Remove it, or quote the text to keep it.`
  problems.warning('invisible-character', blank, blank + 1, message, () => {
    const written = text.slice(start, end)
    const keeping = unsafeFix('Quote the text with it', { start, end, text: quoteJson(written) })
    const trimmed = written.trim()
    // Without its blank, other text could read as a number, a comment, a quoted string or a root object.
    const isPlain = /^\p{L}/u.test(written) || (/^\p{L}/u.test(trimmed) && !/^(?:true|false|null)/.test(trimmed))
    return [safeFix('Remove it', { start, end, text: isPlain && level ? trimmed : quoteJson(trimmed) }), keeping]
  })
}

function checkRange({ text, problems, position: end }: Scanner, start: number): void {
  if (Number.isFinite(Number(text.slice(start, end)))) return
  const message = 'This number is too large for a double, so the hjson package reads the rest of the line as a string.'
  problems.warning('reference-misread', start, end, message, [onlyIfAsked(quotingFix(text, start, end, false))])
}

function checkBarePoint(scanner: Scanner, start: number): void {
  const { text, position: end } = scanner
  const numberEnd = scanner.endOfMatch(BARE_POINT, start)
  if (numberEnd === start) return
  const written = text.slice(start, numberEnd)
  const message = `${quote(written)} starts a string by Hjson's grammar, but the hjson package reads it as a number.`
  scanner.problems.warning('reference-misread', start, numberEnd, message, [
    unsafeFix('Write it as a number', { start, end: numberEnd, text: written.replace('.', '.0') }),
    quotingFix(text, start, end, true),
  ])
}

/** In an array, a line such as `1,000` or `true, mostly` is two items. The second of them is at hand. */
function checkSplitText({ text, tree, problems, line, position }: Scanner, end: number): void {
  const previous = tree.size - 1
  const kind = tree.kind(previous)
  if (tree.start(previous) !== line || (kind !== Kind.Number && kind !== Kind.Boolean && kind !== Kind.Null)) return
  const pieces = `${tree.source(previous)} and ${quote(text.slice(position, end))}`
  const message = `The comma splits this line into two items, ${pieces}. Quote it if it is one text.`
  problems.warning('swallowed-text', line, end, message, () => [quotingFix(text, line, end, false)])
}
