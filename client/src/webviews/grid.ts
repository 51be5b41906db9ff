/** Rows to sort and filter, with a cursor in one cell. Tabulator draws only the rows in view. */
import {
  type CellComponent,
  type ColumnDefinition,
  FilterModule,
  FormatModule,
  InteractionModule,
  ResizeColumnsModule,
  ResizeTableModule,
  type RowComponent,
  SortModule,
  Tabulator,
} from 'tabulator-tables'
import type { TableEdit, TableView } from '../../../server/src/lsp/protocol.js'
import { countOf, formatNumber } from '../messages.js'
import { cellFilter, compareCells, isNumber } from './cells.js'
import { element } from './page.js'
import 'tabulator-tables/dist/css/tabulator.css'

/** A row's place in the document as `id`, and its cells under their columns' indexes. */
type GridRow = { id: number } & Record<number, string>

/** Tabulator's published types lack this documented option. */
type Column = ColumnDefinition & { maxInitialWidth: number }

const ROW_HEIGHT = 24
const FILTER_PAUSE = 150
/** Enough rows to tell a column of numbers. */
const SAMPLE = 200
/** With more changed rows than this, all are replaced. */
const MOST_UPDATES = 50
const CURSOR = 'cursor'

Tabulator.registerModule([
  FilterModule,
  FormatModule,
  InteractionModule,
  ResizeColumnsModule,
  ResizeTableModule,
  SortModule,
])

export class Grid {
  readonly container = element('div', 'grid')
  readonly search = this.filterBox('Filter rows')
  readonly status = element('span', 'quiet')
  view: Omit<TableView, 'title'> = { columns: [], rows: [] }
  /** The row counts in the document's order. */
  cursor = { row: 0, column: 0 }
  private readonly table: Tabulator
  private readonly isBuilt: Promise<void>
  /** By heading, so that a filter outlasts a change to the columns. */
  private readonly columnFilters = new Map<string, HTMLInputElement>()
  private filterTimer: number | undefined
  /** A row that was just added shows whatever the filters say. */
  private addedRow = -1

  constructor(private readonly listener: { onMove(isClick: boolean): void; onDoubleClick(): void }) {
    const table = (this.table = new Tabulator(this.container, {
      height: '100%',
      layout: 'fitData',
      rowHeight: ROW_HEIGHT,
      columns: [],
      data: [],
    }))
    this.isBuilt = new Promise((resolve) => table.on('tableBuilt', resolve))
    table.on('cellClick', (_event, cell) => {
      this.cursor = { row: idOf(cell.getRow()), column: Number(cell.getField()) }
      this.markCursor()
      listener.onMove(true)
    })
    const onDoubleClick = (event: MouseEvent): void => {
      if (!(event.target as Element).closest('.tabulator-cell')) return
      // Tabulator would select the cell's text, and typing would then go nowhere.
      event.stopPropagation()
      listener.onDoubleClick()
    }
    this.container.addEventListener('dblclick', onDoubleClick, { capture: true })
    table.on('dataFiltered', (_filters, rows) => {
      const { length } = this.view.rows
      const total = countOf(length, 'row')
      this.status.textContent = rows.length === length ? total : `${formatNumber(rows.length)} of ${total}`
    })
    table.on('renderComplete', () => this.markCursor())
    table.on('scrollVertical', () => requestAnimationFrame(() => this.markCursor()))
    this.status.role = 'status'
  }

  /** Undefined if the cursor's row is filtered out, or there are none. */
  get cellText(): string | undefined {
    return this.cursorRow() && this.view.rows[this.cursor.row]?.[this.cursor.column]
  }

  get rowsInView(): number {
    return Math.max(1, Math.floor(this.holder.clientHeight / ROW_HEIGHT) - 1)
  }

  get hasFocus(): boolean {
    return document.activeElement === this.holder
  }

  focus(): void {
    this.holder.focus({ preventScroll: true })
  }

  /** With `isForeseen` the rows keep their places, though an edit would now sort or filter them otherwise. */
  async show(view: TableView, isForeseen: boolean): Promise<void> {
    await this.isBuilt
    if (!isForeseen) this.addedRow = -1
    this.draw(view, isForeseen)
  }

  /** Shows what an edit will do, and puts the cursor there. */
  foresee(edit: TableEdit): void {
    let { columns, rows } = this.view
    const column = 'column' in edit ? columns.indexOf(edit.column) : -1
    if (edit.kind === 'setCell') rows = rows.with(edit.row, rows[edit.row]!.with(column, edit.text))
    else if (edit.kind === 'addRow') {
      rows = rows.toSpliced(edit.row, 0, Array<string>(columns.length).fill(''))
      this.cursor = { row: (this.addedRow = edit.row), column: 0 }
    } else if (edit.kind === 'deleteRow') {
      const shown = this.table.getRows('active').map(idOf)
      const next = shown[shown.indexOf(edit.row) + 1] ?? shown.at(-2) ?? 0
      rows = rows.toSpliced(edit.row, 1)
      this.cursor.row = next > edit.row ? next - 1 : next
      this.addedRow = -1
    } else if (edit.kind === 'deleteColumn') {
      columns = columns.toSpliced(column, 1)
      rows = rows.map((cells) => cells.toSpliced(column, 1))
    } else if (column < 0) {
      this.cursor.column = columns.length
      columns = [...columns, edit.column]
      rows = rows.map((cells) => [...cells, ''])
    }
    this.draw({ columns, rows }, true)
    if (edit.kind !== 'setCell') this.scrollToCursor()
  }

  /** Among the rows as they are shown. */
  move(down: number, right: number): void {
    const rows = this.table.getRows('active')
    const place = rows.findIndex((row) => idOf(row) === this.cursor.row)
    const row = rows[clamp(place + down, rows.length)]
    this.cursor = { row: row ? idOf(row) : 0, column: clamp(this.cursor.column + right, this.view.columns.length) }
    this.scrollToCursor()
    this.listener.onMove(false)
  }

  cellBox(): DOMRect | undefined {
    this.scrollToCursor()
    return this.cursorCell()?.getBoundingClientRect()
  }

  private get holder(): HTMLElement {
    return this.container.querySelector<HTMLElement>('.tabulator-tableholder') ?? this.container
  }

  private draw(view: Grid['view'], keepsPlaces: boolean): void {
    const old = this.view
    const { columns, rows } = (this.view = view)
    this.cursor = { row: clamp(this.cursor.row, rows.length), column: clamp(this.cursor.column, columns.length) }
    const hasNewColumns = !isSame(columns, old.columns)
    const changed = [...rows.keys()].filter((id) => !isSame(rows[id]!, old.rows[id]))
    const toGridRow = (id: number): GridRow => Object.assign({ id }, rows[id])
    if (keepsPlaces && !hasNewColumns && rows.length === old.rows.length && changed.length <= MOST_UPDATES) {
      for (const id of changed) void this.table.getRow(id).update(toGridRow(id))
    } else {
      const { scrollTop, scrollLeft } = this.holder
      if (hasNewColumns) this.setColumns(old.columns)
      // Replacing keeps the sorting and the filters.
      void this.table.replaceData(rows.map((_, id) => toGridRow(id)))
      if (hasNewColumns) this.holder.scrollTo(scrollLeft, scrollTop)
    }
    this.markCursor()
  }

  private setColumns(old: readonly string[]): void {
    const { columns } = this.view
    const sorters = this.table.getSorters().flatMap(({ field, dir }) => {
      const column = columns.indexOf(old[Number(field)]!)
      return column < 0 ? [] : { column: String(column), dir }
    })
    for (const name of this.columnFilters.keys()) if (!columns.includes(name)) this.columnFilters.delete(name)
    this.table.clearSort()
    this.table.setColumns(columns.map((name, column) => this.columnOf(name, column)))
    this.table.setSort(sorters)
    this.applyFilters()
  }

  /** Tabulator takes a string for HTML, so titles and cells are given to it as elements. */
  private columnOf(name: string, column: number): Column {
    const filter = this.columnFilters.get(name) ?? this.filterBox('Filter')
    filter.ariaLabel = `Filter ${name}`
    this.columnFilters.set(name, filter)
    const cells = this.view.rows.slice(0, SAMPLE).map((row) => row[column] ?? '')
    const holdsNumbers = cells.filter(isNumber).length > cells.filter((cell) => cell !== '').length / 2
    return {
      title: '',
      field: String(column),
      titleFormatter: () => element('div', 'heading', element('button', '', name), filter),
      formatter: (cell: CellComponent) => element('span', '', (cell.getValue() as string | undefined) ?? ''),
      sorter: (left: string | undefined, right: string | undefined) => compareCells(left ?? '', right ?? ''),
      hozAlign: holdsNumbers ? 'right' : 'left',
      headerSortTristate: true,
      minWidth: 80,
      maxInitialWidth: 400,
    }
  }

  private filterBox(label: string): HTMLInputElement {
    const box = element('input', '')
    box.type = 'search'
    box.placeholder = box.ariaLabel = label
    box.title = 'Text to look for, or a comparison such as > 10 or = north'
    const apply = (): void => {
      clearTimeout(this.filterTimer)
      this.addedRow = -1
      this.applyFilters()
    }
    box.addEventListener('input', () => {
      clearTimeout(this.filterTimer)
      this.filterTimer = window.setTimeout(apply, FILTER_PAUSE)
    })
    box.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' && event.key !== 'ArrowDown') return
      event.preventDefault()
      event.stopPropagation()
      apply()
      this.focus()
      this.move(0, 0)
    })
    // In a header, a click would sort the column.
    box.addEventListener('click', (event) => event.stopPropagation())
    return box
  }

  private applyFilters(): void {
    const { value } = this.search
    const anywhere = cellFilter(value)
    const filters = this.view.columns.flatMap((name, column) => {
      const query = this.columnFilters.get(name)!.value
      return query === '' ? [] : { column, test: cellFilter(query) }
    })
    this.table.setFilter(({ id }: GridRow) => {
      const cells = this.view.rows[id] ?? []
      const passes = filters.every(({ column, test }) => test(cells[column] ?? ''))
      return id === this.addedRow || (passes && (value === '' || cells.some(anywhere)))
    })
  }

  private cursorRow(): RowComponent | undefined {
    return this.table.getRows('active').find((row) => idOf(row) === this.cursor.row)
  }

  /** Undefined while it is not drawn. */
  private cursorCell(): HTMLElement | undefined {
    const row = this.table.getRows('visible').find((drawn) => idOf(drawn) === this.cursor.row)
    return row?.getCells()[this.cursor.column]?.getElement()
  }

  private scrollToCursor(): void {
    const { holder } = this
    const place = this.table.getRows('active').findIndex((row) => idOf(row) === this.cursor.row)
    const top = Math.max(place, 0) * ROW_HEIGHT
    holder.scrollTop = Math.min(top, Math.max(holder.scrollTop, top + ROW_HEIGHT - holder.clientHeight))
    // The next key may need the cell before the browser would tell Tabulator to draw it.
    holder.dispatchEvent(new Event('scroll'))
    this.markCursor()
    this.cursorCell()?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
  }

  private markCursor(): void {
    for (const marked of this.container.querySelectorAll(`#${CURSOR}`)) marked.removeAttribute('id')
    const cell = this.cursorCell()
    if (cell) cell.id = CURSOR
    this.holder.setAttribute('aria-activedescendant', CURSOR)
  }
}

function idOf(row: RowComponent): number {
  return (row.getData() as GridRow).id
}

function clamp(index: number, length: number): number {
  return Math.max(0, Math.min(index, length - 1))
}

function isSame(cells: readonly string[], others: readonly string[] | undefined): boolean {
  return cells === others || (cells.length === others?.length && cells.every((cell, index) => cell === others[index]))
}
