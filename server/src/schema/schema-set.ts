import { isPlainObject, type PlainObject, type PlainValue } from '../data/value.js'

/** A schema with every file that it refers to. Plain data, so that it can be sent to another thread. */
export interface SchemaSet {
  /** Tells this set from every other that the process has loaded. */
  readonly serial: number
  /** The URI of the schema, which may have a fragment. */
  readonly root: string
  /** By the URI that references resolve to. */
  readonly files: ReadonlyMap<string, PlainValue>
}

/** The validator has the meta-schemas built in. */
export function isMetaSchema(uri: string): boolean {
  return /^https?:\/\/json-schema\.org\/draft/.test(uri)
}

export function withoutFragment(uri: string): string {
  return uri.split('#', 1)[0]!
}

/** Undefined if the reference cannot be resolved, as a relative one cannot against a URN. */
export function resolveUri(reference: string, base: string): string | undefined {
  if (reference.startsWith('#')) return withoutFragment(base) + reference
  return URL.canParse(reference, base) ? new URL(reference, base).href : undefined
}

/** The URI that references inside `schema` are relative to. */
export function baseOf(schema: PlainObject, outer: string): string {
  return withoutFragment((typeof schema.$id === 'string' && resolveUri(schema.$id, outer)) || outer)
}

const HOLDS_DATA = new Set(['const', 'default', 'enum', 'examples'])
const HOLDS_NAMED_SCHEMAS = new Set([
  'properties',
  'patternProperties',
  'definitions',
  '$defs',
  'dependentSchemas',
  'dependencies',
])

/** Calls `visit` for a schema and each one inside it. */
export function visitSchemas(
  value: PlainValue,
  outer: string,
  visit: (schema: PlainObject, base: string) => void,
): void {
  if (Array.isArray(value)) for (const item of value) visitSchemas(item, outer, visit)
  if (!isPlainObject(value)) return
  const base = baseOf(value, outer)
  visit(value, base)
  for (const [keyword, inner] of Object.entries(value)) {
    if (HOLDS_DATA.has(keyword)) continue
    visitSchemas(HOLDS_NAMED_SCHEMAS.has(keyword) && isPlainObject(inner) ? Object.values(inner) : inner, base, visit)
  }
}

/** The keys of a JSON Pointer such as `/boats/0`. */
export function pointerSteps(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))
}

/** Many patterns in the wild, such as `[\w\_]`, are invalid under the `u` flag. */
export function lenientRegExp(pattern: string, flags: string): RegExp {
  try {
    return new RegExp(pattern, flags)
  } catch {
    return new RegExp(pattern)
  }
}
