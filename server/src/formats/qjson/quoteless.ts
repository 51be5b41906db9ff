/** Keys and values without quotes. A value is a keyword, a calculation, or else text. */
import { quoteJson } from '../../data/json-text.js'
import { unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { Char, isBlank, isDigit } from '../../syntax/text.js'
import { endsEntry, isOpener } from '../shared/json-family/level.js'
import { codePointName, type Scanner } from '../shared/json-family/scanner.js'
import { endOfUnquotedText } from '../shared/json-family/recovery/words.js'
import { bareKind } from '../shared/scalars.js'
import { calculate } from './arithmetic.js'
import { TIMESTAMP } from './timestamps.js'

const MEANINGS = { true: true, on: true, yes: true, false: false, off: false, no: false, null: null }

/** Each in lower case, Capitalised and UPPER CASE. */
export const KEYWORDS = new Map<string, boolean | null>(
  Object.entries(MEANINGS).flatMap(([word, value]) =>
    [word, word[0]!.toUpperCase() + word.slice(1), word.toUpperCase()].map((spelling) => [spelling, value] as const),
  ),
)

const OPENS_CALCULATION = /[-+( \t\u00a0]*\.?\d/y
/** `2 * 1h + 5` and `1h + 1 * 2`. */
const DURATION_BEFORE_SUM = /[*/] *[\d.]{1,20}[wdhms] *\+ *[\d.]|(?<!x[\da-f]{0,16})\d[wdhms] *\+ *[\d.]{1,20} *[*/]/
/** Any JSON number of this length is within 64 bits. */
const SHORT_NUMBER = 18
/** Cutting longer text short would scan the rest of its line once for each piece. */
const LONGEST_KEY = 1_000

export function readQuotelessKey(scanner: Scanner): void {
  const { text, position: start } = scanner
  const end = endOfQuoteless(scanner)
  // In `colour "#ccc"` or `opens "08:25"`, the key has lost its colon and runs into a string.
  const quotes = end - start > LONGEST_KEY ? [] : text.slice(start, end).split('"')
  const lacksColon =
    quotes.length > 1 && /^\S+[ \t]+$/.test(quotes[0]!) && (quotes.length === 2 || scanner.charAt(end) !== Char.Colon)
  scanner.doubtsBrackets ||= lacksColon
  scanner.take(Kind.Key, lacksColon && scanner.isRepairing ? start + quotes[0]!.trimEnd().length : end)
}

export function readQuotelessValue(scanner: Scanner, char: number): void {
  const { text, position: start } = scanner
  const end = endOfQuoteless(scanner)
  if (char === Char.Colon || (scanner.charAt(end) === Char.Colon && holdsColon(scanner, end))) {
    const textEnd = Math.max(end, endOfUnquotedText(scanner))
    const message = 'A colon ends text that has no quotes, even in a value. Put the text in quotes.'
    scanner.error(start, textEnd, message, () => [quotingFix(text, start, textEnd)])
    return scanner.take(Kind.String, textEnd)
  }
  const kind = bareKind(text, start, end)
  if (kind !== Kind.String && end - start <= SHORT_NUMBER) return scanner.take(kind, end)
  if (char <= Char.Nine && scanner.endOfMatch(OPENS_CALCULATION) > start) return readCalculation(scanner, end)
  const word = end - start <= 5 ? text.slice(start, end) : ''
  const keyword = KEYWORDS.get(word)
  // The reference lets the first letter have either case, whatever the case of the rest.
  if (keyword === undefined && KEYWORDS.has(word.toUpperCase()) && /^.[A-Z]+$/.test(word)) {
    const message = `This is a string, but the qjson reference reads it as ${KEYWORDS.get(word.toUpperCase())}.`
    scanner.problems.warning('reference-misread', start, end, message, [
      { ...quotingFix(text, start, end), safe: true },
    ])
  }
  scanner.take(keyword === undefined ? Kind.String : keyword === null ? Kind.Null : Kind.Boolean | Flag.Encoded, end)
  if (keyword === undefined && scanner.charAt(end + 1) === Char.Hash) checkNumberSign(scanner, start)
}

/** In `room #4`, the number is read as a comment. */
function checkNumberSign(scanner: Scanner, start: number): void {
  const { text, position } = scanner
  const end = scanner.endOfMatch(/ #\d+(?=[ \t]*(?:[,\]}\r\n]|$))/y)
  if (end === position) return
  const message = `"#" starts a comment, so the value is only ${quote(text.slice(start, position))}. Put the text in quotes.`
  scanner.problems.warning('swallowed-text', position + 1, end, message, [quotingFix(text, start, end)])
}

/** Whether the colon is part of what the author meant as a value, and not the sign of a key out of place. */
function holdsColon(scanner: Scanner, colon: number): boolean {
  return scanner.charAt(colon + 1) > Char.Space || (scanner.level?.isObject === true && !scanner.isFirstOnLine)
}

function readCalculation(scanner: Scanner, end: number): void {
  const { text, problems, position: start } = scanner
  const result = calculate(text.slice(start, end))
  const fixes = (): Fix[] => [quotingFix(text, start, end)]
  if ('error' in result) {
    scanner.error(start, end, result.error, fixes)
    return scanner.take(Kind.String, end)
  }
  if (/^\d{4}-\d\d-\d\d$/.test(text.slice(start, end))) {
    const message = `This is a subtraction, and comes to ${result.text}. Quote it for text, or add "T" for a timestamp.`
    problems.warning('ambiguous-scalar', start, end, message, () => [
      ...fixes(),
      unsafeFix('Make it a timestamp', { start: end, end, text: 'T' }),
    ])
  } else if (DURATION_BEFORE_SUM.test(text.slice(start, end))) {
    const message = `This comes to ${result.text}, but the qjson reference takes the number after "+" into the duration. Add parentheses.`
    problems.warning('reference-misread', start, end, message)
  } else if (result.warning)
    problems.warning('ambiguous-scalar', start, end, `${result.warning} It comes to ${result.text}.`)
  const isAsInJson = bareKind(text, start, end) === Kind.Number
  scanner.take(isAsInJson ? Kind.Number : result.isLiteral ? Kind.Number | Flag.Encoded : Kind.Expression, end)
}

function quotingFix(text: string, start: number, end: number): Fix {
  return unsafeFix('Quote the text', { start, end, text: quoteJson(text.slice(start, end)) })
}

/** Where the text at hand ends, without its trailing blanks. It is never empty. */
function endOfQuoteless(scanner: Scanner): number {
  const { text, position: start } = scanner
  let end = start + 1
  for (let at = start; at < scanner.end; at++) {
    const char = text.charCodeAt(at)
    if (char === Char.LineFeed || char === Char.Return || char === Char.Colon || endsEntry(char) || isOpener(char))
      break
    if (scanner.startsComment(at)) break
    if (isBlank(char) || char === Char.NoBreakSpace) continue
    if (char < Char.Space)
      scanner.error(at, at + 1, `A control character (${codePointName(char)}) must be escaped, in quotes.`)
    if (isDigit(char) && text.charCodeAt(at + 4) === Char.Minus)
      at = Math.max(at, scanner.endOfMatch(TIMESTAMP, at) - 1)
    end = at + 1
  }
  return end
}
