/** How to write one token, in the form that the reference decoder reads right wherever there is one. */
import { ExactNumber, type Scalar } from '../../data/value.js'
import { outcomeOfQuotedCell } from './reference.js'
import { looksTyped, quoteLong, quoteText } from './tokens.js'

export function spellKey(name: string): string {
  return /^[\p{L}\p{N}_$][\p{L}\p{N}_$.-]*$/u.test(name) ? name : quoteText(name)
}

/** A scalar that has the rest of its line. */
export function spellValue(value: Scalar, delimiter: string): string {
  if (typeof value !== 'string') return value instanceof ExactNumber ? value.text : String(value)
  const needsQuotes = /^$|^[\s@]|\s$|["#:[\]{}\\\n\r\t\u2028\u2029]|^[`<=>]{3}/.test(value) || value.includes(delimiter)
  return needsQuotes || looksTyped(value) ? quoteText(value) : value
}

/** The reference decoder retypes a cell in single quote marks, but not one in triple ones. */
export function spellCell(value: Scalar, delimiter: string, isInRow: boolean): string {
  const token = spellValue(value, delimiter)
  const isRetyped =
    typeof value === 'string' && token !== value && outcomeOfQuotedCell(value, false, isInRow) !== undefined
  return isRetyped && !/["\\]/.test(value) ? quoteLong(value) : token
}
