/** Tables, and lists of records, as the grid shows them. */
import type { Range } from 'vscode-languageserver-types'
import { tokenText } from '../../data/meaning.js'
import { formatPath } from '../../data/path.js'
import { nextValue } from '../../data/walk.js'
import type { Document } from '../../document/document.js'
import { Flag, Kind, isContainer, isValue } from '../../syntax/kind.js'
import { shorten } from '../../syntax/phrases.js'
import { NO_NODE, type NodeId, type Tree } from '../../syntax/tree.js'
import { cellsOf, childrenOfKind, columnLabel, columnsOf, defaultsOf } from './columns.js'
import { perDocument } from '../per-document.js'

const MOST_TABLES = 500
/** Records that all differ would make a grid as wide as it is long. */
const MOST_RECORD_KEYS = 200
/** A wide header over many short rows would make far more cells than the file has characters. */
const MOST_CELLS = 20_000_000
const LONGEST_NESTED_VALUE = 200
const ROOT_TITLE = '(root)'
const KEY_COLUMN = '(key)'

interface Grid {
  readonly columns: string[]
  readonly rows: readonly NodeId[]
  /** By column. A cell that is not written is NO_NODE or undefined. */
  cellsOf(row: NodeId): readonly (NodeId | undefined)[]
}

const tablesByTitle = perDocument((document) => {
  const tables = new Map<string, NodeId>()
  for (const table of listedTables(document.tree)) {
    const path = formatPath(document.node(table).path) || ROOT_TITLE
    let title = path
    for (let repeat = 2; tables.has(title); repeat++) title = `${path} (${repeat})`
    tables.set(title, table)
  }
  return tables
})

export function tableList(document: Document): { title: string; range: Range }[] {
  return Array.from(tablesByTitle(document), ([title, id]) => {
    const table = document.node(id)
    return { title, range: document.lines.range(table.parent?.kind === Kind.Member ? table.parent : table) }
  })
}

export function tableView(
  document: Document,
  title: string,
): { title: string; columns: string[]; rows: string[][] } | null {
  const grid = gridOf(document, title)
  if (!grid) return null
  const columns = grid.columns.slice(0, Math.ceil(MOST_CELLS / grid.rows.length))
  let above: string[] = []
  const rows = grid.rows.map((row) => {
    const cells = grid.cellsOf(row)
    const defaults = document.tree.kind(row) === Kind.Row ? defaultsOf(document, row) : undefined
    return (above = columns.map(
      (_, index) => unquoted(defaults?.[index]) ?? shownText(document, cells[index] ?? NO_NODE, above[index]),
    ))
  })
  return { title, columns, rows }
}

/** Where a cell of the grid is written. For one that its row lacks, that is the end of the row's first line. */
export function cellRange(document: Document, title: string, row: number, column: number): Range | null {
  const { tree, lines } = document
  const grid = gridOf(document, title)
  const rowNode = grid?.rows[row]
  if (!grid || rowNode === undefined || grid.columns[column] === undefined) return null
  const cell = grid.cellsOf(rowNode)[column] ?? NO_NODE
  if (cell !== NO_NODE) return lines.range(document.node(cell))
  const end = Math.min(tree.end(rowNode), lines.line(lines.lineAt(tree.start(rowNode))).end)
  return lines.range({ start: end, end })
}

function gridOf(document: Document, title: string): Grid | undefined {
  const id = tablesByTitle(document).get(title)
  if (id === undefined) return undefined
  return document.tree.kind(id) === Kind.Table ? gridOfTable(document, id) : gridOfRecords(document, id)
}

function gridOfTable(document: Document, table: NodeId): Grid {
  const columns = columnsOf(document, table).map((column) => columnLabel(document, column))
  const rows = childrenOfKind(document.tree, table, Kind.Row)
  if (!document.tree.has(table, Flag.Keyed)) return { columns, rows, cellsOf: (row) => cellsOf(document, row) }
  return { columns: [KEY_COLUMN, ...columns], rows, cellsOf: (row) => [row + 1, ...cellsOf(document, row)] }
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
  return { columns: [...indexes.keys()], rows, cellsOf: cellsOfRecord }
}

/** In source order. Those inside others get only the room that is left. */
function listedTables(tree: Tree): NodeId[] {
  const outer: NodeId[] = []
  const inner: NodeId[] = []
  let afterOuter = 0
  for (let id = 0; id < tree.size && outer.length < MOST_TABLES; id++) {
    if (tree.kind(id) !== Kind.Table && !isListOfRecords(tree, id)) continue
    if (id >= afterOuter) {
      outer.push(id)
      afterOuter = tree.after(id)
    } else if (inner.length < MOST_TABLES) {
      inner.push(id)
    }
  }
  return [...outer, ...inner].slice(0, MOST_TABLES).sort((a, b) => a - b)
}

function isListOfRecords(tree: Tree, id: NodeId): boolean {
  if (tree.kind(id) !== Kind.Array) return false
  let hasKeys = false
  for (let item = id + 1; item < tree.after(id); item = tree.after(item)) {
    if (tree.kind(item) === Kind.Object) hasKeys ||= tree.child(item, Kind.Member) !== NO_NODE
    else if (isValue(tree.kind(item))) return false
  }
  return hasKeys
}

function shownText(document: Document, cell: NodeId, above: string | undefined): string {
  const { tree, meaning } = document
  if (cell === NO_NODE || tree.has(cell, Flag.Absent)) return ''
  if (tree.kind(cell) === Kind.Ditto && above !== undefined) return above
  const target = tree.kind(cell) === Kind.Alias ? (meaning.target?.(cell) ?? NO_NODE) : NO_NODE
  const shown = target === NO_NODE ? cell : target
  const kind = tree.kind(shown)
  if (kind === Kind.String || kind === Kind.Number || kind === Kind.Key) return tokenText(document, shown)
  return isContainer(kind)
    ? shorten(tree.source(shown), LONGEST_NESTED_VALUE)
        .replace(/\s*\n\s*/g, ' ')
        .trim()
    : tree.source(shown)
}

function unquoted(source: string | undefined): string | undefined {
  return source?.replace(/^"(.*)"$/, '$1')
}
