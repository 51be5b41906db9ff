/** What the parser learns beyond the tree, and the meaning that follows from it. */
import { tokenText, type Meaning, type Reading, type Walk } from '../../data/meaning.js'
import { Node } from '../../data/node.js'
import type { Path } from '../../data/path.js'
import { nextValue } from '../../data/walk.js'
import { Kind, isValue } from '../../syntax/kind.js'
import { NO_NODE, type NodeId, type Tree } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { NameTable } from '../shared/name-table.js'

export interface Column {
  readonly name: string
  readonly type: string
  readonly node: NodeId
}

export interface Shape {
  /** The `@schema` directive. */
  readonly header: NodeId
  readonly columns: readonly Column[]
  readonly names: readonly string[]
  /** The Members of `@defaults`. */
  readonly defaults: ReadonlyMap<string, NodeId>
  /** A broken directive leaves the width of rows unknown. */
  readonly isSound: boolean
}

/** The columns without defaults, and the place of the last. Worked out once, so that a row costs only its own length. */
const requirements = new WeakMap<Shape, { required: readonly Column[]; last: number }>()

const EXPLANATIONS: Record<string, string> = {
  schema: 'Names the columns of the tables that follow, with their types. It clears the defaults.',
  defaults: 'Gives values for the fields that rows leave out, until the next schema.',
  dict: 'Numbers strings that rows can use as #0, #1 and so on, until the next dictionary.',
  query: 'A note of the query that gave this data. It is never run.',
  queryable: 'A note that a table can be queried. It does not affect the data.',
}

export function isDirective(word: string): boolean {
  return Object.hasOwn(EXPLANATIONS, word)
}

/** The columns that a row of `cells` values fills: all, the first ones, or those without defaults. Undefined if none fit. */
export function columnsFilled(shape: Shape, cells: number): readonly Column[] | undefined {
  const { columns, defaults } = shape
  if (cells >= columns.length) return cells === columns.length ? columns : undefined
  if (!requirements.has(shape)) {
    const isRequired = ({ name }: Column): boolean => !defaults.has(name)
    requirements.set(shape, { required: columns.filter(isRequired), last: columns.findLastIndex(isRequired) })
  }
  const { required, last } = requirements.get(shape)!
  if (last < cells) return columns.slice(0, cells)
  return required.length === cells ? required : undefined
}

const MODELS = new WeakMap<Tree, Model>()

export function modelOf({ tree }: Reading): Model | undefined {
  return MODELS.get(tree)
}

export class Model {
  readonly shapes = new Map<NodeId, Shape>()
  /** A name's first table, and those appended to it. */
  readonly tables = new Map<string, NodeId[]>()
  readonly targets = new Map<NodeId, NodeId>()
  readonly names = new NameTable({ pattern: /^\d+$/, description: 'a number' })

  constructor(private readonly parsing: Parsing) {
    MODELS.set(parsing.tree, this)
  }

  get meaning(): Meaning {
    const { tree } = this.parsing
    return {
      names: this.names,
      decode: (node) => {
        const source = tree.source(node)
        return source
          .slice(1, source.length > 1 && source.endsWith(source[0]!) ? -1 : undefined)
          .replaceAll(`\\${source[0]}`, source[0]!)
      },
      emit: (node, walk) => this.emit(node, walk),
      header: (table) => this.shapes.get(table)?.header ?? NO_NODE,
      target: (node) => this.targets.get(node) ?? NO_NODE,
      pathSteps: (node) => this.pathSteps(node),
      explain: (node) =>
        tree.kind(node) === Kind.Directive && isDirective(tree.source(node + 1))
          ? EXPLANATIONS[tree.source(node + 1)]
          : undefined,
      omittedCells: (row) => {
        const omitted = [...this.record(row)].filter(([, { value }]) => value < row)
        return omitted.map(([name, { value }]) => [name, tree.source(value)])
      },
    }
  }

  private emit(node: NodeId, walk: Walk): void {
    const { tree } = this.parsing
    const { sink } = walk
    if (tree.kind(node) === Kind.Alias) {
      const target = this.targets.get(node)
      return target === undefined ? sink.null(node) : sink.string(tokenText(this.parsing, target), node)
    }
    sink.startObject(node)
    if (tree.kind(node) === Kind.Row) {
      for (const [name, { key, value }] of this.record(node)) {
        sink.key(name, key)
        walk.value(value)
      }
    } else {
      for (const [name, tables] of this.tables) {
        sink.key(name, tables[0]! - 1)
        sink.startArray(tables[0]!)
        for (const table of tables) {
          for (let row = table + 1; row < tree.after(table); row = tree.after(row))
            if (tree.kind(row) === Kind.Row) walk.value(row)
        }
        sink.endArray()
      }
    }
    sink.endObject()
  }

  /** A row's fields: the schema's in order, then the defaults that are not among them. */
  private record(row: NodeId): Map<string, { key: NodeId; value: NodeId }> {
    const { tree } = this.parsing
    const shape = this.shapes.get(tree.parent(row))
    const fields = new Map<string, { key: NodeId; value: NodeId }>()
    if (!shape) return fields
    const children = [...new Node(this.parsing, row).children()]
    const cells = children.filter(({ kind }) => isValue(kind))
    const setMember = (member: NodeId): unknown =>
      fields.set(tokenText(this.parsing, member + 1), { key: member + 1, value: nextValue(tree, member) })
    for (const { name, node } of shape.columns) fields.set(name, { key: node, value: NO_NODE })
    for (const member of shape.defaults.values()) setMember(member)
    const filled = columnsFilled(shape, cells.length) ?? shape.columns.slice(0, cells.length)
    filled.forEach(({ name, node }, index) => fields.set(name, { key: node, value: cells[index]!.id }))
    for (const child of children) if (child.kind === Kind.Member) setMember(child.id)
    for (const [name, { value }] of fields) if (value === NO_NODE) fields.delete(name)
    return fields
  }

  private pathSteps(id: NodeId): Path | undefined {
    const node = new Node(this.parsing, id)
    const { parent } = node
    if (node.kind === Kind.Row && parent) {
      const earlier = this.tables.get(parent.name ?? '')?.filter((table) => table < parent.id) ?? []
      return [earlier.reduce((rows, table) => rows + new Node(this.parsing, table).rowCount, node.index)]
    }
    const field =
      parent?.kind === Kind.Row ? [...this.record(parent.id)].find(([, { value }]) => value === id) : undefined
    return field && [field[0]]
  }
}
