/** A cell of a `#schema` table may hold JSON. */
import { ExactNumber, type PlainValue, type Value } from '../../data/value.js'

/** These bounds keep the recursion below shallow. Larger cells are text. */
const LONGEST = 100_000
const MOST_BRACKETS = 500

export function parseJsonCell(source: string): Value | undefined {
  if (source.length > LONGEST || source.split(/[[{]/).length > MOST_BRACKETS) return undefined
  try {
    JSON.parse(source)
  } catch {
    return undefined
  }
  // A letter before each string and number keeps every digit, and the order of keys, from JSON.parse.
  const tagged = source.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g, (token) =>
    token.startsWith('"') ? `"s${token.slice(1)}` : `"n${token}"`,
  )
  return untag(JSON.parse(tagged) as Tagged)
}

type Tagged = Exclude<PlainValue, number>

function untag(value: Tagged): Value {
  if (typeof value === 'string') return value.startsWith('n') ? new ExactNumber(value.slice(1)) : value.slice(1)
  if (Array.isArray(value)) return value.map((item) => untag(item as Tagged))
  if (value === null || typeof value === 'boolean') return value
  return new Map(Object.entries(value).map(([key, member]) => [key.slice(1), untag(member as Tagged)]))
}
