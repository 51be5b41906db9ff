/** Finds what the references in a set of schemas point at. */
import { isPlainObject, type PlainObject, type PlainValue } from '../data/value.js'
import { ANY_DRAFT, customDraft, isStandardMetaSchema, standardDraft, type Draft } from './drafts.js'
import { pointerSteps, pointerTo, resolveUri, withoutFragment, type SchemaFile } from './schema-set.js'

/** A schema with a URI of its own: a file, or a part of one that has an `$id`. */
export interface Resource {
  readonly uri: string
  readonly file: SchemaFile
  readonly draft: Draft
  /** By name. The empty name is the resource's root. */
  readonly anchors: Map<string, Located>
  /** By name. The empty name is that of `$recursiveAnchor`. */
  readonly dynamicAnchors: Map<string, Located>
}

export interface Located {
  readonly value: PlainValue
  readonly resource: Resource
  /** From the root of the file. */
  readonly pointer: string
}

const HOLDS_DATA = new Set(['const', 'default', 'enum', 'examples'])
// prettier-ignore
const HOLDS_NAMED_SCHEMAS = new Set([
  'properties', 'patternProperties', 'definitions', '$defs', 'dependentSchemas', 'dependencies',
])
// prettier-ignore
const HOLDS_SCHEMAS = new Set([
  ...HOLDS_NAMED_SCHEMAS, 'allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else', 'additionalProperties', 'propertyNames',
  'unevaluatedProperties', 'prefixItems', 'items', 'additionalItems', 'contains', 'unevaluatedItems',
])

export class Resources {
  private readonly byUri = new Map<string, Resource>()
  private readonly byRoot = new Map<PlainValue, Resource>()
  private readonly byFile = new Map<SchemaFile, Resource>()

  constructor(private readonly files: ReadonlyMap<string, SchemaFile>) {
    for (const [uri, file] of files) this.add(uri, file)
  }

  has(uri: string): boolean {
    return this.byUri.has(uri)
  }

  /** A file that names no draft has that of the first. */
  add(uri: string, file: SchemaFile): void {
    const draft = this.byFile.values().next().value?.draft ?? ANY_DRAFT
    const outer = { uri: file.base, file, draft }
    const resource = this.open(file.schema, outer, '')
    this.byFile.set(file, resource)
    this.byUri.set(uri, resource)
    if (!this.has(file.base)) this.byUri.set(file.base, resource)
    // What stands under an unknown keyword may be a schema or may be anything, so its names come second.
    const unknown: Located[] = []
    this.index({ value: file.schema, resource, pointer: '' }, unknown)
    for (const located of unknown) this.index(located, unknown)
  }

  /** What stands at `step` in an object or array. */
  within({ value: outer, resource, pointer }: Located, step: string | number): Located | undefined {
    if (typeof outer !== 'object' || outer === null || !Object.hasOwn(outer, step)) return undefined
    const value = (outer as PlainObject)[step]!
    return { value, resource: this.byRoot.get(value) ?? resource, pointer: pointerTo(pointer, step) }
  }

  /** `from` is the resource that holds the reference. */
  find(reference: string, from?: Resource): Located | undefined {
    const address = withoutFragment(reference)
    const fragment = decodeLeniently(reference.slice(address.length + 1))
    const inside = (resource: Resource | undefined): Located | undefined =>
      fragment.startsWith('/')
        ? pointerSteps(fragment).reduce((outer, step) => outer && this.within(outer, step), resource?.anchors.get(''))
        : resource?.anchors.get(fragment)
    if (!from) return inside(this.byUri.get(address))
    if (address !== '') return inside(this.byUri.get(resolveUri(address, from.uri) ?? ''))
    // Generators put an id on every property, and still mean the file by `#`.
    return inside(from) ?? inside(this.byFile.get(from.file))
  }

  private open(value: PlainValue, outer: Pick<Resource, 'uri' | 'file' | 'draft'>, pointer: string): Resource {
    const schema = isPlainObject(value) ? value : {}
    const draft = typeof schema.$schema === 'string' ? this.draftNamed(schema.$schema) : outer.draft
    const id = idOf(schema, draft, pointer)
    const uri = withoutFragment((id && resolveUri(id, outer.uri)) ?? outer.uri)
    const resource: Resource = { uri, file: outer.file, draft, anchors: new Map(), dynamicAnchors: new Map() }
    resource.anchors.set('', { value, resource, pointer })
    if (schema.$recursiveAnchor === true && !draft.ignores.has('$recursiveAnchor'))
      resource.dynamicAnchors.set('', { value, resource, pointer })
    if (!this.has(uri)) this.byUri.set(uri, resource)
    this.byRoot.set(schema, resource)
    return resource
  }

  private draftNamed(uri: string): Draft {
    return isStandardMetaSchema(uri) ? standardDraft(uri) : customDraft(this.files.get(withoutFragment(uri))?.schema)
  }

  private index({ value, resource: outer, pointer }: Located, unknown: Located[]): void {
    if (Array.isArray(value)) {
      value.forEach((item, at) => this.index({ value: item, resource: outer, pointer: `${pointer}/${at}` }, unknown))
    }
    if (!isPlainObject(value)) return
    const id = idOf(value, outer.draft, pointer) ?? ''
    const resource = pointer !== '' && withoutFragment(id) !== '' ? this.open(value, outer, pointer) : outer
    const located = { value, resource, pointer }
    const { anchors, dynamicAnchors, draft } = resource
    const nameIn = (keyword: string): PlainValue | undefined =>
      draft.ignores.has(keyword) ? undefined : value[keyword]
    const dynamicName = nameIn('$dynamicAnchor')
    for (const name of [id.split('#')[1], nameIn('$anchor'), dynamicName])
      if (typeof name === 'string' && !anchors.has(name)) anchors.set(name, located)
    if (typeof dynamicName === 'string') dynamicAnchors.set(dynamicName, located)

    for (const [keyword, inner] of Object.entries(value)) {
      if (HOLDS_DATA.has(keyword) || typeof inner !== 'object') continue
      const held = { value: inner, resource, pointer: pointerTo(pointer, keyword) }
      if (!HOLDS_SCHEMAS.has(keyword)) unknown.push(held)
      else if (!HOLDS_NAMED_SCHEMAS.has(keyword)) this.index(held, unknown)
      else for (const name of Object.keys(inner ?? {})) this.index(this.within(held, name)!, unknown)
    }
  }
}

/** An id beside a `$ref` of draft 7 does not count, though that of a file is always meant. */
function idOf(schema: PlainObject, draft: Draft, pointer: string): string | undefined {
  if (draft.referenceStandsAlone && typeof schema.$ref === 'string' && pointer !== '') return undefined
  const id = schema[draft.idKeyword] ?? schema.$id
  return typeof id === 'string' ? id : undefined
}

function decodeLeniently(fragment: string): string {
  return fragment.replace(/(?:%[\da-f]{2})+/gi, (escapes) => new URLSearchParams(`text=${escapes}`).get('text')!)
}
