/** Sorts a table by a column. Each row takes its comments and child rows along. */
import type { Document } from '../../document/document.js'
import { sortedOrder, type Direction } from '../../query/order.js'
import { Flag, Kind } from '../../syntax/kind.js'
import {
  applyEdits,
  contentStart,
  lineEndAt,
  lineStartAt,
  skipBlanks,
  type Edit,
  type Span,
} from '../../syntax/text.js'
import type { NodeId, Tree } from '../../syntax/tree.js'
import { childrenOfKind, writtenCells, type ColumnPlace } from './columns.js'
import { opensLine } from '../opens-line.js'
import { checkedEdits } from '../edits/check.js'
import { ExpectedData } from './expected-data.js'

export function sortRows(document: Document, { table, column }: ColumnPlace, direction: Direction): Edit[] | string {
  const { tree } = document
  const rows = childrenOfKind(tree, table, Kind.Row)
  const expected = new ExpectedData(document)
  const path = document.node(column).columnPath
  const order = sortedOrder(
    rows.map((row) => expected.valueIn(row, path)),
    direction,
  )
  if (order.every((from, to) => from === to)) return `The rows are already in ${direction} order.`

  // The records of a keyed table move with their keys, which leaves its data the same.
  if (!tree.has(table, Flag.Keyed)) {
    const contents = rows.map((row) => [...(expected.records.get(row) ?? [])])
    rows.forEach((row, to) => {
      const record = expected.records.get(row)
      record?.clear()
      for (const [key, value] of contents[order[to]!]!) record?.set(key, value)
    })
  }
  const dittos = dittosToWriteOut(tree, rows, order)
  const rowSpans = rows.map((row): Span => ({ start: tree.start(row), end: tree.end(row) }))
  const attempts = [linesOfRows(document, rowSpans), rowSpans].filter((blocks) => blocks !== undefined)
  return checkedEdits(
    document,
    { data: expected.result },
    attempts.map((blocks) => rearrange(document.text, blocks, order, dittos)),
  )
}

/** By row, the edits for its dittos that would repeat something else in the new order. */
function dittosToWriteOut(tree: Tree, rows: readonly NodeId[], order: readonly number[]): Map<number, Edit[]> {
  const edits = new Map<number, Edit[]>()
  const cells = rows.map((row) => writtenCells(tree, row))
  const meant: NodeId[][] = []
  for (const own of cells) {
    const above = meant.at(-1)
    meant.push(own.map((cell, index) => (tree.kind(cell) === Kind.Ditto ? (above?.[index] ?? cell) : cell)))
  }
  order.forEach((from, to) => {
    const stale = cells[from]!.flatMap((cell, index) => {
      if (tree.kind(cell) !== Kind.Ditto) return []
      const text = tree.source(meant[from]![index]!)
      const above = meant[order[to - 1] ?? -1]?.[index]
      return above !== undefined && tree.source(above) === text
        ? []
        : { start: tree.start(cell), end: tree.end(cell), text }
    })
    if (stale.length > 0) edits.set(from, stale)
  })
  return edits
}

/** Each row's whole lines, with the comments directly above. Undefined if rows share a line. */
function linesOfRows({ tree, text }: Document, rows: readonly Span[]): Span[] | undefined {
  const blocks: Span[] = []
  let taken = -1
  for (const row of rows) {
    if (!opensLine(text, row.start)) return undefined
    let start = lineStartAt(text, row.start)
    while (start > contentStart(text)) {
      const above = lineStartAt(text, start - 1)
      const content = skipBlanks(text, above)
      const comment = tree.at(content)
      if (above <= taken || tree.kind(comment) !== Kind.Comment || tree.start(comment) !== content) break
      start = above
    }
    taken = lineEndAt(text, row.end)
    blocks.push({ start, end: taken })
  }
  return blocks
}

function rearrange(
  text: string,
  blocks: readonly Span[],
  order: readonly number[],
  dittos: ReadonlyMap<number, Edit[]>,
): Edit[] {
  return order.flatMap((from, to) => {
    if (from === to && !dittos.has(from)) return []
    const { start, end } = blocks[from]!
    const inner = (dittos.get(from) ?? []).map((edit) => ({
      ...edit,
      start: edit.start - start,
      end: edit.end - start,
    }))
    return { ...blocks[to]!, text: applyEdits(text.slice(start, end), inner) }
  })
}
