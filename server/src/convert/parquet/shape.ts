/** Finds the type of each column from all of its values. */
import type { SchemaElement } from 'hyparquet-writer'
import { ExactNumber, typeName, type Data } from '../../data/value.js'
import { isList, isObject } from '../../data/view.js'

/** An object with more keys than this is used as a map, and has no fixed fields. */
const MOST_FIELDS = 10_000
const DEEPEST = 40
const DECIMAL_DIGITS = 38

export type NumberType = 'int64' | 'uint64' | 'double' | 'decimal'
export type ColumnType = NumberType | 'boolean' | 'string' | 'array' | 'object' | 'json'

/** What has been seen at one place of all records. */
export class Shape {
  readonly fields = new Map<string, Shape>()
  items: Shape | undefined
  /** Why its values must be stored as JSON text. */
  private irregularity: string | undefined
  private kind: ReturnType<typeof typeName> = 'null'
  private readonly numbers = { int64: true, uint64: true, double: true, wholeDigits: 0, scale: 0 }

  /** `onField` is told of each new one, so that their number can be bounded. */
  constructor(
    private readonly onField: () => void,
    private readonly depth: number = 0,
  ) {}

  add(value: Data): void {
    if (value === null || this.irregularity) return
    const kind = typeName(value)
    if (this.kind === 'null') this.kind = kind
    if (kind !== this.kind)
      this.giveUp(`A column of Parquet has one type, but this has both ${this.kind}s and ${kind}s.`)
    else if (value instanceof ExactNumber) this.addNumber(value)
    else if (this.depth === DEEPEST && typeof value === 'object')
      this.giveUp('This is nested too deeply for readers of Parquet.')
    else if (isList(value)) {
      this.items ??= new Shape(this.onField, this.depth + 1)
      for (const item of value) this.items.add(item)
    } else if (isObject(value)) {
      for (const [key, member] of value) {
        if (this.fields.size === MOST_FIELDS && !this.fields.has(key))
          return this.giveUp('This has too many different keys for columns.')
        this.field(key).add(member)
      }
    }
  }

  get whyJson(): string | undefined {
    return (
      this.irregularity ??
      (this.kind === 'object' && this.fields.size === 0 ? 'Parquet has no objects without keys.' : undefined)
    )
  }

  get type(): ColumnType {
    if (this.whyJson) return 'json'
    if (this.kind !== 'number') return this.kind === 'null' ? 'string' : this.kind
    const { int64, uint64, double, wholeDigits, scale } = this.numbers
    if (int64 || uint64) return int64 ? 'int64' : 'uint64'
    return !double && wholeDigits + scale <= DECIMAL_DIGITS ? 'decimal' : 'double'
  }

  get scale(): number {
    return this.numbers.scale
  }

  /** Its part of the file's schema, which is a tree in preorder. */
  elements(name: string): SchemaElement[] {
    const own = { name, repetition_type: 'OPTIONAL' } as const
    const { type, scale } = this
    if (type === 'object') {
      const fields = [...this.fields].flatMap(([key, field]) => field.elements(key.toWellFormed()))
      return [{ ...own, num_children: this.fields.size }, ...fields]
    }
    if (type === 'array') {
      return [
        { ...own, num_children: 1, converted_type: 'LIST', logical_type: { type: 'LIST' } },
        { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
        ...this.items!.elements('element'),
      ]
    }
    if (type !== 'decimal') return [{ ...own, ...PLAIN_TYPES[type] }]
    const digits = { precision: DECIMAL_DIGITS, scale }
    const logical_type = { type: 'DECIMAL', ...digits } as const
    return [
      { ...own, ...digits, type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16, converted_type: 'DECIMAL', logical_type },
    ]
  }

  private field(key: string): Shape {
    let field = this.fields.get(key)
    if (field) return field
    this.onField()
    this.fields.set(key, (field = new Shape(this.onField, this.depth + 1)))
    return field
  }

  private addNumber(number: ExactNumber): void {
    const { numbers } = this
    const { text } = number
    const isInteger = /^(?:0|-?[1-9]\d{0,19})$/.test(text)
    const integer = isInteger && text.length > 18 ? BigInt(text) : 0n
    numbers.int64 &&= isInteger && integer === BigInt.asIntN(64, integer)
    numbers.uint64 &&= isInteger && !text.startsWith('-') && integer === BigInt.asUintN(64, integer)
    numbers.double &&= fitsDouble(number)
    const [wholeDigits, scale] = digitsOf(number)
    numbers.wholeDigits = Math.max(numbers.wholeDigits, wholeDigits)
    numbers.scale = Math.max(numbers.scale, scale)
  }

  private giveUp(reason: string): void {
    this.irregularity = reason
    this.fields.clear()
    this.items = undefined
  }
}

const PLAIN_TYPES = {
  boolean: { type: 'BOOLEAN' },
  int64: { type: 'INT64' },
  // The library would write its logical type without a field that other readers need.
  uint64: { type: 'INT64', converted_type: 'UINT_64' },
  double: { type: 'DOUBLE' },
  string: { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } },
  json: { type: 'BYTE_ARRAY', converted_type: 'JSON', logical_type: { type: 'JSON' } },
} as const satisfies Record<string, Omit<SchemaElement, 'name'>>

/** It reads back as the same number, and if it is written as an integer, the float is exactly that. */
export function fitsDouble(number: ExactNumber): boolean {
  const { text } = number
  if (text.length <= 15 && !/e/i.test(text)) return true
  const double = Number(text)
  if (!number.equals(new ExactNumber(String(double)))) return false
  return !/^-?\d+$/.test(text) || BigInt(text) === BigInt(double)
}

/** How many digits it needs before the decimal point, and after it. */
function digitsOf(number: ExactNumber): [whole: number, fraction: number] {
  const [, whole, fraction = ''] = /^-?(?:0|(\d+))(?:\.(\d+))?$/.exec(number.text) ?? []
  if (whole !== undefined && fraction.length <= 10) return [whole.length, fraction.length]
  if (!number.isFinite) return [Infinity, 0]
  const { digits, exponent } = number.parts
  return [Math.max(digits.length + Number(exponent), 0), Math.max(-Number(exponent), 0)]
}
