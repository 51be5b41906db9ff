import type { Path } from '../data/path.js'
import { isPlainObject, type PlainObject, type PlainValue } from '../data/value.js'
import {
  baseOf,
  lenientRegExp,
  pointerSteps,
  resolveUri,
  visitSchemas,
  withoutFragment,
  type SchemaSet,
} from './schema-set.js'

export interface KeyHint {
  readonly name: string
  readonly description: string | undefined
  readonly required: boolean
  /** The JSON Schema type of its value, if the schema names just one. */
  readonly type: string | undefined
}

/** A schema, and the URI that references around it are relative to. */
interface Located<Schema = PlainValue | undefined> {
  readonly schema: Schema
  readonly base: string
}

/** What a schema says about a place in the data, for hover and completion. Every branch of a choice counts. */
export class SchemaHints {
  /** Schemas by the URIs of their files, ids and anchors. */
  private readonly named = new Map<string, Located>()

  constructor(private readonly set: SchemaSet) {
    for (const [uri, file] of set.files) {
      this.named.set(uri, { schema: file, base: uri })
      visitSchemas(file, uri, (schema, base) => {
        const { $id, $anchor = schema.$dynamicAnchor } = schema
        if (typeof $id === 'string')
          this.named.set($id.startsWith('#') ? base + $id : base, { schema: { ...schema, $id: base }, base })
        if (typeof $anchor === 'string') this.named.set(`${base}#${$anchor}`, { schema, base })
      })
    }
  }

  description(path: Path): string | undefined {
    return describe(this.at(path))
  }

  /** The keys that the object at `path` may have. */
  keys(path: Path): KeyHint[] {
    const schemas = this.at(path)
    const names = new Set(
      schemas.flatMap(({ schema }) => (isPlainObject(schema.properties) ? Object.keys(schema.properties) : [])),
    )
    const required = new Set(schemas.flatMap(({ schema }) => schema.required ?? []))
    return Array.from(names, (name) => {
      const inner = this.step(schemas, name)
      const [type, ...others] = new Set(inner.flatMap(({ schema }) => schema.type ?? []))
      return {
        name,
        description: describe(inner),
        required: required.has(name),
        type: typeof type === 'string' && others.length === 0 ? type : undefined,
      }
    })
  }

  /** The values that the schema lists for `path`: enums, constants, booleans and the default. */
  values(path: Path): PlainValue[] {
    const values = this.at(path).flatMap(({ schema }): (PlainValue | undefined)[] => [
      ...(Array.isArray(schema.enum) ? schema.enum : []),
      ...([schema.type].flat().includes('boolean') ? [true, false] : []),
      schema.const,
      schema.default,
    ])
    return [...new Set(values)].filter((value) => value !== undefined)
  }

  private at(path: Path): Located<PlainObject>[] {
    return path.reduce((schemas, step) => this.step(schemas, step), this.expand([this.resolve(this.set.root)]))
  }

  private step(schemas: readonly Located<PlainObject>[], step: string | number): Located<PlainObject>[] {
    return this.expand(
      schemas.flatMap(({ schema, base }) => schemasFor(schema, step).map((inner) => ({ schema: inner, base }))),
    )
  }

  /** The schemas with all that they refer to or choose among. */
  private expand(pending: Located[]): Located<PlainObject>[] {
    const found = new Map<PlainObject, Located<PlainObject>>()
    for (const { schema, base: outer } of pending) {
      if (!isPlainObject(schema) || found.has(schema)) continue
      const base = baseOf(schema, outer)
      found.set(schema, { schema, base })
      const reference = schema.$ref ?? schema.$dynamicRef ?? schema.$recursiveRef
      if (typeof reference === 'string') pending.push(this.resolve(resolveUri(reference, base) ?? ''))
      for (const inner of [schema.allOf, schema.anyOf, schema.oneOf, schema.then, schema.else].flat())
        pending.push({ schema: inner, base })
    }
    return [...found.values()]
  }

  private resolve(uri: string): Located {
    const file = withoutFragment(uri)
    const start = this.named.get(uri) ?? this.named.get(file) ?? { schema: undefined, base: file }
    const follow = ({ schema, base }: Located, step: string): Located => ({
      schema: Array.isArray(schema) ? schema[Number(step)] : isPlainObject(schema) ? schema[step] : undefined,
      base: isPlainObject(schema) ? baseOf(schema, base) : base,
    })
    return pointerSteps(uri.slice(file.length).replace(/(?:%[\da-f]{2})+/gi, decodeLeniently)).reduce(follow, start)
  }
}

function decodeLeniently(escapes: string): string {
  return new URLSearchParams(`text=${escapes}`).get('text') ?? escapes
}

function schemasFor(schema: PlainObject, step: string | number): (PlainValue | undefined)[] {
  if (typeof step === 'number') {
    const tuple = [schema.prefixItems, schema.items].find((items) => Array.isArray(items))
    return [tuple?.[step] ?? (Array.isArray(schema.items) ? schema.additionalItems : schema.items)]
  }
  const { properties, patternProperties } = schema
  if (isPlainObject(properties) && Object.hasOwn(properties, step)) return [properties[step]]
  const matching = Object.entries(isPlainObject(patternProperties) ? patternProperties : {}).filter(([pattern]) =>
    lenientRegExp(pattern, 'u').test(step),
  )
  return matching.length > 0 ? matching.map(([, inner]) => inner) : [schema.additionalProperties]
}

function describe(schemas: readonly Located<PlainObject>[]): string | undefined {
  const texts = (['description', 'markdownDescription', 'title'] as const).flatMap((keyword) =>
    schemas.map(({ schema }) => schema[keyword]),
  )
  return texts.find((text) => typeof text === 'string')
}
