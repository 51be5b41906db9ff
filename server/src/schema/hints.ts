import type { Path } from '../data/path.js'
import type { PlainValue } from '../data/value.js'
import { link } from './link.js'
import { schemasOfKey, type Keywords, type Schema } from './model.js'
import type { SchemaSet } from './schema-set.js'

export interface KeyHint {
  readonly name: string
  readonly description: string | undefined
  readonly required: boolean
  /** The JSON Schema type of its value, if the schema names just one. */
  readonly type: string | undefined
}

/** What a schema says about a place in the data, for hover and completion. Every branch of a choice counts. */
export class SchemaHints {
  private readonly root: Schema

  constructor(set: SchemaSet) {
    this.root = link(set).root
  }

  description(path: Path): string | undefined {
    return describe(this.at(path))
  }

  /** The keys that the object at `path` may have. */
  keys(path: Path): KeyHint[] {
    const schemas = this.at(path)
    const names = new Set(schemas.flatMap(({ properties }) => [...(properties?.keys() ?? [])]))
    const required = new Set(schemas.flatMap(({ assertions }) => assertions.required ?? []))
    return Array.from(names, (name) => {
      const inner = within(schemas, name)
      const [type, ...others] = new Set(inner.flatMap(({ assertions }) => assertions.type ?? []))
      return {
        name,
        description: describe(inner),
        required: required.has(name),
        type: others.length === 0 ? type : undefined,
      }
    })
  }

  /** The values that the schema lists for `path`: enums, constants, booleans and the default. */
  values(path: Path): PlainValue[] {
    const values = this.at(path).flatMap(({ assertions, source }): (PlainValue | undefined)[] => [
      ...(assertions.enum ?? []),
      ...(assertions.type?.includes('boolean') ? [true, false] : []),
      assertions.const,
      source.default,
    ])
    return [...new Set(values)].filter((value) => value !== undefined)
  }

  private at(path: Path): Keywords[] {
    return path.reduce(within, expand([this.root]))
  }
}

function within(schemas: readonly Keywords[], step: string | number): Keywords[] {
  return expand(
    schemas.flatMap((schema) =>
      typeof step === 'number' ? (schema.prefixItems?.[step] ?? schema.items) : schemasOfKey(schema, step),
    ),
  )
}

/** The schemas with all that they refer to or choose among. */
function expand(pending: (Schema | undefined)[]): Keywords[] {
  const found = new Set<Keywords>()
  for (const schema of pending) {
    if (typeof schema !== 'object' || found.has(schema)) continue
    found.add(schema)
    pending.push(...[schema.references, schema.allOf, schema.anyOf, schema.oneOf, schema.then, schema.else].flat())
  }
  return [...found]
}

function describe(schemas: readonly Keywords[]): string | undefined {
  const texts = ['description', 'markdownDescription', 'title'].flatMap((keyword) =>
    schemas.map(({ source }) => source[keyword]),
  )
  return texts.find((text) => typeof text === 'string')
}
