/** Pastes records into the table at the cursor as its rows. */
import { jsonText } from '../../data/json-text.js'
import type { Value } from '../../data/value.js'
import type { Document } from '../../document/document.js'
import { parseEdited } from '../../document/parse-document.js'
import { valueAt } from '../../query/places.js'
import { composeEdits } from '../../syntax/edits.js'
import { Kind } from '../../syntax/kind.js'
import { formatCount, formatList } from '../../syntax/phrases.js'
import { applyEdits, lineEndAt, lineStartAt, skipBlanks, type Edit, type Span } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { entrySpan } from '../edits/entries.js'
import { columnNamed, pastedRows, type PastedRows } from './clipboard.js'
import { gridOfNode, isGrid } from './grids.js'
import { TableData, rowsOf, withAnyFiller, withCell, type Row } from './table-data.js'

export type Pasted =
  | { readonly edits: Edit[]; readonly count: number; readonly notices: string[] }
  | { readonly refusal: string }
  /** The caller must say what becomes of these. */
  | { readonly unknownColumns: string[] }

export type UnknownColumns = 'add' | 'drop'

/** Undefined if the selection is in no table that the clipboard could be meant for. */
export function pasteRows(
  original: Document,
  selection: Span,
  clipboard: Document,
  unknown?: UnknownColumns,
): Pasted | undefined {
  // A line that was opened for the paste would be an error, or would cut the table in two.
  const blank = blankLineAt(original.text, selection)
  const opened = blank ? parseEdited(original, [blank]) : original
  const cursor = blank ? { start: blank.start, end: blank.start } : selection
  const node = gridAround(opened, cursor)
  if (node === NO_NODE) return undefined
  // So may be a count that already includes the new rows.
  const recount = correctedCount(opened, node)
  const document = recount ? parseEdited(opened, [recount]) : opened
  const table = TableData.of(document, gridOfNode(document, node))
  if (typeof table === 'string') return { refusal: table }

  const rows = gridOfNode(opened, node).rows.map((row) => entrySpan(opened, row))
  const pasted = pastedRows(clipboard, table)
  const isBelow = blank !== undefined && cursor.start >= opened.tree.end(node)
  const isInRecord =
    !table.hasHeader && !blank && rows.some(({ start, end }) => start < cursor.start && cursor.end < end)
  if ((isBelow || isInRecord) && !(pasted && isMeantFor(table, pasted, clipboard, isInRecord))) return undefined
  if (!pasted?.rows.length) return { refusal: 'The clipboard holds no rows.' }
  const result = insertRows(table, pasted, placeAmong(rows, cursor), unknown)
  if (!('edits' in result)) return result

  let { edits } = result
  if (recount) {
    edits = composeEdits([recount], edits, applyEdits(document.text, edits))
    // A wrong count over rows shows that some are missing, and must go on showing it.
    if (rows.length > 0) edits = edits.filter(({ start, end }) => start !== recount.start || end !== recount.end)
  }
  const keepsBlank = isBelow && /^\r?\n$/.test(original.text.slice(blank.start, blank.end))
  if (blank && !keepsBlank) edits = composeEdits([blank], edits, applyEdits(opened.text, edits))
  return { ...result, edits }
}

/** Removes the cursor's line, if it is blank. */
function blankLineAt(text: string, { start, end }: Span): Edit | undefined {
  const [lineStart, lineEnd] = [lineStartAt(text, start), lineEndAt(text, start)]
  if (lineStart === 0 || end > lineEnd || skipBlanks(text, lineStart) < lineEnd) return undefined
  return { start: lineEndAt(text, lineStartAt(text, lineStart - 1)), end: lineEnd, text: '' }
}

/** The innermost one that has the cursor, and all of the selection. A table has the whole of its lines. */
function gridAround({ tree, text }: Document, { start, end }: Span): NodeId {
  const from = Math.max(start, skipBlanks(text, lineStartAt(text, start)))
  const last = end > start && end === lineStartAt(text, end) ? end - 1 : end
  let id = tree.lastFrom(from)
  for (; id !== NO_NODE; id = tree.parent(id)) {
    const member = tree.kind(id) === Kind.Member ? tree.child(id, Kind.Table) : NO_NODE
    const grid = member === NO_NODE ? id : member
    const isReplaced = start <= tree.start(id) && end > tree.start(id)
    if (isGrid(tree, grid) && !isReplaced && lineStartAt(text, last) <= tree.end(grid)) return grid
  }
  return NO_NODE
}

function correctedCount(document: Document, node: NodeId): Edit | undefined {
  const count = document.tree.child(node, Kind.Count)
  if (count === NO_NODE || !/^\d+$/.test(document.tree.source(count))) return undefined
  const text = String(document.node(node).rowCount)
  const { start, end, source } = document.node(count)
  return source === text ? undefined : { start, end, text }
}

/** Below a table, or inside a record, the clipboard could as well be the next value. Only rows that fit are rows. */
function isMeantFor(table: TableData, { names, rows }: PastedRows, clipboard: Document, isInRecord: boolean): boolean {
  if (!names) return clipboard.format.isUntyped === true && rows[0]?.length === table.grid.columns.length
  const known = names.filter((name) => columnNamed(table, name) >= 0).length
  if (isInRecord) return clipboard.format.isUntyped === true && known === names.length
  return (
    known * 2 >= names.length || (clipboard.format.isUntyped === true && names.length === table.grid.columns.length)
  )
}

/** The rows that are selected whole are replaced. Otherwise the new ones go after the cursor's, or before it at its start. */
function placeAmong(rows: readonly Span[], cursor: Span): { at: number; replaced: number } {
  const at = rows.findLastIndex(({ start }) => start < cursor.start) + 1
  const replaced = rows.slice(at).filter(({ start, end }) => cursor.start <= start && end <= cursor.end).length
  return { at, replaced }
}

function insertRows(
  table: TableData,
  pasted: PastedRows,
  { at, replaced }: { at: number; replaced: number },
  unknown: UnknownColumns | undefined,
): Pasted {
  const { grid, types, hasHeader } = table
  const notices: string[] = []
  const width = pasted.rows.reduce(
    (most, row) => Math.max(most, row.findLastIndex((cell) => cell?.('null') !== undefined) + 1),
    0,
  )
  let sources = sourcesByName(table, pasted.names ?? [])
  const isByPlace = sources.every((source) => source < 0)
  if (isByPlace) {
    if (width > grid.columns.length)
      return {
        refusal: `The clipboard has ${formatCount(width, 'column')}, but the table has ${grid.columns.length}: ${formatList(grid.columns)}.`,
      }
    sources = grid.columns.map((_, index) => (index < width ? index : -1))
    if (pasted.names) notices.push(`No column is named ${formatList(pasted.names)}, so they were matched by place.`)
  }
  const nameOf = (index: number): string => pasted.names?.[index] || `column${index + 1}`
  const extra = Array.from({ length: width }, (_, index) => index).filter((index) => !sources.includes(index))
  if (extra.length > 0 && hasHeader && !unknown) return { unknownColumns: extra.map(nameOf) }
  const added = unknown === 'drop' ? [] : extra
  const missing = grid.columns.filter((_, index) => sources[index]! < 0)
  if (table.isKeyed && sources[0]! < 0) return { refusal: 'Each row of this table needs a key. Add a column "key".' }
  if (hasHeader && missing.length > 0) notices.push(`The clipboard has nothing for ${formatList(missing)}.`)

  const edits = withAnyFiller((fill) => {
    const fresh = pasted.rows.map((cells) => {
      let row: Row = { record: new Map() }
      const put = (path: readonly string[], value: Value | undefined, filler: Value): void => {
        if (path.length === 0) row = withCell(row, path, typeof value === 'string' ? value : jsonText(value ?? null))
        else if (value !== undefined || hasHeader) row = withCell(row, path, value === undefined ? filler : value)
      }
      for (const [index, path] of grid.paths.entries())
        put(path, cells[sources[index]!]?.(types[index]!), fill(types[index]!))
      for (const index of added) put([nameOf(index)], cells[index]?.('null'), fill('null'))
      return row
    })
    const data = hasHeader ? table.dataWithColumns(added.map(nameOf), fill('null')) : table.data
    const rows = rowsOf(valueAt(data, table.path)!)!
    return table.editsFor([...rows.slice(0, at), ...fresh, ...rows.slice(at + replaced)], data)
  })
  return typeof edits === 'string' ? { refusal: edits } : { edits, count: pasted.rows.length, notices }
}

/** By column of the table, the index of the name that is its own, or -1. */
function sourcesByName(table: TableData, names: readonly string[]): number[] {
  const columns = names.map((name) => columnNamed(table, name))
  return table.grid.columns.map((heading, column) =>
    names.includes(heading) ? names.indexOf(heading) : columns.indexOf(column),
  )
}
