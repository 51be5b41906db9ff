import { Flag, Kind, isValue } from '../syntax/kind.js'
import type { Span } from '../syntax/text.js'
import { NO_NODE, type NodeId } from '../syntax/tree.js'
import { exactValue, plainValue } from './collect.js'
import { keyText, leafColumns, tokenText, type Reading } from './meaning.js'
import type { Path } from './path.js'
import type { PlainValue, Value } from './value.js'
import { nextValue } from './walk.js'

/**
 * A readable handle on one node, made on demand. Two handles are the same node if their ids are equal.
 * A loop over every cell of a large file should use `Tree` directly.
 */
export class Node implements Span {
  constructor(
    readonly reading: Reading,
    readonly id: NodeId,
  ) {}

  get kind(): Kind {
    return this.reading.tree.kind(this.id)
  }

  get start(): number {
    return this.reading.tree.start(this.id)
  }

  get end(): number {
    return this.reading.tree.end(this.id)
  }

  /** The text as written. */
  get source(): string {
    return this.reading.tree.source(this.id)
  }

  /** The decoded text of a key, name or scalar. */
  get text(): string {
    return tokenText(this.reading, this.id)
  }

  has(flag: Flag): boolean {
    return this.reading.tree.has(this.id, flag)
  }

  get parent(): Node | undefined {
    return this.other(this.reading.tree.parent(this.id))
  }

  /** This node or the nearest one around it that has one of the kinds. */
  closest(...kinds: Kind[]): Node | undefined {
    const { tree } = this.reading
    let id = this.id
    while (id !== NO_NODE && !kinds.includes(tree.kind(id))) id = tree.parent(id)
    return this.other(id)
  }

  child(kind: Kind): Node | undefined {
    return this.other(this.reading.tree.child(this.id, kind))
  }

  *children(kind?: Kind): Generator<Node> {
    const { tree } = this.reading
    for (let child = this.id + 1; child < tree.after(this.id); child = tree.after(child)) {
      if (kind === undefined || tree.kind(child) === kind) yield new Node(this.reading, child)
    }
  }

  /** An array's items or a row's cells. */
  *values(): Generator<Node> {
    for (const child of this.children()) if (isValue(child.kind)) yield child
  }

  /** The value of a member or of the root. */
  get value(): Node | undefined {
    return this.other(nextValue(this.reading.tree, this.id))
  }

  /** The key of a member, column, keyed row or directive. For a member's value, the member's key. */
  get name(): string | undefined {
    if (!isValue(this.kind)) return keyText(this.reading, this.id)
    const { parent } = this
    return parent?.kind === Kind.Member ? parent.name : undefined
  }

  /** A table's columns, one for each cell of a row. */
  get columns(): Node[] {
    return leafColumns(this.reading, this.id).map((column) => new Node(this.reading, column))
  }

  /** The column of a cell. A surplus cell has none. */
  get column(): Node | undefined {
    const row = this.parent
    return row?.kind === Kind.Row && isValue(this.kind) ? row.parent?.columns[this.index] : undefined
  }

  /** A column's name, after those of the groups around it. */
  get columnPath(): string[] {
    const { parent } = this
    return [...(parent?.kind === Kind.Column ? parent.columnPath : []), this.name ?? '']
  }

  /** How many rows a table has, or items an array, or members an object. */
  get rowCount(): number {
    const { tree } = this.reading
    return this.countEntries(this.id, tree.after(this.id))
  }

  /** The place of a row, cell, item or member among its like, from 0. */
  get index(): number {
    return this.countEntries(this.reading.tree.parent(this.id), this.id)
  }

  /** The row that a reference names, or the value that an alias or ditto stands for. */
  get target(): Node | undefined {
    return this.other(this.reading.meaning.target?.(this.id) ?? NO_NODE)
  }

  /** Where the node's data is, or that of the nearest node around it that has data. */
  get path(): Path {
    const steps: Path[] = [this.pathSteps()]
    for (let node = this.parent; node; node = node.parent) steps.push(node.pathSteps())
    return steps.reverse().flat()
  }

  /** The node's data as plain JavaScript. */
  toValue(): PlainValue {
    return plainValue(this.reading, this.id)
  }

  toExactValue(): Value {
    return exactValue(this.reading, this.id)
  }

  private pathSteps(): Path {
    const own = this.reading.meaning.pathSteps?.(this.id)
    if (own) return own
    const { kind, parent } = this
    if (kind === Kind.Member) return [this.name ?? '']
    if (kind === Kind.Row) return [parent?.has(Flag.Keyed) ? (this.name ?? '') : this.index]
    if (!isValue(kind)) return []
    return parent?.kind === Kind.Array ? [this.index] : (this.column?.columnPath ?? [])
  }

  private countEntries(parent: NodeId, before: NodeId): number {
    const { tree } = this.reading
    const inRow = tree.kind(parent) === Kind.Row
    let count = 0
    for (let child = parent + 1; child < before; child = tree.after(child)) {
      const kind = tree.kind(child)
      if (isValue(kind) || kind === Kind.Row || (kind === Kind.Member && !inRow)) count++
    }
    return count
  }

  private other(id: NodeId): Node | undefined {
    return id === NO_NODE ? undefined : new Node(this.reading, id)
  }
}
