/** What can be seen as rows and columns: a table, or a list of records. */
import { tokenText } from '../../data/meaning.js'
import { formatPath } from '../../data/path.js'
import { nextValue } from '../../data/walk.js'
import type { Document } from '../../document/document.js'
import { Flag, Kind, isValue } from '../../syntax/kind.js'
import type { Span } from '../../syntax/text.js'
import { NO_NODE, type NodeId, type Tree } from '../../syntax/tree.js'
import { perDocument } from '../per-document.js'
import { cellsOf, childrenOfKind, columnsOf } from './columns.js'

const MOST_TABLES = 500
/** Records that all differ would make a grid as wide as it is long. */
const MOST_RECORD_KEYS = 200
const ROOT_TITLE = '(root)'
const KEY_COLUMN = '(key)'

export interface Grid {
  readonly node: NodeId
  readonly columns: string[]
  /** By column, where its value is in a record. The path is empty for the keys of a keyed table. */
  readonly paths: readonly (readonly string[])[]
  readonly rows: readonly NodeId[]
  /** By column. A cell that is not written is NO_NODE or undefined. */
  cellsOf(row: NodeId): readonly (NodeId | undefined)[]
}

export const tablesByTitle = perDocument((document) => {
  const tables = new Map<string, NodeId>()
  for (const table of listedTables(document.tree)) {
    const path = formatPath(document.node(table).path) || ROOT_TITLE
    let title = path
    for (let repeat = 2; tables.has(title); repeat++) title = `${path} (${repeat})`
    tables.set(title, table)
  }
  return tables
})

/** With its key. */
export function spanOfTable({ tree }: Document, id: NodeId): Span {
  const entry = tree.kind(tree.parent(id)) === Kind.Member ? tree.parent(id) : id
  return { start: tree.start(entry), end: tree.end(entry) }
}

export function gridOf(document: Document, title: string): Grid | undefined {
  const id = tablesByTitle(document).get(title)
  return id === undefined ? undefined : gridOfNode(document, id)
}

export function gridOfNode(document: Document, id: NodeId): Grid {
  return document.tree.kind(id) === Kind.Table ? gridOfTable(document, id) : gridOfRecords(document, id)
}

function gridOfTable(document: Document, table: NodeId): Grid {
  const paths = columnsOf(document, table).map((column) => document.node(column).columnPath)
  const columns = paths.map((path) => path.join('.'))
  const rows = childrenOfKind(document.tree, table, Kind.Row)
  if (!document.tree.has(table, Flag.Keyed))
    return { node: table, columns, paths, rows, cellsOf: (row) => cellsOf(document, row) }
  return {
    node: table,
    columns: [KEY_COLUMN, ...columns],
    paths: [[], ...paths],
    rows,
    cellsOf: (row) => [row + 1, ...cellsOf(document, row)],
  }
}

function gridOfRecords(document: Document, array: NodeId): Grid {
  const { tree } = document
  const rows = childrenOfKind(tree, array, Kind.Object)
  const indexes = new Map<string, number>()
  const cellsOfRecord = (record: NodeId): NodeId[] => {
    const cells: NodeId[] = []
    for (const member of childrenOfKind(tree, record, Kind.Member)) {
      const key = tokenText(document, member + 1)
      if (!indexes.has(key) && indexes.size < MOST_RECORD_KEYS) indexes.set(key, indexes.size)
      const index = indexes.get(key)
      if (index !== undefined) cells[index] = nextValue(tree, member)
    }
    return cells
  }
  for (const record of rows) cellsOfRecord(record)
  const columns = [...indexes.keys()]
  return { node: array, columns, paths: columns.map((name) => [name]), rows, cellsOf: cellsOfRecord }
}

/** In source order. Those inside others get only the room that is left. */
function listedTables(tree: Tree): NodeId[] {
  const outer: NodeId[] = []
  const inner: NodeId[] = []
  let afterOuter = 0
  for (let id = 0; id < tree.size && outer.length < MOST_TABLES; id++) {
    if (!isGrid(tree, id)) continue
    if (id >= afterOuter) {
      outer.push(id)
      afterOuter = tree.after(id)
    } else if (inner.length < MOST_TABLES) {
      inner.push(id)
    }
  }
  return [...outer, ...inner].slice(0, MOST_TABLES).sort((a, b) => a - b)
}

export function isGrid(tree: Tree, id: NodeId): boolean {
  if (tree.kind(id) !== Kind.Array) return tree.kind(id) === Kind.Table
  let hasKeys = false
  for (let item = id + 1; item < tree.after(id); item = tree.after(item)) {
    if (tree.kind(item) === Kind.Object) hasKeys ||= tree.child(item, Kind.Member) !== NO_NODE
    else if (isValue(tree.kind(item))) return false
  }
  return hasKeys
}
