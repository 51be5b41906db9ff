/** Finds the values that a JSONPath matches. */
import { readSource, type Source } from '../convert/convert.js'
import { formatPath, type Path } from '../data/path.js'
import type { Value, ValueObject } from '../data/value.js'
import type { Document } from '../document/document.js'
import { nearestNames } from '../formats/shared/nearest.js'
import { formatCount, formatList, quote } from '../syntax/phrases.js'
import type { Span } from '../syntax/text.js'
import type { JsonPath } from './json-path.js'
import { sortedOrder } from './order.js'
import { PathError } from './path-error.js'
import { placesOf, valueAt } from './places.js'

export interface Selection {
  /** Keeps only these keys of each match, in this order. `a.b` reaches into an object. */
  select?: readonly string[]
  /** A key to sort the matches by, with `:desc` after it for the highest first. `@` is the match itself. */
  sort?: string
  /** Keeps only the first matches, after sorting. */
  limit?: number
}

export interface Found {
  readonly path: Path
  readonly value: Value
}

export interface Matches {
  readonly source: Source
  readonly found: Found[]
  /** How many there were before the limit. */
  readonly total: number
}

/** Throws `SourceHasErrors`, or `PathError` for a key to select or sort by that no match has. */
export function findMatches(document: Document, path: JsonPath, selection?: Selection): Matches {
  return matchesIn(readSource(document), path, selection)
}

export function matchesIn(source: Source, path: JsonPath, { select, sort, limit }: Selection = {}): Matches {
  if (limit !== undefined && !(Number.isInteger(limit) && limit >= 0))
    throw new RangeError('limit must be a whole number from 0 up.')
  let found: Found[] = path.find(source.value).map((at) => ({ path: at, value: valueAt(source.value, at)! }))
  // Who asks for columns or an order of one list means its records.
  const [only] = found
  if ((select || sort !== undefined) && path.steps && Array.isArray(only?.value))
    found = only.value.map((value, index) => ({ path: [...only.path, index], value }))
  const total = found.length
  for (const key of select ?? []) checkKey(found, key, 'select')
  if (sort !== undefined) found = sorted(found, sort)
  found = found.slice(0, limit)
  if (select) found = found.map((match) => ({ ...match, value: selected(match.value, select) }))
  return { source, found, total }
}

/** Where each match is written. */
export function spansOf(document: Document, found: readonly Found[]): Span[] {
  const { tree } = document
  const places = placesOf(
    document,
    found.map(({ path }) => path),
  )
  return places.map((place) => {
    const node = place.shownNode(tree)
    return { start: tree.start(node), end: tree.end(node) }
  })
}

/** The one value that a path matches. Throws `PathError` if there are none or several. */
export function findOne(document: Document, path: JsonPath): Matches {
  const matches = findMatches(document, path)
  const { source, found } = matches
  if (found.length === 0) throw new PathError(whyNothingMatches(source.value, path))
  if (found.length > 1)
    throw new PathError(`The path matches ${formatCount(found.length, 'value')}, but one is needed here.`)
  return matches
}

export function whyNothingMatches(data: Value, { steps = [] }: JsonPath): string {
  let reached: Path = []
  for (const step of steps) {
    const owner = valueAt(data, reached)
    const next = [...reached, typeof step === 'number' && step < 0 && Array.isArray(owner) ? owner.length + step : step]
    const name = formatPath(reached) || 'The document'
    if (valueAt(data, next) !== undefined) reached = next
    else if (Array.isArray(owner)) return `The path matches nothing. ${name} is a list of ${owner.length}.`
    else if (!(owner instanceof Map)) return `The path matches nothing. ${name} is a single value.`
    else
      return `The path matches nothing. ${name} has no key ${quote(String(step))}. ${advice(String(step), [...owner.keys()])}`.trim()
  }
  return 'The path matches nothing.'
}

function sorted(found: readonly Found[], sort: string): Found[] {
  const [, key = '', direction] = /^(.*?)(?::(asc|desc))?$/is.exec(sort)!
  if (key !== '@') checkKey(found, key, 'sort by')
  const values = found.map(({ value }) => (key === '@' ? value : fieldOf(value, key)))
  const order = sortedOrder(values, direction?.toLowerCase() === 'desc' ? 'descending' : 'ascending')
  return order.map((index) => found[index]!)
}

function selected(record: Value, keys: readonly string[]): ValueObject {
  const kept: ValueObject = new Map()
  for (const key of keys) {
    const value = fieldOf(record, key)
    if (value !== undefined) kept.set(key, value)
  }
  return kept
}

function fieldOf(record: Value, key: string): Value | undefined {
  return record instanceof Map && record.has(key) ? record.get(key) : valueAt(record, key.split('.'))
}

function checkKey(found: readonly Found[], key: string, purpose: string): void {
  if (found.length === 0 || found.some(({ value }) => fieldOf(value, key) !== undefined)) return
  const keys = new Set(found.slice(0, 1_000).flatMap(({ value }) => (value instanceof Map ? [...value.keys()] : [])))
  const more = keys.size > 0 ? advice(key, [...keys]) : 'The matches are not records.'
  throw new PathError(`No match has a key ${quote(key)} to ${purpose}. ${more}`)
}

function advice(key: string, keys: readonly string[]): string {
  const [nearest] = nearestNames(key, keys)
  if (nearest !== undefined) return `Did you mean ${quote(nearest)}?`
  return keys.length > 0 ? `The keys are ${formatList(keys)}.` : ''
}
