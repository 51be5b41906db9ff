/** Finds where DAN's tokens end. Nothing here looks past the end of a line. */
import { Flag, Kind } from '../../syntax/kind.js'
import { Char, isDigit } from '../../syntax/text.js'
import { endOfJsonNumber, toJsonSpelling } from '../shared/scalars.js'
import { NOT_FOUND } from '../shared/scan.js'

/** Classes of characters, as bits. */
export enum Mark {
  LineFeed = 1,
  Hash = 2,
  Slash = 4,
  Comma = 8,
  CloseBracket = 16,
  CloseBrace = 32,
  CloseParen = 64,
  Colon = 128,
  OpenBrace = 256,
  Quote = 512,
  Backslash = 1024,
}

/** Where a token stands, given as the marks that end it there besides a comment and the line's end. */
export enum Place {
  Pair = 0,
  Row = Mark.Comma,
  Array = Mark.Comma | Mark.CloseBracket,
  Object = Mark.Comma | Mark.CloseBrace,
  Column = Mark.Comma | Mark.CloseParen,
  Key = Mark.Colon | Mark.OpenBrace,
}

/** On an Object that is written as a value, and not as a block of lines. */
export const INLINE = Flag.Private

const MARKS = new Uint16Array(0x10000)
for (const [bit, char] of Array.from('\n#/,]}):{"\\').entries()) MARKS[char.charCodeAt(0)] = 1 << bit

/** A CR counts as a blank, which covers CRLF. */
function isSpace(char: number): boolean {
  return char === Char.Space || char === Char.Tab || char === Char.Return
}

export function charAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : Char.LineFeed
}

export function skipSpaces(text: string, at: number): number {
  while (at < text.length && isSpace(text.charCodeAt(at))) at++
  return at
}

export function skipSpacesBack(text: string, start: number, end: number): number {
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--
  return end
}

/** Whether the line's end, a comment or one of the place's delimiters is at `at`. */
export function stopsAt(text: string, at: number, place: Place = Place.Pair): boolean {
  const mark = MARKS[charAt(text, at)]!
  if (mark === Mark.Slash) return charAt(text, at + 1) === Char.Slash
  return (mark & (place | Mark.LineFeed | Mark.Hash)) !== 0
}

/** Whether only blanks and a comment are left on the line. */
export function endsLine(text: string, at: number): boolean {
  return stopsAt(text, skipSpaces(text, at))
}

/** The first offset from `at` on at which bare text stops. */
export function findStop(text: string, at: number, place: Place = Place.Pair): number {
  const stops = place | Mark.LineFeed | Mark.Hash | Mark.Slash
  for (; at < text.length; at++) {
    const mark = MARKS[text.charCodeAt(at)]!
    if (mark & stops && (mark !== Mark.Slash || charAt(text, at + 1) === Char.Slash)) break
  }
  return at
}

/** Where bare text ends, without the blanks after it. */
export function endOfBare(text: string, start: number, place: Place = Place.Pair): number {
  return skipSpacesBack(text, start, findStop(text, start, place))
}

export function findLineFeed(text: string, at: number): number {
  const lineFeed = text.indexOf('\n', at)
  return lineFeed < 0 ? text.length : lineFeed
}

/** Finds the ends of quoted strings, and notes on the way what they hold. */
export class QuoteScanner {
  /** The marks in the last string. */
  seen = 0

  constructor(private readonly text: string) {}

  /** The offset after the closing quote, or NOT_FOUND. */
  endOf(start: number, place: Place): number {
    const { text } = this
    let seen = 0
    for (let at = start + 1; at < text.length; at++) {
      const mark = MARKS[text.charCodeAt(at)]!
      if (mark === 0) continue
      if (mark === Mark.LineFeed) break
      if (mark === Mark.Quote && stopsAt(text, skipSpaces(text, at + 1), place)) {
        this.seen = seen
        return at + 1
      }
      seen |= mark
    }
    return NOT_FOUND
  }
}

const LOOSE_NUMBER =
  /^(?:[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|Infinity)|0(?:[xX][\da-fA-F]+|[oO][0-7]+|[bB][01]+))$/
const UPPER_I = 0x49

/** The kind and flags of bare text. A number is whatever JavaScript's `Number` accepts. */
export function bareType(text: string, start: number, end: number): number {
  const first = text.charCodeAt(start)
  if (first === Char.LowerT) return end - start === 4 && text.startsWith('true', start) ? Kind.Boolean : Kind.String
  if (first === Char.LowerF) return end - start === 5 && text.startsWith('false', start) ? Kind.Boolean : Kind.String
  if (first > Char.Nine ? first !== UPPER_I || end - start !== 8 : first < Char.Plus) return Kind.String
  const plainEnd = endOfJsonNumber(text, start, end)
  if (plainEnd === end) return Kind.Number
  // Dates and times are common, and should not cost a regular expression each.
  const next = text.charCodeAt(plainEnd)
  if (isDigit(first) && (next === Char.Minus || next === Char.Colon)) return Kind.String
  return LOOSE_NUMBER.test(text.slice(start, end)) ? Kind.Number | Flag.Encoded : Kind.String
}

export function decodeNumber(source: string): string {
  return source.endsWith('Infinity') ? source.replace('+', '') : toJsonSpelling(source)
}

/** Where a key of letters, digits and underscores ends: the only kind that the reference decoder knows. */
export function endOfWord(text: string, at: number): number {
  for (; at < text.length; at++) {
    const char = text.charCodeAt(at)
    const letter = char | 0x20
    if ((letter < Char.LowerA || letter > Char.LowerZ) && !isDigit(char) && char !== Char.Underscore) break
  }
  return at
}

const END_OF_LOOSE_KEY = /[\s:,"'“”‘’#=[\]{}]|\/\/|$/g

/** Where the key at `start` ends if a colon follows it, or else NOT_FOUND. */
export function endOfPairKey(text: string, start: number): number {
  let end = endOfWord(text, start)
  if (charAt(text, end) === Char.Colon) return end > start ? end : NOT_FOUND
  if (charAt(text, start) === Char.Quote) {
    end = new QuoteScanner(text).endOf(start, Place.Key)
    if (end === NOT_FOUND) return NOT_FOUND
  } else {
    END_OF_LOOSE_KEY.lastIndex = end
    end = END_OF_LOOSE_KEY.exec(text)!.index
  }
  return end > start && charAt(text, skipSpaces(text, end)) === Char.Colon ? end : NOT_FOUND
}
