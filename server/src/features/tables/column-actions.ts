import { CodeActionKind } from 'vscode-languageserver-types'
import type { Document } from '../../document/document.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import type { Edit, Span } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { deleteColumn, siblingColumns, swapColumns, widestWithOnly } from './column-edits.js'
import { childrenOfKind, columnAt, columnLabel, writtenCells, writtenColumns, type ColumnPlace } from './columns.js'
import { sortRows } from './sort-rows.js'

export interface ColumnAction {
  readonly title: string
  readonly kind: CodeActionKind
  /** The edits, or the reason why there are none. All the work is done here, since listing happens at each cursor move. */
  edits(): Edit[] | string
}

/** What can be done with the column at the start of `span`. */
export function columnActions(document: Document, span: Span): ColumnAction[] {
  const { tree } = document
  const place = columnAt(document, span.start)
  if (!place) return []
  const { column, table } = place
  const name = quote(columnLabel(document, column))
  const actions: ColumnAction[] = []
  const offer = (title: string, edits: ColumnAction['edits']): void => {
    actions.push({ title, kind: CodeActionKind.RefactorRewrite, edits })
  }

  const isGroup = tree.child(column, Kind.Column) !== NO_NODE
  if (table !== NO_NODE && !isGroup && childrenOfKind(tree, table, Kind.Row, 2).length > 1) {
    offer(`Sort rows by ${name}, ascending`, () => sortRows(document, place, 'ascending'))
    offer(`Sort rows by ${name}, descending`, () => sortRows(document, place, 'descending'))
  }

  const ids = idColumn(document, place)
  if (column === ids) return actions
  const siblings = siblingColumns(tree, column)
  const index = siblings.indexOf(column)
  const [left, right] = [siblings[index - 1], siblings[index + 1]]
  if (left !== undefined && left !== ids)
    offer(`Move column ${name} left`, () => swapColumns(document, place, left, column))
  if (right !== undefined && right !== ids)
    offer(`Move column ${name} right`, () => swapColumns(document, place, column, right))
  if (siblingColumns(tree, widestWithOnly(tree, column)).length > 1)
    offer(`Delete column ${name}`, () => deleteColumn(document, place))
  return actions
}

/** The column that holds the rows' IDs. It stays where it is, or references would name other cells. */
export function idColumn(
  document: Document,
  { header, table }: Pick<ColumnPlace, 'header' | 'table'>,
): NodeId | undefined {
  const { tree } = document
  // A format has IDs in all its tables or in none, so any row tells.
  const row = tree.find(Kind.Row, table === NO_NODE ? header : table)
  if (row === NO_NODE) return undefined
  return writtenColumns(document, header)[writtenCells(tree, row).findIndex((cell) => tree.has(cell, Flag.Id))]
}
