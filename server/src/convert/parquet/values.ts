/** What the stored values of a Parquet column mean. The library would round decimals and times, so it is not asked. */
import type { SchemaElement } from 'hyparquet'
import { ExactNumber, type Value } from '../../data/value.js'
import { readJsonValue } from '../../formats/shared/json-family/json.js'

/** Told about the value that is being read. */
export interface Reporter {
  lose(reason: string): void
  notice(message: string): void
}

export type Decode = (stored: never, reporter: Reporter) => Value

export interface Leaf {
  readonly decode: Decode
  /** Its bytes are to come as a string where they are valid UTF-8. */
  readonly isText?: boolean
}

const DIGITS_OF_UNIT = { MILLIS: 3, MICROS: 6, NANOS: 9 }
type Unit = keyof typeof DIGITS_OF_UNIT
const SECONDS_PER_DAY = 86_400n

export function leafOf(element: SchemaElement): Leaf {
  const { type, logical_type: logical, converted_type: converted = '' } = element
  const name = logical?.type ?? converted.replace(/_.*/, '')
  const clock = logical?.type === 'TIME' || logical?.type === 'TIMESTAMP' ? logical : undefined
  const unit = clock?.unit ?? (converted.replace(/.*_/, '') as Unit)
  if (name === 'DECIMAL') {
    const scale = logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0)
    return { decode: (stored: number | bigint | Uint8Array) => decimal(stored, scale) }
  }
  if (name === 'DATE') return asTime((days: number) => dateOf(BigInt(days)))
  if (name === 'TIME') return asTime((ticks: number | bigint) => timeOf(BigInt(ticks), unit))
  if (name === 'TIMESTAMP')
    return asTime((ticks: bigint) => timestampOf(ticks, unit) + (clock?.isAdjustedToUTC === false ? '' : 'Z'))
  if (name === 'UUID')
    return { decode: (bytes: Uint8Array) => hexOf(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-') }
  if (name === 'FLOAT16') return { decode: (bytes: Uint8Array) => shortest(halfOf(bytes), true) }
  if (name === 'JSON') return { decode: json, isText: true }
  switch (type) {
    case 'BOOLEAN':
      return { decode: (stored: boolean) => stored }
    case 'INT32':
    case 'INT64': {
      const isUnsigned = name === 'UINT' || (logical?.type === 'INTEGER' && !logical.isSigned)
      const bits = type === 'INT32' ? 32 : 64
      return {
        decode: (stored: number | bigint) =>
          new ExactNumber(String(isUnsigned && stored < 0 ? BigInt.asUintN(bits, BigInt(stored)) : stored)),
      }
    }
    case 'INT96':
      return asTime((nanoseconds: bigint) => timestampOf(nanoseconds, 'NANOS'))
    case 'FLOAT':
      return { decode: (stored: number) => shortest(stored) }
    case 'DOUBLE':
      return { decode: double }
    default:
      // Older writers do not mark their strings.
      return { decode: text, isText: ['', 'UTF8', 'STRING', 'ENUM'].includes(name) && type === 'BYTE_ARRAY' }
  }
}

function text(stored: string | Uint8Array, reporter: Reporter): string {
  if (typeof stored === 'string') return stored
  reporter.lose('This is binary data, not text. It becomes text in base64.')
  return btoa(Array.from(stored, (byte) => String.fromCharCode(byte)).join(''))
}

function json(stored: string | Uint8Array, reporter: Reporter): Value {
  const source = text(stored, reporter)
  const value = readJsonValue(source)
  if (value === undefined) reporter.lose('This is not valid JSON, though its column says so. It stays text.')
  return value === undefined ? source : value
}

function double(stored: number): ExactNumber {
  return new ExactNumber(Object.is(stored, -0) ? '-0' : String(stored))
}

/** The fewest digits that give the same narrow float: 0.1, not 0.10000000149011612. */
function shortest(stored: number, halfPrecision?: boolean): ExactNumber {
  const narrow = halfPrecision ? roundToHalf : Math.fround
  for (let digits = 1; digits <= 9 && stored !== 0; digits++) {
    const short = Number(stored.toPrecision(digits))
    if (narrow(short) === stored) return double(short)
  }
  return double(stored)
}

function roundToHalf(value: number): number {
  const step = 2 ** (Math.max(Math.floor(Math.log2(Math.abs(value))), -14) - 10)
  return Math.round(value / step) * step
}

function halfOf([low = 0, high = 0]: Uint8Array): number {
  const [exponent, fraction] = [(high >> 2) & 0x1f, (((high & 3) << 8) | low) / 1024]
  const size =
    exponent === 0x1f
      ? fraction
        ? NaN
        : Infinity
      : exponent
        ? 2 ** (exponent - 15) * (1 + fraction)
        : 2 ** -14 * fraction
  return high & 0x80 ? -size : size
}

function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')
}

function decimal(stored: number | bigint | Uint8Array, scale: number): ExactNumber {
  const unscaled =
    typeof stored === 'object' ? BigInt.asIntN(8 * stored.length, BigInt(`0x0${hexOf(stored)}`)) : BigInt(stored)
  if (scale <= 0 || scale > 100) return new ExactNumber(`${unscaled}${scale === 0 ? '' : `e${-scale}`}`)
  const digits = String(unscaled < 0 ? -unscaled : unscaled).padStart(scale + 1, '0')
  return new ExactNumber(`${unscaled < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`)
}

function asTime(spell: (stored: never) => string): Leaf {
  return {
    decode(stored, reporter) {
      reporter.notice('Dates and times become text, in ISO 8601.')
      return spell(stored)
    },
  }
}

function floorDivide(dividend: bigint, divisor: bigint): [quotient: bigint, rest: bigint] {
  const rest = ((dividend % divisor) + divisor) % divisor
  return [(dividend - rest) / divisor, rest]
}

/** The calendar repeats every 400 years, which brings any day into the range of `Date`. */
function dateOf(days: bigint): string {
  const [cycles, rest] = floorDivide(days, 146_097n)
  const date = new Date(Number(rest * SECONDS_PER_DAY) * 1_000).toISOString()
  const year = Number(date.slice(0, 4)) + 400 * Number(cycles)
  const sign = year < 0 ? '-' : year > 9_999 ? '+' : ''
  return sign + String(Math.abs(year)).padStart(sign ? 6 : 4, '0') + date.slice(4, 10)
}

function timeOf(ticks: bigint, unit: Unit): string {
  const digits = DIGITS_OF_UNIT[unit]
  const [seconds, part] = floorDivide(ticks, 10n ** BigInt(digits))
  const clock = [seconds / 3_600n, (seconds / 60n) % 60n, seconds % 60n].map((field) => String(field).padStart(2, '0'))
  return clock.join(':') + `.${String(part).padStart(digits, '0')}`.replace(/(?:000)+$/, '').replace(/\.$/, '')
}

function timestampOf(ticks: bigint, unit: Unit): string {
  const [days, rest] = floorDivide(ticks, SECONDS_PER_DAY * 10n ** BigInt(DIGITS_OF_UNIT[unit]))
  return `${dateOf(days)}T${timeOf(rest, unit)}`
}
