import type { Node } from '../../data/node.js'
import type { Document } from '../../document/document.js'
import { doubtsOf } from '../../document/doubts.js'
import type { Fix } from '../../syntax/diagnostic.js'
import { Flag, Kind, isScalar } from '../../syntax/kind.js'
import { formatNumber } from '../../syntax/phrases.js'
import { NO_NODE, type NodeId, type Tree } from '../../syntax/tree.js'
import { headingOf, nameOfList } from './shared/nodes.js'
import type { Rule } from '../rule.js'
import { SpanSet } from '../../syntax/span-set.js'

/** Rewriting costs many times what parsing does. Past this many nodes it waits until someone asks for the fix. */
const NODES_REWRITTEN_AT_ONCE = 5_000

export const preferTable: Rule = {
  id: 'prefer-table',
  description: 'A list of records with the same keys, which a table holds in fewer tokens.',
  details: "A list is left alone if a table would lose a comment, the order of keys or a number's spelling.",
  severity: 'hint',
  examples: {
    toon: {
      bad: 'boats[2]:\n  - name: Tern\n    berth: 4\n  - name: Skua\n    berth: 9',
      good: 'boats[2]{name,berth}:\n  Tern,4\n  Skua,9',
    },
  },
  check({ document, report }) {
    const { tree, format } = document
    if (!format.rewriteAsTable) return
    // A rewrite must not paper over a fault that the parser has named.
    const faults = new SpanSet(document.diagnostics.filter((found) => found.code !== 'reference-misread'))
    let budget = NODES_REWRITTEN_AT_ONCE
    for (let id = tree.find(Kind.Array); id !== NO_NODE; id = tree.find(Kind.Array, id + 1)) {
      const records = countUniformRecords(tree, id)
      const list = document.node(id)
      if (records < 2 || faults.overlaps(list) || doubtsOf(document).overlaps(list)) continue
      budget -= tree.after(id) - id
      const fixes = budget >= 0 ? tableFix(document, list) : () => tableFix(document, list)
      if (Array.isArray(fixes) ? fixes.length === 0 : list.parent?.kind === Kind.Array) continue
      const message = `${nameOfList(list)} has ${formatNumber(records)} records with the same keys. A table names each key once.`
      report({ ...headingOf(list), message, fixes })
    }
  },
}

/** How many items an array has, if all are records of one shape with only scalars and records in them. Otherwise 0. */
function countUniformRecords(tree: Tree, array: NodeId): number {
  const after = tree.after(array)
  const first = array + 1 < after && tree.kind(array + 1) === Kind.Count ? array + 2 : array + 1
  if (first === after || tree.kind(first) !== Kind.Object || tree.after(first) === first + 1) return 0
  let count = 0
  for (let record = first; record < after; record = tree.after(record), count++) {
    if (!hasSameShape(tree, first, record)) return 0
  }
  return count
}

function hasSameShape(tree: Tree, model: NodeId, record: NodeId): boolean {
  const shift = record - model
  if (tree.after(record) - shift !== tree.after(model)) return false
  for (let id = model; id < tree.after(model); id++) {
    const [kind, other] = [tree.kind(id), tree.kind(id + shift)]
    if (tree.has(id + shift, Flag.Derived)) return false
    if (isScalar(kind) && isScalar(other)) continue
    if (kind !== other || tree.after(id) + shift !== tree.after(id + shift)) return false
    if (
      kind === Kind.Key ? tree.source(id) !== tree.source(id + shift) : kind !== Kind.Object && kind !== Kind.Member
    ) {
      return false
    }
  }
  return true
}

function tableFix({ tree, format, options }: Document, list: Node): Fix[] {
  const edits = format.rewriteAsTable?.(list, options)
  if (!edits) return []
  const written = edits.flatMap(({ text }) => text.split(/[\s,|;]+/))
  let next = 0
  for (let id = list.id; id < tree.after(list.id); id++) {
    if (tree.kind(id) === Kind.Number && (next = written.indexOf(tree.source(id), next) + 1) === 0) return []
  }
  return [{ title: 'Rewrite as a table', safe: true, edits }]
}
