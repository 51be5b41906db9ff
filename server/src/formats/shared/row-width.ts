import type { Fix } from '../../syntax/diagnostic.js'
import { nameOfMark } from '../../syntax/marks.js'
import { capitalized, formatCount, formatList, formatNumber } from '../../syntax/phrases.js'
import type { Span } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { cellsOf, otherDelimiter, repairsOfRows, splitColumnNames, type RowShape } from './row-repairs.js'

export type { RowShape }

/** If at least this many rows all agree against their header, the mistake is likelier in the header. */
const FEWEST_TO_OUTVOTE = 4

/** Gives one error on the `header`, and returns true, if all of a table's rows have the same wrong width. */
export function tryReportOutvotedHeader(
  parsing: Parsing,
  misfits: readonly NodeId[],
  rowCount: number,
  header: Span,
  shape: RowShape,
): boolean {
  if (misfits.length < rowCount || rowCount === 0) return false
  const width = cellsOf(parsing.tree, misfits[0]!).length
  if (misfits.some((row) => cellsOf(parsing.tree, row).length !== width)) return false
  const { owner, columns, delimiter } = shape
  const other = otherDelimiter(parsing.tree, misfits[0]!, shape)
  const split = splitColumnNames(parsing.text, header, width, shape)
  const hasOneCause = split.length > 0 || (other !== undefined && rowCount > 1)
  if (rowCount < FEWEST_TO_OUTVOTE && !hasOneCause) return false
  const rows = rowCount === 1 ? 'its row has' : `all its ${formatNumber(rowCount)} rows have`
  const message =
    `${capitalized(owner)} has ${formatCount(columns.length, 'column')} (${formatList(columns)}), ` +
    `but ${rows} ${formatCount(width, 'cell')}.${other ? ` ${delimiterAdvice(delimiter, other)}` : ''}`
  parsing.problems.add(shape.severity ?? 'error', 'row-width', header.start, header.end, message, () => [
    ...split,
    ...repairsOfRows(parsing, misfits, shape),
  ])
  return true
}

/** Reports a row whose cells do not match its table's columns. Call it once the cells are in the tree. */
export function reportRowWidth(parsing: Parsing, row: NodeId, shape: RowShape): void {
  const { tree, problems } = parsing
  const { owner, columns, delimiter, severity = 'error' } = shape
  const cells = cellsOf(tree, row)
  const end = tree.end(cells.at(-1) ?? row)
  const summary = `This row has ${formatCount(cells.length, 'cell')}, but ${owner} has ${formatCount(columns.length, 'column')}`

  const fixes = (): Fix[] => repairsOfRows(parsing, [row], shape)
  if (cells.length < columns.length) {
    const other = otherDelimiter(tree, row, shape)
    const advice = other
      ? delimiterAdvice(delimiter, other)
      : `Missing: ${formatList(columns.slice(cells.length, cells.length + 13))}.`
    problems.add(severity, 'row-width', tree.start(row), end, `${summary}. ${advice}`, fixes)
    return
  }
  const advice = `Quote a value that contains a ${nameOfMark(delimiter)}.`
  // A last, empty cell has no characters of its own, so the delimiter before it is marked.
  const surplus = tree.start(cells[columns.length]!)
  const start = surplus < end ? surplus : parsing.text.lastIndexOf(delimiter, end - 1)
  problems.add(severity, 'row-width', start, end, `${summary}: ${formatList(columns)}. ${advice}`, fixes)
}

function delimiterAdvice(delimiter: string, other: string): string {
  return `Cells are separated by a ${nameOfMark(delimiter)} here, not by a ${nameOfMark(other)}.`
}
