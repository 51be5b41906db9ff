import { isPlainObject, type PlainValue } from '../data/value.js'
import { schemasOfKey, type Keywords, type Schema } from './model.js'

type Accepts = (schema: Schema, data: PlainValue) => boolean

/** The keys of an object, or the indexes of an array, about which a schema has said nothing. */
export function unevaluated(schema: Keywords, data: PlainValue, accepts: Accepts): string[] {
  const applied = [...appliedTo(data, schema, accepts)]
  const keyword = Array.isArray(data) ? 'unevaluatedItems' : 'unevaluatedProperties'
  if (applied.some((inner) => inner !== schema && inner[keyword] !== undefined)) return []
  const evaluates = (inner: Keywords, key: string): boolean => {
    if (!Array.isArray(data)) return schemasOfKey(inner, key).length > 0
    const { prefixItems = [], items, contains } = inner
    if (items !== undefined || Number(key) < prefixItems.length) return true
    return contains !== undefined && contains.evaluates && accepts(contains.schema, data[Number(key)]!)
  }
  return Object.keys(data as object).filter((key) => !applied.some((inner) => evaluates(inner, key)))
}

/**
 * A schema and those that it applies to the same value. One that must pass counts even if it fails: the verdict is the
 * same, and one wrong value does not make its neighbours unknown.
 */
function appliedTo(data: PlainValue, root: Keywords, accepts: Accepts): Set<Keywords> {
  const found = new Set([root])
  const add = (schemas: readonly (Schema | undefined)[] = []): void => {
    for (const schema of schemas) if (typeof schema === 'object') found.add(schema)
  }
  for (const schema of found) {
    add(schema.references)
    add(schema.allOf)
    for (const branches of [schema.anyOf, schema.oneOf]) {
      const passing = branches?.filter((branch) => accepts(branch, data))
      add(passing?.length ? passing : branches)
    }
    if (schema.if !== undefined) add(accepts(schema.if, data) ? [schema.if, schema.then] : [schema.else])
    for (const [key, dependent] of schema.dependentSchemas ?? [])
      if (isPlainObject(data) && Object.hasOwn(data, key)) add([dependent])
  }
  return found
}
