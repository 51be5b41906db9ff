import type { Document } from '../../document/document.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { lineStartAt, skipBlanks } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { cellsOf, columnLabel, columnsOf } from './columns.js'

export interface CursorColumn {
  readonly name: string
  /** From 1. */
  readonly number: number
  readonly count: number
}

/** The column that a character typed at `offset` would be in, so also after the delimiter of a row that is half typed. */
export function cursorColumn(document: Document, offset: number): CursorColumn | undefined {
  const { tree, text } = document
  const row = rowAt(document, offset)
  if (row === NO_NODE) return undefined
  const table = tree.parent(row)
  if (tree.has(table, Flag.Keyed) && offset <= tree.end(row + 1)) return undefined
  const columns = columnsOf(document, table)
  const cells = cellsOf(document, row)
  let index = cells.findLastIndex((cell) => cell !== NO_NODE && tree.start(cell) <= offset)
  if (index < 0) index = 0
  else if (/[^ ]/.test(text.slice(tree.end(cells[index]!), offset))) index++
  const column = columns[index]
  return column === undefined
    ? undefined
    : { name: columnLabel(document, column), number: index + 1, count: columns.length }
}

function rowAt({ tree, text }: Document, offset: number): NodeId {
  const lineStart = lineStartAt(text, offset)
  let id = tree.lastFrom(Math.max(offset, skipBlanks(text, lineStart)))
  if (tree.kind(id) === Kind.Comment && tree.start(id) <= offset) return NO_NODE
  while (id !== NO_NODE && tree.kind(id) !== Kind.Row) {
    // A table under a row has a header of its own.
    if (tree.kind(id) === Kind.Table) return NO_NODE
    id = tree.parent(id)
  }
  return id !== NO_NODE && tree.end(id) >= lineStart ? id : NO_NODE
}
