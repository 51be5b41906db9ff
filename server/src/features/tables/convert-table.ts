/** Converts one table, whatever mistakes the rest of its document has. */
import { SourceHasErrors, type Converted } from '../../convert/convert.js'
import type { Target } from '../../convert/targets.js'
import { ExactCollector } from '../../data/collect.js'
import type { Value } from '../../data/value.js'
import { walk } from '../../data/walk.js'
import type { Document } from '../../document/document.js'
import { stretchOf } from '../../document/doubts.js'
import { valueAt } from '../../query/places.js'
import { writeOne } from '../../query/write-matches.js'
import { isError } from '../../syntax/diagnostic.js'
import type { NodeId } from '../../syntax/tree.js'
import { gridOf, spanOfTable, type Grid } from './grids.js'
import { rowsOf } from './table-data.js'

/** Throws `SourceHasErrors`. */
export function convertTable(document: Document, title: string, target: Target): Converted {
  const grid = gridOf(document, title)
  if (!grid) throw new Error('The table is gone.')
  const table = spanOfTable(document, grid.node)
  const errors = document.diagnostics.filter((found) => {
    if (!isError(found) || found.start > table.end) return false
    return found.start >= table.start || stretchOf(document, found).end > table.start
  })
  if (errors.length > 0) throw new SourceHasErrors(errors)

  const skipped: { node: NodeId; reason: string }[] = []
  const collector = Object.assign(new ExactCollector(), {
    skipped: (reason: string, node: NodeId) => void skipped.push({ node, reason }),
  })
  walk(document, collector, grid.node)
  const { path } = document.node(grid.node)
  const write = (value: Value): Converted =>
    writeOne({ source: { document, value, skipped }, found: [{ path, value }], total: 1 }, target, true)
  const exact = write(collector.result)
  if (exact.lossCount === 0 || grid.paths.every(({ length }) => length === 1)) return exact
  const flat = write(flattened(grid, collector.result))
  const notice = `${target.label} has no keyed rows or groups of columns, so they are plain columns.`
  return flat.lossCount < exact.lossCount ? { ...flat, notices: [...flat.notices, notice] } : exact
}

function flattened({ columns, paths }: Grid, table: Value): Value {
  let keyName = 'key'
  while (columns.includes(keyName)) keyName = `_${keyName}`
  return (rowsOf(table) ?? []).map(({ key, record }) => {
    const cells = paths.map((path, index): [string, Value] =>
      path.length === 0 ? [keyName, key!] : [columns[index]!, valueAt(record, path) ?? null],
    )
    return new Map(cells)
  })
}
