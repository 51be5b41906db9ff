/** Tables whose rows do not fit their header. */
import { unsafeFix } from '../../../syntax/diagnostic.js'
import { Kind } from '../../../syntax/kind.js'
import { formatCount, quote } from '../../../syntax/phrases.js'
import { insertion, type Span } from '../../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import { countFix } from '../../shared/counts.js'
import type { RowShape } from '../../shared/row-width.js'
import type { Header } from '../header.js'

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

/** Reports a count that is right if the comments that look like rows, such as `#f00,red`, are rows. */
export function tryReportCommentedRows(
  { text, tree, problems }: Parsing,
  { count, name }: Header,
  rows: number,
  { columns, delimiter }: RowShape,
): boolean {
  const width = columns.length
  const hidden: Span[] = []
  for (let id = tree.find(Kind.Comment, tree.innermost); id !== NO_NODE; id = tree.find(Kind.Comment, id + 1)) {
    const cells = tree.source(id).split(delimiter, width + 1)
    if (cells.length === width && /^#[^\s"\\]+$/.test(cells[0]!))
      hidden.push({ start: tree.start(id), end: tree.start(id) + cells[0]!.length })
  }
  if (!count || hidden.length === 0 || String(rows + hidden.length) !== text.slice(count.start, count.end)) return false
  const message = `${quote(name)} is short of rows, since a line that starts with "#" is a comment. Quote its first cell to make it a row.`
  const edits = hidden.flatMap(({ start, end }) => [insertion(start, '"'), insertion(end, '"')])
  problems.error('count-mismatch', count.start, count.end, message, [
    { ...unsafeFix('Quote the cells that start with "#"'), edits },
    countFix(count, rows),
  ])
  return true
}
