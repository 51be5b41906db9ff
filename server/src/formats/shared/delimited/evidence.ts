/**
 * What the cells of a column show about its type. Only cells without quotes count, and a number gives way to the text
 * beside it only where its own spelling is suspect: a column that mixes `7` and `x` must read back as it was written.
 */
import { Char, isDigit } from '../../../syntax/text.js'
import { LEADING_ZERO, LOCAL_NUMBER } from './cells.js'

export enum Evidence {
  Number = 1 << 0,
  /** `1e5`, which may be a code. */
  Exponent = 1 << 1,
  /** `0E0` or `23E10`, as no program writes a number. */
  OddExponent = 1 << 2,
  /** `3.10`, which may be a version. */
  TrailingZero = 1 << 3,
  /** `45.100`, which may be thousands. */
  ThreeDecimals = 1 << 4,
  /** `9.5`, whose dot can only be a decimal mark. */
  DecimalPoint = 1 << 5,
  /** Any text but a mark for a missing value. */
  Text = 1 << 6,
  /** `ABQ`, `a1f3`. */
  Code = 1 << 7,
  /** `3.11.2`, `v2`. */
  Version = 1 << 8,
  /** `01067`. */
  LeadingZero = 1 << 9,
  /** `9,5` or `3.677.472`. */
  DecimalComma = 1 << 10,
  /** `"7"`: whoever wrote the file marks text with quotes. */
  QuotedNumber = 1 << 11,
}

/** The spellings of numbers that text in their column can turn into text. */
export const SUSPECT_SPELLINGS: number = Evidence.Exponent | Evidence.OddExponent | Evidence.TrailingZero

const MISSING = /^(?:n\/?a|#n\/a|nan|null|none|nil|unknown|tbd|-?inf(?:inity)?|[-–—?.*\s]+|\\N)$/i
const IP_ADDRESS = /^(?:(?:1?\d?\d|2[0-4]\d|25[0-5])(?:\.|$)){4}$/

/** `text` is a number in JSON's spelling. */
export function evidenceOfNumber(text: string): number {
  const dot = text.indexOf('.')
  if (dot < 0) {
    if (!/^\d+[eE]\d+$/.test(text)) return Evidence.Number
    return Evidence.Number | Evidence.Exponent | (/^[1-9][eE][1-9]/.test(text) ? 0 : Evidence.OddExponent)
  }
  const mayGroup = dot === text.length - 4 && LOCAL_NUMBER[','].test(text) && !/e/i.test(text)
  return (
    Evidence.Number |
    (mayGroup ? Evidence.ThreeDecimals : Evidence.DecimalPoint) |
    (text.endsWith('0') ? Evidence.TrailingZero : 0)
  )
}

/** `known` is what the column has shown already, which need not be looked for again. */
export function evidenceOfText(text: string, known: number = 0): number {
  const first = text.charCodeAt(0)
  let found = 0
  if (isDigit(first) || first === Char.Minus || text.startsWith('v')) {
    if (LEADING_ZERO.test(text)) found |= Evidence.LeadingZero
    else if (hasCommaConvention(text)) found |= Evidence.DecimalComma
    else if (/^v\d|^\d+\.(?:\d+[.-]|x$)/.test(text)) found |= Evidence.Version
  }
  if (!(known & Evidence.Code) && /^(?:[A-Z][A-Z_-]+|(?=\D*\d)[\w-]+)$/.test(text) && !MISSING.test(text))
    found |= Evidence.Code
  return known & Evidence.Text || MISSING.test(text) ? found : found | Evidence.Text
}

/** A number only where the decimal mark is a comma. Groups of digits with plain spaces are as often a phone number. */
export function hasCommaConvention(text: string): boolean {
  return LOCAL_NUMBER[','].test(text) && /[.,'\u00a0\u202f]/.test(text) && !IP_ADDRESS.test(text)
}

/** Whether what looks like a number in a column is text. `hasDecimalCommas` is true of the file as a whole. */
export function makesText(evidence: number, hasDecimalCommas: boolean = false): boolean {
  const has = (wanted: Evidence): boolean => (evidence & wanted) !== 0
  if (has(Evidence.LeadingZero | Evidence.DecimalComma)) return true
  if (has(Evidence.QuotedNumber)) return false
  return (
    (has(Evidence.Exponent) && has(Evidence.Code)) ||
    (has(Evidence.OddExponent) && has(Evidence.Text)) ||
    (has(Evidence.TrailingZero) && has(Evidence.Version)) ||
    (has(Evidence.ThreeDecimals) && !has(Evidence.DecimalPoint) && hasDecimalCommas)
  )
}
