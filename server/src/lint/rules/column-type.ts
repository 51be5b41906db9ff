import { leafColumns } from '../../data/meaning.js'
import type { Node } from '../../data/node.js'
import { ExactNumber } from '../../data/value.js'
import type { Document } from '../../document/document.js'
import { bareKind } from '../../formats/shared/scalars.js'
import type { Fix } from '../../syntax/diagnostic.js'
import { Flag, KIND_MASK, Kind, isValue } from '../../syntax/kind.js'
import { formatNumber, quote } from '../../syntax/phrases.js'
import { NO_NODE, type NodeId, type Tree } from '../../syntax/tree.js'
import { quoteFix } from '../../document/tokens.js'
import { replaceFix } from './shared/nodes.js'
import type { Rule, RuleContext } from '../rule.js'

/** A column has a type if its cells of that type outnumber all the others this many times. */
const MAJORITY = 8
/** Fewer will do against a cell that is nearly of their type, such as `1O` or `True`. */
const SMALL_MAJORITY = 4
/** The kinds that count are those up to Reference: a null, an alias or a ditto fits any column. */
const KINDS = Kind.Reference + 1
const NO_KIND = Kind.Root
const NAMES: Partial<Record<Kind, [string, string]>> = {
  [Kind.Object]: ['an object', 'objects'],
  [Kind.Array]: ['a list', 'lists'],
  [Kind.String]: ['a string', 'strings'],
  [Kind.Number]: ['a number', 'numbers'],
  [Kind.Boolean]: ['a boolean', 'booleans'],
  [Kind.Reference]: ['a reference', 'references'],
}

export const columnType: Rule = {
  id: 'column-type',
  description: 'A rare cell whose type differs from the rest of its column.',
  details: `The rest must outnumber the odd cells ${MAJORITY} to 1, or ${SMALL_MAJORITY} to 1 if a cell looks like a slip of their type. Null and empty cells fit any column.`,
  severity: 'warning',
  yieldsTo: ['swallowed-text', 'invisible-character', 'type-mismatch'],
  examples: {
    toon: {
      bad: 'berths[5]{depth}:\n  4\n  6\n  9\n  1O\n  12',
      good: 'berths[5]{depth}:\n  4\n  6\n  9\n  10\n  12',
    },
  },
  check(context) {
    const { tree } = context.document
    for (let table = tree.find(Kind.Table); table !== NO_NODE; table = tree.find(Kind.Table, table + 1)) {
      if (tree.after(table) - table > 2 * SMALL_MAJORITY) checkTable(context, table)
    }
  },
}

function checkTable({ document, report }: RuleContext, table: NodeId): void {
  const { tree } = document
  if (isUniform(tree, table)) return
  const columns = leafColumns(document, table)
  // Too few cells for a majority in every column, so nothing below costs more than the table has nodes.
  if (columns.length * SMALL_MAJORITY > tree.after(table) - table) return
  const counts = new Int32Array(columns.length * KINDS)
  forEachFullRow(tree, table, columns.length, (cells) => {
    for (let column = 0; column < cells.length; column++) counts[column * KINDS + kindOf(tree, cells[column]!)]!++
  })
  const majorities = columns.map((_, column) => majorityOf(counts.subarray(column * KINDS, (column + 1) * KINDS)))
  if (!majorities.some(Boolean)) return

  forEachFullRow(tree, table, columns.length, (cells) => {
    majorities.forEach((majority, column) => {
      const kind = kindOf(tree, cells[column]!)
      if (!majority || kind === NO_KIND || kind === majority.kind) return
      const cell = document.node(cells[column]!)
      const isClear = majority.count >= MAJORITY * (majority.total - majority.count)
      if (!isClear && meantValue(cell, majority.kind) === undefined) return
      const rest = `${formatNumber(majority.count)} of the ${formatNumber(majority.total)} values`
      const name = quote(document.node(columns[column]!).name ?? '')
      report({
        start: cell.start,
        end: cell.end,
        message: `This cell is ${NAMES[kind]![0]}, but ${rest} in the column ${name} are ${NAMES[majority.kind]![1]}.`,
        fixes: () => fixesFor(document, cell, majority.kind),
      })
    })
  })
}

/** A quick test that most tables pass: each node of each row has the kind of its like in the first row. */
function isUniform(tree: Tree, table: NodeId): boolean {
  const first = tree.child(table, Kind.Row)
  if (first === NO_NODE) return true
  const stride = tree.after(first) - first
  for (let id = first + stride, after = tree.after(table); id < after; id++) {
    if (tree.kind(id) !== tree.kind(id - stride)) return false
  }
  return true
}

/** In a row of the wrong width the cells are not under their columns. */
function forEachFullRow(tree: Tree, table: NodeId, width: number, visit: (cells: Int32Array) => void): void {
  const cells = new Int32Array(width)
  for (let row = table + 1, afterTable = tree.after(table); row < afterTable; row = tree.after(row)) {
    if (tree.kind(row) !== Kind.Row) continue
    let count = 0
    for (let cell = row + 1, after = tree.after(row); cell < after; cell = tree.after(cell)) {
      if (isValue(tree.kind(cell)) && count++ < width) cells[count - 1] = cell
    }
    if (count === width) visit(cells)
  }
}

function kindOf(tree: Tree, cell: NodeId): Kind {
  const type = tree.type(cell)
  const kind: Kind = type & KIND_MASK
  if (kind === Kind.String) return tree.end(cell) - tree.start(cell) > (type & Flag.Quoted ? 2 : 0) ? kind : NO_KIND
  if (kind === Kind.Table) return Kind.Array
  return kind === Kind.Null || kind >= KINDS ? NO_KIND : kind
}

/** Undefined unless the column has a type and also cells that break it. */
function majorityOf(counts: Int32Array): { kind: Kind; count: number; total: number } | undefined {
  counts[NO_KIND] = 0
  const count = Math.max(...counts)
  const total = counts.reduce((sum, each) => sum + each)
  return count < total && count >= SMALL_MAJORITY * (total - count)
    ? { kind: counts.indexOf(count), count, total }
    : undefined
}

function fixesFor(document: Document, cell: Node, wanted: Kind): Fix[] {
  if (cell.kind === Kind.Number || cell.kind === Kind.Boolean)
    return wanted === Kind.String ? quoteFix(document, cell) : []
  const isMissing = cell.kind === Kind.String && /^(?:n\/?a|none|null|nil|nan|-|\?)$/i.test(cell.text)
  const meant = isMissing ? null : meantValue(cell, wanted)
  return meant === undefined ? [] : replaceFix(document, cell, meant)
}

/** The number or boolean that a string only just fails to be. */
function meantValue(cell: Node, wanted: Kind): ExactNumber | boolean | undefined {
  if (cell.kind !== Kind.String) return undefined
  const text = cell.text.trim()
  if (wanted === Kind.Boolean) return /^(?:true|false|yes|no)$/i.test(text) ? /^[ty]/i.test(text) : undefined
  const digits = text.replace(/o/gi, '0').replace(/[lI]/g, '1')
  const isNumber = /\d/.test(text) && bareKind(digits, 0, digits.length) === Kind.Number
  return wanted === Kind.Number && isNumber ? new ExactNumber(digits) : undefined
}
