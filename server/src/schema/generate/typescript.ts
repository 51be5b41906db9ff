/** TypeScript types for a linked schema. What types cannot say, such as bounds, patterns and `not`, is left out. */
import { URI } from 'vscode-uri'
import type { Linked } from '../link.js'
import { schemasOfKey, type Keywords, type Schema } from '../model.js'
import { pointerSteps } from '../schema-set.js'
import {
  NEVER,
  UNKNOWN,
  arrayOf,
  docComment,
  intersection,
  literal,
  objectOf,
  tupleOf,
  typeName,
  union,
  type Member,
  type Type,
} from './type-syntax.js'

/** The root, each definition and whatever a `$ref` leads to get names. All else is written in place. */
export function typeScriptFor({ root, definitions }: Linked, rootName: string): string {
  const name = typeName(rootName) || 'Root'
  if (typeof root === 'boolean') return `export type ${name} = ${(root ? UNKNOWN : NEVER).text};\n`
  const writer = new TypeWriter()
  writer.nameOf(root, name)
  for (const schema of definitions) if (typeof schema === 'object') writer.nameOf(schema)
  return writer.declarations()
}

interface Place {
  /** The types that the schemas around this one allow for the same value. */
  readonly types?: readonly string[] | undefined
  /** The declaration that this is directly a part of. TypeScript lets it name itself only inside objects and lists. */
  readonly declared?: Keywords | undefined
}

class TypeWriter {
  private readonly names = new Map<Keywords, string>()
  private readonly taken = new Set<string>()

  nameOf(schema: Keywords, wanted: string = proposedName(schema)): string {
    if (!this.names.has(schema)) {
      let name = wanted
      for (let count = 2; this.taken.has(name); count++) name = `${wanted}${count}`
      this.taken.add(name)
      this.names.set(schema, name)
    }
    return this.names.get(schema)!
  }

  declarations(): string {
    const declarations: string[] = []
    // Writing one type can name more, which this loop then reaches too.
    for (const [schema, name] of this.names) {
      const { text, operator } = this.typeOf(schema, { declared: schema })
      const isInterface = !operator && /^\{\n[^]*\n\}$/.test(text)
      const declaration = isInterface ? `interface ${name} ${text}` : `type ${name} = ${text};`
      declarations.push(`${commentOf(schema)}export ${declaration}\n`)
    }
    return declarations.join('\n')
  }

  private typeOf(schema: Schema = true, outer: Place = {}): Type {
    if (typeof schema === 'boolean') return schema ? UNKNOWN : NEVER
    const { const: constant, enum: choices, type } = schema.assertions
    if (constant !== undefined) return literal(constant)
    if (choices) return union(choices.map(literal))

    const place = { ...outer, types: type ?? outer.types }
    const others = intersection([
      ...(schema.references ?? []).map((target) => this.reference(target, place)),
      ...(schema.allOf ?? []).map((part) => this.typeOf(part, place)),
      ...[schema.anyOf, schema.oneOf].map((branches) =>
        branches ? union(branches.map((branch) => this.typeOf(branch, place))) : UNKNOWN,
      ),
    ])
    const shaped = shapedTypes(schema)
    const isImplied = (target: Schema): boolean =>
      typeof target === 'object' && target.assertions.type?.every((name) => type?.includes(name)) === true
    if (shaped.length === 0 && (!type || schema.references?.some(isImplied))) return others
    const own = (place.types ?? shaped).map((name) => {
      if (name === 'array') return this.list(schema)
      if (name !== 'object') return { text: name === 'integer' ? 'number' : name }
      return shaped.includes(name) || others === UNKNOWN ? this.object(schema) : { text: 'object' }
    })
    return intersection([union(own), others])
  }

  private reference(target: Schema, { declared }: Place): Type {
    if (typeof target === 'boolean') return this.typeOf(target)
    return declared && appliesInPlace(target, declared) ? UNKNOWN : { text: this.nameOf(target) }
  }

  private list({ prefixItems, items, assertions: { minItems = 0, maxItems = Infinity } }: Keywords): Type {
    if (!prefixItems) return arrayOf(this.typeOf(items))
    const rest = (maxItems as number) <= prefixItems.length ? NEVER : this.typeOf(items)
    const first = prefixItems.map((item) => this.typeOf(item))
    return tupleOf(first, minItems as number, rest)
  }

  private object(schema: Keywords): Type {
    const { properties = new Map<string, Schema>(), patternProperties, assertions } = schema
    const required = new Set(assertions.required)
    const members = Array.from(new Set([...properties.keys(), ...required]), (key): Member => ({
      key,
      type: intersection(schemasOfKey(schema, key).map((inner) => this.typeOf(inner))),
      isOptional: !required.has(key),
      comment: commentOf(properties.get(key)),
    }))
    const others = [...(patternProperties?.values() ?? []), schema.additionalProperties ?? schema.unevaluatedProperties]
    const allowed = others.filter((inner) => inner !== undefined)
    if (members.length === 0)
      return objectOf([{ type: allowed.length > 0 ? union(allowed.map((inner) => this.typeOf(inner))) : UNKNOWN }])
    // An index signature must also fit the members that have names.
    return objectOf(allowed.some((inner) => inner !== false) ? [...members, { type: UNKNOWN }] : members)
  }
}

/** The types whose insides a schema describes. */
function shapedTypes(schema: Keywords): string[] {
  const { properties, patternProperties, additionalProperties, assertions, items, prefixItems } = schema
  const hasMembers = properties ?? patternProperties ?? additionalProperties ?? assertions.required
  return [...(hasMembers === undefined ? [] : ['object']), ...((items ?? prefixItems) === undefined ? [] : ['array'])]
}

/** Whether `outer` leads to `inner` without a step into the data. */
function appliesInPlace(outer: Keywords, inner: Keywords): boolean {
  const reached = new Set([outer])
  for (const { references, allOf, anyOf, oneOf } of reached)
    for (const next of [references, allOf, anyOf, oneOf].flat()) if (typeof next === 'object') reached.add(next)
  return reached.has(inner)
}

function proposedName({ pointer, source, file }: Keywords): string {
  const title = typeof source.title === 'string' ? source.title : undefined
  return (
    typeName(pointerSteps(pointer).at(-1) ?? title ?? URI.parse(file).path.replace(/.*\/|\..*/g, '')) || 'Definition'
  )
}

function commentOf(schema: Schema | undefined): string {
  if (typeof schema !== 'object') return ''
  const { description, default: fallback, deprecated } = schema.source
  return docComment([
    ...(typeof description === 'string' ? [description] : []),
    ...(fallback === undefined ? [] : [`@default ${JSON.stringify(fallback)}`]),
    ...(deprecated === true ? ['@deprecated'] : []),
  ])
}
