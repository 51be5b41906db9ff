import { Char } from '../syntax/text.js'

/** A number with every digit. `text` is in JSON's spelling, or is `Infinity`, `-Infinity` or `NaN`. */
export class ExactNumber {
  constructor(readonly text: string) {}

  get isFinite(): boolean {
    return this.text.charCodeAt(this.text.length - 1) <= Char.Nine
  }

  /** The value is `digits` × 10^`exponent`. The digits have no zero at either end, and zero has none at all. */
  get parts(): { negative: boolean; digits: string; exponent: bigint } {
    const [, sign, whole = '', fraction = '', power = '0'] = /^(-?)(\d*)\.?(\d*)(?:[eE](.+))?$/.exec(this.text) ?? []
    const all = whole + fraction
    const first = all.search(/[1-9]/)
    if (first < 0) return { negative: false, digits: '', exponent: 0n }
    let last = all.length
    while (all[last - 1] === '0') last--
    return {
      negative: sign === '-',
      digits: all.slice(first, last),
      exponent: BigInt(power) + BigInt(whole.length - last),
    }
  }

  /** By mathematical value: `1.50` equals `15e-1`. */
  equals(other: ExactNumber): boolean {
    if (this.text === other.text) return true
    if (!this.isFinite || !other.isFinite) return false
    const [a, b] = [this.parts, other.parts]
    return a.negative === b.negative && a.digits === b.digits && a.exponent === b.exponent
  }
}

export type Scalar = null | boolean | string | ExactNumber

/** Data with nothing lost: a Map keeps the order of keys such as `10` and `2`, and holds `__proto__`. */
export type Value = Scalar | Value[] | ValueObject
export type ValueObject = Map<string, Value>

/** A value whose large lists and objects may be views (see `view.ts`), which can be read in order but not by index. */
export type Data = Scalar | List | DataObject

export interface List extends Iterable<Data> {
  readonly length: number
  entries(): Iterable<[number, Data]>
  every(holds: (item: Data) => boolean): boolean
  some(holds: (item: Data) => boolean): boolean
}

export interface DataObject extends Iterable<[string, Data]> {
  readonly size: number
  has(key: string): boolean
  get(key: string): Data | undefined
  keys(): Iterable<string>
  values(): Iterable<Data>
  entries(): Iterable<[string, Data]>
}

/** Data as `JSON.parse` gives it. */
export type PlainValue = null | boolean | string | number | PlainValue[] | PlainObject
export type PlainObject = { [key: string]: PlainValue }

export function isPlainObject(value: unknown): value is PlainObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export function isScalarValue(value: Data): value is Scalar {
  return typeof value !== 'object' || value === null || value instanceof ExactNumber
}

export function typeName(value: Data): 'null' | 'boolean' | 'string' | 'number' | 'array' | 'object' {
  if (value === null) return 'null'
  if (value instanceof ExactNumber) return 'number'
  if (typeof value === 'object') return 'size' in value ? 'object' : 'array'
  return typeof value === 'string' ? 'string' : 'boolean'
}

/** Equal as JSON data: numbers by value, and objects whatever the order of their keys. */
export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (a instanceof ExactNumber) return b instanceof ExactNumber && a.equals(b)
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length) return false
    for (let index = 0; index < a.length; index++) if (!sameValue(a[index], b[index])) return false
    return true
  }
  if (!(a instanceof Map)) return a === b
  if (!(b instanceof Map) || a.size !== b.size) return false
  for (const [key, value] of a) if (!sameValue(value, b.get(key))) return false
  return true
}

export function fromPlain(value: PlainValue): Value {
  if (typeof value === 'number') return new ExactNumber(String(value))
  if (Array.isArray(value)) return value.map(fromPlain)
  if (value === null || typeof value !== 'object') return value
  return new Map(Object.entries(value).map(([key, member]) => [key, fromPlain(member)]))
}

export function toPlain(value: Value): PlainValue {
  if (value instanceof ExactNumber) return Number(value.text)
  if (Array.isArray(value)) return value.map(toPlain)
  if (!(value instanceof Map)) return value
  return Object.fromEntries(Array.from(value, ([key, member]) => [key, toPlain(member)]))
}
