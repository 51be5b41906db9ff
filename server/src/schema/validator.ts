/** Validates with Ajv, which is given the linked schema piece by piece, as the data needs it. */
import Ajv, { type AnySchema, type ErrorObject, type SchemaObject, type ValidateFunction } from 'ajv'
import addFormats from 'ajv-formats'
import { isPlainObject, type PlainValue } from '../data/value.js'
import { EXACT_KEYWORDS, isUrl } from './exact-keywords.js'
import type { Keywords, Schema } from './model.js'
import { lenientRegExp } from './schema-set.js'
import { unevaluated } from './unevaluated.js'

/**
 * A keyword that Ajv hands back to us. Ajv gets some of these wrong, would compile all that a reference leads to at
 * once, and mixes the errors of a choice's branches. Their errors say only that they failed; `explain.ts` asks why.
 */
export interface Delegated {
  readonly keyword: (typeof DELEGATED)[number]
  readonly schema: Keywords
}

const DELEGATED = ['references', 'anyOf', 'oneOf', 'contains', 'unevaluatedProperties', 'unevaluatedItems'] as const

export class Validator {
  private readonly compiled = new Map<Schema, ValidateFunction>()
  private readonly ajv = new Ajv({
    allErrors: true,
    verbose: true,
    strict: false,
    logger: false,
    ownProperties: true,
    // Linking has checked the schema.
    meta: false,
    validateSchema: false,
    code: {
      optimize: false,
      regExp: Object.assign((pattern: string) => lenientRegExp(pattern), { code: 'lenientRegExp' }),
    },
  })

  constructor() {
    addFormats(this.ajv).addFormat('url', isUrl)
    for (const definition of EXACT_KEYWORDS)
      this.ajv.removeKeyword(definition.keyword).addKeyword({ ...definition, errors: false })
    // The value is in a list, since Ajv would search an object for ids, and go round its circles.
    const validate = ([part]: [Delegated], data: PlainValue): boolean => this.holds(part, data)
    this.ajv.addKeyword({ keyword: 'delegated', errors: false, validate })
  }

  errors(schema: Schema, data: PlainValue): ErrorObject[] {
    let validate = this.compiled.get(schema)
    if (!validate) this.compiled.set(schema, (validate = this.ajv.compile(forAjv(schema))))
    if (validate(data)) return NO_ERRORS
    const errors = validate.errors!
    // The errors hold on to the data.
    validate.errors = null
    return errors
  }

  accepts(schema: Schema, data: PlainValue): boolean {
    return this.errors(schema, data).length === 0
  }

  /** The keys or indexes that `unevaluatedProperties` or `unevaluatedItems` applies to. */
  unevaluated(schema: Keywords, data: PlainValue): string[] {
    return unevaluated(schema, data, (inner, value) => this.accepts(inner, value))
  }

  private holds({ keyword, schema }: Delegated, data: PlainValue): boolean {
    const accepts = (inner: Schema): boolean => this.accepts(inner, data)
    if (keyword === 'references') return schema.references!.every(accepts)
    if (keyword === 'anyOf') return schema.anyOf!.some(accepts)
    if (keyword === 'oneOf') return schema.oneOf!.filter(accepts).length === 1
    if (!(keyword === 'unevaluatedProperties' ? isPlainObject(data) : Array.isArray(data))) return true
    if (keyword !== 'contains') {
      const values = data as Record<string, PlainValue>
      return this.unevaluated(schema, data).every((key) => this.accepts(schema[keyword]!, values[key]!))
    }
    const { schema: wanted, least, most } = schema.contains!
    const count = (data as PlainValue[]).filter((item) => this.accepts(wanted, item)).length
    return count >= least && count <= most
  }
}

const NO_ERRORS: ErrorObject[] = []

/** In the words of draft 7. */
function forAjv(schema: Schema): AnySchema {
  if (typeof schema === 'boolean') return schema
  const { dependentRequired, ...assertions } = schema.assertions
  const result: SchemaObject = { ...assertions, dependencies: dependentRequired }
  const allOf = (schema.allOf ?? []).map(forAjv)
  for (const keyword of DELEGATED) if (schema[keyword] !== undefined) allOf.push({ delegated: [{ keyword, schema }] })
  for (const keyword of ['not', 'if', 'then', 'else', 'additionalProperties', 'propertyNames'] as const)
    if (schema[keyword] !== undefined) result[keyword] = forAjv(schema[keyword])

  const patterns = Array.from(schema.patternProperties ?? [], ([{ source }, inner]): [string, Schema] => [
    source,
    inner,
  ])
  // Ajv skips a property of this name.
  if (schema.properties?.has('__proto__')) patterns.push(['^__proto__$', schema.properties.get('__proto__')!])
  if (patterns.length > 0) result.patternProperties = eachForAjv(patterns)
  if (schema.properties) result.properties = eachForAjv(schema.properties)
  if (schema.dependentSchemas) allOf.push({ dependencies: eachForAjv(schema.dependentSchemas) })

  if (schema.items !== undefined) result[schema.prefixItems ? 'additionalItems' : 'items'] = forAjv(schema.items)
  if (schema.prefixItems) result.items = schema.prefixItems.map(forAjv)
  return allOf.length > 0 ? { ...result, allOf } : result
}

function eachForAjv(schemas: Iterable<[string, Schema]>): Record<string, AnySchema> {
  return Object.fromEntries(Array.from(schemas, ([key, schema]) => [key, forAjv(schema)]))
}
