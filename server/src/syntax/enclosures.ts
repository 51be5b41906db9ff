/** Punctuation has no nodes, so the marks around a node are what its span has beyond its contents, in any format. */
import { Flag, isContainer } from './kind.js'
import { contentStart, type Span } from './text.js'
import { NO_NODE, type NodeId, type Tree } from './tree.js'

/** Whether a container starts with one mark of its own, as a root without braces does not. */
export function hasOpener(tree: Tree, container: NodeId): boolean {
  const start = Math.max(tree.start(container), contentStart(tree.text))
  const contents = tree.after(container) > container + 1 ? tree.start(container + 1) : tree.end(container)
  return tree.text.slice(start, contents).trim().length === 1
}

/** The offset of a container's last character, if that is a mark of its own. */
export function closerOf(tree: Tree, container: NodeId): number | undefined {
  if (!isContainer(tree.kind(container))) return undefined
  const last = tree.lastChild(container)
  const closer = tree.end(container) - 1
  const isOwn = closer >= (last === NO_NODE ? tree.start(container) : tree.end(last))
  return isOwn && /\S/.test(tree.text.charAt(closer)) ? closer : undefined
}

/** What stands between a token's quotes. A long string has three of them at each end. */
export function insideQuotes(tree: Tree, token: NodeId): Span | undefined {
  if (!tree.has(token, Flag.Quoted)) return undefined
  const [start, end] = [tree.start(token), tree.end(token)]
  const marks = end - start >= 6 && tree.text.startsWith(tree.text.charAt(start).repeat(3), start) ? 3 : 1
  return { start: start + marks, end: end - marks }
}
