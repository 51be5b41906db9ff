/** Reads pasted text as rows: spreadsheet cells, CSV, JSON or JSON Lines. */
import { tokenText } from '../../data/meaning.js'
import { ExactNumber, isScalarValue, typeName, type Value, type ValueObject } from '../../data/value.js'
import type { Document } from '../../document/document.js'
import { LOCAL_NUMBER, toJsonNumber } from '../../formats/shared/delimited/cells.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { childrenOfKind, writtenCells } from './columns.js'
import { rowsOf, typedValue, type ColumnType, type TableData } from './table-data.js'

/** A value from text without types depends on the column that it goes to. Undefined leaves the cell unfilled. */
export type PastedCell = (type: ColumnType) => Value | undefined

export interface PastedRows {
  /** Absent if the cells have only their places. */
  readonly names?: readonly string[]
  readonly rows: readonly (readonly (PastedCell | undefined)[])[]
}

/** Headings match whatever their case, and whatever stands between their words. */
export function columnNamed({ grid }: TableData, name: string): number {
  const loose = (heading: string): string => heading.toLowerCase().replace(/[\s_().-]+/g, '')
  const exact = grid.columns.indexOf(name)
  return exact >= 0 ? exact : grid.columns.findIndex((column) => loose(column) === loose(name) && loose(name) !== '')
}

/** Untyped text must have been parsed without a header. Undefined if the text holds no rows. */
export function pastedRows(clipboard: Document, table: TableData): PastedRows | undefined {
  return clipboard.format.isUntyped ? rowsOfCells(clipboard, table) : rowsOfValue(clipboard.toExactValue(), table)
}

function cellsByLine(clipboard: Document): { text: string; isQuoted: boolean; value: Value }[][] {
  const { tree } = clipboard
  return childrenOfKind(tree, tree.find(Kind.Table), Kind.Row).map((row) =>
    writtenCells(tree, row).map((cell) => {
      const isQuoted = tree.has(cell, Flag.Quoted)
      const text = tree.kind(cell) === Kind.String ? tokenText(clipboard, cell) : tree.source(cell)
      return { text: isQuoted ? text : text.trim(), isQuoted, value: clipboard.node(cell).toExactValue() }
    }),
  )
}

function rowsOfCells(clipboard: Document, table: TableData): PastedRows | undefined {
  const lines = cellsByLine(clipboard)
  const [first, ...rest] = lines
  if (!first) return undefined
  const headings = first.map(({ text }) => text)
  const filled = headings.filter((text) => text !== '')
  const isNamed = filled.filter((text) => columnNamed(table, text) >= 0).length * 2 >= Math.max(filled.length, 1)
  // Other headings show as words above numbers.
  const isHeaded =
    first.every(({ value }) => typeof value === 'string') &&
    rest.length > 0 &&
    first.some((_, index) =>
      rest.every((cells) => ['number', 'boolean'].includes(typeName(typedValue(cells[index]?.text ?? '', 'null')))),
    ) &&
    first.every(({ text }) => !/^\W*\d/.test(text))
  const rows = (isNamed || isHeaded ? rest : lines).map((cells) =>
    cells.map(({ text, isQuoted, value }): PastedCell => (type) => {
      if (text === '') return isQuoted ? '' : undefined
      if (type === 'string') return text === 'null' && !isQuoted ? null : text
      if (typeof value !== 'string') return value
      if (type === 'number') return localNumber(text) ?? typedValue(text, type)
      return isQuoted && type === 'null' ? text : typedValue(text, type)
    }),
  )
  return isNamed || isHeaded ? { names: headings, rows } : { rows }
}

/** As a spreadsheet shows it, if only one decimal mark can be meant: `1,5` or `1,234.5`, but not `1,500`. */
function localNumber(text: string): Value | undefined {
  const [mark, other] = ([',', '.'] as const).filter((decimal) => LOCAL_NUMBER[decimal].test(text))
  return mark && !other ? new ExactNumber(toJsonNumber(text, mark)) : undefined
}

function rowsOfValue(value: Value, table: TableData): PastedRows | undefined {
  if (Array.isArray(value) && value.length > 0) {
    const lists = value.every(isScalarValue) ? [value] : value
    if (lists.every((list) => Array.isArray(list))) return { rows: lists.map((list) => list.map((cell) => () => cell)) }
    const rows = rowsOf(value)
    return (
      rows &&
      rowsOfRecords(
        rows.map(({ record }) => record),
        table,
      )
    )
  }
  if (!(value instanceof Map) || value.size === 0) return undefined
  const isColumn = (key: string): boolean =>
    columnNamed(table, key) >= 0 || table.grid.paths.some(([first]) => first === key)
  if ([...value.keys()].some(isColumn)) return rowsOfRecords([value], table)
  const [only] = value.size === 1 ? value.values() : []
  // As in {"boats": […]}.
  if (Array.isArray(only) || (only instanceof Map && table.isKeyed && ![...only.keys()].some(isColumn)))
    return rowsOfValue(only, table)
  const keyed = table.isKeyed ? rowsOf(value) : undefined
  const records = keyed?.map(({ key, record }) => new Map([[table.grid.columns[0]!, key!], ...record]))
  return rowsOfRecords(records ?? [value], table)
}

function rowsOfRecords(records: readonly ValueObject[], { grid }: TableData): PastedRows {
  const indexes = new Map<string, number>()
  const rows = records.map((record) => {
    const cells: PastedCell[] = []
    const take = (path: readonly string[], value: Value): void => {
      const isGroup = grid.paths.some((own) => own.length > path.length && path.every((key, at) => own[at] === key))
      if (value instanceof Map && (isGroup || path.length === 0)) {
        for (const [key, member] of value) take([...path, key], member)
        return
      }
      const name = path.join('.')
      if (!indexes.has(name)) indexes.set(name, indexes.size)
      cells[indexes.get(name)!] = () => value
    }
    take([], record)
    return cells
  })
  return { names: [...indexes.keys()], rows }
}
