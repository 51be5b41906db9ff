/** What the records near the cursor already have. Each search is bounded, so it costs the same in any file. */
import { keyText, tokenText } from '../../data/meaning.js'
import type { Node } from '../../data/node.js'
import { nextValue } from '../../data/walk.js'
import type { Document } from '../../document/document.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { NO_NODE, ROOT, type NodeId, type Tree } from '../../syntax/tree.js'
import { cellsOf, childrenOfKind, headerOf } from '../tables/columns.js'

/** How many nodes are searched on each side of the cursor. */
const REACH = 20_000
const MOST_MEMBERS = 200

/** The other cells of a cell's column, in every table that shares its header. */
export function cellsInColumn(document: Document, cell: Node): NodeId[] {
  const { tree } = document
  const ownRow = tree.parent(cell.id)
  const index = cellsOf(document, ownRow).indexOf(cell.id)
  const header = headerOf(document, tree.parent(ownRow))
  const cells: NodeId[] = []
  for (const row of nodesNear(tree, ownRow, Kind.Row)) {
    if (headerOf(document, tree.parent(row)) !== header) continue
    const other = cellsOf(document, row)[index] ?? NO_NODE
    if (other !== NO_NODE && !tree.has(other, Flag.Id) && !tree.has(other, Flag.Absent)) cells.push(other)
  }
  return cells
}

/** The keys of the records that are like `object`, once for each use. */
export function keysOfSiblings(document: Document, object: Node): string[] {
  return membersOfSiblings(document, object).map((member) => tokenText(document, member + 1))
}

/** The values that the records around have for a member's key. */
export function valuesOfSiblings(document: Document, member: Node): NodeId[] {
  const { name, parent } = member
  return (parent ? membersOfSiblings(document, parent) : [])
    .filter((other) => keyText(document, other) === name)
    .map((other) => nextValue(document.tree, other))
    .filter((value) => value !== NO_NODE)
}

/**
 * Two objects are alike if they are entries of one list or map, or have the same keys above them up to such entries:
 * `boats[0].engine` is like `boats[1].engine`.
 */
function membersOfSiblings(document: Document, object: Node): NodeId[] {
  const { tree } = document
  const keys: string[] = []
  for (let record: Node | undefined = object; record?.kind === Kind.Object; record = record.parent?.parent) {
    const isItem = record.parent?.kind === Kind.Array
    if (!isItem && record.parent?.kind !== Kind.Member) break
    const holderOf = (id: NodeId): NodeId =>
      isItem || tree.parent(id) === ROOT ? tree.parent(id) : tree.parent(tree.parent(id))
    const holder = holderOf(record.id)
    const others = nodesNear(tree, record.id, Kind.Object).filter((other) => holderOf(other) === holder)
    const alike = others
      .map((other) => keys.reduceRight((outer, key) => objectUnder(document, outer, key), other))
      .filter((other) => other !== NO_NODE)
    const members = alike.flatMap((other) => childrenOfKind(tree, other, Kind.Member, MOST_MEMBERS))
    if (isItem || (members.length > 0 && (keys.length > 0 || looksLikeMap(document, holder, object, members))))
      return members
    if (keys.push(record.name ?? '') > 8) break
  }
  return []
}

/** The sections of a config are not records of one kind. A map holds only objects, and they have keys in common. */
function looksLikeMap(document: Document, holder: NodeId, object: Node, members: readonly NodeId[]): boolean {
  const { tree } = document
  const names = [...members, ...childrenOfKind(tree, object.id, Kind.Member, MOST_MEMBERS)].map((member) =>
    keyText(document, member),
  )
  if (new Set(names).size < names.length) return true
  const holdsObject = (member: NodeId): boolean => tree.child(member, Kind.Object) !== NO_NODE
  return (
    tree.parent(holder) !== ROOT &&
    object.rowCount === 1 &&
    childrenOfKind(tree, holder, Kind.Member, MOST_MEMBERS).every(holdsObject)
  )
}

function objectUnder(document: Document, object: NodeId, key: string): NodeId {
  if (object === NO_NODE) return NO_NODE
  const member = childrenOfKind(document.tree, object, Kind.Member, MOST_MEMBERS).find(
    (id) => keyText(document, id) === key,
  )
  return member === undefined ? NO_NODE : document.tree.child(member, Kind.Object)
}

function nodesNear(tree: Tree, own: NodeId, kind: Kind): NodeId[] {
  const found: NodeId[] = []
  for (let id = Math.max(0, own - REACH); id < Math.min(tree.size, own + REACH); id++) {
    if (tree.kind(id) === kind && id !== own) found.push(id)
  }
  return found
}
