/** Tells a header from the title above it, and from a first row that is data. */
import { isEmptyRow, isFilled, type Cell, type Row } from './rows.js'

const MOST_TITLE_ROWS = 10

/** Kinds of cell that are data, and hardly ever the name of a column. */
const DATA_SHAPES: readonly RegExp[] = [
  /^[-+$€£]?\d[\d.,:/ T+Z-]*(?:[eE][+-]?\d+|%)?$/,
  /^(?:true|false)$/i,
  /^[^\s@]+@[^\s@.]+\.[^\s@]+$/,
  /^[a-z]+:\/\/\S+$/,
]

/** An index into DATA_SHAPES, or -1. */
function shapeOf({ value }: Cell): number {
  return value.length > 200 ? -1 : DATA_SHAPES.findIndex((shape) => shape.test(value.trim()))
}

function cellsUnder(rows: readonly Row[], index: number): Cell[] {
  return rows.flatMap(({ cells }) => (cells[index] && isFilled(cells[index]) ? [cells[index]] : []))
}

/** The rows above the header. A header fills most of the table's `width`, with names that are not numbers. */
export function titleRows(rows: readonly Row[], width: number): readonly Row[] {
  const filled = (row: Row): number => row.cells.filter(isFilled).length
  const usedWidth = Math.min(width, Math.max(...rows.map((row) => row.cells.findLastIndex(isFilled) + 1)))
  const header = rows.findIndex((row) => row.cells.length >= usedWidth && filled(row) * 2 > usedWidth)
  if (header <= 0 || header > MOST_TITLE_ROWS) return []
  if (rows[header]!.cells.some((cell) => /^-?[\d.,]+$/.test(cell.value.trim()))) return []
  const above = rows.slice(0, header)
  if (above.some((row) => row.cells.length === 0)) return []
  if (isEmptyRow(above.at(-1)!)) return above
  const isTitle = (row: Row): boolean => isEmptyRow(row) || (isFilled(row.cells[0]!) && filled(row) * 2 <= usedWidth)
  if (!above.every(isTitle)) return []
  // A spreadsheet pads a title to the table's width. A shorter line could as well be the header of rows that are too wide.
  const isPadded = above.every((row) => isEmptyRow(row) || row.cells.length >= usedWidth)
  return isPadded || isHeaderUnder(above[0]!, rows[header]!, rows.slice(header + 1)) ? above : []
}

function isHeaderUnder(title: Row, { cells }: Row, below: readonly Row[]): boolean {
  const standsOut = (name: Cell, index: number): boolean => {
    const column = cellsUnder(below, index)
    const differs = (cell: Cell): boolean =>
      (/\d/.test(cell.value) && !/\d/.test(name.value)) ||
      (shapeOf(cell) >= 0 && shapeOf(name) < 0) ||
      (/^\s*\p{Lu}/u.test(cell.value) && /^\s*\p{Ll}/u.test(name.value))
    return column.filter(differs).length * 2 > column.length
  }
  if (cells.some(standsOut)) return true
  const isProse = cells.some((cell) => !cell.quoted && cell.value.startsWith(' '))
  return !isProse && /^#|:$|\S \S+ \S|\d/.test(title.cells[0]?.value ?? '')
}

/** A cell of the first row that is data like the cells under it. Quotes mark a name, unless every cell has them. */
export function dataInHeader([header, ...below]: readonly Row[], quotesAll: boolean): Cell | undefined {
  const alike = (header?.cells ?? []).filter((cell, index) => {
    const shape = cell.quoted && !quotesAll ? -1 : shapeOf(cell)
    return (
      shape >= 0 &&
      cellsUnder(below, index)
        .slice(0, 3)
        .every((other) => shapeOf(other) === shape)
    )
  })
  const areYears = alike.length > 1 && alike.every(({ value }) => /^\s*(?:19|20)\d\d\s*$/.test(value))
  return areYears ? undefined : alike[0]
}
