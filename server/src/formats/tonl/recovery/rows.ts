/** Tables whose rows do not fit their header. */
import { Kind } from '../../../syntax/kind.js'
import { formatCount, quote } from '../../../syntax/phrases.js'
import type { Span } from '../../../syntax/text.js'
import type { NodeId } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import { firstCellIn } from '../../shared/hidden-rows.js'
import type { RowShape } from '../../shared/row-width.js'

/** The missing cell is not the last one, so filling the row up would mend nothing. */
export function reportShiftedRow(
  { tree, problems }: Parsing,
  row: NodeId,
  cells: number,
  misfit: string,
  { owner, columns }: RowShape,
): void {
  const summary = `This row has ${formatCount(cells, 'cell')}, but ${owner} has ${formatCount(columns.length, 'column')}`
  const message = `${summary}. A cell or delimiter seems to be missing at or before ${quote(misfit)}.`
  problems.error('row-width', tree.start(row), tree.end(row), message)
}

/** The first cells of the comments in a table that would be rows of it, such as `#f00,red`. It may still be open. */
export function hiddenRowsOf({ text, tree }: Parsing, table: NodeId, delimiter: string): Span[] {
  const columns: string[] = []
  const hidden: Span[] = []
  for (let id = table + 1; id < tree.size; id++) {
    if (tree.kind(id) === Kind.Column) columns.push(tree.source(id))
    if (tree.kind(id) !== Kind.Comment) continue
    const cell = firstCellIn(text, { start: tree.start(id), end: tree.end(id) }, { columns, delimiter })
    if (cell) hidden.push(cell)
  }
  return hidden
}
