import { Kind, isValue } from '../../syntax/kind.js'
import { NO_NODE, type NodeId, type Tree } from '../../syntax/tree.js'
import { headingOf, nameOfList } from './shared/nodes.js'
import type { Rule } from '../rule.js'
import { HEDL_HEADER } from './shared/samples.js'

export const emptyList: Rule = {
  id: 'empty-list',
  description: 'A list or table is declared, but has no rows.',
  details: 'A plain `[]` is fine.',
  severity: 'hint',
  yieldsTo: ['count-mismatch'],
  examples: {
    toon: { bad: 'boats[0]{name,berth}:', good: 'boats: []' },
    hedl: { bad: `${HEDL_HEADER}---\nboats:@Boat[id]`, good: `${HEDL_HEADER}---\nboats:@Boat[id]\n |tern` },
    dan: { bad: 'boats: table(name, berth) [\n]', good: 'boats: []' },
  },
  check({ document, report }) {
    const { tree } = document
    for (let id = 1; id < tree.size; id++) {
      const kind = tree.kind(id)
      if (kind === Kind.Directive) id = tree.after(id) - 1
      if ((kind !== Kind.Table && kind !== Kind.Array) || !isDeclaredEmpty(tree, id)) continue
      const list = document.node(id)
      const lacking = kind === Kind.Table ? 'rows' : 'items'
      report({ ...headingOf(list), message: `${nameOfList(list)} is declared, but has no ${lacking}.` })
    }
  },
}

function isDeclaredEmpty(tree: Tree, list: NodeId): boolean {
  const after = tree.after(list)
  for (let child = list + 1; child < after; child = tree.after(child)) {
    const kind = tree.kind(child)
    if (kind === Kind.Row || kind === Kind.Error || isValue(kind)) return false
  }
  // What could not be read right after the list may be its rows.
  if (after < tree.size && tree.kind(after) === Kind.Error) return false
  if (tree.kind(list) === Kind.Table) return true
  // In a list of lists, TOON's own encoder writes an empty one with its count.
  return tree.child(list, Kind.Count) !== NO_NODE && tree.kind(tree.parent(list)) !== Kind.Array
}
