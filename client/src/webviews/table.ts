/** The page of Open As Table. Tabulator draws only the rows in view. */
import {
  type CellComponent,
  type ColumnDefinition,
  FilterModule,
  FormatModule,
  InteractionModule,
  ResizeColumnsModule,
  ResizeTableModule,
  SortModule,
  Tabulator,
} from 'tabulator-tables'
import type { TableView } from '../../../server/src/lsp/protocol.js'
import { countOf, formatNumber } from '../messages.js'
import { cellFilter, compareCells, isNumber } from './cells.js'
import type { RevealCell } from './channel.js'
import { element, send, startPage } from './page.js'
import 'tabulator-tables/dist/css/tabulator.css'
import './table.css'

/** A row's place in the document as `id`, and its cells under their columns' indexes. */
type GridRow = { id: number } & Record<number, string>

/** Tabulator's published types lack this documented option. */
type Column = ColumnDefinition & { maxInitialWidth: number }

const ROW_HEIGHT = 24
const FILTER_PAUSE = 150
/** Enough rows to tell a column of numbers. */
const SAMPLE = 200

Tabulator.registerModule([
  FilterModule,
  FormatModule,
  InteractionModule,
  ResizeColumnsModule,
  ResizeTableModule,
  SortModule,
])

const search = filterBox('Filter rows')
const status = element('span', 'quiet')
const container = element('div', 'grid')
const main = element('main', '', element('div', 'toolbar', search, status), container)
let columnFilters: HTMLInputElement[] = []
let shown: TableView = { title: '', columns: [], rows: [] }
let filterTimer: number | undefined

function filterBox(label: string): HTMLInputElement {
  const box = element('input', '')
  box.type = 'search'
  box.placeholder = box.ariaLabel = label
  box.title = 'Text to look for, or a comparison such as > 10 or = north'
  box.addEventListener('input', () => {
    clearTimeout(filterTimer)
    filterTimer = window.setTimeout(applyFilters, FILTER_PAUSE)
  })
  // In a header, a click would sort the column.
  box.addEventListener('click', (event) => event.stopPropagation())
  return box
}

function applyFilters(): void {
  const anywhere = cellFilter(search.value)
  const filters = columnFilters.flatMap(({ value }, column) =>
    value === '' ? [] : { column, test: cellFilter(value) },
  )
  grid.setFilter(({ id }: GridRow) => {
    const cells = shown.rows[id] ?? []
    return (
      filters.every(({ column, test }) => test(cells[column] ?? '')) && (search.value === '' || cells.some(anywhere))
    )
  })
}

function holdsNumbers(column: number): boolean {
  const cells = shown.rows.slice(0, SAMPLE).map((row) => row[column] ?? '')
  return cells.filter(isNumber).length > cells.filter((cell) => cell !== '').length / 2
}

/** Tabulator takes a string for HTML, so titles and cells are given to it as elements. */
function columnOf(name: string, column: number, filter: HTMLInputElement): Column {
  return {
    title: '',
    field: String(column),
    titleFormatter: () => element('div', 'heading', element('button', '', name), filter),
    formatter: (cell) => element('span', '', (cell.getValue() as string | undefined) ?? ''),
    sorter: (left: string | undefined, right: string | undefined) => compareCells(left ?? '', right ?? ''),
    hozAlign: holdsNumbers(column) ? 'right' : 'left',
    headerSortTristate: true,
    minWidth: 80,
    maxInitialWidth: 400,
  }
}

function setColumns(): void {
  const columns = shown.columns.map((name, column) => {
    const filter = filterBox('Filter')
    filter.ariaLabel = `Filter ${name}`
    return { filter, definition: columnOf(name, column, filter) }
  })
  columnFilters = columns.map(({ filter }) => filter)
  grid.setColumns(columns.map(({ definition }) => definition))
  applyFilters()
}

async function render(view: TableView): Promise<void> {
  await isBuilt
  const hasNewColumns = JSON.stringify(view.columns) !== JSON.stringify(shown.columns)
  shown = view
  if (hasNewColumns) {
    grid.clearSort()
    setColumns()
  }
  // Replacing keeps the sorting, the filters and the scroll position.
  await grid.replaceData(view.rows.map((cells, id): GridRow => Object.assign({ id }, cells)))
}

function reveal(cell: CellComponent): void {
  send<RevealCell>({ row: (cell.getData() as GridRow).id, column: Number(cell.getField()) })
}

const grid = new Tabulator(container, {
  height: '100%',
  layout: 'fitData',
  rowHeight: ROW_HEIGHT,
  columns: [],
  data: [],
})
const isBuilt = new Promise<void>((resolve) => grid.on('tableBuilt', resolve))
grid.on('cellClick', (_event, cell) => reveal(cell))
grid.on('dataFiltered', (_filters, rows) => {
  const total = countOf(shown.rows.length, 'row')
  status.textContent = rows.length === shown.rows.length ? total : `${formatNumber(rows.length)} of ${total}`
})
status.role = 'status'
startPage<TableView>(main, (view) => void render(view))
