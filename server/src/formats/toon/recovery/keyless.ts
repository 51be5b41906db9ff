/** Headers without a key, which only the whole document and the items of a list may have. */
import type { Fix } from '../../../syntax/diagnostic.js'
import { Kind } from '../../../syntax/kind.js'
import { indentationAt, lineStartAt, nextLineStart, type Edit } from '../../../syntax/text.js'
import type { NodeId } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import type { Blocks } from '../blocks.js'
import type { Header } from '../header.js'

export function reportMissingKey(parsing: Parsing, header: Header, member: NodeId): void {
  const message = 'An array inside an object needs a key, as in boats[2]:.'
  header.fail(header.bracket, header.end, message, () => joinToKeyAbove(parsing, member))
}

/** For `key:` with the header on the next line. */
function joinToKeyAbove({ text, tree }: Parsing, member: NodeId): Fix[] {
  const key = member - 2
  if (key < 0 || tree.kind(key) !== Kind.Key || tree.kind(member - 1) !== Kind.Object) return []
  const start = tree.start(member)
  const surplus = indentationAt(text, start).length - (tree.start(key) - lineStartAt(text, tree.start(key)))
  const edits: Edit[] = [{ start: tree.end(key), end: start, text: '' }]
  for (
    let line = nextLineStart(text, start);
    surplus > 0 && line < tree.end(member);
    line = nextLineStart(text, line)
  ) {
    const isUnderHeader = indentationAt(text, line).length > indentationAt(text, start).length
    if (isUnderHeader) edits.push({ start: line, end: line + surplus, text: '' })
  }
  return [{ title: 'Join the header to its key', safe: false, edits }]
}

export function reportTableAsItem(header: Header): void {
  const message = 'Only the whole document can be a table without a key. Give it a key, or list its records.'
  header.fail(header.bracket, header.end, message)
}

export function reportTextAfterRoot({ parsing, line }: Blocks): void {
  const message = 'The document is complete above this line. To hold more, give the array a key, as in boats[2]:.'
  parsing.problems.error('syntax', line.isTabsOnly ? line.lineStart : line.start, line.end, message)
  parsing.tree.leaf(Kind.Error, line.start, parsing.text.length)
}
