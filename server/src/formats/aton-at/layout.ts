import type { Reading } from '../../data/meaning.js'
import { Kind } from '../../syntax/kind.js'
import { ROOT, type NodeId } from '../../syntax/tree.js'
import type { Gaps } from '../shared/gaps.js'

/** Nothing is indented and no value is touched, since either would change the data. */
export function layoutAtonAt({ tree }: Reading, gaps: Gaps): void {
  const { text } = tree
  const lines = (object: NodeId): void => {
    for (let child = object + 1; child < tree.after(object); child = tree.after(child)) {
      gaps.newLine(tree.start(child), '')
      if (tree.kind(child) !== Kind.Member) {
        gaps.keep(tree.end(child))
      } else if (text.startsWith('@@', tree.start(child))) {
        gaps.keep(tree.end(child + 1))
        lines(child + 2)
      } else {
        property(child)
      }
    }
  }
  const property = (member: NodeId): void => {
    const start = tree.start(member + 2)
    gaps.keep(tree.end(member + 1))
    gaps.space(text.indexOf(':', gaps.position), '')
    gaps.keep(gaps.position + 1)
    if (start < tree.end(member) && !gaps.breaksLine(start)) gaps.space(start, ' ')
    gaps.keep(tree.end(member))
  }
  lines(ROOT + 1)
}
