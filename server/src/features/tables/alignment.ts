/** Works out the padding that lines a table's columns up on screen. */
import type { Document } from '../../document/document.js'
import { Kind } from '../../syntax/kind.js'
import { Char } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { cellsOf, columnsOf, writtenColumns } from './columns.js'
import { displayWidth } from './display-width.js'
import { opensLine } from '../opens-line.js'
import { perDocument } from '../per-document.js'

/**
 * A table is measured in pages of this many lines, counted from its header. So widths do not depend on what is in
 * view, and a keystroke costs one page however long the table is.
 */
const PAGE_LINES = 500
/** A longer cell pushes the rest of its own row aside, and does not widen its column. */
const WIDEST_COLUMN = 48
/** Rows move at most this far to the right to stand under their header. */
const WIDEST_HEADER_SHIFT = 20
const MOST_COLUMNS = 200
/** Past this width a row has no hope of falling back in line. */
const MEASURED_WIDTH = 500

export interface Padding {
  readonly offset: number
  readonly width: number
}

/** The place before a cell where padding can go, and the width of the text since the last such place. */
interface Stop {
  readonly offset: number
  readonly width: number
}

interface Page {
  /** The screen column of each stop. */
  readonly targets: readonly number[]
  readonly holdsHeader: boolean
}

const pagesOf = perDocument(() => new Map<string, Page>())

/** `withHeader` asks for the rows to stand under their column names, where the header allows. */
export function rowPadding(document: Document, row: NodeId, withHeader: boolean): Padding[] {
  const { tree, lines } = document
  const table = tree.parent(row)
  const page = Math.floor((lines.lineAt(tree.start(row)) - lines.lineAt(tree.start(table))) / PAGE_LINES)
  const stops = rowStops(document, row)
  return stops.length > 0 ? pad(stops, pageOf(document, table, page, withHeader)) : []
}

export function headerPadding(document: Document, table: NodeId): Padding[] {
  const stops = headerStops(document, table)
  const page = stops.length > 0 ? pageOf(document, table, 0, true) : undefined
  return page?.holdsHeader ? pad(stops, page) : []
}

function pad(stops: readonly Stop[], { targets }: Page): Padding[] {
  const paddings: Padding[] = []
  let reached = 0
  stops.forEach(({ offset, width }, index) => {
    reached += width
    const missing = (targets[index] ?? 0) - reached
    if (missing <= 0) return
    paddings.push({ offset, width: missing })
    reached += missing
  })
  return paddings
}

function pageOf(document: Document, table: NodeId, number: number, withHeader: boolean): Page {
  const pages = pagesOf(document)
  const key = `${table} ${number} ${withHeader}`
  let page = pages.get(key)
  if (!page) pages.set(key, (page = measurePage(document, table, number, withHeader)))
  return page
}

function measurePage(document: Document, table: NodeId, number: number, withHeader: boolean): Page {
  const widths: number[] = []
  const widen = ({ width }: Stop, index: number): void => {
    // The first stop comes after the indentation, which may be deep.
    const fits = width <= WIDEST_COLUMN + (index === 0 ? indentationOf(document, table) : 0)
    widths[index] = Math.max(widths[index] ?? 0, fits ? width : 0)
  }
  for (const row of rowsOnPage(document, table, number)) rowStops(document, row).forEach(widen)
  const header = withHeader && widths.length > 1 ? headerStops(document, table) : []
  const holdsHeader = header.length > 0 && header[0]!.width - widths[0]! <= WIDEST_HEADER_SHIFT
  if (holdsHeader) header.forEach(widen)
  let reached = 0
  return { targets: widths.map((width) => (reached += width)), holdsHeader }
}

function indentationOf({ tree, lines }: Document, table: NodeId): number {
  return lines.position(tree.start(table)).character
}

function* rowsOnPage({ tree, lines }: Document, table: NodeId, number: number): Generator<NodeId> {
  const firstLine = lines.lineAt(tree.start(table)) + number * PAGE_LINES
  const start = lines.line(firstLine).start
  const { end } = lines.line(firstLine + PAGE_LINES - 1)
  let id = Math.max(tree.lastFrom(start), table + 1)
  while (id < tree.after(table) && tree.parent(id) !== table) id = tree.parent(id)
  for (; id < tree.after(table) && tree.start(id) <= end; id = tree.after(id)) {
    if (tree.kind(id) === Kind.Row && tree.start(id) >= start) yield id
  }
}

/** None for a row that shares its line with another, or with its header. */
function rowStops(document: Document, row: NodeId): Stop[] {
  const { tree, text } = document
  if (!opensLine(text, tree.start(row))) return []
  return stopsBefore(document, cellsOf(document, row).slice(0, columnsOf(document, tree.parent(row)).length))
}

/** None if the header has a tab before its first column, since the editor alone knows how wide that is. */
function headerStops(document: Document, table: NodeId): Stop[] {
  const { tree, text, lines } = document
  const keys = writtenColumns(document, table).map((column) => column + 1)
  // Columns that a format makes up for an undeclared type have no text.
  if (keys.length === 0 || tree.start(keys[0]!) === tree.end(keys[0]!)) return []
  const first = tree.start(keys[0]!)
  const { start } = lines.line(lines.lineAt(first))
  return first - start > MEASURED_WIDTH || text.slice(start, first).includes('\t') ? [] : stopsBefore(document, keys)
}

/** Padding goes before a tab: tabs that start level also end level, whatever their size. */
function stopsBefore({ tree, text, lines }: Document, cells: readonly NodeId[]): Stop[] {
  const stops: Stop[] = []
  if (cells.length === 0 || cells[0] === NO_NODE) return stops
  const line = lines.line(lines.lineAt(tree.start(cells[0]!)))
  let from = line.start
  let previousEnd = Infinity
  for (const cell of cells) {
    if (cell === NO_NODE || tree.start(cell) > line.end || stops.length === MOST_COLUMNS) break
    let offset = Math.min(previousEnd, tree.start(cell))
    while (offset < tree.start(cell) && text.charCodeAt(offset) !== Char.Tab) offset++
    stops.push({ offset, width: displayWidth(text, from, offset, MEASURED_WIDTH) })
    from = offset
    previousEnd = tree.end(cell)
  }
  return stops
}
