import { safeFix } from '../../../syntax/diagnostic.js'
import { indentationAt, insertion, lineEndAt, lineEndingOf, lineStartAt, skipBlanksBack } from '../../../syntax/text.js'
import type { Parsing } from '../../format.js'
import type { LineCursor } from '../line-cursor.js'
import { skipSpaces } from '../scan.js'

export function opensComment(text: string, offset: number): boolean {
  return text.startsWith('#', offset) || text.startsWith('//', offset)
}

/** `key: # note` and `key::` are strings, but with lines under them the author meant no value. */
export function tryReportTextOnOpener(
  parsing: Parsing,
  line: LineCursor,
  afterColon: number,
  onHyphen: boolean,
  unit: string,
): boolean {
  const start = skipSpaces(parsing.text, afterColon, line.end)
  const isColon = start === line.end - 1 && parsing.text[start] === ':'
  if (!isColon && !opensComment(parsing.text, start)) return false
  const next = line.peek()
  if (next.done || next.indent <= line.indent + (onHyphen ? Math.max(unit.length, 2) : 0)) return false
  const removal = safeFix('Remove the colon', { start: afterColon, end: line.end, text: '' })
  if (isColon) parsing.problems.error('syntax', start, line.end, 'This colon is one too many. Remove it.', [removal])
  else reportTrailingComment(parsing, start, line.end)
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
