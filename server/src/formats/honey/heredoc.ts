import { unsafeFix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { insertion, lineEndingOf } from '../../syntax/text.js'
import type { Parsing } from '../format.js'
import type { Misreadings } from '../shared/misreadings.js'
import { isHeredocMark, readLine, type Block, type Line } from './cursor.js'
import { indentation, reportIndentation } from './recovery/mistakes.js'
import { isOdd } from './recovery/slipped-lines.js'
import { HEREDOC } from './scalars.js'

/** Adds the string, and returns where the line after it starts. */
export function readHeredoc(
  parsing: Parsing,
  misreadings: Misreadings,
  opener: Line,
  block: Block,
): { next: number; isClosed: boolean } {
  const { text } = parsing
  const lines = [opener]
  const rightIndent = 2 * block.depth
  let [isClosed, next] = [false, opener.next]
  while (!isClosed && next < text.length) {
    const line = readLine(text, next)
    const isShallow = line.start < line.end && line.indent < opener.indent
    if (isShallow && line.indent <= block.outer) break
    // Between its key and its opener, a line can only be one of its own that has slipped.
    if (isShallow && opener.indent === rightIndent) {
      reportIndentation(parsing, line, block.depth).push(indentation(line.lineStart, line.start, block.depth))
    }
    const mayClose = isShallow || line.indent === opener.indent || (isOdd(opener) && line.indent === rightIndent)
    isClosed = mayClose && isHeredocMark(text, line)
    if (line.start < line.end) lines.push(line)
    if (line.start === line.end || line.indent > Math.max(opener.indent, rightIndent)) {
      misreadings.report(
        opener.start,
        opener.end,
        'The reference decoder drops blank lines and extra indentation from a heredoc.',
      )
    }
    next = line.next
  }
  const margin = opener.start - opener.lineStart
  const onlyOpenerSlipped = isClosed && opener.indent !== rightIndent && lines.at(-1)!.indent === rightIndent
  for (const { lineStart, start } of onlyOpenerSlipped ? [opener] : lines)
    block.repair?.push(indentation(lineStart, Math.min(start, lineStart + margin), block.depth))
  parsing.tree.leaf(Kind.String | Flag.Encoded | HEREDOC, opener.start, lines.at(-1)!.end)
  if (!isClosed) {
    parsing.problems.error(
      'syntax',
      opener.start,
      opener.end,
      'This heredoc is never closed. End it with """ at this depth, and indent its lines at least as far.',
      () => [
        unsafeFix(
          'Close the heredoc',
          insertion(lines.at(-1)!.end, lineEndingOf(text) + text.slice(opener.lineStart, opener.end)),
        ),
      ],
    )
  }
  return { next, isClosed }
}
