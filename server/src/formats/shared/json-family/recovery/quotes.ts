/** Strings with a quote too few or too many. */
import { quoteJson } from '../../../../data/json-text.js'
import { unsafeFix, type Fix } from '../../../../syntax/diagnostic.js'
import { Flag, Kind } from '../../../../syntax/kind.js'
import { Char, insertion, skipBlanks, skipBlanksBack, type Edit } from '../../../../syntax/text.js'
import { isCloser } from '../level.js'
import type { Scanner } from '../scanner.js'
import { pathFix } from './escapes.js'
import { isAtMember } from './lookahead.js'

/** Punctuation at the end of a line, which most likely belongs after the missing quote. */
const PUNCTUATION = ' \t,{}[]'
const END_OF_VALUE = /[ \t]*(?:[,:\]}\r\n]|$)|[ \t]+(?:#|\/[/*])/y
/** What ends a string that has taken in the start of the next item or member. */
const BEFORE_NEXT_STRING = /,[ \t]*(?:[^\s:,"]{1,200}:[ \t]*)?$/
const REST_IN_QUOTES = /[^"\\\n]*(?:\\.[^"\\\n]*){0,100}"/y
const REST_IN_APOSTROPHES = /[^'\\\n]*(?:\\.[^'\\\n]*){0,100}'/y
/** Pairs of quotes around words, and then the string's own. None of them opens another item or value. */
const QUOTED_WORDS = /(?:"[\p{L}\d][^"\\\n]{0,200}(?<![\s:,])"[^"\\\n]{0,200}(?<![:,] ?)){1,20}?"(?![\p{L}\d])/uy
const NEXT_MEMBER = /,[ \t]*[A-Za-z_]\w{0,200}:[ \t]/
const LONGEST_LINE = 1_000
const MOST_LINES = 200

/**
 * The string at hand ends at `closer` by the grammar, but text follows straight after that. The first reading only notes
 * it, since this can be valid. The second reads the string as it was meant.
 */
export function tryReadMispaired(scanner: Scanner, kind: Kind, closer: number): boolean {
  const { text, position: start } = scanner
  const quote = text[start]!
  if (endsValue(scanner, closer + 1) || text.startsWith(quote.repeat(3), start)) return false
  const read =
    doubledQuote(scanner, kind, closer) ?? lostQuote(scanner, kind, closer) ?? innerQuotes(scanner, kind, closer)
  if (!read) return false
  scanner.doubtsBrackets = true
  if (scanner.isRepairing) read()
  return scanner.isRepairing
}

/** Reads a string as it was meant, and reports the mistake. */
type Reader = () => void

function doubledQuote(scanner: Scanner, kind: Kind, closer: number): Reader | undefined {
  const { text, position: start } = scanner
  const next = closer + 1
  if (text[next] === text[start] && endsValue(scanner, next + 1))
    return () => readDoubled(scanner, kind, next, next + 1)
  if (closer > start + 1) return undefined
  const end = scanner.endOfMatch(text[start] === '"' ? REST_IN_QUOTES : REST_IN_APOSTROPHES, next)
  return end > next && endsValue(scanner, end) ? () => readDoubled(scanner, kind, start, end) : undefined
}

/** The quote at `closer` opens the next string. */
function lostQuote(scanner: Scanner, kind: Kind, closer: number): Reader | undefined {
  const { text, position: start } = scanner
  if (closer - start > LONGEST_LINE) return undefined
  const body = text.slice(start, closer)
  // Where a string may span lines, the next one can be on any of them.
  const before = /[:\n][ \t]*$/.test(body) && body.includes('\n') ? /,?[ \t]*\r?\n/ : BEFORE_NEXT_STRING
  const cut = body.search(kind === Kind.Key ? /:[ \t]*$/ : before)
  if (cut <= 0) return undefined
  const rest = text
    .slice(closer, closer + LONGEST_LINE)
    .split('\n', 1)[0]!
    .replace(/\\./g, '')
  return rest.split(text[start]!).length % 2 === 1 ? () => readUnclosedTo(scanner, kind, start + cut) : undefined
}

/** As in `"He said "no" to me"`. */
function innerQuotes(scanner: Scanner, kind: Kind, closer: number): Reader | undefined {
  const { text } = scanner
  const end = scanner.endOfMatch(QUOTED_WORDS, closer)
  if (kind === Kind.Key || end === closer || !endsValue(scanner, end)) return undefined
  return () => {
    const edits = Array.from(text.slice(closer, end - 1).matchAll(/"/g), ({ index }) => insertion(closer + index, '\\'))
    scanner.error(closer, closer + 1, 'This quote ends the string. Write a quote inside it as \\".', [
      { title: 'Escape the inner quotes', safe: false, edits },
    ])
    scanner.take(kind | Flag.Quoted | Flag.Encoded, end)
  }
}

function endsValue(scanner: Scanner, offset: number): boolean {
  return offset >= scanner.end || scanner.endOfMatch(END_OF_VALUE, offset) > offset
}

function readDoubled(scanner: Scanner, kind: Kind, surplus: number, end: number): void {
  scanner.error(surplus, surplus + 1, 'This quote is doubled. Remove it.', [
    unsafeFix('Remove the quote', { start: surplus, end: surplus + 1, text: '' }),
  ])
  const isFirst = surplus === scanner.position
  if (isFirst) scanner.position++
  scanner.take(kind | Flag.Quoted | Flag.Encoded, isFirst ? end : surplus)
  scanner.position = end
}

/** Reads a string that has no closing quote on its line. */
export function readUnclosed(scanner: Scanner, kind: Kind): void {
  const { text, level, position: start } = scanner
  const lineEnd = scanner.endOfLine(start)
  if (text[start] !== '`' && !scanner.problems.omitted.has('syntax') && tryReadSeveralLines(scanner, kind, lineEnd))
    return
  let end = lineEnd
  while (end > start + 1 && PUNCTUATION.includes(text[end - 1]!)) end--
  end = afterOwnClosers(text, start, end, lineEnd)
  const isInLine = level?.isObject === true && level.line === scanner.line && level.parent !== undefined
  const cut = kind === Kind.Key || isInLine ? text.slice(start, end).search(kind === Kind.Key ? /:/ : NEXT_MEMBER) : -1
  readUnclosedTo(scanner, kind, cut > 0 ? start + cut : end)
  // Each piece of a line could otherwise search the rest of it again.
  if (cut > 0 && lineEnd - scanner.position > LONGEST_LINE) scanner.take(Kind.Error, lineEnd)
}

function readUnclosedTo(scanner: Scanner, kind: Kind, end: number): void {
  const { text, syntax, position: start } = scanner
  const quote = text[start]!
  const message = `This string is not closed on its line. End it with ${quote}, and write a line break as \\n.${scanner.noteOnRelative}`
  scanner.error(start, end, message, () => {
    const source = text.slice(start, end)
    if (source.endsWith(`\\${quote}`)) return [pathFix(text, start, end)]
    const fixes = source.endsWith('\\') ? [] : [unsafeFix('Add the closing quote', insertion(end, quote))]
    if (/^.\s*(?:".*"|true|false|null|-?\d+)?$/.test(source))
      fixes.push(unsafeFix('Remove the quote', { start, end: start + 1, text: '' }))
    if (/^.[^"']+["']$/.test(source))
      fixes.unshift(unsafeFix(`End it with ${quote}`, { start: end - 1, end, text: quote }))
    if (quote === "'" && syntax.bareText && kind === Kind.String) fixes.push(apostropheFix(source, start))
    return fixes
  })
  scanner.take(kind | Flag.Encoded, end)
}

/** For text such as `'Tis but a scratch`, which starts with an apostrophe and not with a quote. */
function apostropheFix(source: string, start: number): Fix {
  const rest = { start: start + 1, end: start + source.length, text: quoteJson(source.slice(1)).slice(1) }
  return unsafeFix('Quote the text with its apostrophe', insertion(start, '"'), rest)
}

/** Reads a string that is closed on a later line, by the first quote from there, with no entry in between. */
function tryReadSeveralLines(scanner: Scanner, kind: Kind, firstLineEnd: number): boolean {
  const { text, position: start } = scanner
  // Three quotes are another format's long string.
  if (text.endsWith(text[start]!.repeat(2), start)) return false
  const breaks: Edit[] = []
  for (let lineEnd = firstLineEnd; breaks.length < MOST_LINES;) {
    const line = scanner.endOfMatch(/\r?\n/y, lineEnd)
    if (line === lineEnd) return false
    const isContinued = text.charCodeAt(lineEnd - 1) === Char.Backslash
    breaks.push({ start: isContinued ? lineEnd - 1 : lineEnd, end: line, text: isContinued ? '' : '\\n' })
    lineEnd = scanner.endOfLine(line)
    const content = skipBlanks(text, line)
    const pieces = text
      .slice(line, Math.min(lineEnd, line + LONGEST_LINE))
      .replace(/\\./g, '__')
      .split(text[start]!)
    const end = line + pieces[0]!.length + 1
    if (pieces.length > 1) {
      const opensNext = /[:,[{]$/.test(text[skipBlanksBack(text, line, end - 1) - 1]!) && end < lineEnd
      if (pieces.length % 2 > 0 || opensNext || !/^\s*(?:$|[,:\]}#]|\/\/)/.test(pieces[1]!)) return false
      const message = `A quoted string must stay on one line. Write a line break as \\n.${scanner.noteOnRelative}`
      const title = breaks.some((edit) => edit.text !== '') ? 'Write each line break as \\n' : 'Join the lines'
      scanner.error(start, end, message, [{ title, safe: false, edits: breaks }])
      scanner.take(kind | Flag.Quoted | Flag.Encoded, end)
      return true
    }
    const isEntry =
      isAtMember(scanner, content) && /^[a-z_]/.test(text.charAt(content)) && content - line <= scanner.indent
    if (isEntry || isCloser(text.charCodeAt(content))) return false
  }
  return false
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
