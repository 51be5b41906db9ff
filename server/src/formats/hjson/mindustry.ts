/**
 * Hjson as the game Mindustry reads it. A bare string also ends at "]", and at a comma while the list switch is on.
 * That switch is one flag, not a stack: any "[" turns it on, and the "]" of a list with items turns it off.
 */
import { quoteJson } from '../../data/json-text.js'
import { onlyIfAsked, safeFix, unsafeFix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { Char, skipBlanks, skipBlanksBack } from '../../syntax/text.js'
import { endOfLiteral, literalKind } from '../shared/json-family/json.js'
import { END, endsEntry, type Level } from '../shared/json-family/level.js'
import type { Dialect } from '../shared/json-family/parser.js'
import type { Scanner } from '../shared/json-family/scanner.js'
import type { StringRules } from '../shared/json-family/syntax.js'
import { decodeBlockString } from './block-strings.js'
import { hjsonDialect } from './dialect.js'
import { quotingFix } from './quoteless.js'

export const MINDUSTRY_STRINGS: StringRules = {
  escape: /\\(?:["'#\\/bfnrt]|u[\da-fA-F]{4})/y,
  controls: 'all',
  keepsReturns: true,
}

const COLOUR_AS_NUMBER = /^(?=.{6}$|.{8}$)\d+[eE]\d+$/
const ENDS_NEWER_STRING = /[}#]|\/[/*]/
const LACKS_COMMA = /^(?:-?[\d.]+|true|false|null)[ \t]+(?:-?[\d.]+$|\w+: )/
const AFTER_CLOSER = /\}[ \t]*(?:[,\]}#\r\n]|\/[/*]|$)/y

/** `braceEndsText` is true of the game's newer builds. The dialect holds the switch, so it serves one text at a time. */
export function mindustryDialect(braceEndsText: boolean): Dialect {
  let commaEndsText = false
  return hjsonDialect(
    {
      strings: MINDUSTRY_STRINGS,
      checkBlock: warnOfEmptyBlock,
      readBareValue(scanner, char) {
        if (!tryReadLiteral(scanner, char)) readText(scanner, commaEndsText, braceEndsText)
      },
    },
    {
      beforeDocument() {
        commaEndsText = false
      },
      beforeEntries(level) {
        commaEndsText ||= !level.isObject
      },
      afterEntries(level) {
        if (!level.isObject && level.hasEntries) commaEndsText = false
      },
    },
  )
}

function warnOfEmptyBlock({ tree, problems, position: end }: Scanner): void {
  if (!/^'''[ \t\r]*(?:\n[ \t]*)?'''$/.test(tree.source(tree.size - 1))) return
  if (decodeBlockString(tree, tree.size - 1) !== '') return
  const start = tree.start(tree.size - 1)
  problems.warning('reference-misread', start, end, `Mindustry fails on an empty string in '''. Write "".`, [
    safeFix('Replace with ""', { start, end, text: '""' }),
  ])
}

function tryReadLiteral(scanner: Scanner, char: number): boolean {
  const { text, position: start } = scanner
  const end = endOfLiteral(text, start, scanner.end, char)
  const next = skipBlanks(text, end)
  if (end === start || !(endsLine(scanner, next) || endsEntry(scanner.charAt(next)) || scanner.startsComment(next)))
    return false
  scanner.take(literalKind(char), end)
  const written = text.slice(start, end)
  if (COLOUR_AS_NUMBER.test(written)) {
    const message = `Mindustry reads ${written} as a number with an exponent. Quote it if it is a colour.`
    scanner.problems.warning('ambiguous-scalar', start, end, message, [quotingFix(text, start, end, false)])
  }
  return true
}

function readText(scanner: Scanner, commaEndsText: boolean, braceEndsText: boolean): void {
  const { text, level, position: start } = scanner
  const stop = endOfText(scanner, commaEndsText, braceEndsText && level?.closer === Char.CloseBrace)
  const stopper = scanner.charAt(stop)
  if (stopper === Char.CloseBracket && tryReportBracket(scanner, stop)) return

  const dropsComma = text.charCodeAt(stop - 1) === Char.Comma
  const end = skipBlanksBack(text, start, dropsComma ? stop - 1 : stop)
  // The blanks after such a comma are all that keeps it in the value, so they belong to the token.
  if (!dropsComma && text.charCodeAt(end - 1) === Char.Comma) scanner.take(Kind.String | Flag.Encoded, stop)
  else scanner.take(Kind.String, end)

  if (text.charCodeAt(start) === Char.Colon) {
    scanner.error(start, start + 1, 'A value without quotes cannot start with a colon.', () => [
      quotingFix(text, start, end, false),
    ])
  } else if (stopper === Char.CloseBrace) {
    const message = 'Older builds of Mindustry take the "}" into this string. Quotes suit every build.'
    scanner.problems.doubt('nonstandard', start, end, message, () => [quotingFix(text, start, end, true)])
  } else if (level?.line === scanner.line && LACKS_COMMA.test(text.slice(start, end))) {
    const message = `This is the one string ${quote(text.slice(start, end))}. Put a comma between entries, or quote the text.`
    scanner.problems.warning('swallowed-text', start, end, message, [onlyIfAsked(quotingFix(text, start, end, false))])
  } else if (level) {
    checkMarkers(scanner, start, end)
    checkSwitch(scanner, level, start, end, stopper === Char.Comma)
  }
}

function endOfText(scanner: Scanner, commaEndsText: boolean, braceEndsText: boolean): number {
  let openBraces = 0
  let at = scanner.position + 1
  for (; !endsLine(scanner, at); at++) {
    const char = scanner.charAt(at)
    if (char === Char.CloseBracket || (char === Char.Comma && commaEndsText)) break
    if (char === Char.OpenBrace) openBraces++
    else if (char === Char.CloseBrace && --openBraces < 0 && braceEndsText && scanner.endOfMatch(AFTER_CLOSER, at) > at)
      break
  }
  return at
}

function endsLine(scanner: Scanner, offset: number): boolean {
  const char = scanner.charAt(offset)
  return char === Char.LineFeed || char === Char.Return || char === END
}

/** A "]" that can close no list here, as in the colour tag of `name: Big [red]kiln`, is one mistake for the line. */
function tryReportBracket(scanner: Scanner, bracket: number): boolean {
  const { text, level, position: start } = scanner
  const isPaired = text.slice(start, bracket).includes('[')
  if (!isPaired || level?.isObject === false) return false
  const lineEnd = skipBlanksBack(text, start, scanner.endOfLine(bracket))
  const end = text.charCodeAt(lineEnd - 1) === Char.Comma ? lineEnd - 1 : lineEnd
  scanner.error(start, end, 'Mindustry ends text without quotes at any "]". Put the text in quotes.', () => [
    quotingFix(text, start, end, false),
  ])
  scanner.take(Kind.String, end)
  return true
}

function checkMarkers({ text, problems }: Scanner, start: number, end: number): void {
  const written = text.slice(start, end)
  const marker = ENDS_NEWER_STRING.exec(written)
  if (!marker) return
  const message =
    `Newer builds of Mindustry end this string at ${quote(marker[0])}, and older ones take all of it. ` +
    'Quotes suit every build.'
  problems.warning('swallowed-text', start + marker.index, end, message, () => {
    const whole = quotingFix(text, start, end, true)
    const cut = skipBlanksBack(text, start, start + marker.index)
    if (cut === start + marker.index || /^(?:\}|#\w)/.test(written.slice(marker.index))) return [whole]
    const beforeComment = { start, end: cut, text: quoteJson(text.slice(start, cut).replace(/,$/, '')) }
    return [unsafeFix('Quote the text before the comment', beforeComment), { ...whole, safe: false }]
  })
}

/** Warns where the switch does not follow the nesting, and so cuts or joins text. */
function checkSwitch(scanner: Scanner, level: Level, start: number, end: number, isCut: boolean): void {
  const { text, problems } = scanner
  if (isCut) {
    const next = skipBlanks(text, skipBlanks(text, end) + 1)
    if (isInList(level) || endsLine(scanner, next) || scanner.startsComment(next)) return
    const message =
      'After an empty list, Mindustry ends text at a comma even outside a list. Put the text in quotes to show where it ends.'
    problems.warning('nonstandard', start, end, message, () => [quotingFix(text, start, end, true)])
  } else if (isInList(level) && text.slice(start, end).includes(',')) {
    const message =
      `After an inner list, a comma no longer ends text in Mindustry, so this is the one string ${quote(text.slice(start, end))}. ` +
      'Quote it, or give each entry a line of its own.'
    problems.warning('swallowed-text', start, end, message, () => [quotingFix(text, start, end, true)])
  }
}

function isInList(level: Level | undefined): boolean {
  while (level?.isObject) level = level.parent
  return level !== undefined
}
