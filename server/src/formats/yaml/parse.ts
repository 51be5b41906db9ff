import type * as Yaml from 'yaml'
import type { Path } from '../../data/path.js'
import { ExactNumber, type Value, type ValueObject } from '../../data/value.js'
import { LimitExceeded } from '../../syntax/limits.js'
import { formatNumber, quote } from '../../syntax/phrases.js'
import type { Parsing } from '../format.js'
import { readJsonValue } from '../shared/json-family/json.js'
import { adoptValue, expansionLimit, limitsOf, tooDeep } from '../shared/library-value.js'
import { toJsonSpelling } from '../shared/scalars.js'
import { tellOfUnknownNames } from '../shared/text-names.js'
import { readDocuments } from './documents.js'
import { CORE_TAGS, scalarAs, shortTag } from './tags.js'

export function parseYaml(parsing: Parsing): void {
  const library = require('yaml') as typeof Yaml
  const { text, problems } = parsing
  // The library ends no line at a lone CR, and takes a byte-order mark for indentation. Offsets stay as they are.
  const lines = text.replace(/^\ufeff|\r(?!\n)/g, '\n')
  const { documents, hasComments } = readDocuments(library, lines, limitsOf(parsing).depth, parsing.options)
  const exhausted = documents.flatMap(({ errors }) => errors).find(({ code }) => code === 'RESOURCE_EXHAUSTION')
  if (exhausted) {
    // The library's stack ends before the depth limit. The writer's deepest texts are JSON, and can be read as that.
    const value = readJsonValue(text)
    if (value === undefined) throw new LimitExceeded('This is nested too deep to be read as YAML.', exhausted.pos[0])
    return adoptValue(parsing, { value })
  }
  const reader = new Reader(library, parsing)
  const values = documents.map((document, index) => {
    for (const { pos, message } of document.errors) {
      const [start, end] = pos.map((offset) => Math.min(offset, text.length)) as [number, number]
      problems.error('syntax', start, end, message.replace(/\.?$/, '.'))
    }
    return reader.document(document, documents.length > 1 ? [index] : [])
  })
  const second = documents[1]?.range[0]
  if (second !== undefined)
    problems.warning(
      'nonstandard',
      second,
      second,
      `The file's ${documents.length} YAML documents are read as one list.`,
    )
  tellOfUnknownNames(parsing, reader.foundNames, 'key')
  adoptValue(parsing, { value: values.length > 1 ? values : (values[0] ?? null), hasComments, skipped: reader.skipped })
}

/** A value with what it would add wherever an alias repeats it. */
interface Anchored {
  readonly value: Value
  readonly size: number
  readonly height: number
}

/** What one value counts for against the limit on aliases, besides its text. */
const VALUE_SIZE = 10

class Reader {
  readonly skipped: { path: Path; reason: string }[] = []
  /** Those of the `text` option that the file has. */
  readonly foundNames = new Set<string>()
  private readonly anchors = new Map<string, Anchored | undefined>()
  private path: (string | number)[] = []
  /** The size of the data so far, and how much of it aliases added. */
  private size = 0
  private repeated = 0
  /** The deepest level reached inside the node that is being read. */
  private deepest = 0
  private readonly depthLimit: number

  constructor(
    private readonly library: typeof Yaml,
    private readonly parsing: Parsing,
  ) {
    this.depthLimit = limitsOf(parsing).depth
  }

  document(document: Yaml.Document.Parsed, path: Path): Value {
    this.anchors.clear()
    this.path = [...path]
    return this.value(document.contents)
  }

  private value(node: Yaml.ParsedNode | null): Value {
    if (node === null) return null
    if (this.library.isAlias(node)) return this.alias(node)
    if (node.tag) this.checkTag(shortTag(node.tag), node)
    const { size, deepest } = this
    const depth = (this.deepest = this.path.length)
    if (node.anchor) this.anchors.set(node.anchor, undefined)
    this.size += VALUE_SIZE
    if (!this.library.isScalar(node)) this.reach(depth + 1, node)
    const value = this.library.isScalar(node)
      ? this.scalar(node)
      : this.library.isSeq(node)
        ? this.list(node)
        : this.map(node.items)
    if (node.anchor) this.anchors.set(node.anchor, { value, size: this.size - size, height: this.deepest - depth })
    this.deepest = Math.max(deepest, this.deepest)
    return value
  }

  private checkTag(tag: string, node: Yaml.ParsedNode): void {
    const wanted = CORE_TAGS.get(tag)
    if (wanted === undefined) {
      if (tag !== '!' && tag !== '!!merge') this.skip(`The YAML tag ${quote(tag)} is left out.`)
      return
    }
    const { isScalar, isSeq } = this.library
    const fits = isScalar(node)
      ? typeof node.value !== 'string' || scalarAs(tag, node.source) !== undefined
      : tag === (isSeq(node) ? '!!seq' : '!!map')
    if (fits) return
    const message = `The tag ${quote(tag)} promises ${wanted}, but this is not. Correct the value, or remove the tag.`
    this.parsing.problems.error('type-mismatch', node.range[0], node.range[1], message)
  }

  private skip(reason: string, ...steps: Path): void {
    this.skipped.push({ path: [...this.path, ...steps], reason })
  }

  private isUnderTextKey(): boolean {
    const names = this.parsing.options.text
    return names !== undefined && this.path.some((step) => typeof step === 'string' && names.includes(step))
  }

  private reach(depth: number, node: Yaml.ParsedNode): void {
    if (depth > this.depthLimit) throw tooDeep(this.depthLimit, node.range[0])
    this.deepest = Math.max(this.deepest, depth)
  }

  private alias(node: Yaml.Alias.Parsed): Value {
    const { text, problems } = this.parsing
    const anchored = this.anchors.get(node.source)
    if (!anchored) {
      const fault = this.anchors.has(node.source)
        ? 'stands inside its own anchor, so it would never end'
        : 'has no anchor before it'
      problems.error('unresolved-reference', node.range[0], node.range[1], `The alias ${quote(node.source)} ${fault}.`)
      return null
    }
    this.size += anchored.size
    this.repeated += anchored.size
    if (this.repeated > expansionLimit(text))
      throw new LimitExceeded(
        `Aliases expand to more than ${formatNumber(expansionLimit(text))} characters.`,
        node.range[0],
      )
    this.reach(this.path.length + anchored.height, node)
    return anchored.value
  }

  private scalar({ value, source, range, tag }: Yaml.Scalar.Parsed): Value {
    this.size += source.length
    const tagged = tag && typeof value === 'string' ? scalarAs(shortTag(tag), source) : undefined
    if (tagged !== undefined) return tagged
    if (!tag && source !== '' && this.isUnderTextKey()) return source
    if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value
    // Under `%YAML 1.1` there are also dates and binary data.
    if (typeof value !== 'number' && typeof value !== 'bigint') return source
    const isDecimal = typeof value === 'number' && /^[+-]?\.?\d[\d_.]*(?:e[+-]?\d+)?$/i.test(source)
    const number = new ExactNumber(isDecimal ? toJsonSpelling(source) : source === '-0' ? source : String(value))
    if (/^0\d+$/.test(source)) {
      const message = `YAML reads ${quote(source)} as the number ${number.text}. Quote it to keep it as text.`
      this.parsing.problems.warning('ambiguous-scalar', range[0], range[1], message)
    }
    return number
  }

  private list(node: Yaml.YAMLSeq.Parsed): Value {
    const items: Value[] = []
    for (const item of node.items as (Yaml.ParsedNode | Pair)[]) {
      this.path.push(items.length)
      items.push(this.library.isPair(item) ? this.map([item]) : this.value(item))
      this.path.pop()
    }
    return items
  }

  private map(pairs: readonly Pair[]): Value {
    const object: ValueObject = new Map()
    const ownKeys = new Set<string>()
    for (const { key, value } of pairs) {
      if (this.library.isScalar(key) && key.type === 'PLAIN' && key.source === '<<') {
        this.merge(object, this.value(value), key)
        continue
      }
      const name = this.key(key)
      if (ownKeys.has(name)) {
        const message = `The key ${quote(name)} is repeated. Rename or remove one of them.`
        this.parsing.problems.error('duplicate-key', key.range[0], key.range[1], message)
      }
      ownKeys.add(name)
      if (this.parsing.options.text?.includes(name)) this.foundNames.add(name)
      this.path.push(name)
      object.set(name, this.value(value))
      this.path.pop()
    }
    return object
  }

  /** A key such as `404` or `true` becomes the text that it is written as. */
  private key(node: Yaml.ParsedNode): string {
    if (this.library.isScalar(node)) {
      const tag = shortTag(node.tag ?? '!')
      if (tag !== '!' && tag !== '!!str') this.skip(`The YAML tag ${quote(tag)} of this key is left out.`, node.source)
      node.tag = CORE_TAGS.has(tag) ? node.tag : undefined
      if (node.anchor || node.tag) this.value(node)
      this.size += node.source.length
      return node.source
    }
    const value = this.value(node)
    if (value instanceof ExactNumber) return value.text
    if (value === null || typeof value !== 'object') return String(value)
    const message = 'This key is a list or a mapping. The other formats have only text as keys.'
    this.parsing.problems.error('type-mismatch', node.range[0], node.range[1], message)
    return this.parsing.text.slice(node.range[0], node.range[1])
  }

  private merge(object: ValueObject, merged: Value, { range }: Yaml.ParsedNode): void {
    for (const source of Array.isArray(merged) ? merged : [merged]) {
      if (!(source instanceof Map)) {
        const message = '"<<" merges a mapping or a list of mappings. Quote it to use it as a key.'
        return this.parsing.problems.error('type-mismatch', range[0], range[1], message)
      }
      for (const [name, value] of source) if (!object.has(name)) object.set(name, value)
    }
  }
}

type Pair = Yaml.Pair<Yaml.ParsedNode, Yaml.ParsedNode | null>
