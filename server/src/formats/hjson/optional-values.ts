/** The `hjson` package's optional values: bare text that stands for a number or a date, if that was asked for. */
import { Flag, Kind } from '../../syntax/kind.js'
import type { HjsonExtension } from '../format.js'
import type { Scanner } from '../shared/json-family/scanner.js'

export const OPTIONAL: Flag = Flag.Private << 2

const HEX = /^0x[\da-fA-F]+$/
const MATH = /^(?:[+-]?[iI]nf|nan|NaN)$/
/** The package takes a time only if it has a fraction of a second and a zone. */
const DATE = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d.\d+(?:Z|[+-]\d\d:\d\d))?$/

/** Reads the bare string that was just added again, as the optional value that it spells. */
export function applyExtensions({ tree }: Scanner, extensions: readonly HjsonExtension[]): void {
  const node = tree.size - 1
  if (tree.kind(node) !== Kind.String) return
  const text = tree.source(node).trim()
  const isNumber = (extensions.includes('hex') && HEX.test(text)) || (extensions.includes('math') && MATH.test(text))
  if (!isNumber && !(extensions.includes('date') && DATE.test(text) && !Number.isNaN(Date.parse(text)))) return
  const [start, end] = [tree.start(node), tree.end(node)]
  tree.rewind(node)
  tree.leaf((isNumber ? Kind.Number : Kind.String) | Flag.Encoded | OPTIONAL, start, end)
}

/** Data has no dates, so a date becomes the string that JSON would get for it. */
export function decodeOptionalValue(text: string): string {
  if (HEX.test(text)) return BigInt(text).toString()
  if (!MATH.test(text)) return new Date(text).toISOString()
  return /^n/i.test(text) ? 'NaN' : text.startsWith('-') ? '-Infinity' : 'Infinity'
}
