import { Flag, KIND_MASK, Kind, isValue } from '../syntax/kind.js'
import { quote } from '../syntax/phrases.js'
import { NO_NODE, ROOT, type NodeId, type Tree } from '../syntax/tree.js'
import { columnsUnder, keyText, tokenText, type Reading, type Sink, type Walk } from './meaning.js'
import { ExactNumber, type Value } from './value.js'

interface Field {
  readonly name: string
  readonly column: NodeId
  /** Empty unless the column is a group. */
  readonly fields: readonly Field[]
}

/** The header of a table with no more nodes than this is cheaper to read again than to remember. */
const FEW_NODES = 100

/** Tells `sink` what a node means. Whatever a broken document lacks is left out, so the calls are always balanced. */
export function walk(reading: Reading, sink: Sink, node: NodeId = ROOT): void {
  new Walker(reading, sink).value(node)
}

/** The first value among `parent`'s children from `from` on, or NO_NODE. */
export function nextValue(tree: Tree, parent: NodeId, from: NodeId = parent + 1): NodeId {
  for (let child = from, after = tree.after(parent); child < after; child = tree.after(child)) {
    if (isValue(tree.kind(child))) return child
  }
  return NO_NODE
}

export class Walker implements Walk {
  private readonly tree: Tree
  private readonly fieldsByHeader = new Map<NodeId, readonly Field[]>()
  private lastTable: NodeId = NO_NODE
  private lastFields: readonly Field[] = []

  constructor(
    private readonly reading: Reading,
    readonly sink: Sink,
  ) {
    this.tree = reading.tree
  }

  value(id: NodeId): void {
    const { tree, sink } = this
    const type = tree.type(id)
    if (type & Flag.Derived) return this.derived(id)
    switch ((type & KIND_MASK) as Kind) {
      case Kind.String:
        return sink.string(tokenText(this.reading, id), id)
      case Kind.Number:
        return sink.number(tokenText(this.reading, id), id)
      case Kind.Boolean:
        return sink.boolean(tokenText(this.reading, id) === 'true', id)
      case Kind.Null:
        return sink.null(id)
      case Kind.Object:
        sink.startObject(id)
        this.members(id)
        return sink.endObject()
      case Kind.Array:
        return this.array(id)
      case Kind.Table:
        return this.table(id)
      case Kind.Row:
        return this.row(id, this.fieldsOf(tree.parent(id)))
      case Kind.Root:
      case Kind.Member: {
        const value = nextValue(tree, id)
        return value === NO_NODE ? sink.null(id) : this.value(value)
      }
      default:
        return this.derived(id)
    }
  }

  members(id: NodeId, from: NodeId = id + 1): void {
    const { tree } = this
    for (let child = from, after = tree.after(id); child < after; child = tree.after(child)) {
      if (tree.kind(child) !== Kind.Member) continue
      const value = nextValue(tree, child)
      if (value === NO_NODE) continue
      if (tree.has(value, Flag.Absent)) {
        this.sink.skipped?.(this.reading.meaning.explain?.(value) ?? 'This is not data.', value)
        continue
      }
      this.sink.key(tokenText(this.reading, child + 1), child + 1)
      this.value(value)
    }
  }

  replay(value: Value, node: NodeId): void {
    const { sink } = this
    if (typeof value === 'string') sink.string(value, node)
    else if (value instanceof ExactNumber) sink.number(value.text, node)
    else if (typeof value === 'boolean') sink.boolean(value, node)
    else if (value === null) sink.null(node)
    else if (Array.isArray(value)) {
      sink.startArray(node)
      for (const item of value) this.replay(item, node)
      sink.endArray()
    } else {
      sink.startObject(node)
      for (const [key, member] of value) {
        sink.key(key, node)
        this.replay(member, node)
      }
      sink.endObject()
    }
  }

  private derived(id: NodeId): void {
    const { meaning } = this.reading
    if (meaning.emit) meaning.emit(id, this)
    else this.sink.null(id)
  }

  private array(id: NodeId): void {
    const { tree, sink } = this
    sink.startArray(id)
    for (let item = nextValue(tree, id); item !== NO_NODE; item = nextValue(tree, id, tree.after(item)))
      this.value(item)
    sink.endArray()
  }

  private table(id: NodeId): void {
    const { tree, sink } = this
    const keyed = tree.has(id, Flag.Keyed)
    if (keyed) sink.startObject(id)
    else sink.startArray(id)
    for (let row = id + 1, after = tree.after(id); row < after; row = tree.after(row)) {
      if (tree.kind(row) !== Kind.Row) continue
      if (keyed) sink.key(tokenText(this.reading, row + 1), row + 1)
      this.value(row)
    }
    if (keyed) sink.endObject()
    else sink.endArray()
  }

  private row(id: NodeId, fields: readonly Field[]): void {
    const { tree, sink } = this
    sink.startObject(id)
    const rest = this.cells(id, id + 1, fields)
    for (let cell = nextValue(tree, id, rest); cell !== NO_NODE; cell = nextValue(tree, id, tree.after(cell))) {
      if (tree.start(cell) < tree.end(cell))
        sink.skipped?.(`The cell ${quote(tree.source(cell))} has no column, so it is left out.`, id)
    }
    this.members(id, rest)
    sink.endObject()
  }

  /** Pairs `fields` with a row's cells from `from` on, and returns the node after the last cell that it took. */
  private cells(row: NodeId, from: NodeId, fields: readonly Field[]): NodeId {
    const { tree, sink } = this
    for (const field of fields) {
      const cell = nextValue(tree, row, from)
      if (cell === NO_NODE) break
      if (field.fields.length > 0) {
        sink.key(field.name, field.column)
        sink.startObject(row)
        from = this.cells(row, cell, field.fields)
        sink.endObject()
        continue
      }
      from = tree.after(cell)
      if (tree.has(cell, Flag.Absent)) continue
      sink.key(field.name, field.column)
      this.value(cell)
    }
    return from
  }

  private fieldsOf(table: NodeId): readonly Field[] {
    if (table === this.lastTable) return this.lastFields
    // Thousands of child tables may share one header, or each have its own.
    const header = this.reading.meaning.header?.(table) ?? table
    const fields = this.fieldsByHeader.get(header) ?? this.readFields(table)
    if (header !== table || this.tree.after(table) - table > FEW_NODES) this.fieldsByHeader.set(header, fields)
    this.lastTable = table
    return (this.lastFields = fields)
  }

  private readFields(id: NodeId): readonly Field[] {
    return columnsUnder(this.reading, id).map((column) => ({
      name: keyText(this.reading, column) ?? '',
      column,
      fields: this.readFields(column),
    }))
  }
}
