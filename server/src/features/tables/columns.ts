/** How cells, columns and headers belong together. A header is the Table or Directive that holds the Columns. */
import { keyText, leafColumns } from '../../data/meaning.js'
import type { Node } from '../../data/node.js'
import type { Document } from '../../document/document.js'
import { Kind, isValue } from '../../syntax/kind.js'
import type { Span } from '../../syntax/text.js'
import { NO_NODE, ROOT, type NodeId, type Tree } from '../../syntax/tree.js'
import { perDocument } from '../per-document.js'

/** A column, found from its name in a header or from one of its cells. */
export interface ColumnPlace {
  /** It may be a group. */
  readonly column: NodeId
  readonly header: NodeId
  /** NO_NODE in a header that stands apart from its tables. */
  readonly table: NodeId
  /** NO_NODE in a header. */
  readonly cell: NodeId
}

const columnsByHeader = perDocument(() => new Map<NodeId, readonly NodeId[]>())

export function headerOf({ meaning }: Document, table: NodeId): NodeId {
  return meaning.header?.(table) ?? table
}

/** One column for each cell of a full row. */
export function columnsOf(document: Document, table: NodeId): readonly NodeId[] {
  const header = headerOf(document, table)
  const known = columnsByHeader(document)
  let columns = known.get(header)
  if (!columns) known.set(header, (columns = leafColumns(document, table)))
  return columns
}

/** The columns that a table or directive spells out itself, with groups replaced by what they hold. */
export function writtenColumns({ tree }: Document, header: NodeId): NodeId[] {
  const columns: NodeId[] = []
  for (let id = header + 1; id < tree.after(header) && tree.kind(id) !== Kind.Row; id++) {
    if (tree.kind(id) === Kind.Column && tree.child(id, Kind.Column) === NO_NODE) columns.push(id)
  }
  return columns
}

export function childrenOfKind(tree: Tree, parent: NodeId, kind: Kind, most: number = Infinity): NodeId[] {
  const children: NodeId[] = []
  for (let child = parent + 1; child < tree.after(parent) && children.length < most; child = tree.after(child)) {
    if (tree.kind(child) === kind) children.push(child)
  }
  return children
}

/** A row's cells as written, surplus ones too. */
export function writtenCells(tree: Tree, row: NodeId): NodeId[] {
  const cells: NodeId[] = []
  for (let child = row + 1, after = tree.after(row); child < after; child = tree.after(child)) {
    if (isValue(tree.kind(child))) cells.push(child)
  }
  return cells
}

/** A row's cells, each at its column's index. A cell that is left to a default is NO_NODE. */
export function cellsOf(document: Document, row: NodeId): NodeId[] {
  const cells = writtenCells(document.tree, row)
  const defaults = defaultsOf(document, row)
  if (!defaults) return cells
  let next = 0
  return defaults.map((source) => (source === undefined ? (cells[next++] ?? NO_NODE) : NO_NODE))
}

/** By column, the text of the default that fills a cell which the row leaves out. Undefined if there are none. */
export function defaultsOf(document: Document, row: NodeId): (string | undefined)[] | undefined {
  const omitted = document.meaning.omittedCells?.(row)
  if (!omitted?.length) return undefined
  const sources = new Map(omitted)
  const columns = columnsOf(document, document.tree.parent(row))
  const defaults = columns.map((column) => sources.get(keyText(document, column) ?? ''))
  return defaults.some((source) => source !== undefined) ? defaults : undefined
}

export function columnAt(document: Document, offset: number): ColumnPlace | undefined {
  const { tree } = document
  for (let id = tree.at(offset); id !== ROOT; id = tree.parent(id)) {
    if (tree.kind(id) === Kind.Comment) return undefined
    if (tree.kind(id) === Kind.Column) {
      const header = headerAround(tree, id)
      return { column: id, header, table: tree.kind(header) === Kind.Table ? header : NO_NODE, cell: NO_NODE }
    }
    const row = tree.parent(id)
    if (tree.kind(row) !== Kind.Row) continue
    const table = tree.parent(row)
    const column = columnsOf(document, table)[cellsOf(document, row).indexOf(id)]
    return column === undefined ? undefined : { column, header: headerAround(tree, column), table, cell: id }
  }
  return undefined
}

function headerAround(tree: Tree, column: NodeId): NodeId {
  let header = column
  while (tree.kind(header) === Kind.Column) header = tree.parent(header)
  return header
}

/** `position.lat` for a column in a group. */
export function columnLabel(document: Document, column: NodeId): string {
  return document.node(column).columnPath.join('.')
}

/** The nodes that `span` touches, in source order, those around its start first. */
export function* nodesTouching(tree: Tree, span: Span): Generator<NodeId> {
  const first = tree.lastFrom(span.start)
  const around: NodeId[] = []
  for (let id = first; id !== NO_NODE; id = tree.parent(id)) if (tree.end(id) >= span.start) around.push(id)
  yield* around.reverse()
  for (let id = first + 1; id < tree.size && tree.start(id) <= span.end; id++) yield id
}

/** A column may be declared apart from its tables. Then the first of them stands for all. */
export function tableOf(document: Document, column: Node): Node | undefined {
  const header = column.closest(Kind.Table, Kind.Directive)
  if (header?.kind !== Kind.Directive) return header
  for (const table of document.nodes(Kind.Table)) if (document.meaning.header?.(table.id) === header.id) return table
  return undefined
}
