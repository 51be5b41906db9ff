/** Rows that are written like the items of a list: after a hyphen, or in brackets. */
import type { Node } from '../../data/node.js'
import { onlyIfAsked, type Fix, type Swallowed } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import type { Edit } from '../../syntax/text.js'
import type { NodeId, Tree } from '../../syntax/tree.js'
import type { Document } from '../document.js'
import { quoteFix } from '../tokens.js'

const MARKED = /^(- +)(?=\S)|^(\[ *)[^[\]]*?( *\])$|^(\{ *)[^{}]*?( *\})$/

/** The edits that take the marks off the row that `cell` opens. None if it has no marks. */
function removals(tree: Tree, cell: NodeId): Edit[] {
  const row = cell - 1
  if (tree.kind(row) !== Kind.Row || tree.kind(cell) !== Kind.String || tree.has(cell, Flag.Quoted)) return []
  const [start, end] = [tree.start(cell), tree.end(row)]
  const [opener, closer] = MARKED.exec(tree.text.slice(start, end))?.slice(1).filter(Boolean) ?? []
  // A cell can be a hyphen and nothing else, or be in brackets of its own.
  if (!opener || (closer ? tree.end(cell) === end : tree.end(cell) <= start + opener.length)) return []
  const first = { start, end: start + opener.length, text: '' }
  return closer ? [first, { start: end - closer.length, end, text: '' }] : [first]
}

export function opensMarkedRow(tree: Tree, cell: NodeId): boolean {
  return removals(tree, cell).length > 0
}

/** Whether one of the row's marks is in this cell. */
export function isInMarkedRow(tree: Tree, cell: NodeId): boolean {
  const row = tree.parent(cell)
  return tree.kind(row) === Kind.Row && removals(tree, row + 1).some(({ start }) => tree.at(start) === cell)
}

/** The marked rows of one table are one mistake. `cells` are their first ones. */
export function markedRows(document: Document, cells: readonly Node[]): Swallowed {
  const { start, source } = cells[0]!
  const isHyphen = source.startsWith('-')
  const plural = cells.length > 1 ? 's' : ''
  const fixes = (): Fix[] => {
    const title = isHyphen ? `Remove the hyphen${plural}` : 'Remove the brackets'
    const removed = { title, safe: false, edits: cells.flatMap(({ id }) => removals(document.tree, id)) }
    const edits = cells.flatMap((cell) => quoteFix(document, cell).flatMap((fix) => fix.edits))
    const quoted = onlyIfAsked({ title: `Quote the cell${plural}`, safe: false, edits })
    return isHyphen && edits.length === cells.length ? [removed, quoted] : [removed]
  }
  const message = isHyphen
    ? 'A row has no hyphen, so this one is part of the first cell. Remove it, or quote the cell.'
    : 'A row has no brackets around it, so these are part of its first and last cell. Remove them, or quote those cells.'
  return { start, end: start + 1, doubted: { start, end: cells.at(-1)!.parent!.end }, message, fixes }
}
