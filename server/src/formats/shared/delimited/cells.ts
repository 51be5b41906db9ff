/** What the text of a cell means, for the reader and the writer alike. */
import { Flag, Kind } from '../../../syntax/kind.js'
import { bareKind } from '../scalars.js'

/** Text that a spreadsheet would run, or such text behind the apostrophes that stop it. */
export const FORMULA = /^'*[=+\-@\t\r]/

/** Digits such as a postcode's, which a number could not hold. */
export const LEADING_ZERO = /^0\d+$/

/** Numbers that may have groups of thousands, by their decimal mark. */
export const LOCAL_NUMBER = {
  ',': /^-?(?:0|[1-9]\d*|[1-9]\d{0,2}(?:[. \u00a0\u202f']\d{3}){1,20})(?:,\d+)?(?:[eE][+-]?\d+)?$/,
  '.': /^-?(?:0|[1-9]\d*|[1-9]\d{0,2}(?:[, \u00a0\u202f']\d{3}){1,20})(?:\.\d+)?(?:[eE][+-]?\d+)?$/,
}

/** The kind and flags of a cell without quotes. */
export function bareType(value: string, decimal: '.' | ',' | undefined): number {
  if (value === '') return Kind.Null
  if (decimal && LOCAL_NUMBER[decimal].test(value)) return Kind.Number | Flag.Encoded
  const kind = bareKind(value, 0, value.length)
  if (kind !== Kind.String) return kind === Kind.Number && decimal ? Kind.String : kind
  return value.length <= 5 && /^(?:TRUE|FALSE|True|False)$/.test(value) ? Kind.Boolean | Flag.Encoded : Kind.String
}

export function toJsonNumber(value: string, decimal: '.' | ','): string {
  return value.replace(decimal === ',' ? /[^\d,eE+-]/g : /[^\d.eE+-]/g, '').replace(',', '.')
}

/** The inverse of the writer's guard. */
export function isGuardedFormula(value: string): boolean {
  return value.startsWith("'") && FORMULA.test(value)
}

/** Without quotes it would be a string, and draw no warning. */
export function readsAsText(text: string): boolean {
  return (
    bareType(text, undefined) === (Kind.String as number) && !LEADING_ZERO.test(text) && !LOCAL_NUMBER[','].test(text)
  )
}
