/** Numbers and words without quotes. */
import { Flag, Kind } from '../../../syntax/kind.js'
import { Char } from '../../../syntax/text.js'
import { bareKind } from '../scalars.js'
import { endsEntry } from './level.js'
import type { Scanner } from './scanner.js'

/** Whether a number or word may end before this character. */
export function endsWord(scanner: Scanner, offset: number): boolean {
  const char = scanner.charAt(offset)
  if (char <= Char.Space || char === Char.Colon || endsEntry(char) || scanner.startsComment(offset)) return true
  return char > Char.Tilde && /\s/.test(scanner.text[offset]!)
}

/** Adds the number at hand, as Encoded unless it is in JSON's spelling. */
export function takeNumber(scanner: Scanner, end: number): void {
  const isAsInJson = bareKind(scanner.text, scanner.position, end) === Kind.Number
  scanner.take(isAsInJson ? Kind.Number : Kind.Number | Flag.Encoded, end)
}
