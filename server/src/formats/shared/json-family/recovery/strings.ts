/** Quoted strings that are not closed, or that hold what they may not. */
import { quoteJson } from '../../../../data/json-text.js'
import { safeFix, unsafeFix, type Fix } from '../../../../syntax/diagnostic.js'
import { Flag, Kind } from '../../../../syntax/kind.js'
import { Char, insertion } from '../../../../syntax/text.js'
import { codePointName, type Scanner } from '../scanner.js'
import type { StringRules } from '../syntax.js'

/** Punctuation at the end of a line, which most likely belongs after the missing quote. */
const PUNCTUATION = ' \t,{}[]'

export function readUnclosed(scanner: Scanner, kind: Kind): void {
  const { text, position: start } = scanner
  const quote = text[start]!
  let end = scanner.endOfLine(start)
  const lineEnd = end
  if (quote !== '`' && !scanner.problems.omitted.has('syntax') && tryReadBrokenLine(scanner, kind, lineEnd)) return
  while (end > start + 1 && PUNCTUATION.includes(text[end - 1]!)) end--
  end = afterOwnClosers(text, start, end, lineEnd)
  const colon = kind === Kind.Key ? text.slice(start, end).indexOf(':') : -1
  if (colon > 0) end = start + colon
  const message = `This string is not closed on its line. End it with ${quote}, and write a line break as \\n.${scanner.noteOnRelative}`
  scanner.error(start, end, message, () => {
    const closing = unsafeFix('Add the closing quote', insertion(end, quote))
    const isSurplus = end === start + 1 || /^.\s*(?:".*"|true|false|null|-?\d+)$/.test(text.slice(start, end))
    if (isSurplus) return [unsafeFix('Remove the quote', { start, end: start + 1, text: '' }), closing]
    if (text.charCodeAt(end - 1) === Char.Backslash) return []
    if (!text.slice(start, end).endsWith(`\\${quote}`)) return [closing]
    return [pathFix(text, start, end)]
  })
  scanner.take(kind | Flag.Encoded, end)
  // Each piece of a line could otherwise search the rest of it again.
  if (colon > 0 && lineEnd - end > 1000) scanner.take(Kind.Error, lineEnd)
}

/** Reads a string whose closing quote is on the next line, the only one there without a partner. */
function tryReadBrokenLine(scanner: Scanner, kind: Kind, lineEnd: number): boolean {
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

export function reportEscapes(scanner: Scanner, stringStart: number, backslashes: number[], rules: StringRules): void {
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

export function warnOfPath(scanner: Scanner, start: number): void {
  const { text, position: end } = scanner
  const escape = text.slice(start + 3, start + 5)
  if (!/[a-z]/i.test(escape)) return
  const message = `This looks like a Windows path, but ${escape} is read as an escape. Double each backslash.`
  scanner.problems.warning('swallowed-text', start + 3, start + 5, message, () => [pathFix(text, start, end)])
}

export function reportControl(scanner: Scanner, start: number, rules: StringRules): void {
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
