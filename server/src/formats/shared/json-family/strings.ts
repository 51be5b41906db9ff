/** Strings in quotes, with the escapes of each dialect. */
import { Flag, type Kind } from '../../../syntax/kind.js'
import { Char } from '../../../syntax/text.js'
import type { NodeId, Tree } from '../../../syntax/tree.js'
import { END } from './level.js'
import { reportControl, reportEscapes, warnOfPath } from './recovery/escapes.js'
import { readUnclosed, tryReadMispaired } from './recovery/quotes.js'
import type { Scanner } from './scanner.js'
import type { StringRules } from './syntax.js'

export const JSON_STRINGS: StringRules = { escape: /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y, controls: 'none' }

const CONTROLS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', 0: '\0' }
const DRIVE_PATH = /[A-Za-z]:\\(?!\\)/y

/** Reads the string that opens at hand, as a Key or a String. */
export function readQuoted(scanner: Scanner, kind: Kind, rules: StringRules): void {
  const { text, end } = scanner
  const quote = text.charCodeAt(scanner.position)
  for (let at = scanner.position + 1; at < end; at++) {
    const char = text.charCodeAt(at)
    if (char === quote) {
      if (!endsString(text.charCodeAt(at + 1)) && tryReadMispaired(scanner, kind, at)) return
      return scanner.take(kind | Flag.Quoted, at + 1)
    }
    if (char === Char.Backslash || char < Char.Space) break
  }
  readEncoded(scanner, kind, rules)
}

/** A quick test that nearly every string passes. */
function endsString(next: number): boolean {
  return next === Char.Comma || next === Char.Colon || next <= Char.Space
}

function readEncoded(scanner: Scanner, kind: Kind, rules: StringRules): void {
  const { text, position: start } = scanner
  const quote = text.charCodeAt(start)
  const badEscapes: number[] = []
  let control = -1
  let spansLines = false
  let at = start + 1
  for (let char = scanner.charAt(at); char !== quote; char = scanner.charAt(at)) {
    const breaksLine = char === Char.LineFeed || char === Char.Return
    if (char === END || (breaksLine && rules.controls !== 'all')) return readUnclosed(scanner, kind)
    spansLines ||= breaksLine
    if (char === Char.Backslash) {
      const after = scanner.endOfMatch(rules.escape, at)
      if (after === at) badEscapes.push(at)
      at = Math.max(after, at + 1)
      continue
    }
    if (char < Char.Space && control < 0 && !allowsRaw(char, rules)) control = at
    at++
  }
  // A word straight after the quote, lines later, shows that this quote opens another string.
  if (spansLines && /\w/.test(text.charAt(at + 1))) return readUnclosed(scanner, kind)
  if (!endsString(text.charCodeAt(at + 1)) && tryReadMispaired(scanner, kind, at)) return
  scanner.take(kind | Flag.Quoted | Flag.Encoded, at + 1)
  if (badEscapes.length > 0) reportEscapes(scanner, start, badEscapes, rules)
  else if (scanner.endOfMatch(DRIVE_PATH, start + 1) > start + 1) warnOfPath(scanner, start)
  if (control >= 0) reportControl(scanner, control, rules)
}

function allowsRaw(char: number, { controls }: StringRules): boolean {
  return controls === 'tab' ? char === Char.Tab : controls === 'all' || controls === 'all-but-line-breaks'
}

/** The value of a token from `readQuoted`. One that is not Quoted lacks its closing quote. */
export function decodeQuoted(tree: Tree, node: NodeId, rules: StringRules): string {
  const body = tree.source(node).slice(1, tree.has(node, Flag.Quoted) ? -1 : undefined)
  return unescape(rules.keepsReturns ? body : body.replaceAll('\r\n', '\n'), rules)
}

/** An invalid escape stays as written. */
function unescape(body: string, { escape }: StringRules): string {
  let text = ''
  let copied = 0
  for (let at = body.indexOf('\\'); at >= 0; at = body.indexOf('\\', Math.max(copied, at + 1))) {
    escape.lastIndex = at
    if (!escape.test(body)) continue
    text += body.slice(copied, at) + escapedText(body.slice(at + 1, escape.lastIndex))
    copied = escape.lastIndex
  }
  return text + body.slice(copied)
}

function escapedText(escape: string): string {
  if (/^[ux]./.test(escape)) return String.fromCodePoint(parseInt(escape.replace(/^[ux]\{?/, ''), 16))
  return CONTROLS[escape] ?? (/^[\r\n\u2028\u2029]/.test(escape) ? '' : escape)
}
