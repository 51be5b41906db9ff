/** Strings in quotes, with the escapes of each dialect. */
import { quoteJson } from '../../../data/json-text.js'
import { safeFix, unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { Flag, Kind } from '../../../syntax/kind.js'
import { Char, insertion } from '../../../syntax/text.js'
import type { NodeId, Tree } from '../../../syntax/tree.js'
import { END } from './level.js'
import { codePointName, type Scanner } from './scanner.js'

export interface StringRules {
  /** Matches one valid escape from its backslash on. It must be sticky. */
  readonly escape: RegExp
  /** Any other backslash is kept as it is, with a warning. */
  readonly keepsUnknownEscapes?: boolean
  /** Which control characters may stand raw in a string. With `warning`, all but line breaks may, with a warning. */
  readonly controls: 'none' | 'tab' | 'warning' | 'all-but-line-breaks' | 'all'
  /** A raw CRLF stays in the value as it is, and does not become LF. */
  readonly keepsReturns?: boolean
}

export const JSON_STRINGS: StringRules = { escape: /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y, controls: 'none' }

const CONTROLS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', 0: '\0' }
const DRIVE_PATH = /[A-Za-z]:\\(?!\\)/y
/** Punctuation at the end of a line, which most likely belongs after the missing quote. */
const PUNCTUATION = ' \t,{}[]'

/** Reads the string that opens at hand, as a Key or a String. */
export function readQuoted(scanner: Scanner, kind: Kind, rules: StringRules): void {
  const { text, end } = scanner
  const quote = text.charCodeAt(scanner.position)
  for (let at = scanner.position + 1; at < end; at++) {
    const char = text.charCodeAt(at)
    if (char === quote) return scanner.take(kind | Flag.Quoted, at + 1)
    if (char === Char.Backslash || char < Char.Space) break
  }
  readEncoded(scanner, kind, rules)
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
  scanner.take(kind | Flag.Quoted | Flag.Encoded, at + 1)
  if (badEscapes.length > 0) reportEscapes(scanner, start, badEscapes, rules)
  else if (scanner.endOfMatch(DRIVE_PATH, start + 1) > start + 1) warnOfPath(scanner, start)
  if (control >= 0) reportControl(scanner, control, rules)
}

function allowsRaw(char: number, { controls }: StringRules): boolean {
  return controls === 'tab' ? char === Char.Tab : controls === 'all' || controls === 'all-but-line-breaks'
}

function readUnclosed(scanner: Scanner, kind: Kind): void {
  const { text, position: start } = scanner
  const quote = text[start]!
  let end = scanner.endOfLine(start)
  const lineEnd = end
  if (quote !== '`' && !scanner.problems.omitted.has('syntax') && readsBrokenLine(scanner, kind, lineEnd)) return
  while (end > start + 1 && PUNCTUATION.includes(text[end - 1]!)) end--
  end = afterOwnClosers(text, start, end, lineEnd)
  const colon = kind === Kind.Key ? text.slice(start, end).indexOf(':') : -1
  if (colon > 0) end = start + colon
  const message = `This string is not closed on its line. End it with ${quote}, and write a line break as \\n.${scanner.noteOnRelative}`
  scanner.error(start, end, message, () => {
    const closing = unsafeFix('Add the closing quote', insertion(end, quote))
    const isStray = end === start + 1 || /^.\s*(?:".*"|true|false|null|-?\d+)$/.test(text.slice(start, end))
    if (isStray) return [unsafeFix('Remove the quote', { start, end: start + 1, text: '' }), closing]
    if (text.charCodeAt(end - 1) === Char.Backslash) return []
    if (!text.slice(start, end).endsWith(`\\${quote}`)) return [closing]
    return [pathFix(text, start, end)]
  })
  scanner.take(kind | Flag.Encoded, end)
  // Each piece of a line could otherwise search the rest of it again.
  if (colon > 0 && lineEnd - end > 1000) scanner.take(Kind.Error, lineEnd)
}

/** Reads a string whose closing quote is on the next line, the only one there without a partner. */
function readsBrokenLine(scanner: Scanner, kind: Kind, lineEnd: number): boolean {
  const { text, position: start } = scanner
  const nextLine = scanner.endOfMatch(/\r?\n/y, lineEnd)
  const pieces = text.slice(nextLine, Math.min(scanner.endOfLine(nextLine), nextLine + 1000)).split(text[start]!)
  if (pieces.length % 2 > 0 || !/^[^:]*[^\s:\\] ?$|^$/.test(pieces[0]!) || !/^\s*(?:$|[,:\]}])/.test(pieces[1]!))
    return false
  const end = nextLine + pieces[0]!.length + 1
  const backslash = text.charCodeAt(lineEnd - 1) === Char.Backslash ? 1 : 0
  scanner.error(
    start,
    end,
    `A quoted string must stay on one line. Write the line break as \\n.${scanner.noteOnRelative}`,
    [
      unsafeFix('Write the line break as \\n', { start: lineEnd - backslash, end: nextLine, text: '\\n' }),
      unsafeFix('Join the lines', { start: lineEnd - backslash, end: nextLine, text: '' }),
    ],
  )
  scanner.take(kind | Flag.Quoted | Flag.Encoded, end)
  return true
}

/** Extends `start..end` over the closers up to `limit` that pair with openers inside it. */
function afterOwnClosers(text: string, start: number, end: number, limit: number): number {
  let open = 0
  for (let at = start; at < limit && (at < end || open > 0); at++) {
    const char = text[at]
    if (at < end && (char === '{' || char === '[')) open++
    else if (open > 0 && (char === '}' || char === ']')) [open, end] = [open - 1, Math.max(end, at + 1)]
  }
  return end
}

function pathFix(text: string, start: number, end: number): Fix {
  return unsafeFix('Double each backslash', { start, end, text: text.slice(start, end).replace(/\\\\?/g, '\\\\') })
}

function reportEscapes(scanner: Scanner, stringStart: number, backslashes: number[], rules: StringRules): void {
  const { text, position: stringEnd } = scanner
  const start = backslashes[0]!
  const written = /^\\(?:[ux][\da-fA-F]{0,4}|.?)/u.exec(text.slice(start, start + 6))![0]
  const fixes = (): Fix[] => {
    const edits = backslashes.map((at) => insertion(at, '\\'))
    const doubling = { title: 'Double the backslash', safe: rules.keepsUnknownEscapes === true, edits }
    if (/^.[A-Za-z]:\\/.test(text.slice(stringStart, stringStart + 4))) return [pathFix(text, stringStart, stringEnd)]
    if (!/['"]/.test(written) || backslashes.length > 1) return [doubling]
    return [unsafeFix('Remove the backslash', { start, end: start + 1, text: '' }), doubling]
  }
  const fact = `${written} is not an escape in ${scanner.syntax.name}`
  const end = start + written.length
  if (!rules.keepsUnknownEscapes)
    scanner.error(start, end, `${fact}. A backslash is written \\\\.${scanner.noteOnRelative}`, fixes)
  else scanner.problems.warning('nonstandard', start, end, `${fact}, so the backslash stays. Write it as \\\\.`, fixes)
}

function warnOfPath(scanner: Scanner, start: number): void {
  const { text, position: end } = scanner
  const escape = text.slice(start + 3, start + 5)
  if (!/[a-z]/i.test(escape)) return
  const message = `This looks like a Windows path, but ${escape} is read as an escape. Double each backslash.`
  scanner.problems.warning('swallowed-text', start + 3, start + 5, message, () => [pathFix(text, start, end)])
}

function reportControl(scanner: Scanner, start: number, rules: StringRules): void {
  const { text } = scanner
  const end = scanner.position - 1
  const char = text.charCodeAt(start)
  const escape = (control: string): string => quoteJson(control).slice(1, -1)
  const name = char === Char.Tab ? 'tab' : `control character (${codePointName(char)})`
  const message = `A raw ${name} is not allowed in a quoted string. Write it as ${escape(text[start]!)}.`
  const fixes = (): Fix[] => [
    safeFix('Escape it', { start, end, text: text.slice(start, end).replace(/[\u0000-\u001f]/g, escape) }),
  ]
  if (rules.controls === 'warning') scanner.problems.warning('nonstandard', start, start + 1, message, fixes)
  else scanner.error(start, start + 1, message, fixes)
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
