import { Kind } from '../../syntax/kind.js'
import { Char, isDigit } from '../../syntax/text.js'

/** What bare text is under JSON's rules: a number, `true`, `false`, `null`, or else a string. */
export function bareKind(text: string, start: number, end: number): Kind {
  const first = text.charCodeAt(start)
  if (first <= Char.Nine) return start < end && endOfJsonNumber(text, start, end) === end ? Kind.Number : Kind.String
  if (end - start === 4) {
    if (first === Char.LowerT && spells(text, start, 'true')) return Kind.Boolean
    if (first === Char.LowerN && spells(text, start, 'null')) return Kind.Null
  } else if (end - start === 5 && first === Char.LowerF && spells(text, start, 'false')) {
    return Kind.Boolean
  }
  return Kind.String
}

/** As `startsWith`, whose call costs more than comparing a keyword does. The first letter is known to match. */
function spells(text: string, start: number, word: string): boolean {
  for (let at = 1; at < word.length; at++) if (text.charCodeAt(start + at) !== word.charCodeAt(at)) return false
  return true
}

/** Where the longest JSON number at `start` ends, or `start` if none begins there. */
export function endOfJsonNumber(text: string, start: number, limit: number): number {
  const digits = text.charCodeAt(start) === Char.Minus ? start + 1 : start
  let end = digits < limit && text.charCodeAt(digits) === Char.Zero ? digits + 1 : skipDigits(text, digits, limit)
  if (end === digits) return start
  if (end < limit && text.charCodeAt(end) === Char.Dot) {
    const fractionEnd = skipDigits(text, end + 1, limit)
    if (fractionEnd === end + 1) return end
    end = fractionEnd
  }
  if (end + 1 >= limit || (text.charCodeAt(end) | 0x20) !== Char.LowerE) return end
  const sign = text.charCodeAt(end + 1)
  const power = sign === Char.Plus || sign === Char.Minus ? end + 2 : end + 1
  const powerEnd = skipDigits(text, power, limit)
  return powerEnd > power ? powerEnd : end
}

/** A quick test that is true of every JSON number beyond a double's range, and of few others. */
export function mayOverflow(text: string, start: number, end: number): boolean {
  let digits = end
  while (digits > start && isDigit(text.charCodeAt(digits - 1))) digits--
  return end - start > 200 || (digits > start + 1 && end - digits > 2 && text.charCodeAt(digits - 1) !== Char.Dot)
}

export function skipDigits(text: string, start: number, limit: number): number {
  while (start < limit && isDigit(text.charCodeAt(start))) start++
  return start
}

/** Respells `+5`, `007`, `.5`, `5.`, `1_000`, `0x1F`, `0o7` or `0b1` for JSON, with every digit. The text must be one of those. */
export function toJsonSpelling(number: string): string {
  const sign = number.startsWith('-') ? '-' : ''
  const unsigned = number.replace(/^[+-]|_/g, '')
  if (/^0[xob]/i.test(unsigned)) return sign + BigInt(unsigned).toString()
  return (
    sign +
    unsigned
      .replace(/^0+(?=\d)/, '')
      .replace(/^\./, '0.')
      .replace(/\.(?!\d)/, '')
  )
}
