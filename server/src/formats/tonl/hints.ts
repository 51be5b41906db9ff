/** Type hints, such as the `u32` of `{id:u32}`. */
import { Kind } from '../../syntax/kind.js'

export const HINTS: ReadonlyMap<string, string> = new Map([
  ['str', 'text'],
  ['u32', 'a whole number from 0 to 4294967295, with no leading zero'],
  ['i32', 'a whole number from -2147483648 to 2147483647, with no leading zero'],
  ['f64', 'a finite number'],
  ['bool', 'true or false'],
  ['null', 'null'],
  ['obj', 'an object'],
  ['list', 'a list'],
])

export const INTEGER_RANGES: ReadonlyMap<string, readonly [number, number]> = new Map([
  ['u32', [0, 2 ** 32 - 1]],
  ['i32', [-(2 ** 31), 2 ** 31 - 1]],
])

/** A cell cannot hold an object or a list, so those hints keep it text, as unknown ones do. */
export function keepsText(hint: string): boolean {
  return !INTEGER_RANGES.has(hint) && hint !== 'f64' && hint !== 'bool' && hint !== 'null'
}

/** What a cell's text becomes under a hint that does not keep it text, or undefined if it does not fit. */
export function kindUnder(hint: string, text: string): Kind | undefined {
  if (text === 'null') return Kind.Null
  if (hint === 'bool') return text === 'true' || text === 'false' ? Kind.Boolean : undefined
  const range = INTEGER_RANGES.get(hint)
  const fits = range
    ? /^(?:0|-?[1-9]\d*)$/.test(text) && Number(text) >= range[0] && Number(text) <= range[1]
    : hint === 'f64' && /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/.test(text) && Number.isFinite(Number(text))
  return fits ? Kind.Number : undefined
}

/** Whether a member's value, which hints never convert, is of the hinted type. */
export function fitsHint(hint: string, kind: Kind, source: () => string): boolean {
  if (kind === Kind.Null || !HINTS.has(hint)) return true
  if (kind === Kind.Object) return hint === 'obj'
  if (kind === Kind.Array || kind === Kind.Table) return hint === 'list'
  return kind === Kind.String ? hint === 'str' : !keepsText(hint) && kindUnder(hint, source()) === kind
}
