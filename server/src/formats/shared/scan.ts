/** Searches that stop at `end`. Unlike `indexOf`, they never run on through the rest of the file. */
import { Char } from '../../syntax/text.js'

export const NOT_FOUND = -1

export function findChar(text: string, char: Char, start: number, end: number): number {
  for (let at = start; at < end; at++) if (text.charCodeAt(at) === char) return at
  return NOT_FOUND
}

/** Whether the colon is that of a time or a URL, and so ends no key. */
export function isColonInText(text: string, colon: number): boolean {
  return /^(?:\d:\d|\w:\/)/.test(text.slice(Math.max(0, colon - 1), colon + 2))
}

/** The offset after the quote that closes the one at `start`. `""` never closes, nor does `\"` if backslashes escape. */
export function endOfQuoted(text: string, start: number, end: number, backslashEscapes: boolean = true): number {
  for (let at = start + 1; at < end; at++) {
    const char = text.charCodeAt(at)
    if (char === Char.Backslash && backslashEscapes) at++
    else if (char === Char.Quote && (++at === end || text.charCodeAt(at) !== Char.Quote)) return at
  }
  return NOT_FOUND
}
