/**
 * Where a text may be cut so that the counts of its chunks add up to its own.
 *
 * The bundled tokenizers first split a text into pieces by a regular expression, and no token spans two pieces. That
 * expression never looks behind, and looks ahead only after white space. So a cut is safe if a piece must end there,
 * whatever stands further away, and what ends there is not white space:
 * - after a letter, before ASCII that is neither a letter nor the apostrophe of `it's`;
 * - after a digit, before ASCII that is no digit;
 * - after any other visible character, before a space or tab. Not before a line break, which joins punctuation.
 */
import { Char, isBlank, isDigit } from '../syntax/text.js'

export function isSafeCut(before: number, after: number): boolean {
  if (after > 0x7f) return false
  if (isDigit(before)) return !isDigit(after)
  if (isLetter(before)) return !isLetter(after) && after !== Char.Apostrophe
  return isBlank(after) && before > Char.Space && (before < 0x7f || !/[\s\x85]/.test(String.fromCharCode(before)))
}

/** Only letters that every version of Unicode agrees on: Latin, Cyrillic, kana, Han and Hangul. */
function isLetter(char: number): boolean {
  if (char <= 0x7f) return (char | 0x20) >= Char.LowerA && (char | 0x20) <= Char.LowerZ
  return (
    (char >= 0x410 && char <= 0x44f) ||
    (char >= 0x3041 && char <= 0x3096) ||
    (char >= 0x4e00 && char <= 0x9fa5) ||
    (char >= 0xac00 && char <= 0xd7a3)
  )
}

export interface ChunkSizes {
  /** This much of each chunk is not even looked at. */
  readonly least: number
  /** From here on, the first safe cut is taken. */
  readonly enough: number
}

export const CHUNK_SIZES: ChunkSizes = { least: 768, enough: 4_096 }

/**
 * The end of the chunk that begins at `start`. A hash of the last 32 characters picks among the safe cuts, so that
 * soon after an edit the cuts fall where they fell before.
 */
export function endOfChunk(text: string, start: number, { least, enough }: ChunkSizes): number {
  let hash = 0
  let before = text.charCodeAt(start + least - 1)
  for (let at = start + least; at < text.length; at++) {
    const after = text.charCodeAt(at)
    hash = ((hash << 1) + Math.imul(after, 0x9e3779b1)) | 0
    if ((hash >>> 26 === 0 || at - start >= enough) && isSafeCut(before, after)) return at
    before = after
  }
  return text.length
}
