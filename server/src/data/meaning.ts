import { Flag, Kind } from '../syntax/kind.js'
import type { Span } from '../syntax/text.js'
import { NO_NODE, type NodeId, type Tree } from '../syntax/tree.js'
import type { Names } from './names.js'
import type { Path } from './path.js'
import type { Value } from './value.js'

/** Receives a document's data in order, each piece with the node that it came from. A repeated key's last value wins. */
export interface Sink {
  startObject(node: NodeId): void
  /** Comes before each value of an object. */
  key(name: string, node: NodeId): void
  endObject(): void
  startArray(node: NodeId): void
  endArray(): void
  string(value: string, node: NodeId): void
  /** `text` is as in `ExactNumber`. */
  number(text: string, node: NodeId): void
  boolean(value: boolean, node: NodeId): void
  null(node: NodeId): void
  /** The source holds something here that is not data, such as a function. Conversion reports it as a loss. */
  skipped?(reason: string, node: NodeId): void
}

/** What `Meaning.emit` can hand back to the walk. */
export interface Walk {
  readonly sink: Sink
  /** Emits a value node, a row or the root. */
  value(node: NodeId): void
  /** Emits the keys and values of an object's or a row's Members into the object that is open. */
  members(node: NodeId): void
  /** Emits data that has no nodes of its own as if it all came from `node`. */
  replay(value: Value, node: NodeId): void
}

/** What a completion puts in place of its span. */
export interface Suggestion extends Span {
  readonly label: string
  readonly category: 'directive' | 'type' | 'alias' | 'id' | 'variable'
  /** An LSP snippet to insert in place of the label. */
  readonly snippet?: string
  readonly detail?: string
}

/** A parser's answers for the places where meaning departs from syntax. A format gives only those that it needs. */
export interface Meaning {
  /** The value of an Encoded token: a string's or key's text, a number in JSON's spelling, `true` or `false`. */
  decode?(node: NodeId): string
  /** Emits exactly one value for a Derived node, Reference, Alias, Ditto or Expression. */
  emit?(node: NodeId, walk: Walk): void
  /** The node whose Column children describe a table, if not the table itself. */
  header?(table: NodeId): NodeId
  /** The Row that a Reference names, or the value that an Alias or Ditto stands for. NO_NODE if there is none. */
  target?(node: NodeId): NodeId
  /** What a Member, Row or array item adds to a path, where that is not just its key or index. */
  pathSteps?(node: NodeId): Path | undefined
  /** Plain text for a hover, such as what a directive does. */
  explain?(node: NodeId): string | undefined
  /** Completions that depend on syntax, such as IDs after `@`. At most `limit`. */
  suggest?(offset: number, limit: number): Suggestion[]
  /** Values that a row leaves out and that defaults fill, as `[column name, source text]`. */
  omittedCells?(row: NodeId): [string, string][]
  readonly names?: Names
}

/** A tree with its meaning. */
export interface Reading {
  readonly tree: Tree
  readonly meaning: Meaning
}

/** The decoded text of a key, name or scalar. */
export function tokenText({ tree, meaning }: Reading, id: NodeId): string {
  const type = tree.type(id)
  if (type & Flag.Encoded && meaning.decode) return meaning.decode(id)
  const quotes = type & Flag.Quoted ? 1 : 0
  return tree.text.slice(tree.start(id) + quotes, tree.end(id) - quotes)
}

/** The decoded key of a member, column, keyed row or directive. */
export function keyText(reading: Reading, id: NodeId): string | undefined {
  const key = reading.tree.child(id, Kind.Key)
  return key === NO_NODE ? undefined : tokenText(reading, key)
}

/** The Columns directly under a table's header or a column group. */
export function columnsUnder({ tree, meaning }: Reading, id: NodeId): NodeId[] {
  const header = tree.kind(id) === Kind.Table ? (meaning.header?.(id) ?? id) : id
  const columns: NodeId[] = []
  if (header === NO_NODE) return columns
  for (let child = header + 1; child < tree.after(header) && tree.kind(child) !== Kind.Row; child = tree.after(child)) {
    if (tree.kind(child) === Kind.Column) columns.push(child)
  }
  return columns
}

/** The Columns that have a cell in each row: groups are replaced by what they hold. */
export function leafColumns(reading: Reading, id: NodeId): NodeId[] {
  return columnsUnder(reading, id).flatMap((column) => {
    const inner = leafColumns(reading, column)
    return inner.length > 0 ? inner : column
  })
}
