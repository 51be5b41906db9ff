/** Reports the rows that have too many or too few cells, once all rows are known. */
import { Node } from '../../data/node.js'
import { Kind, isValue } from '../../syntax/kind.js'
import { formatCount, formatList, formatNumber, quote } from '../../syntax/phrases.js'
import { insertion } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import { reportRowWidth, type RowShape } from '../shared/row-width.js'
import type { Model, Schema, Widths } from './model.js'
import { endOfCell } from './scan.js'
import { quoteFixes, quoteText } from './strings.js'

/** If at least this many rows all agree against their schema, the mistake is likelier in the schema. */
const FEWEST_TO_OUTVOTE = 4

export function reportWidths(model: Model): void {
  for (const [schema, widths] of model.widths) {
    if (widths.misfits.length === 0 || reportOutvoted(model, schema, widths)) continue
    const shape: RowShape = {
      owner: quote(widths.owner),
      columns: schema.columns,
      delimiter: ',',
      filler: model.dialect.nullText,
      quoted: (cell) => quoteText(cell, true),
    }
    for (const row of widths.misfits) if (!reportOpenBracket(model, row)) reportRowWidth(model.parsing, row, shape)
  }
}

function reportOutvoted(model: Model, { header, columns }: Schema, { owner, rowCount, misfits }: Widths): boolean {
  const { tree, parsing, dialect } = model
  if (misfits.length < rowCount || rowCount < FEWEST_TO_OUTVOTE) return false
  const width = new Node(parsing, misfits[0]!).rowCount
  if (misfits.some((row) => new Node(parsing, row).rowCount !== width)) return false
  const first = tree.child(header, Kind.Column)
  const message =
    `${quote(owner)} has ${formatCount(columns.length, 'column')} (${formatList(columns)}), ` +
    `but all its ${formatNumber(rowCount)} rows have ${formatCount(width, 'cell')}.`
  // A column is two nodes.
  const end = tree.end(first + 2 * (columns.length - 1))
  model.problems.error('row-width', tree.start(first), end, message, () => {
    if (width > columns.length) return []
    const fill = `,${dialect.nullText}`.repeat(columns.length - width)
    const edits = misfits.map((row) => insertion(tree.end(lastCell(model, row)), fill))
    return [{ title: `Fill the missing cells with ${dialect.nullText}`, safe: false, edits }]
  })
  return true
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
