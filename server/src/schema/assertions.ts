/** Reads the keywords that hold no schema, in the spelling of any draft. */
import { isPlainObject, type PlainObject, type PlainValue } from '../data/value.js'
import type { Assertions } from './model.js'
import { lenientRegExp } from './schema-set.js'

type Shape = readonly [expected: string, fits: (value: PlainValue) => boolean]

const TYPES = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object']
const NUMBER: Shape = ['a number', (value) => typeof value === 'number']
const COUNT: Shape = ['a whole number from 0 up', (value) => Number.isInteger(value) && (value as number) >= 0]
const STRING: Shape = ['a string', (value) => typeof value === 'string']
const EXCLUSIVE_BOUND: Shape = ['a number', (value) => typeof value === 'number' || typeof value === 'boolean']

const SHAPES: ReadonlyMap<string, Shape> = new Map<string, Shape>([
  ['type', [`one of ${TYPES.join(', ')}, or a list of those`, isType]],
  ['const', ['anything', () => true]],
  ['enum', ['a list', Array.isArray]],
  ['multipleOf', ['a number above 0', (value) => typeof value === 'number' && value > 0]],
  ['minimum', NUMBER],
  ['maximum', NUMBER],
  ['exclusiveMinimum', EXCLUSIVE_BOUND],
  ['exclusiveMaximum', EXCLUSIVE_BOUND],
  ...['Length', 'Items', 'Contains', 'Properties'].flatMap((what): [string, Shape][] => [
    [`min${what}`, COUNT],
    [`max${what}`, COUNT],
  ]),
  ['pattern', ['a regular expression', isPattern]],
  ['format', STRING],
  ['uniqueItems', ['true or false', (value) => typeof value === 'boolean']],
  ['required', ['a list of keys', isKeyList]],
  [
    'dependentRequired',
    ['an object of lists of keys', (value) => isPlainObject(value) && Object.values(value).every(isKeyList)],
  ],
])

/** Ajv's own keywords, which bound a date or a time. */
const FORMAT_BOUNDS = ['formatMinimum', 'formatMaximum', 'formatExclusiveMinimum', 'formatExclusiveMaximum']

export function readAssertions(schema: PlainObject, reject: (keyword: string, expected: string) => void): Assertions {
  const found: Assertions = {}
  for (const [keyword, value] of Object.entries(schema)) {
    const [expected, fits] = SHAPES.get(keyword) ?? []
    if (fits?.(value)) found[keyword] = value
    else if (expected) reject(keyword, expected)
  }
  // OpenAPI's `nullable` adds null to the types. Without types, null is allowed already.
  if (found.type) found.type = [...new Set([found.type, schema.nullable === true ? 'null' : []].flat())]
  moveExclusiveBound(found, 'minimum', 'exclusiveMinimum')
  moveExclusiveBound(found, 'maximum', 'exclusiveMaximum')
  if (typeof schema.format === 'string' && /^(?:iso-)?(?:date|time|date-time)$/.test(schema.format))
    for (const keyword of FORMAT_BOUNDS) if (typeof schema[keyword] === 'string') found[keyword] = schema[keyword]
  return found
}

/** In draft 4, `exclusiveMinimum: true` changes what `minimum` means. */
function moveExclusiveBound(found: Assertions, bound: string, exclusive: string): void {
  const isExclusive = found[exclusive]
  if (typeof isExclusive !== 'boolean') return
  delete found[exclusive]
  if (!isExclusive || found[bound] === undefined) return
  found[exclusive] = found[bound]
  delete found[bound]
}

function isType(value: PlainValue): boolean {
  const names = Array.isArray(value) ? value : [value]
  return names.length > 0 && names.every((name) => TYPES.includes(name as string))
}

export function isKeyList(value: PlainValue): value is string[] {
  return Array.isArray(value) && value.every((key) => typeof key === 'string')
}

export function isPattern(value: PlainValue): boolean {
  try {
    return typeof value === 'string' && Boolean(lenientRegExp(value))
  } catch {
    return false
  }
}
