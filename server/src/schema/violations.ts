import type { Sink } from '../data/meaning.js'
import type { Node } from '../data/node.js'
import { walk } from '../data/walk.js'
import type { Document } from '../document/document.js'
import { isError, type Diagnostic } from '../syntax/diagnostic.js'
import { Kind } from '../syntax/kind.js'
import { DEFAULT_LIMITS } from '../syntax/limits.js'
import { quote } from '../syntax/phrases.js'
import { isStructural } from '../syntax/problems.js'
import type { Span } from '../syntax/text.js'
import { NO_NODE, type NodeId } from '../syntax/tree.js'
import { checkerFor } from './checker.js'
import { pointerSteps, type SchemaSet } from './schema-set.js'

/** A tree of the places in the data that violations are about, with the nodes that the walk finds for them. */
interface Place {
  readonly inner: Map<string, Place>
  key: NodeId
  value: NodeId
}

/** It rejects with the reason if the set is no valid schema. */
export async function findViolations(document: Document, set: SchemaSet): Promise<Diagnostic[]> {
  const check = checkerFor(set)
  if (document.root.value === undefined) return []
  const all = check(document.toValue())
  if (all.length === 0) return []
  const violations = all
    .filter(({ pointer, onKey }) => !(onKey && pointer === '/$schema'))
    .slice(0, document.options.limits?.diagnostics ?? DEFAULT_LIMITS.diagnostics)
  const root = newPlace()
  const places = violations.map(({ pointer }) => pointerSteps(pointer).reduce(placeWithin, root))
  walk(document, new PlaceFinder(root))

  const brokenLines = new Set<number>()
  for (const diagnostic of document.diagnostics) {
    const breaksData = diagnostic.code === 'row-width' || isStructural(diagnostic.code)
    if (isError(diagnostic) && breaksData) brokenLines.add(document.lines.lineAt(diagnostic.start))
  }
  const brokenKeys = new Set(Array.from(brokenLines, (line) => firstWord(document, line)))
  const tableLacking = missingColumnFinder(document)
  const found = new Map<string, Diagnostic>()
  violations.forEach(({ message, onKey, missingKey }, index) => {
    const place = places[index]!
    let span = spanOf(document, place, onKey)
    if (missingKey !== undefined) {
      if (brokenKeys.has(missingKey)) return
      const table = tableLacking(place.value, missingKey)
      if (table) {
        span = firstLineOf(document, (table.parent?.kind === Kind.Member && table.parent.child(Kind.Key)) || table)
        message = `The required column ${quote(missingKey)} is missing.`
      }
    }
    // A line that did not parse has its error already, and a column that is not allowed is so in every row.
    if (brokenLines.has(document.lines.lineAt(span.start))) return
    found.set(`${span.start} ${message}`, { code: 'schema', severity: 'error', message, ...span })
  })
  return [...found.values()]
}

function spanOf(document: Document, place: Place, onKey: boolean): Span {
  const node = document.node(onKey && place.key !== NO_NODE ? place.key : Math.max(place.value, 0))
  return firstLineOf(document, (node.kind === Kind.Column && node.child(Kind.Key)) || node)
}

function firstLineOf(document: Document, { start, end }: Span): Span {
  const line = document.lines.line(document.lines.lineAt(start))
  return { start, end: Math.max(start, Math.min(end, line.end)) }
}

/** The key that a line which did not parse was meant to have. */
function firstWord({ text, lines }: Document, line: number): string | undefined {
  const { start, end } = lines.line(line)
  return /[^\s"'{|-][^\s"':=[{]*/.exec(text.slice(start, Math.min(end, start + 1_000)))?.[0]
}

/** Finds the table of a row, if no row of it can have the key. That is one mistake, however many rows there are. */
function missingColumnFinder(document: Document): (record: NodeId, key: string) => Node | undefined {
  const { tree } = document
  const keysByTable = new Map<NodeId, Set<string | undefined>>()
  const keysOf = (table: Node): Set<string | undefined> => {
    const keys = new Set<string | undefined>(table.columns.flatMap((column) => column.columnPath))
    for (const row of table.children(Kind.Row)) for (const member of row.children(Kind.Member)) keys.add(member.name)
    return keys
  }
  return (record, key) => {
    if (record === NO_NODE || tree.kind(record) !== Kind.Row) return undefined
    const table = document.node(tree.parent(record))
    if (!keysByTable.has(table.id)) keysByTable.set(table.id, keysOf(table))
    return keysByTable.get(table.id)!.has(key) ? undefined : table
  }
}

function newPlace(): Place {
  return { inner: new Map(), key: NO_NODE, value: NO_NODE }
}

function placeWithin(outer: Place, step: string): Place {
  const place = outer.inner.get(step) ?? newPlace()
  outer.inner.set(step, place)
  return place
}

class PlaceFinder implements Sink {
  /** `nextIndex` is negative in an object. */
  private readonly open: { place: Place | undefined; nextIndex: number }[] = []

  /** `next` is the place of the value that comes next, if anyone asked for it. */
  constructor(private next: Place | undefined) {}

  startObject(node: NodeId): void {
    this.open.push({ place: this.arrive(node), nextIndex: -1 })
  }

  startArray(node: NodeId): void {
    this.open.push({ place: this.arrive(node), nextIndex: 0 })
  }

  endObject(): void {
    this.open.pop()
  }

  endArray(): void {
    this.open.pop()
  }

  key(name: string, node: NodeId): void {
    this.next = this.open.at(-1)?.place?.inner.get(name)
    if (this.next) this.next.key = node
  }

  string(_value: string, node: NodeId): void {
    this.arrive(node)
  }

  number(_text: string, node: NodeId): void {
    this.arrive(node)
  }

  boolean(_value: boolean, node: NodeId): void {
    this.arrive(node)
  }

  null(node: NodeId): void {
    this.arrive(node)
  }

  private arrive(node: NodeId): Place | undefined {
    const parent = this.open.at(-1)
    const place = parent && parent.nextIndex >= 0 ? parent.place?.inner.get(String(parent.nextIndex++)) : this.next
    if (place) place.value = node
    return place
  }
}
