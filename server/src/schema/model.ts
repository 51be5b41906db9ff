/** A schema of any draft in one form, with its references followed. It is a graph, and may have circles. */
import type { PlainObject, PlainValue } from '../data/value.js'

export type Schema = boolean | Keywords

/** The keywords are those of 2020-12. */
export interface Keywords {
  /** As written, for annotations such as `description`. */
  readonly source: PlainObject
  /** The URI of its file, and where it stands there. */
  readonly file: string
  readonly pointer: string
  assertions: Assertions

  references?: Schema[]
  allOf?: Schema[]
  anyOf?: Schema[]
  oneOf?: Schema[]
  not?: Schema
  if?: Schema
  then?: Schema
  else?: Schema

  properties?: Map<string, Schema>
  patternProperties?: Map<RegExp, Schema>
  additionalProperties?: Schema
  propertyNames?: Schema
  dependentSchemas?: Map<string, Schema>
  unevaluatedProperties?: Schema

  prefixItems?: Schema[]
  items?: Schema
  contains?: Contains
  unevaluatedItems?: Schema
}

/** The keywords that hold no schema. */
export interface Assertions {
  type?: string[]
  const?: PlainValue
  enum?: PlainValue[]
  required?: string[]
  dependentRequired?: Record<string, string[]>
  [keyword: string]: PlainValue | undefined
}

export interface Contains {
  readonly schema: Schema
  readonly least: number
  readonly most: number
  /** Whether `unevaluatedItems` leaves out the items that match. */
  readonly evaluates: boolean
}

/** The schemas that one schema names for the value of a key. */
export function schemasOfKey({ properties, patternProperties, additionalProperties }: Keywords, key: string): Schema[] {
  const found = properties?.has(key) ? [properties.get(key)!] : []
  for (const [pattern, schema] of patternProperties ?? []) if (pattern.test(key)) found.push(schema)
  return found.length > 0 || additionalProperties === undefined ? found : [additionalProperties]
}
