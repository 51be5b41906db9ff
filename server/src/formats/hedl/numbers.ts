import type { ExactNumber } from '../../data/value.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { Char, isDigit } from '../../syntax/text.js'
import { skipDigits } from '../shared/scalars.js'

const DIGITS_THAT_ALWAYS_FIT = 18

/** The node type of bare text: a number if it is a 64-bit integer or a finite float with a dot, or else a string. */
export function numberOrString(text: string, start: number, end: number): number {
  const whole = text.charCodeAt(start) === Char.Minus ? start + 1 : start
  const dot = skipDigits(text, whole, end)
  const isPadded = dot - whole > 1 && text.charCodeAt(whole) === Char.Zero
  if (dot === end) {
    if (dot === whole || (dot - whole > DIGITS_THAT_ALWAYS_FIT && !fitsInteger(text.slice(start, end))))
      return Kind.String
    return isPadded ? Kind.Number | Flag.Encoded : Kind.Number
  }
  if (dot === start || text.charCodeAt(dot) !== Char.Dot || dot + 1 === end) return Kind.String
  const isPlain = skipDigits(text, dot + 1, end) === end && end - start < 300
  if (!isPlain && !isFloat(text.slice(start, end))) return Kind.String
  return isPadded || dot === whole || !isDigit(text.charCodeAt(dot + 1)) ? Kind.Number | Flag.Encoded : Kind.Number
}

function isFloat(text: string): boolean {
  return /^-?\d*\.\d*(?:[eE][+-]?\d+)?$/.test(text) && Number.isFinite(Number(text))
}

/** `digits` may have a minus sign and leading zeros. */
export function fitsInteger(digits: string): boolean {
  const significant = digits.replace(/^-?0*/, '')
  const highest = digits.startsWith('-') ? '9223372036854775808' : '9223372036854775807'
  return significant.length < highest.length || (significant.length === highest.length && significant <= highest)
}

/** The number without an exponent. It must be within a double's range, which bounds the zeros. */
export function plainDecimal(number: ExactNumber): string {
  if (!/[eE]/.test(number.text)) return number.text
  const { negative, digits, exponent } = number.parts
  const point = digits.length + Number(exponent)
  const sign = negative ? '-' : ''
  if (point <= 0) return digits ? `${sign}0.${'0'.repeat(-point)}${digits}` : '0'
  return sign + (exponent < 0 ? `${digits.slice(0, point)}.${digits.slice(point)}` : digits.padEnd(point, '0'))
}
