/** Turns a change in the grid into checked edits of the source. */
import type { Value } from '../../data/value.js'
import type { Document } from '../../document/document.js'
import { parseEdited } from '../../document/parse-document.js'
import { valueAt } from '../../query/places.js'
import { Kind, isContainer, isScalar } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import type { Edit } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { withAssignments } from '../edits/changes.js'
import { checkedEdits } from '../edits/check.js'
import { editData, spellerOf } from '../edits/edit-data.js'
import { additionOfColumns } from '../edits/rows.js'
import { idColumn } from './column-actions.js'
import { deleteColumn } from './column-edits.js'
import { columnsOf, headerOf } from './columns.js'
import { gridOf } from './grids.js'
import { TableData, typedValue, withAnyFiller, withCell, type Row } from './table-data.js'
import type { TableEdit } from './table-edit.js'
import { shownText } from './table-view.js'

/** Gives the edits, or the reason why there are none. */
export function editTable(document: Document, title: string, edit: TableEdit): Edit[] | string {
  const grid = gridOf(document, title)
  if (!grid) return 'The table is gone.'
  const table = TableData.of(document, grid)
  if (typeof table === 'string') return table
  if (edit.kind === 'addColumn') return addColumn(table, edit.column)
  if (edit.kind === 'addRow') return addRow(table, edit.row)
  if ('row' in edit && !table.rows[edit.row]) return 'The row is gone.'
  if (edit.kind === 'deleteRow') return deleteRow(table, edit.row)
  const column = grid.columns.indexOf(edit.column)
  if (column < 0) return 'The column is gone.'
  if (column !== grid.columns.lastIndexOf(edit.column))
    return `Two columns are headed ${quote(edit.column)}. Rename one of them first.`
  return edit.kind === 'setCell' ? setCell(table, edit.row, column, edit.text) : dropColumn(table, column)
}

function setCell(table: TableData, index: number, column: number, text: string): Edit[] | string {
  const { document, grid, rows } = table
  const { tree } = document
  const [row, path] = [rows[index]!, grid.paths[column]!]
  const cell = grid.cellsOf(grid.rows[index]!)[column] ?? NO_NODE
  const dataWith = (value: Value): Value => table.dataWith(rows.with(index, withCell(row, path, value)))
  const replaced = (source: string): Edit[] => [{ start: tree.start(cell), end: tree.end(cell), text: source }]
  if (path.length === 0) {
    if (rows.some(({ key }, other) => key === text && other !== index))
      return `There is already a row with the key ${quote(text)}.`
    const key = spellerOf(document).key(text, grid.rows[index]!)
    return checkedEdits(document, { data: dataWith(text) }, [key === undefined ? undefined : replaced(key)])
  }

  const shown = shownText(document, cell)
  if (cell !== NO_NODE && isContainer(tree.kind(cell)) && shown !== tree.source(cell))
    return 'This value is too large for a cell. Change it in the source.'
  if (cell !== NO_NODE && text.trim() !== '' && isTypedAsSource(table, column, cell, text)) {
    const result = parseEdited(document, replaced(text)).toExactValue()
    const value = valueAt(result, [...table.path, row.key ?? index, ...path])
    if (value !== undefined)
      return checkedEdits(document, { data: dataWith(value), released: [document.node(cell)] }, [replaced(text)])
  }
  // Quotes that the cell shows are part of its text.
  const value = shown.startsWith('"') ? text : typedValue(text, table.types[column]!)
  const edited = (fresh: Value): Edit[] | string => table.editsForData(dataWith(fresh))
  return value === null && text.trim() === ''
    ? withAnyFiller((fill) => edited(fill(table.types[column]!)))
    : edited(value)
}

/** The grid shows lists, references and nulls in the format's own syntax, so that is how they are typed. */
function isTypedAsSource({ document, grid, types }: TableData, column: number, cell: NodeId, text: string): boolean {
  const { tree, format } = document
  if (text === format.spelling?.scalar(null, document.node(tree.parent(cell)))) return true
  if (/^\s*[\p{L}\p{N}"]/u.test(text)) return false
  if (isContainer(tree.kind(cell)) || tree.kind(cell) === Kind.Reference) return true
  return isScalar(tree.kind(cell)) && grid.paths[column]!.length === 1 && ['array', 'object'].includes(types[column]!)
}

function addRow(table: TableData, at: number): Edit[] | string {
  const { document, grid, rows, types } = table
  let name = 'new'
  for (let number = 2; new RegExp(`\\b${name}\\b`).test(document.text); number++) name = `new${number}`
  const neighbour = rows[at - 1] ?? rows[at]
  const add = (named: number): Edit[] | string =>
    withAnyFiller((fill) => {
      let row: Row = { record: new Map() }
      for (const [column, path] of grid.paths.entries()) {
        if (path.length === 0 || column === named) row = withCell(row, path, name)
        else if (table.hasHeader || neighbour!.record.has(path[0]!)) row = withCell(row, path, fill(types[column]!))
      }
      return table.editsFor(rows.toSpliced(at, 0, row))
    })
  const edits = add(idIndex(table))
  // Without a row to tell, the first column may yet be one of IDs.
  return typeof edits === 'string' && rows.length === 0 ? add(0) : edits
}

function idIndex({ document, grid, hasHeader }: TableData): number {
  const ids = hasHeader ? idColumn(document, { header: headerOf(document, grid.node), table: grid.node }) : undefined
  return ids === undefined ? -1 : columnsOf(document, grid.node).indexOf(ids)
}

function deleteRow(table: TableData, index: number): Edit[] | string {
  const { document, data, rows, path } = table
  const edits = table.editsFor(rows.toSpliced(index, 1))
  if (typeof edits !== 'string' || rows.length > 1 || path.length === 0) return edits
  // Rows under another row have no header of their own, so their list goes with the last of them.
  const isChild = document.node(table.grid.node).closest(Kind.Row) !== undefined
  return editData(document, data, isChild ? withAssignments(data, [{ path, value: undefined }])! : table.dataWith([]))
}

function addColumn(table: TableData, name: string): Edit[] | string {
  const { document, grid } = table
  if (name.trim() === '') return 'A column needs a name.'
  if (grid.paths.some(([first]) => first === name) || table.rows.some(({ record }) => record.has(name)))
    return `There is already a column named ${quote(name)}.`
  return withAnyFiller((fill) => {
    const data = table.dataWithColumns([name], fill('null'))
    if (data !== table.data) return table.editsForData(data)
    const context = { document, speller: spellerOf(document) }
    const sample = new Map([[name, '']])
    return checkedEdits(document, { data }, [additionOfColumns(context, headerOf(document, grid.node), [name], sample)])
  })
}

function dropColumn(table: TableData, index: number): Edit[] | string {
  const { document, grid, rows } = table
  const path = grid.paths[index]!
  if (path.length === 0 || index === idIndex(table)) return 'This column names the rows, so it cannot be deleted.'
  if (grid.paths.filter(({ length }) => length > 0).length === 1) return 'A table needs at least one column.'
  if (!table.hasHeader)
    return table.editsFor(
      rows.map(({ record }) => ({ record: new Map([...record].filter(([key]) => key !== path[0])) })),
    )
  const column = columnsOf(document, grid.node)[table.isKeyed ? index - 1 : index]!
  return deleteColumn(document, { column, header: headerOf(document, grid.node), table: grid.node, cell: NO_NODE })
}
