/** Works out the padding that lines a table's columns up on screen. */
import type { Document } from '../../document/document.js'
import { Kind } from '../../syntax/kind.js'
import type { Range } from '../../syntax/lines.js'
import { Char } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { cellsOf, columnsOf, nodesTouching, writtenColumns } from './columns.js'
import { displayWidth } from './display-width.js'
import { opensLine } from '../opens-line.js'
import { perDocument } from '../per-document.js'

/** A long table is measured by its first rows and by some from all over the rest, so its length costs nothing. */
const FIRST_ROWS = 300
const LATER_ROWS = 200
/** A longer cell pushes the rest of its own row aside, and does not widen its column. */
const WIDEST_COLUMN = 48
/** Rows move at most this far to the right to stand under their header. */
const WIDEST_HEADER_SHIFT = 26
const MOST_COLUMNS = 200
/** Past this width a row has no hope of falling back in line. */
const MEASURED_WIDTH = 500
const MOST_PADDINGS = 20_000

export interface Padding {
  readonly offset: number
  readonly width: number
}

export interface AlignmentOptions {
  /** Rows stand under their column names, where the header allows. */
  readonly withHeader: boolean
  /** For padding that is only drawn, and so moves no tab stop. Without it, padding counts as text. */
  readonly tabSize?: number
  /** A view leaves out a table that has a line in it which would reach past this column. */
  readonly widest?: number | undefined
}

/** From each place before a cell to the next, in the table that starts on `line`. */
export interface TableWidths {
  line: number
  widths: number[]
  /** Only some rows were measured, so another measurement may differ though the table is the same. */
  isSampled: boolean
}

/** The place before a cell where padding can go, and the width of the text since the last such place. */
interface Stop {
  readonly offset: number
  readonly width: number
}

interface Layout extends Omit<TableWidths, 'line'> {
  /** Empty if the rows do not stand under the header. */
  readonly header: readonly Stop[]
}

const layoutsOf = perDocument(() => new Map<string, Layout>())

/** The same whatever is in view, since an editor keeps the hints of a header that it has scrolled past. */
export function rowPadding(document: Document, row: NodeId, withHeader: boolean): Padding[] {
  const stops = rowStops(document, row)
  return stops.length > 0 ? pad(stops, layoutOf(document, document.tree.parent(row), { withHeader }).widths) : []
}

export function headerPadding(document: Document, table: NodeId): Padding[] {
  const { header, widths } = layoutOf(document, table, { withHeader: true })
  return pad(header, widths)
}

/**
 * Pads the rows in `range`, and their headers wherever those are, so that a sticky header agrees with the rows under
 * it. No column gets narrower than in `earlier`, so scrolling does not move it to and fro.
 */
export function alignView(
  document: Document,
  range: Range,
  options: AlignmentOptions,
  earlier: readonly TableWidths[],
): { tables: TableWidths[]; paddings: [line: number, character: number, width: number][] } {
  const { tree, lines } = document
  const earlierWidths = new Map(earlier.map(({ line, widths }) => [line, widths]))
  const tables = new Map<NodeId, TableWidths>()
  const padded: { stops: readonly Stop[]; widths: number[] }[] = []
  for (const id of nodesTouching(tree, lines.span(range))) {
    const stops = tree.kind(id) === Kind.Row ? rowStops(document, id, options.tabSize) : []
    if (stops.length === 0) continue
    const table = tree.parent(id)
    if (!tables.has(table)) {
      const line = lines.lineAt(tree.start(table))
      const { header, isSampled, ...layout } = layoutOf(document, table, options)
      const widths = [...layout.widths]
      widen(widths, earlierWidths.get(line) ?? [])
      tables.set(table, { line, widths, isSampled })
      padded.push({ stops: header, widths })
    }
    const { widths } = tables.get(table)!
    widen(widths, fittingWidths(document, table, stops))
    padded.push({ stops, widths })
  }
  const { widest = Infinity } = options
  const tooWide = new Set(
    padded.filter(({ stops, widths }) => paddedWidth(document, stops, widths) > widest).map(({ widths }) => widths),
  )
  const paddings = padded
    .flatMap(({ stops, widths }) => (tooWide.has(widths) ? [] : pad(stops, widths)))
    .map(({ offset, width }): [number, number, number] => {
      const { line, character } = lines.position(offset)
      return [line, character, width]
    })
  return { tables: [...tables.values()], paddings: paddings.slice(0, MOST_PADDINGS) }
}

function paddedWidth({ lines }: Document, stops: readonly Stop[], widths: readonly number[]): number {
  if (stops.length === 0) return 0
  const { character } = lines.position(lines.line(lines.lineAt(stops[0]!.offset)).end)
  return pad(stops, widths).reduce((sum, { width }) => sum + width, character)
}

function pad(stops: readonly Stop[], widths: readonly number[]): Padding[] {
  const paddings: Padding[] = []
  let missing = 0
  stops.forEach(({ offset, width }, index) => {
    missing += (widths[index] ?? 0) - width
    if (missing <= 0) return
    paddings.push({ offset, width: missing })
    missing = 0
  })
  return paddings
}

function layoutOf(document: Document, table: NodeId, options: AlignmentOptions): Layout {
  const layouts = layoutsOf(document)
  const key = `${table} ${options.withHeader} ${options.tabSize}`
  let layout = layouts.get(key)
  if (!layout) layouts.set(key, (layout = measure(document, table, options)))
  return layout
}

function measure(document: Document, table: NodeId, { withHeader, tabSize }: AlignmentOptions): Layout {
  const widths: number[] = []
  const { rows, isSampled } = sampleRows(document, table)
  for (const row of rows) {
    widen(widths, fittingWidths(document, table, rowStops(document, row, tabSize)))
  }
  const header = withHeader && widths.length > 1 ? headerStops(document, table, tabSize) : []
  if (header.length === 0 || header[0]!.width - widths[0]! > WIDEST_HEADER_SHIFT)
    return { widths, isSampled, header: [] }
  widen(widths, fittingWidths(document, table, header))
  return { widths, isSampled, header }
}

function widen(widths: number[], others: readonly number[]): void {
  others.forEach((width, index) => (widths[index] = Math.max(widths[index] ?? 0, width)))
}

function fittingWidths({ tree, lines }: Document, table: NodeId, stops: readonly Stop[]): number[] {
  // The first stop comes after the indentation, which may be deep.
  const indentation = lines.position(tree.start(table)).character
  return stops.map(({ width }, index) => (width <= WIDEST_COLUMN + (index === 0 ? indentation : 0) ? width : 0))
}

/** Of a table that a part holds only pieces of, it takes no row that it would not take of the whole. */
function sampleRows({ tree, lines, options }: Document, table: NodeId): { rows: NodeId[]; isSampled: boolean } {
  const [first, last] = [lines.lineAt(tree.start(table)), lines.lineAt(tree.end(table))]
  const runs = options.placement?.runs ?? []
  const afterGap = runs.find(({ outerLine }) => first < outerLine && outerLine <= last)
  const end = afterGap ? lines.line(afterGap.outerLine).start : Infinity
  const after = tree.after(table)
  const rows: NodeId[] = []
  let next = table + 1
  for (; next < after && rows.length < FIRST_ROWS && tree.start(next) < end; next = tree.after(next)) {
    if (tree.kind(next) === Kind.Row) rows.push(next)
  }
  // The last row is among them, since numbers tend to grow.
  for (let step = afterGap ? LATER_ROWS : 1; next < after && step <= LATER_ROWS; step++) {
    let id = next + Math.floor(((after - 1 - next) * step) / LATER_ROWS)
    while (tree.parent(id) !== table) id = tree.parent(id)
    if (tree.kind(id) === Kind.Row) rows.push(id)
  }
  return { rows, isSampled: next < after }
}

/** None for a row that shares its line with another, or with its header. */
function rowStops(document: Document, row: NodeId, tabSize?: number): Stop[] {
  const { tree, text } = document
  if (!opensLine(text, tree.start(row))) return []
  return stopsBefore(document, cellsOf(document, row).slice(0, columnsOf(document, tree.parent(row)).length), tabSize)
}

/** None if a tab of unknown size comes before the first column. */
function headerStops(document: Document, table: NodeId, tabSize: number | undefined): Stop[] {
  const { tree, text, lines } = document
  const keys = writtenColumns(document, table).map((column) => column + 1)
  // Columns that a format makes up for an undeclared type have no text.
  if (keys.length === 0 || tree.start(keys[0]!) === tree.end(keys[0]!)) return []
  const first = tree.start(keys[0]!)
  const { start } = lines.line(lines.lineAt(first))
  if (first - start > MEASURED_WIDTH || (!tabSize && text.slice(start, first).includes('\t'))) return []
  return stopsBefore(document, keys, tabSize)
}

/** Without a tab size, padding goes before a tab: tabs that start level also end level, whatever their size. */
function stopsBefore({ tree, text, lines }: Document, cells: readonly NodeId[], tabSize: number | undefined): Stop[] {
  const stops: Stop[] = []
  if (cells.length === 0 || cells[0] === NO_NODE) return stops
  const line = lines.line(lines.lineAt(tree.start(cells[0]!)))
  let from = line.start
  let column = lines.position(from).character
  let previousEnd = Infinity
  for (const cell of cells) {
    if (cell === NO_NODE || tree.start(cell) > line.end || stops.length === MOST_COLUMNS) break
    let offset = tabSize ? tree.start(cell) : Math.min(previousEnd, tree.start(cell))
    while (offset < tree.start(cell) && text.charCodeAt(offset) !== Char.Tab) offset++
    const width = tabSize
      ? widthWithTabs(text.slice(from, offset), column, tabSize)
      : displayWidth(text, from, offset, MEASURED_WIDTH)
    stops.push({ offset, width })
    column += width
    from = offset
    previousEnd = tree.end(cell)
  }
  return stops
}

function widthWithTabs(text: string, firstColumn: number, tabSize: number): number {
  let column = firstColumn
  text.split('\t').forEach((piece, index) => {
    if (index > 0) column += tabSize - (column % tabSize)
    column += displayWidth(piece, 0, piece.length, MEASURED_WIDTH)
  })
  return column - firstColumn
}
