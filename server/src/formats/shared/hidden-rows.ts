/** A row whose first cell starts with "#", such as a colour, is a comment. */
import type { Fix } from '../../syntax/diagnostic.js'
import { quote } from '../../syntax/phrases.js'
import type { Problems } from '../../syntax/problems.js'
import { insertion, type Edit, type Span } from '../../syntax/text.js'
import { countFix } from './counts.js'
import type { RowShape } from './row-width.js'

/** The first cell of a comment that would be a row of the table. */
export function firstCellIn(
  text: string,
  { start, end }: Span,
  shape: Pick<RowShape, 'columns' | 'delimiter'>,
): Span | undefined {
  const width = shape.columns.length
  const cells = text
    .slice(start, end)
    .replace(/"[^"]*"/g, '""')
    .split(shape.delimiter, width + 1)
  return cells.length === width && /^#[^\s"\\#]+$/.test(cells[0]!)
    ? { start, end: start + cells[0]!.length }
    : undefined
}

export function quoteCellsFix(cells: readonly Span[], ...others: Edit[]): Fix {
  const edits = cells.flatMap(({ start, end }) => [insertion(start, '"'), insertion(end, '"')])
  return { title: 'Quote the cells that start with "#"', safe: false, edits: [...others, ...edits] }
}

export interface CountedTable {
  readonly name: string
  readonly count: Span
  readonly rows: number
  /** The first cells of the comments that would be rows. */
  readonly hidden: readonly Span[]
}

/** Reports a count that is right if the hidden rows count. */
export function tryReportHiddenRows(problems: Problems, text: string, table: CountedTable): boolean {
  const { name, count, rows, hidden } = table
  if (hidden.length === 0 || String(rows + hidden.length) !== text.slice(count.start, count.end)) return false
  const message = `${quote(name)} is short of rows, since a line that starts with "#" is a comment. Quote its first cell to make it a row.`
  const doubted = { start: count.start, end: hidden.at(-1)!.end }
  const fixes = [quoteCellsFix(hidden), countFix(count, rows)]
  problems.add('error', 'count-mismatch', count.start, count.end, message, fixes, doubted)
  return true
}

/** For a table that lacks its count. `spell` writes one. */
export function missingCountFixes(
  { count, rows, hidden }: CountedTable,
  spell: (length: number) => string = String,
): Fix[] {
  const edit = (length: number): Edit => ({ start: count.start, end: count.end, text: spell(length) })
  const plain = { ...countFix(count, rows), edits: [edit(rows)] }
  return hidden.length > 0 ? [quoteCellsFix(hidden, edit(rows + hidden.length)), plain] : [plain]
}
