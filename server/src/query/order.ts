/** The one order in which Pith sorts values: a table's rows and a query's matches. */
import { jsonText } from '../data/json-text.js'
import { ExactNumber, type Value } from '../data/value.js'

export type Direction = 'ascending' | 'descending'

/** Numbers come before text, and a missing value comes last in both directions. */
type SortKey = { readonly number: number; readonly exact: ExactNumber } | string | undefined

/** For each place, the index of the value that goes there. Equal values keep their order. */
export function sortedOrder(values: readonly (Value | undefined)[], direction: Direction): number[] {
  const keys = values.map(sortKey)
  const collator = new Intl.Collator('en', { numeric: true })
  const sign = direction === 'ascending' ? 1 : -1
  const compare = (a: SortKey, b: SortKey): number => {
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined)
    if (typeof a === 'string') return sign * (typeof b === 'string' ? collator.compare(a, b) : 1)
    if (typeof b === 'string') return -sign
    return sign * (a.number === b.number ? compareDigits(a.exact, b.exact) : a.number - b.number)
  }
  return [...keys.keys()].sort((a, b) => compare(keys[a], keys[b]))
}

function sortKey(value: Value | undefined): SortKey {
  if (value === undefined || value === null || value === '') return undefined
  if (value instanceof ExactNumber)
    return value.text === 'NaN' ? undefined : { number: Number(value.text), exact: value }
  return typeof value === 'string' ? value : jsonText(value, 0)
}

/** Tells apart numbers that round to the same double, such as long IDs. */
function compareDigits(a: ExactNumber, b: ExactNumber): number {
  if (a.text === b.text || !a.isFinite || !b.isFinite) return 0
  const [x, y] = [a.parts, b.parts]
  const magnitude = Number(x.exponent - y.exponent) + x.digits.length - y.digits.length
  return (x.negative ? -1 : 1) * (magnitude || Number(x.digits > y.digits) - Number(x.digits < y.digits))
}
