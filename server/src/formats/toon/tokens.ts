/** Reads the keys, scalars and cells of one line into the tree. */
import { unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { Char, insertion, isDigit } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { bareKind, mayOverflow, skipDigits } from '../shared/scalars.js'
import { quoteText, unescapeText } from './strings.js'
import { opensComment, reportTrailingComment } from './trailing-comment.js'

export const NOT_FOUND = -1

/** The offset of the quote that closes the one at `start`, or `end`. */
export function closingQuote(text: string, start: number, end: number): number {
  for (let at = start + 1; at < end; at++) {
    const char = text.charCodeAt(at)
    if (char === Char.Quote) return at
    if (char === Char.Backslash) at++
  }
  return end
}

/** The first offset of either character outside quotes, or NOT_FOUND. A quote opens anywhere, even inside a word. */
export function findUnquoted(text: string, start: number, end: number, one: Char, other: Char = one): number {
  for (let at = start; at < end; at++) {
    const char = text.charCodeAt(at)
    if (char === one || char === other) return at
    if (char === Char.Quote) at = closingQuote(text, at, end)
  }
  return NOT_FOUND
}

/** Only spaces are padding in TOON. A tab is content. */
export function skipSpaces(text: string, start: number, end: number): number {
  while (start < end && text.charCodeAt(start) === Char.Space) start++
  return start
}

export function skipSpacesBack(text: string, start: number, end: number): number {
  while (end > start && text.charCodeAt(end - 1) === Char.Space) end--
  return end
}

export function readKey(parsing: Parsing, start: number, end: number): void {
  end = skipSpacesBack(parsing.text, start, end)
  if (start < end && parsing.text.charCodeAt(start) === Char.Quote) readQuoted(parsing, Kind.Key, start, end)
  else parsing.tree.leaf(Kind.Key, start, end)
}

export function readScalar(parsing: Parsing, start: number, end: number): void {
  const { text, tree } = parsing
  const first = start < end ? text.charCodeAt(start) : 0
  if (first === Char.Quote) return readQuoted(parsing, Kind.String, start, end)
  const kind = start < end ? bareKind(text, start, end) : Kind.String
  const id = tree.leaf(kind, start, end)
  if (kind === Kind.Number && (first === Char.Minus || end - start > 4)) checkNumber(parsing, id, start, end)
}

function checkNumber({ text, tree, problems }: Parsing, id: NodeId, start: number, end: number): void {
  if (text.startsWith('-0', start) && /^-[0.]+(?:e|$)/i.test(tree.source(id))) tree.addFlag(id, Flag.Encoded)
  if (!mayOverflow(text, start, end)) return
  const value = Number(tree.source(id))
  const isLost = value === 0 ? /^[^e]*[1-9]/i.test(tree.source(id)) : !Number.isFinite(value)
  const [size, result] = value === 0 ? ['small', '0'] : ['large', 'a string']
  const message = `This number is too ${size} for the reference decoder, which gives ${result}.`
  if (isLost) problems.warning('reference-misread', start, end, message)
}

/** Returns how many cells there were. */
export function readCells(parsing: Parsing, start: number, end: number, delimiter: Char): number {
  const { text } = parsing
  for (let count = 1; ; count++) {
    let stop = readPlainCell(parsing, start, end, delimiter)
    if (stop === NOT_FOUND) {
      start = skipSpaces(text, start, end)
      stop = findUnquoted(text, start, end, delimiter)
      if (stop === NOT_FOUND) stop = end
      readScalar(parsing, start, skipSpacesBack(text, start, stop))
    }
    if (stop === end) return count
    start = stop + 1
  }
}

/** Below this length, a number without an exponent is within a double's range. */
const SHORT_NUMBER = 30

/**
 * The hot path: a word or a decimal with no padding or quotes, typed in the same pass that finds its end.
 * Returns that end, or NOT_FOUND for any other cell.
 */
function readPlainCell({ text, tree }: Parsing, start: number, end: number, delimiter: Char): number {
  const first = start < end ? text.charCodeAt(start) : 0
  if (first <= Char.Zero || first === delimiter) return NOT_FOUND
  let at = start + 1
  if (first <= Char.Nine) {
    at = skipDigits(text, at, end)
    if (at + 1 < end && text.charCodeAt(at) === Char.Dot && isDigit(text.charCodeAt(at + 1)))
      at = skipDigits(text, at + 2, end)
    const next = at < end ? text.charCodeAt(at) : delimiter
    if (next === delimiter && at - start < SHORT_NUMBER) {
      tree.leaf(Kind.Number, start, at)
      return at
    }
    // Dates and times. Anything else may yet be a number.
    if (next !== Char.Minus && next !== Char.Colon) return NOT_FOUND
  }
  let last = first
  for (; at < end; at++) {
    const char = text.charCodeAt(at)
    if (char === delimiter) break
    if (char === Char.Quote) return NOT_FOUND
    last = char
  }
  if (last === Char.Space) return NOT_FOUND
  tree.leaf(first > Char.Nine ? bareKind(text, start, at) : Kind.String, start, at)
  return at
}

export function countCells(text: string, start: number, end: number, delimiter: Char): number {
  let count = 1
  while ((start = findUnquoted(text, start, end, delimiter) + 1) > 0) count++
  return count
}

/** The value of an Encoded token. */
export function decodeToken(source: string): string {
  // TOON has no negative zero.
  return source.startsWith('-') ? source.slice(1) : unescapeText(source.slice(1).replace(/"$/, ''))
}

function readQuoted(parsing: Parsing, kind: Kind, start: number, end: number): void {
  const { text, tree, problems } = parsing
  let plainEnd = start + 1
  for (let char = text.charCodeAt(plainEnd); plainEnd < end && char !== Char.Quote && char !== Char.Backslash;) {
    char = text.charCodeAt(++plainEnd)
  }
  const isPlain = plainEnd === end - 1 && text.charCodeAt(plainEnd) === Char.Quote
  tree.leaf(kind | Flag.Quoted | (isPlain ? 0 : Flag.Encoded), start, end)
  if (isPlain) return

  const closer = closingQuote(text, start, end)
  if (closer === end) {
    reportUnclosedQuote(parsing, start, end)
  } else if (
    text.charCodeAt(closer + 1) === Char.Space &&
    closer < end - 1 &&
    opensComment(text, skipSpaces(text, closer + 1, end))
  ) {
    reportTrailingComment(parsing, skipSpaces(text, closer + 1, end), end)
  } else if (closer < end - 1) {
    const message = 'Text follows the closing quote. Put all of it in quotes, and write a quote inside them as \\".'
    problems.error('syntax', skipSpaces(text, closer + 1, end), end, message, () => {
      const source = text.slice(start, end)
      const inner = source.endsWith('"') ? unescapeText(source.slice(1, -1)) : source
      return [unsafeFix('Quote all of it', { start, end, text: quoteText(inner) })]
    })
  } else {
    checkEscapes(parsing, start, end)
  }
}

export function reportUnclosedQuote({ text, problems }: Parsing, start: number, end: number): void {
  const message = 'This string is never closed. End it with " on the same line; write a line break as \\n.'
  problems.error('syntax', start, end, message, (): Fix[] => {
    const closed = `${text.slice(start, end)}"`
    // After a backslash the new quote would only be an escape.
    return closingQuote(closed, 0, closed.length) < closed.length
      ? [unsafeFix('Close the string', insertion(end, '"'))]
      : []
  })
}

function checkEscapes({ text, problems }: Parsing, start: number, end: number): void {
  const source = text.slice(start, end)
  const escapes = /\\ud[89ab][\da-f]{2}\\ud[c-f][\da-f]{2}|\\u[\da-f]{4}|\\[^]/giu
  const invalid = [...source.matchAll(escapes)].filter(
    ([escape]) => !/^\\(?:[nrt"\\]|u(?![dD][89a-fA-F])\w{4})$/.test(escape),
  )
  const [first] = invalid
  if (!first) return
  const isSurrogate = /^\\u[dD]/.test(first[0])
  const message = isSurrogate
    ? 'TOON has no surrogate escapes. Write the character itself.'
    : `${first[0]} is not an escape in TOON, which has \\n, \\r, \\t, \\", \\\\ and \\uXXXX. Write a backslash as \\\\.`
  problems.error('syntax', start + first.index, start + first.index + first[0].length, message, () => {
    const edits = invalid.map(({ 0: escape, index }) => ({
      start: start + index,
      end: start + index + escape.length,
      text: repairEscape(escape),
    }))
    return [unsafeFix(isSurrogate ? 'Write the character itself' : 'Repair the escapes', ...edits.slice(0, 10_000))]
  })
}

function repairEscape(escape: string): string {
  if (/^(?:\\u\w{4}){2}$/.test(escape)) return unescapeText(escape)
  return escape === "\\'" || escape === '\\/' ? escape.slice(1) : escape.replaceAll('\\', '\\\\')
}
