/** Tables, and lists of records, as the grid shows them. */
import type { Range } from 'vscode-languageserver-types'
import { tokenText } from '../../data/meaning.js'
import type { Document } from '../../document/document.js'
import { Flag, Kind, isContainer } from '../../syntax/kind.js'
import { shorten } from '../../syntax/phrases.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { defaultsOf } from './columns.js'
import { gridOf, spanOfTable, tablesByTitle } from './grids.js'

/** A wide header over many short rows would make far more cells than the file has characters. */
const MOST_CELLS = 20_000_000
const LONGEST_NESTED_VALUE = 200

export function tableList(document: Document): { title: string; range: Range }[] {
  return Array.from(tablesByTitle(document), ([title, id]) => ({
    title,
    range: document.lines.range(spanOfTable(document, id)),
  }))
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

export function shownText(document: Document, cell: NodeId, above?: string): string {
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
