/** Reports the rows that have too many or too few cells, once all rows are known. */
import { unsafeFix } from '../../../syntax/diagnostic.js'
import { Flag, Kind } from '../../../syntax/kind.js'
import { quote } from '../../../syntax/phrases.js'
import { indentationAt, lineEndingOf } from '../../../syntax/text.js'
import type { NodeId } from '../../../syntax/tree.js'
import { tryReportCutRow } from '../../shared/cut-by-comment.js'
import { cellsOf } from '../../shared/row-repairs.js'
import { reportRowWidth, tryReportOutvotedHeader, type RowShape } from '../../shared/row-width.js'
import { reportTabbedRows } from '../../shared/tabbed-rows.js'
import type { Model, Schema, Type, Widths } from '../model.js'
import { endOfCell } from '../scan.js'
import { quoteFixes, quoteText } from '../strings.js'

export function newWidths({ dialect }: Model, type: Type | undefined, { columns }: Schema): Widths {
  const shape: RowShape = {
    owner: quote(type?.name ?? ''),
    columns,
    delimiter: ',',
    filler: dialect.nullText,
    quoted: (cell) => quoteText(cell, true),
  }
  return { shape, rowCount: 0, misfits: [], tabbed: [] }
}

export function reportWidths(model: Model): void {
  for (const [schema, widths] of model.widths) {
    const { shape } = widths
    reportTabbedRows(model.problems, widths.tabbed, shape)
    if (widths.misfits.length === 0) continue
    const first = model.tree.child(schema.header, Kind.Column)
    // A column is two nodes.
    const header = { start: model.tree.start(first), end: model.tree.end(first + 2 * (schema.columns.length - 1)) }
    const misfits = widths.misfits.filter((row) => !tryReportCutRow(model.parsing, row, shape))
    if (tryReportOutvotedHeader(model.parsing, misfits, widths.rowCount, header, shape)) continue
    for (const row of misfits)
      if (!tryReportOpenBracket(model, row) && !tryReportJoinedRows(model, row, shape))
        reportRowWidth(model.parsing, row, shape)
  }
}

/** Only children after `@Type#N:` share a line. */
function tryReportJoinedRows({ tree, text, problems }: Model, row: NodeId, { columns }: RowShape): boolean {
  const cells = cellsOf(tree, row)
  const last = cells[columns.length - 1]
  const seam = last !== undefined && cells.length >= 2 * columns.length - 1 ? /[ \t]*\|/.exec(tree.source(last)) : null
  if (!seam || tree.has(last!, Flag.Quoted)) return false
  const start = tree.start(last!) + seam.index
  const edit = { start, end: start + seam[0].length - 1, text: lineEndingOf(text) + indentationAt(text, start) }
  const message = 'A second row starts here. Each row has a line of its own.'
  problems.error('row-width', edit.end, edit.end + 1, message, [unsafeFix('Start a new line', edit)])
  return true
}

function tryReportOpenBracket(model: Model, row: NodeId): boolean {
  const { tree, text, dialect, problems } = model
  const cell = cellsOf(tree, row).at(-1) ?? row
  const source = tree.type(cell) === (Kind.String as number) ? tree.source(cell) : ''
  const comma = source.indexOf(',')
  if (comma < 0 || endOfCell(`${source},`, 0, source.length + 1, dialect.isModern) <= source.length) return false
  const start = tree.start(cell)
  const message =
    'A bracket in this cell is never closed, so it takes in the cells after it. Close it, or quote the cell.'
  problems.error('row-width', start, start + comma, message, () =>
    source.startsWith('[') ? [] : quoteFixes(text, start, start + comma, true),
  )
  return true
}
