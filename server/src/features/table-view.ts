/** Tables as the grid shows them. */
import type { Range } from 'vscode-languageserver-types'
import { tokenText } from '../data/meaning.js'
import { formatPath } from '../data/path.js'
import type { Document } from '../formats/document.js'
import { Flag, Kind } from '../syntax/kind.js'
import { NO_NODE, type NodeId } from '../syntax/tree.js'
import { cellsOf, childrenOfKind, columnLabel, columnsOf, defaultsOf } from './columns.js'
import { perDocument } from './per-document.js'

const MOST_TABLES = 500
const ROOT_TITLE = '(root)'
const KEY_COLUMN = '(key)'

const tablesByTitle = perDocument((document) => {
  const tables = new Map<string, NodeId>()
  for (const table of listedTables(document)) {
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
  const { tree } = document
  const table = tablesByTitle(document).get(title)
  if (table === undefined) return null
  const keyed = tree.has(table, Flag.Keyed)
  const columns = columnsOf(document, table).map((column) => columnLabel(document, column))
  let above: string[] = []
  const rows = childrenOfKind(tree, table, Kind.Row).map((row) => {
    const cells = cellsOf(document, row)
    const defaults = defaultsOf(document, row)
    above = columns.map((_, index) => defaults?.[index] ?? shownText(document, cells[index] ?? NO_NODE, above[index]))
    return keyed ? [tokenText(document, row + 1), ...above] : above
  })
  return { title, columns: keyed ? [KEY_COLUMN, ...columns] : columns, rows }
}

/** Where a cell of the grid is written. For one that its row lacks, that is the end of the row. */
export function cellRange(document: Document, title: string, row: number, column: number): Range | null {
  const { tree, lines } = document
  const table = tablesByTitle(document).get(title)
  const rowNode = table === undefined ? undefined : childrenOfKind(tree, table, Kind.Row, row + 1)[row]
  if (table === undefined || rowNode === undefined) return null
  const keys = tree.has(table, Flag.Keyed) ? [rowNode + 1] : []
  if (!(column >= 0 && column < keys.length + columnsOf(document, table).length)) return null
  const cell = [...keys, ...cellsOf(document, rowNode)][column] ?? NO_NODE
  if (cell !== NO_NODE) return lines.range(document.node(cell))
  const end = Math.min(tree.end(rowNode), lines.line(lines.lineAt(tree.start(rowNode))).end)
  return lines.range({ start: end, end })
}

/** In source order. Child tables get only the room that the others leave. */
function listedTables({ tree }: Document): NodeId[] {
  const outer: NodeId[] = []
  const inner: NodeId[] = []
  let afterOuter = 0
  for (
    let id = tree.find(Kind.Table);
    id !== NO_NODE && outer.length < MOST_TABLES;
    id = tree.find(Kind.Table, id + 1)
  ) {
    if (id >= afterOuter) {
      outer.push(id)
      afterOuter = tree.after(id)
    } else if (inner.length < MOST_TABLES) {
      inner.push(id)
    }
  }
  return [...outer, ...inner].slice(0, MOST_TABLES).sort((a, b) => a - b)
}

function shownText(document: Document, cell: NodeId, above: string | undefined): string {
  if (cell === NO_NODE) return ''
  const { tree, meaning } = document
  if (tree.kind(cell) === Kind.Ditto && above !== undefined) return above
  const target = tree.kind(cell) === Kind.Alias ? (meaning.target?.(cell) ?? NO_NODE) : NO_NODE
  const shown = target === NO_NODE ? cell : target
  const kind = tree.kind(shown)
  return kind === Kind.String || kind === Kind.Number ? tokenText(document, shown) : tree.source(shown)
}
