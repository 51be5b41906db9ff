/** Lines that are written as other formats would have them. */
import { safeFix, unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { Char, insertion, type Span } from '../../syntax/text.js'
import type { Parsing } from '../format.js'
import { closingQuote, countCells, reportUnclosedQuote } from './tokens.js'

/** `opensObject` if members stand under the line, and `isContinuation` if it is indented like wrapped text. */
export function reportMissingColon(
  parsing: Parsing,
  { start, end }: Span,
  opensObject: boolean,
  isContinuation: boolean,
): void {
  const { text, problems } = parsing
  if (isContinuation && !opensObject && followsUnclosedString(parsing)) return
  if (text.charCodeAt(start) === Char.Quote && closingQuote(text, start, end) === end)
    return reportUnclosedQuote(parsing, start, end)
  problems.error('syntax', start, end, missingColonMessage(text, start, isContinuation), () => {
    if (text.startsWith('//', start))
      return [safeFix('Start the comment with "#"', { start, end: start + 2, text: '#' })]
    return isContinuation ? [] : colonFixes(text.slice(start, end), start, opensObject)
  })
}

function followsUnclosedString({ text, tree, problems }: Parsing): boolean {
  const last = tree.size - 1
  if (problems.errorCount === 0 || tree.kind(last) !== Kind.String) return false
  const [start, end] = [tree.start(last), tree.end(last)]
  return text.charCodeAt(start) === Char.Quote && closingQuote(text, start, end) === end
}

function missingColonMessage(text: string, start: number, isContinuation: boolean): string {
  if (text.startsWith('//', start)) return 'A comment starts with "#" in TOON.'
  if (text.charCodeAt(start) === Char.Hash) return 'Only spaces may stand before a comment, not tabs.'
  if (text.charCodeAt(start) === Char.OpenBrace)
    return 'TOON has no braces around objects. If this is JSON, convert it.'
  const hint = isContinuation ? ' A value stays on one line, and rows need a header such as boats[2]{id,name}:.' : ''
  return `This line has no colon. Write it as key: value.${hint}`
}

function colonFixes(source: string, start: number, opensObject: boolean): Fix[] {
  if (!/^[\p{L}_]/u.test(source)) return []
  if (opensObject) return /["[]/.test(source) ? [] : [safeFix('Add ":"', insertion(start + source.length, ':'))]
  const [, key, separator] = /^([^\s="[]+)( *= *| +)(?:[^\s="][^"]*|"[^"\\]*")$/.exec(source) ?? []
  if (!key || !separator) return []
  const gap = { start: start + key.length, end: start + key.length + separator.length, text: ': ' }
  return [unsafeFix('Add ":" after the first word', gap)]
}

/** `key: [a, b]` is valid, and a string. Encoders would have quoted one like it. */
export function reportBracketedList({ text, problems }: Parsing, colon: number, start: number, end: number): void {
  const items = text.slice(start + 1, end - 1)
  if (text.charCodeAt(end - 1) !== Char.CloseBracket || !items.includes(',') || /[[\]{}]/.test(items)) return
  const header = `[${countCells(text, start + 1, end - 1, Char.Comma)}]`
  const message = 'This is a string, not an array. An array has its length after the key, as in tags[2]: a,b.'
  problems.warning('nonstandard', start, end, message, [
    unsafeFix('Make it an array', { start: colon, end, text: `${header}: ${items.trim()}` }),
  ])
}
