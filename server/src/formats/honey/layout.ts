import type { Reading } from '../../data/meaning.js'
import { Kind } from '../../syntax/kind.js'
import { ROOT, type NodeId } from '../../syntax/tree.js'
import type { Gaps } from '../shared/gaps.js'
import { EMBEDDED_JSON } from './scalars.js'

/** Indentation is right already, or the text would not have parsed. What is left is comments and surplus blanks. */
export function layoutHoney({ tree }: Reading, gaps: Gaps): void {
  const children = (parent: NodeId, depth: number): void => {
    for (let child = parent + 1; child < tree.after(parent); child = tree.after(child)) {
      if (tree.kind(parent) !== Kind.Array)
        node(child, tree.kind(parent) === Kind.Member && child > parent + 1 ? depth + 1 : depth)
      else item(child, depth)
    }
  }
  const item = (id: NodeId, depth: number): void => {
    const start = tree.start(id)
    const before = tree.text.slice(gaps.position, start).indexOf('-')
    if (before >= 0) {
      gaps.newLine(gaps.position + before, '  '.repeat(depth))
      gaps.keep(gaps.position + 1)
    }
    // A comment may stand between a lone hyphen and its value.
    const followsHyphen = before >= 0
    if (followsHyphen && !gaps.breaksLine(start)) {
      gaps.space(start, ' ')
      gaps.keep(tree.end(id))
    } else {
      node(id, followsHyphen || tree.kind(id) !== Kind.Comment ? depth + 1 : depth)
    }
  }
  const node = (id: NodeId, depth: number): void => {
    const kind = tree.kind(id)
    const isBlock =
      kind === Kind.Member || ((kind === Kind.Object || kind === Kind.Array) && !tree.has(id, EMBEDDED_JSON))
    if (isBlock) return children(id, depth)
    // The value of an empty document has no text.
    if (tree.start(id) === tree.end(id)) return
    gaps.newLine(tree.start(id), '  '.repeat(depth))
    gaps.keep(tree.end(id))
  }
  children(ROOT, 0)
}
