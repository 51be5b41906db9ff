import type { PlainValue } from '../data/value.js'

export interface SchemaFile {
  readonly schema: PlainValue
  /** What its references are relative to, unless it has an `$id`. */
  readonly base: string
  /** Where it was read, which for a local copy of a public schema is not its base. */
  readonly source: string
}

/** A schema with every file that it refers to. Plain data, so that it can be sent to another thread. */
export interface SchemaSet {
  /** Tells this set from every other that the process has loaded. */
  readonly serial: number
  /** The URI of the schema, which may have a fragment. */
  readonly root: string
  /** By the URI that references resolve to, the root's file first. */
  readonly files: ReadonlyMap<string, SchemaFile>
}

export function withoutFragment(uri: string): string {
  return uri.split('#', 1)[0]!
}

/** Undefined if the reference cannot be resolved, as a relative one cannot against a URN. */
export function resolveUri(reference: string, base: string): string | undefined {
  if (reference === '' || reference.startsWith('#')) return withoutFragment(base) + reference
  return URL.canParse(reference, base) ? new URL(reference, base).href : undefined
}

/** The keys of a JSON Pointer such as `/boats/0`. */
export function pointerSteps(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))
}

export function pointerTo(outer: string, step: string | number): string {
  return `${outer}/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`
}

/** Many patterns in the wild, such as `[\w\_]`, are invalid under the `u` flag. */
export function lenientRegExp(pattern: string): RegExp {
  try {
    return new RegExp(pattern, 'u')
  } catch {
    return new RegExp(pattern)
  }
}
