/** Translates a TONL schema to JSON Schema, draft 2020-12. */
import type { PlainValue } from '../../../data/value.js'
import { INTEGER_RANGES } from '../hints.js'
import { isNumeral, readType, unicodePattern, type Schema, type SchemaField, type SchemaRule } from './model.js'

type Keywords = Record<string, PlainValue>

const JSON_TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    str: 'string',
    u32: 'integer',
    i32: 'integer',
    f64: 'number',
    bool: 'boolean',
    null: 'null',
    obj: 'object',
    list: 'array',
  }),
)

/** `date` passes a date with a time too, as it does in the reference. */
const NAMED_PATTERNS: ReadonlyMap<string, Keywords> = new Map<string, Keywords>([
  ['email', { format: 'email' }],
  ['uuid', { format: 'uuid' }],
  ['url', { pattern: '^https?://.' }],
  ['date', { pattern: '^\\d{4}-\\d{2}-\\d{2}' }],
])

export function toJsonSchema(schema: Schema): PlainValue {
  const translator = new Translator(schema.types)
  const root: Keywords = { $schema: 'https://json-schema.org/draft/2020-12/schema' }
  if (schema.description) root.description = schema.description
  if (schema.fields.length > 0) Object.assign(root, { type: 'object' }, translator.properties(schema.fields))
  if (schema.types.size > 0)
    root.$defs = Object.fromEntries(Array.from(schema.types, ([name, type]) => [name, translator.field(type, true)]))
  return root
}

function isRequired({ rules }: SchemaField): boolean {
  return rules.some(({ name, value }) => name === 'required' && value === 'true')
}

class Translator {
  /** The JSON type of each declared type. One that is defined by itself has none. */
  private readonly jsonTypes = new Map<string, string | undefined>(JSON_TYPES)

  constructor(private readonly types: ReadonlyMap<string, SchemaField>) {}

  properties(fields: readonly SchemaField[]): Keywords {
    const required = Array.from(new Set(fields.filter(isRequired).map(({ key }) => key.text)))
    const properties = Object.fromEntries(
      fields.map((field) => [field.key.text, this.field(field, !isRequired(field))]),
    )
    return required.length > 0 ? { properties, required } : { properties }
  }

  /** A definition allows null, and each use of it says again which types pass there. */
  field(field: SchemaField, allowsNull: boolean): Keywords {
    const { name = '', nullable = [false] } = readType(field.type.text) ?? {}
    const typed = (type: string, level: number): Keywords => ({
      type: (level === 0 ? allowsNull : nullable[level]) && type !== 'null' ? [type, 'null'] : type,
    })
    let type = this.jsonTypeOf(name)
    let keywords = type ? { ...typed(type, nullable.length - 1), ...this.named(name) } : {}
    if (field.fields.length > 0) Object.assign(keywords, this.properties(field.fields))
    for (let level = nullable.length - 2; level >= 0; level--)
      keywords = { ...typed((type = 'array'), level), items: keywords }
    if (!type && !allowsNull) keywords.not = { type: 'null' }
    for (const rule of field.rules) applyRule(keywords, rule, type, allowsNull)
    return keywords
  }

  private named(name: string): Keywords {
    const range = INTEGER_RANGES.get(name)
    if (range) return { minimum: range[0], maximum: range[1] }
    return JSON_TYPES.has(name) ? {} : { $ref: `#/$defs/${name}` }
  }

  private jsonTypeOf(name: string): string | undefined {
    const chain = new Set<string>()
    while (!this.jsonTypes.has(name) && !chain.has(name)) {
      chain.add(name)
      const type = readType(this.types.get(name)?.type.text ?? '')
      if (type) name = type.nullable.length > 1 ? 'list' : type.name
    }
    const found = this.jsonTypes.get(name)
    for (const link of chain) this.jsonTypes.set(link, found)
    return found
  }
}

function applyRule(
  keywords: Keywords,
  { name, value }: SchemaRule,
  type: string | undefined,
  allowsNull: boolean,
): void {
  const isNumber = type === 'number' || type === 'integer'
  if (name === 'min' || name === 'length') bound(keywords, 'min', Number(value), type, name)
  if (name === 'max' || name === 'length') bound(keywords, 'max', Number(value), type, name)
  if (name === 'range') {
    bound(keywords, 'min', Number(value.split(',')[0]), type, name)
    bound(keywords, 'max', Number(value.split(',')[1]), type, name)
  }
  if (name === 'default') keywords.default = literal(value, type)
  if (name === 'enum')
    keywords.enum = Array.from(
      new Set([...value.split('|').map((item) => literal(item, type)), ...(allowsNull ? [null] : [])]),
    )
  if (name === 'multipleOf' && isNumber) keywords.multipleOf = Number(value)
  if (name === 'pattern' && type === 'string')
    Object.assign(keywords, NAMED_PATTERNS.get(value) ?? { pattern: unicodePattern(value) })
  if (name === 'requiredKeys' && type === 'object')
    keywords.required = Array.from(new Set([...((keywords.required ?? []) as string[]), ...value.split(',')]))
  if (value !== 'true') return
  if (name === 'deprecated') keywords.deprecated = true
  if (name === 'integer' && isNumber) keywords.type = allowsNull ? ['integer', 'null'] : 'integer'
  if (name === 'positive' && isNumber) keywords.exclusiveMinimum = 0
  if (name === 'negative' && isNumber) keywords.exclusiveMaximum = 0
  if (name === 'unique' && type === 'array') keywords.uniqueItems = true
  if (name === 'nonempty' && type === 'array') bound(keywords, 'min', 1, type, name)
  if ((name === 'sealed' || name === 'strict') && type === 'object')
    keywords[keywords.$ref ? 'unevaluatedProperties' : 'additionalProperties'] = false
}

/** Keeps the tighter bound where there are two. */
function bound(keywords: Keywords, side: 'min' | 'max', limit: number, type: string | undefined, rule: string): void {
  const isNumber = (type === 'number' || type === 'integer') && rule !== 'length'
  if (!isNumber && type !== 'string' && type !== 'array') return
  const keyword = side + (isNumber ? 'imum' : type === 'string' ? 'Length' : 'Items')
  const wanted = isNumber ? limit : Math.max(0, side === 'min' ? Math.ceil(limit) : Math.floor(limit))
  keywords[keyword] = Math[side === 'min' ? 'max' : 'min'](wanted, (keywords[keyword] as number | undefined) ?? wanted)
}

function literal(text: string, type: string | undefined): PlainValue {
  if (type === 'string') return text
  if (isNumeral(text)) return Number(text)
  return text === 'true' || text === 'false' ? text === 'true' : text === 'null' ? null : text
}
