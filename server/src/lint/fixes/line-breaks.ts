/** Repairs for two rows on one line, and one row on two. Only a count can show that this is what happened. */
import { leafColumns } from '../../data/meaning.js'
import type { Node } from '../../data/node.js'
import type { Document } from '../../document/document.js'
import { unsafeFix, type Diagnostic, type Fix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { indentationAt, lineEndingOf } from '../../syntax/text.js'

export function movedLineBreaks(document: Document, doubt: Diagnostic): Fix[] {
  const { text, tree, format } = document
  const row = document.nodeAt(doubt.start).closest(Kind.Row)
  const table = row?.parent
  const syntax = table && tree.kind(table.id + 1) === Kind.Count ? format.rowSyntax?.(table) : undefined
  if (!row || !table || !syntax) return []
  const width = leafColumns(document, table.id).length
  if (widthOf(row) >= width)
    return splits(row, width, lineEndingOf(text) + indentationAt(text, row.start) + syntax.opener)
  const above = document.node(row.id - 1).closest(Kind.Row)
  const below = tree.after(row.id) < tree.after(table.id) ? document.node(tree.after(row.id)) : undefined
  return [
    ...(below?.kind === Kind.Row ? joins(row, below, width, syntax.delimiter, 'below') : []),
    ...(above?.parent?.id === table.id ? joins(above, row, width, syntax.delimiter, 'above') : []),
  ]
}

function widthOf(row: Node): number {
  return [...row.values()].length
}

/** A delimiter or a blank stands where the line should have ended. */
function splits(row: Node, width: number, lineBreak: string): Fix[] {
  const cells = [...row.values()]
  const last = cells[width - 1]
  const split = (start: number, end: number): Fix => unsafeFix('Split this row in two', { start, end, text: lineBreak })
  if (!last) return []
  if (cells.length === 2 * width) return [split(last.end, cells[width]!.start)]
  const blanks = cells.length === 2 * width - 1 ? [...last.source.matchAll(/ +/g)] : []
  return blanks.map(({ index, 0: { length } }) => split(last.start + index, last.start + index + length))
}

/** The line ended in the place of a delimiter, beside one, or between two words of a cell. */
function joins(first: Node, second: Node, width: number, delimiter: string, side: string): Fix[] {
  const surplus = widthOf(first) + widthOf(second) - width
  if (surplus !== 0 && surplus !== 1) return []
  const isBesideDelimiter = first.source.endsWith(delimiter) || second.source.startsWith(delimiter)
  const text = surplus === 0 ? delimiter : isBesideDelimiter ? '' : ' '
  return [unsafeFix(`Join this row to the one ${side}`, { start: first.end, end: second.start, text })]
}
