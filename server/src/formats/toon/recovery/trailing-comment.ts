import { safeFix } from '../../../syntax/diagnostic.js'
import { indentationAt, insertion, lineEndAt, lineEndingOf, lineStartAt, skipBlanksBack } from '../../../syntax/text.js'
import type { Parsing } from '../../format.js'
import type { LineCursor } from '../line-cursor.js'
import { skipSpaces } from '../scan.js'

export function opensComment(text: string, offset: number): boolean {
  return text.startsWith('#', offset) || text.startsWith('//', offset)
}

/** `key: # note` is a string, but with lines under it the author meant a comment. */
export function tryReportCommentOnOpener(
  parsing: Parsing,
  line: LineCursor,
  afterColon: number,
  onHyphen: boolean,
  unit: string,
): boolean {
  const start = skipSpaces(parsing.text, afterColon, line.end)
  if (!opensComment(parsing.text, start)) return false
  const next = line.peek()
  if (next.done || next.indent <= line.indent + (onHyphen ? Math.max(unit.length, 2) : 0)) return false
  reportTrailingComment(parsing, start, line.end)
  return true
}

/** Reports a comment after content, where it cannot pass for part of a value. */
export function reportTrailingComment({ text, problems }: Parsing, start: number, end: number): void {
  problems.error('syntax', start, end, 'A comment needs a line of its own in TOON.', () => {
    const lineStart = lineStartAt(text, start)
    const lineEnd = lineEndAt(text, start)
    const comment = indentationAt(text, start) + text.slice(start, lineEnd).replace(/^\/\//, '#') + lineEndingOf(text)
    const removal = { start: skipBlanksBack(text, lineStart, start), end: lineEnd, text: '' }
    return [safeFix('Move the comment to the line above', insertion(lineStart, comment), removal)]
  })
}
