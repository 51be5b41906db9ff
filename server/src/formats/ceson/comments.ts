/** Where in its line a comment may stand, so that line tools can find it without reading strings. */
import { safeFix, type Fix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import {
  contentStart,
  indentationAt,
  insertion,
  lineEndingOf,
  lineStartAt,
  skipBlanks,
  skipBlanksBack,
} from '../../syntax/text.js'
import { NO_NODE, type NodeId, type Tree } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'

const MAY_PRECEDE = /[^\S\r\n]|[,[\]{}]/
const MAY_FOLLOW = /(?:[^\S\r\n]|[,\]}]){0,10000}(?:\/\*|[);]*[^\S\r\n]*(?:[\r\n]|$))/y

export function checkCommentPlaces({ text, tree, problems }: Parsing): void {
  const opensWrapped = tree.size > 1 && tree.kind(1) === Kind.Name
  // The end of the wrapper, and then of the last comment: what stands before it has been dealt with.
  let checked = opensWrapped ? tree.end(1) : contentStart(text)
  for (let comment = tree.find(Kind.Comment); comment !== NO_NODE; comment = tree.find(Kind.Comment, comment + 1)) {
    const [start, end] = [tree.start(comment), tree.end(comment)]
    let before = start
    while (before > checked && MAY_PRECEDE.test(text[before - 1]!)) before--
    MAY_FOLLOW.lastIndex = end
    if (text[start] === '#') continue
    if (before > checked && !/[\r\n]/.test(text[before - 1]!)) {
      const message =
        'In CESON only commas and brackets may stand before a comment on its line. Give it a line of its own.'
      problems.error('syntax', start, end, message, () => [moveToOwnLine(tree, comment)])
    } else if (text.startsWith('/*', start) && !MAY_FOLLOW.test(text)) {
      const message = 'In CESON only commas, closers and other block comments may follow a block comment on its line.'
      problems.error('syntax', start, end, message, () => [
        safeFix('Break the line after it', { start: end, end: skipBlanks(text, end), text: newLineLike(text, start) }),
      ])
    }
    checked = end
  }
}

function newLineLike(text: string, offset: number): string {
  return lineEndingOf(text) + indentationAt(text, offset)
}

/** Above its line, where it still seems to describe the same entry, unless that would be in a comment or above a wrapper. */
function moveToOwnLine(tree: Tree, comment: NodeId): Fix {
  const { text } = tree
  const [start, end] = [tree.start(comment), tree.end(comment)]
  const lineStart = lineStartAt(text, start)
  const gap = { start: skipBlanksBack(text, lineStart, start), end: start }
  const newLine = newLineLike(text, start)
  const title = 'Move the comment to its own line'
  const opener = tree.at(skipBlanks(text, lineStart))
  if (tree.kind(opener) !== Kind.Comment && tree.kind(opener) !== Kind.Name) {
    const above = insertion(skipBlanks(text, lineStart), tree.source(comment) + newLine)
    return safeFix(title, above, { start: gap.start, end, text: '' })
  }
  const endsLine = /^[\r\n]?$/.test(text.charAt(skipBlanks(text, end)))
  return safeFix(title, { ...gap, text: newLine }, ...(endsLine ? [] : [insertion(end, newLine)]))
}
