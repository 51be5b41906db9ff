/** Reads the keys, scalars and cells of one line into the tree. */
import { Flag, Kind } from '../../syntax/kind.js'
import { Char, isDigit } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { bareKind, mayOverflow, skipDigits } from '../shared/scalars.js'
import { checkQuoted } from './recovery/quotes.js'
import { NOT_FOUND, findUnquoted, skipSpaces, skipSpacesBack } from './scan.js'
import { unescapeText } from './strings.js'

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

/** The value of an Encoded token. */
export function decodeToken(source: string): string {
  // TOON has no negative zero.
  return source.startsWith('-') ? source.slice(1) : unescapeText(source.slice(1).replace(/"$/, ''))
}

function readQuoted(parsing: Parsing, kind: Kind, start: number, end: number): void {
  const { text, tree } = parsing
  let plainEnd = start + 1
  for (let char = text.charCodeAt(plainEnd); plainEnd < end && char !== Char.Quote && char !== Char.Backslash;) {
    char = text.charCodeAt(++plainEnd)
  }
  const isPlain = plainEnd === end - 1 && text.charCodeAt(plainEnd) === Char.Quote
  tree.leaf(kind | Flag.Quoted | (isPlain ? 0 : Flag.Encoded), start, end)
  if (!isPlain) checkQuoted(parsing, start, end)
}
