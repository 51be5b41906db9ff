/** Turns the files of a schema, whatever their drafts, into one graph of the form in `model.ts`. */
import { isPlainObject, type PlainObject } from '../data/value.js'
import { quote } from '../syntax/phrases.js'
import { isKeyList, isPattern, readAssertions } from './assertions.js'
import type { Keywords, Schema } from './model.js'
import { Resources, type Located, type Resource } from './resources.js'
import { lenientRegExp, resolveUri, withoutFragment, type SchemaSet } from './schema-set.js'
import { displayName } from './sources.js'

export interface Linked {
  /** A part that has a fault allows anything. */
  readonly root: Schema
  /** The root's own definitions, if they were asked for. */
  readonly definitions: Schema[]
  /** Why the schema is not valid. */
  readonly faults: string[]
  /** References to files that are not in the set, by their URIs. Each is a fault too. */
  readonly missing: Map<string, { reference: string; from: Resource }>
}

/** What each dynamic anchor means, given the resources that were entered on the way to a schema. */
interface Scope {
  readonly anchors: ReadonlyMap<string, Located>
  readonly linked: Map<PlainObject, Keywords>
  readonly inner: Map<Resource, Scope>
}

const MOST_SCHEMAS = 500_000

// prettier-ignore
const SINGLE_SCHEMAS = [
  'not', 'if', 'then', 'else', 'additionalProperties', 'propertyNames', 'unevaluatedProperties', 'unevaluatedItems',
] as const

/** Only what the root leads to is read, so a fault in a definition that nothing uses does no harm. */
export function link({ root, files }: Pick<SchemaSet, 'root' | 'files'>, withDefinitions: boolean = false): Linked {
  return new Linker(new Resources(files)).link(root, withDefinitions)
}

class Linker {
  private readonly faults: string[] = []
  private readonly missing: Linked['missing'] = new Map()
  private readonly pending: [Keywords, Located, Scope][] = []

  constructor(private readonly resources: Resources) {}

  link(uri: string, withDefinitions: boolean): Linked {
    const { faults, missing, pending } = this
    const located = this.resources.find(uri)
    const failed = (fault: string): Linked => ({ root: true, definitions: [], faults: [fault], missing })
    if (!located) return failed(`there is nothing at ${displayName(uri)}#${uri.split('#')[1]}`)
    const scope = newScope(new Map())
    const root = this.schemaAt(located, scope)
    const definitions = (withDefinitions ? ['$defs', 'definitions'] : [])
      .flatMap((keyword) => this.members(this.resources.within(located, keyword)))
      .filter(([, { value }]) => isPlainObject(value))
      .map(([, member]) => this.schemaAt(member, enter(scope, located.resource)))
    for (const next of pending) {
      if (pending.length > MOST_SCHEMAS) return failed('it has too many parts')
      this.fill(...next)
    }
    return { root, definitions, faults, missing }
  }

  /** A schema is linked once for each scope that it is met in, which makes every `$dynamicRef` a plain reference. */
  private schemaAt(located: Located, outer: Scope): Schema {
    const { value, resource, pointer } = located
    if (typeof value === 'boolean') return value
    if (!isPlainObject(value)) return this.reject(located, 'a schema: an object, true or false')
    const scope = enter(outer, resource)
    let keywords = scope.linked.get(value)
    if (!keywords) {
      scope.linked.set(value, (keywords = { source: value, file: resource.file.source, pointer, assertions: {} }))
      this.pending.push([keywords, located, scope])
    }
    return keywords
  }

  private fill(keywords: Keywords, located: Located, scope: Scope): void {
    const { draft } = located.resource
    const entries = Object.entries(keywords.source).filter(([keyword]) => !draft.ignores.has(keyword))
    const standsAlone = draft.referenceStandsAlone && '$ref' in keywords.source
    const given: PlainObject = standsAlone ? { $ref: keywords.source.$ref! } : Object.fromEntries(entries)
    const at = (keyword: string): Located | undefined => this.resources.within({ ...located, value: given }, keyword)
    const single = (keyword: string): Schema | undefined => at(keyword) && this.schemaAt(at(keyword)!, scope)

    keywords.assertions = readAssertions(given, (keyword, expected) => this.reject(at(keyword)!, expected))
    const references = ['$ref', '$dynamicRef', '$recursiveRef'].filter((keyword) => keyword in given)
    if (references.length > 0)
      keywords.references = references.map((keyword) => this.follow(at(keyword)!, keyword !== '$ref', scope))
    for (const keyword of SINGLE_SCHEMAS) if (keyword in given) keywords[keyword] = single(keyword)
    for (const keyword of ['allOf', 'anyOf', 'oneOf', 'prefixItems'] as const)
      if (keyword in given) keywords[keyword] = this.list(at(keyword)!, scope)

    const isTuple = Array.isArray(given.items)
    if (isTuple) keywords.prefixItems = this.list(at('items')!, scope)
    keywords.items = single(isTuple ? 'additionalItems' : 'items')
    if ('contains' in given) {
      const { minContains = 1, maxContains = Infinity } = keywords.assertions
      const [least, most] = [minContains as number, maxContains as number]
      keywords.contains = { schema: single('contains')!, least, most, evaluates: draft.containsEvaluates }
    }
    this.fillKeys(keywords, at, scope)
  }

  private fillKeys(keywords: Keywords, at: (keyword: string) => Located | undefined, scope: Scope): void {
    for (const [key, member] of this.members(at('properties')))
      (keywords.properties ??= new Map()).set(key, this.schemaAt(member, scope))
    for (const [pattern, member] of this.members(at('patternProperties'))) {
      if (!isPattern(pattern)) this.reject(member, 'named by a regular expression')
      else (keywords.patternProperties ??= new Map()).set(lenientRegExp(pattern), this.schemaAt(member, scope))
    }
    const { assertions } = keywords
    for (const [key, member] of [...this.members(at('dependencies')), ...this.members(at('dependentSchemas'))]) {
      if (isKeyList(member.value))
        assertions.dependentRequired = { ...assertions.dependentRequired, [key]: member.value }
      else (keywords.dependentSchemas ??= new Map()).set(key, this.schemaAt(member, scope))
    }
  }

  private list(located: Located, scope: Scope): Schema[] {
    if (!Array.isArray(located.value)) return [this.reject(located, 'a list of schemas')]
    return located.value.map((_, index) => this.schemaAt(this.resources.within(located, index)!, scope))
  }

  private members(located: Located | undefined): [string, Located][] {
    if (!located) return []
    if (isPlainObject(located.value))
      return Object.keys(located.value).map((key) => [key, this.resources.within(located, key)!])
    this.reject(located, 'an object')
    return []
  }

  private follow(located: Located, isDynamic: boolean, scope: Scope): Schema {
    const { value: reference, resource: from } = located
    if (typeof reference !== 'string') return this.reject(located, 'a string')
    const target = this.resources.find(reference, from)
    if (!target) {
      const uri = resolveUri(withoutFragment(reference), from.uri)
      if (uri && !this.resources.has(uri)) this.missing.set(uri, { reference, from })
      this.faults.push(`${placeOf(located)} refers to ${quote(reference)}, where there is nothing`)
      return true
    }
    const name = reference.split('#')[1] ?? ''
    const isRedirected = isDynamic && target.resource.dynamicAnchors.has(name)
    return this.schemaAt((isRedirected && scope.anchors.get(name)) || target, scope)
  }

  private reject(located: Located, expected: string): true {
    this.faults.push(`${placeOf(located)} must be ${expected}`)
    return true
  }
}

function placeOf({ resource, pointer }: Located): string {
  return displayName(resource.file.source) + (pointer && `#${pointer}`)
}

function newScope(anchors: Scope['anchors']): Scope {
  return { anchors, linked: new Map(), inner: new Map() }
}

/** The outermost resource that has a dynamic anchor decides what it means. */
function enter(scope: Scope, resource: Resource): Scope {
  const { dynamicAnchors } = resource
  if (dynamicAnchors.size === 0 || [...dynamicAnchors.keys()].every((name) => scope.anchors.has(name))) return scope
  if (!scope.inner.has(resource)) scope.inner.set(resource, newScope(new Map([...dynamicAnchors, ...scope.anchors])))
  return scope.inner.get(resource)!
}
