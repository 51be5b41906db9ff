/** A number with every digit. `text` is in JSON's spelling, or is `Infinity`, `-Infinity` or `NaN`. */
export class ExactNumber {
  constructor(readonly text: string) {}

  get isFinite(): boolean {
    return !/[yN]$/.test(this.text)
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

/** Data as `JSON.parse` gives it. */
export type PlainValue = null | boolean | string | number | PlainValue[] | PlainObject
export type PlainObject = { [key: string]: PlainValue }

export function isPlainObject(value: unknown): value is PlainObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export function isScalarValue(value: Value): value is Scalar {
  return !(value instanceof Map) && !Array.isArray(value)
}

export function typeName(value: Value): 'null' | 'boolean' | 'string' | 'number' | 'array' | 'object' {
  if (value === null) return 'null'
  if (value instanceof ExactNumber) return 'number'
  if (value instanceof Map) return 'object'
  if (Array.isArray(value)) return 'array'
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
