/** A JSON Schema from samples, which they all pass. It claims types and keys, and guesses no formats, enums or bounds. */
import { isPlainObject, type PlainObject, type PlainValue } from '../../data/value.js'

const DRAFT = 'https://json-schema.org/draft/2020-12/schema'
const TYPES = ['object', 'array', 'string', 'integer', 'number', 'boolean', 'null']

/** From this many keys on, records of one shape are taken for a table that its keys index. */
const LEAST_KEYED_RECORDS = 20
const MOST_PROPERTIES = 1_000

export function inferSchema(samples: readonly PlainValue[]): PlainObject {
  return { $schema: DRAFT, ...schemaFor(samples) }
}

/** `values` are all that stand in one place, such as the cells of a column. */
function schemaFor(values: readonly PlainValue[]): PlainObject {
  const found = new Set<string>()
  for (const value of values) found.add(typeOf(value))
  if (found.has('number')) found.delete('integer')
  const types = TYPES.filter((type) => found.has(type))
  const items = found.has('array') ? values.flatMap((value) => (Array.isArray(value) ? value : [])) : []
  return {
    type: types.length === 1 ? types[0]! : types,
    ...(found.has('object') && membersOf(values.filter(isPlainObject))),
    ...(items.length > 0 && { items: schemaFor(items) }),
  }
}

function typeOf(value: PlainValue): string {
  if (value === null) return 'null'
  if (Array.isArray(value)) return 'array'
  return Number.isInteger(value) ? 'integer' : typeof value
}

function membersOf(objects: readonly PlainObject[]): PlainObject {
  const columns = new Map<string, PlainValue[]>()
  for (const object of objects) {
    for (const key of Object.keys(object)) {
      if (!columns.has(key)) columns.set(key, [])
      columns.get(key)!.push(object[key]!)
    }
  }
  if (columns.size === 0) return {}
  if (keysAreData(columns)) return { additionalProperties: schemaFor([...columns.values()].flat()) }
  const properties = Object.fromEntries(Array.from(columns, ([key, values]) => [key, schemaFor(values)]))
  const required = [...columns.keys()].filter((key) => key !== '$schema' && columns.get(key)!.length === objects.length)
  return required.length > 0 ? { properties, required } : { properties }
}

/** Whether the keys are IDs, years or the like, and not the names of fields. */
function keysAreData(columns: ReadonlyMap<string, readonly PlainValue[]>): boolean {
  if (columns.size > MOST_PROPERTIES || [...columns.keys()].every((key) => /^\d+$/.test(key))) return true
  if (columns.size < LEAST_KEYED_RECORDS) return false
  const values = [...columns.values()].flat()
  return values.every(isPlainObject) && new Set(values.map((record) => Object.keys(record).sort().join())).size === 1
}
