/** How TOON spells strings, keys and delimiters, both ways. */
import { Char } from '../../syntax/text.js'

export const DEFAULT_INDENT_SIZE = 2

const UNESCAPED: Record<string, string> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' }
const ESCAPED: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '"': '\\"', '\\': '\\\\' }

/** An invalid escape stays as written. */
export function unescapeText(body: string): string {
  return body.replace(/\\(?:u([\da-fA-F]{4})|([nrt"\\]))/g, (_, hex?: string, letter?: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : UNESCAPED[letter!]!,
  )
}

export function quoteText(text: string): string {
  const escape = (char: string): string => ESCAPED[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  return `"${text.replace(/["\\\u0000-\u001f]/g, escape)}"`
}

const NEEDS_QUOTES = /^$|^[ #-]| $|[:"\\[\]{}\u0000-\u001f]|^(?:true|false|null|\+?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)$/

export function spellString(text: string, delimiter: string): string {
  return NEEDS_QUOTES.test(text) || text.includes(delimiter) ? quoteText(text) : text
}

export function spellKey(name: string): string {
  return /^[A-Za-z_][\w.]*$/.test(name) ? name : quoteText(name)
}

/** What declares a delimiter inside the brackets. A comma needs nothing. */
export function delimiterMark(delimiter: Char): string {
  return delimiter === Char.Comma ? '' : String.fromCharCode(delimiter)
}
