/** Keywords that take the place of Ajv's own. */
import type { FuncKeywordDefinition } from 'ajv'
import { ExactNumber, isPlainObject, type PlainValue } from '../data/value.js'

/** Ajv divides doubles, compares every pair of items, and fails on an object that has the key `valueOf`. */
export const EXACT_KEYWORDS: readonly (FuncKeywordDefinition & { keyword: string })[] = [
  { keyword: 'multipleOf', type: 'number', validate: isMultiple },
  {
    keyword: 'uniqueItems',
    type: 'array',
    validate: (isAsked: boolean, items: PlainValue[]) => !isAsked || !firstRepeat(items),
  },
  { keyword: 'const', compile: (value: PlainValue) => isAmong([value]) },
  { keyword: 'enum', compile: isAmong },
]

/** In decimal, as both were written: among doubles, 150000.02 is no multiple of 0.01. */
function isMultiple(divisor: number, value: number): boolean {
  if (Number.isSafeInteger(divisor) && Number.isSafeInteger(value)) return value % divisor === 0
  if (!Number.isFinite(divisor) || !Number.isFinite(value)) return false
  const [a, b] = [new ExactNumber(String(value)).parts, new ExactNumber(String(divisor)).parts]
  const shift = a.exponent - b.exponent
  return a.digits === '' || (shift >= 0n && (BigInt(a.digits) * 10n ** shift) % BigInt(b.digits) === 0n)
}

function isAmong(values: readonly PlainValue[]): (data: PlainValue) => boolean {
  const isContainer = (value: PlainValue): boolean => typeof value === 'object' && value !== null
  const [scalars, containers] = [new Set(values), new Set(values.filter(isContainer).map(canonicalText))]
  return (data) => (isContainer(data) ? containers.size > 0 && containers.has(canonicalText(data)) : scalars.has(data))
}

/** The indexes of the first two equal items. */
export function firstRepeat(items: readonly PlainValue[]): [number, number] | undefined {
  const seen = new Map<string, number>()
  for (const [index, item] of items.entries()) {
    const text = canonicalText(item)
    if (seen.has(text)) return [seen.get(text)!, index]
    seen.set(text, index)
  }
  return undefined
}

/** The same for equal values, whatever the order of their keys. */
function canonicalText(value: PlainValue): string {
  if (Array.isArray(value)) return `[${value.map(canonicalText).join()}]`
  if (!isPlainObject(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value)
  const members = Object.keys(value)
    .sort()
    .map((key) => `${JSON.stringify(key)}:${canonicalText(value[key]!)}`)
  return `{${members.join()}}`
}

/** No draft defines the format `url`, and Ajv's takes only public hosts. */
export function isUrl(text: string): boolean {
  return /^[a-z][a-z\d+.-]*:\/\/\S+$/i.test(text) && URL.canParse(text)
}
