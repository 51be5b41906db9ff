/** Searches within one line, by TOON's rules for quotes and padding. */
import { Char } from '../../syntax/text.js'
import { NOT_FOUND } from '../shared/scan.js'

export { NOT_FOUND }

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

export function countCells(text: string, start: number, end: number, delimiter: Char): number {
  let count = 1
  while ((start = findUnquoted(text, start, end, delimiter) + 1) > 0) count++
  return count
}
