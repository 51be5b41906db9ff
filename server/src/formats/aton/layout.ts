import type { Reading } from '../../data/meaning.js'
import { Kind } from '../../syntax/kind.js'
import { ROOT, type NodeId } from '../../syntax/tree.js'
import type { FormatOptions } from '../format.js'
import type { Gaps } from '../shared/gaps.js'
import { indentUnit } from '../shared/indent-unit.js'

/** Indents rows and spaces their cells. The inside of a directive or a value, and wrapped lines, stay as they are. */
export function layoutAton({ tree }: Reading, gaps: Gaps, options: FormatOptions): void {
  const { text } = tree
  const unit = indentUnit(tree, options)
  const line = (id: NodeId, indent: string): void => {
    // A comment such as `#f00, red` may be a row, which then needs its indentation.
    const mayBeRow = tree.kind(id) === Kind.Comment && /^#[^\s#,]+,/.test(tree.source(id))
    if (!mayBeRow) gaps.newLine(tree.start(id), indent)
    if (tree.kind(id) === Kind.Member) return table(id + 2)
    if (tree.kind(id) === Kind.Row) cells(id)
    gaps.keep(tree.end(id))
  }
  const table = (id: NodeId): void => {
    gaps.keep(text.indexOf(':', tree.end(id + 1)) + 1)
    for (let child = id + 2; child < tree.after(id); child = tree.after(child))
      line(child, tree.kind(child) === Kind.Directive ? '' : unit)
  }
  const cells = (row: NodeId): void => {
    for (let cell = row + 1; cell < tree.after(row); cell = tree.after(cell)) {
      if (cell > row + 1 && !gaps.breaksLine(tree.start(cell))) {
        gaps.space(text.indexOf(',', gaps.position), '')
        gaps.keep(gaps.position + 1)
        gaps.space(tree.start(cell), ' ')
      }
      gaps.keep(tree.end(cell))
    }
  }
  for (let child = ROOT + 2; child < tree.size; child = tree.after(child)) line(child, '')
}
