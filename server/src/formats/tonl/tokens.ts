/** TONL's scalars, both ways. */
import { Flag, Kind } from '../../syntax/kind.js'
import { Char, isDigit } from '../../syntax/text.js'
import { bareKind, toJsonSpelling } from '../shared/scalars.js'

export const TRIPLE = '"""'

/** On a string in `"""`. */
export const LONG = Flag.Private
/** On an Object with no header of its own, whose members are therefore not indented further. */
export const HEADLESS = Flag.Private << 1

const LOOSE_NUMBER = /^-?(?:\d+(?:(?:\.\d*)?[eE][+-]?\d+|\.\d+)?|\.\d+|Infinity)$|^NaN$/
const UPPER_I = 0x49
const UPPER_N = 0x4e

/** The kind and flags of bare text. */
export function bareType(text: string, start: number, end: number): number {
  const kind = bareKind(text, start, end)
  if (kind !== Kind.String) return kind
  const first = text.charCodeAt(start)
  const mayBeNumber =
    first <= Char.Nine
      ? first === Char.Minus || isDigit(text.charCodeAt(end - 1))
      : (first === UPPER_N && end - start === 3) || (first === UPPER_I && end - start === 8)
  return mayBeNumber && LOOSE_NUMBER.test(text.slice(start, end)) ? Kind.Number | Flag.Encoded : Kind.String
}

/** The flags of a token in single `"`. */
export function quotedFlags(text: string, start: number, end: number): number {
  for (let at = start + 1; at < end - 1; at++) {
    const char = text.charCodeAt(at)
    if (char === Char.Backslash || char === Char.Quote) return Flag.Quoted | Flag.Encoded
  }
  return Flag.Quoted
}

const UNESCAPED: Record<string, string> = { n: '\n', r: '\r', t: '\t' }
const ESCAPED: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '"': '\\"', '\\': '\\\\' }

/** An unknown escape stays as written. */
export function unquote(source: string): string {
  return source.slice(1, -1).replace(/\\["\\nrt]|""/g, (pair) => UNESCAPED[pair[1]!] ?? pair[1]!)
}

export function unquoteLong(source: string): string {
  const body = source.slice(TRIPLE.length, -TRIPLE.length).replaceAll('\r\n', '\n')
  return body.replace(/\\([\\nrt]|""")/g, (_, escaped: string) => UNESCAPED[escaped] ?? escaped)
}

export function decodeToken(source: string, type: number, delimiter: string): string {
  if (type & LONG) return unquoteLong(source)
  const text = type & Flag.Quoted ? unquote(source) : source.replaceAll(`\\${delimiter}`, delimiter)
  const isNumber = (type & ~(Flag.Quoted | Flag.Encoded)) === Kind.Number
  return isNumber && !/[yN]$/.test(text) ? toJsonSpelling(text) : text
}

export function quoteText(text: string): string {
  return `"${text.replace(/["\\\n\r\t]/g, (char) => ESCAPED[char]!)}"`
}

export function quoteLong(text: string): string {
  return TRIPLE + text.replace(/[\\\n\r\t]/g, (char) => ESCAPED[char]!) + TRIPLE
}

/** Whether the text would be read as something else than a string if it had no quotes. */
export function looksTyped(text: string): boolean {
  return text === 'undefined' || (text !== '' && bareType(text, 0, text.length) !== Kind.String)
}

export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name)
}
