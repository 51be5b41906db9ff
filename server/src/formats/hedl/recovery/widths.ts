/** Reports the rows that have too many or too few cells, once all rows are known. */
import { Kind, isValue } from '../../../syntax/kind.js'
import { quote } from '../../../syntax/phrases.js'
import type { NodeId } from '../../../syntax/tree.js'
import { reportRowWidth, reportsOutvotedHeader, type RowShape } from '../../shared/row-width.js'
import type { Model } from '../model.js'
import { endOfCell } from '../scan.js'
import { quoteFixes, quoteText } from '../strings.js'

export function reportWidths(model: Model): void {
  for (const [schema, widths] of model.widths) {
    if (widths.misfits.length === 0) continue
    const shape: RowShape = {
      owner: quote(widths.owner),
      columns: schema.columns,
      delimiter: ',',
      filler: model.dialect.nullText,
      quoted: (cell) => quoteText(cell, true),
    }
    const first = model.tree.child(schema.header, Kind.Column)
    // A column is two nodes.
    const header = { start: model.tree.start(first), end: model.tree.end(first + 2 * (schema.columns.length - 1)) }
    if (reportsOutvotedHeader(model.parsing, widths.misfits, widths.rowCount, header, shape)) continue
    for (const row of widths.misfits) if (!reportOpenBracket(model, row)) reportRowWidth(model.parsing, row, shape)
  }
}

function lastCell({ tree }: Model, row: NodeId): NodeId {
  let last = row
  for (let child = row + 1; child < tree.after(row); child = tree.after(child)) {
    if (isValue(tree.kind(child))) last = child
  }
  return last
}

function reportOpenBracket(model: Model, row: NodeId): boolean {
  const { tree, text, dialect, problems } = model
  const cell = lastCell(model, row)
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
