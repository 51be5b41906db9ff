/**
 * Rows with tabs between their cells, as from a spreadsheet. Their quotes do not open a cell, so each comma and "#" in
 * quotes would cause a finding of its own. They get one for the table.
 */
import { nameOfMark } from '../../syntax/marks.js'
import { formatNumber } from '../../syntax/phrases.js'
import type { Problems } from '../../syntax/problems.js'
import { lineStartAt, type Edit } from '../../syntax/text.js'
import type { RowShape } from './row-width.js'

const LONGEST_ROW = 10_000
const QUOTED = /"(?:[^"\\]|\\.)*"/g
const INNERMOST_BRACKETS = /[[{(][^[\]{}()]*[\]})]/g

export class TabbedRows {
  /** The next tab, and the start of its line. */
  private tab = -1
  private tabLine = 0

  constructor(private readonly text: string) {}

  /** The repair of the line from `start` on, if it is such a row. Rows come in order. */
  repairOf(start: number, shape: RowShape): Edit | undefined {
    const { text } = this
    if (this.tab < start) {
      const tab = text.indexOf('\t', start)
      this.tab = tab < 0 ? Infinity : tab
      this.tabLine = tab < 0 ? Infinity : lineStartAt(text, tab)
    }
    if (this.tabLine > start || shape.delimiter === '\t') return undefined
    const { columns, delimiter } = shape
    const line = /^.*/.exec(text.slice(start, start + LONGEST_ROW))![0].trimEnd()
    const mask = masked(line)
    const cells = splitAtTabs(line, mask)
    const isPadded = (cell: string): boolean =>
      cell.startsWith(delimiter) || cell.endsWith(delimiter) || /^(?:#|\/\/) /.test(cell)
    const fitsAnyway = mask.split(delimiter).length === columns.length
    if (cells.length !== columns.length || fitsAnyway || cells.some(isPadded)) return undefined
    const spelt = cells.map((cell) => {
      const needsQuotes = !cell.startsWith('"') && (cell.includes(delimiter) || /#|\/\//.test(cell))
      return (needsQuotes && shape.quoted(cell)) || cell
    })
    return { start, end: start + line.length, text: spelt.join(delimiter) }
  }
}

/** As an error it stands in for the syntax errors of those rows, so the text is not formatted. */
export function reportTabbedRows(problems: Problems, edits: readonly Edit[], shape: RowShape): void {
  const [first] = edits
  if (!first) return
  const name = nameOfMark(shape.delimiter)
  const which = edits.length > 1 ? `This row and ${formatNumber(edits.length - 1)} more have` : 'This row has'
  const message = `${which} tabs between the cells. Cells are separated by a ${name} here.`
  const fixes = [{ title: `Replace each tab with a ${name}`, safe: false, edits }]
  const doubted = { start: first.start, end: edits.at(-1)!.end }
  const { severity = 'error' } = shape
  problems.add(severity, severity === 'error' ? 'syntax' : 'row-width', first.start, first.end, message, fixes, doubted)
}

/** The line with letters in the place of what is in quotes or brackets, where nothing parts cells. */
function masked(line: string): string {
  let mask = line.replace(QUOTED, ({ length }) => 'x'.repeat(length))
  for (let last = ''; last !== mask;)
    [last, mask] = [mask, mask.replace(INNERMOST_BRACKETS, ({ length }) => 'x'.repeat(length))]
  return mask
}

function splitAtTabs(line: string, mask: string): string[] {
  const cells: string[] = []
  let from = 0
  for (const { 0: tabs, index } of mask.matchAll(/(?<=\S)\t+(?=\S)/g)) {
    cells.push(line.slice(from, index))
    from = index + tabs.length
  }
  return [...cells, line.slice(from)]
}
