import { contentLine, isHeredocMark, isItem, type Line } from '../cursor.js'

/** In a file that keeps to two spaces, the indentation that each lone line with an odd one was meant to have, by line start. */
export function findSlippedLines(text: string): Map<number, number> {
  const meant = new Map<number, number>()
  let [odd, even, hasFirstLevel] = [0, 0, false]
  let before: Line | undefined
  for (let line = contentLine(text); line;) {
    const after = contentLine(text, line.next)
    if (isOdd(line)) odd++
    else if (line.indent > 0) even++
    hasFirstLevel ||= line.indent === 2
    if (before && isOdd(line) && !isOdd(before) && !isOdd(after) && !isHeredocMark(text, line))
      meant.set(line.lineStart, line.indent + (belongsDeeper(text, before, line, after) ? 1 : -1))
    ;[before, line] = [line, after]
  }
  return hasFirstLevel && 2 * odd <= even ? meant : new Map<number, number>()
}

export function isOdd(line: Line | undefined): boolean {
  return line !== undefined && line.indent % 2 === 1
}

function belongsDeeper(text: string, before: Line, line: Line, after: Line | undefined): boolean {
  const isItemWithText = (other: Line): boolean => isItem(text, other) && other.end > other.start + 1
  const step = (after?.indent ?? 0) - line.indent
  if (before.indent < line.indent) return before.indent === line.indent - 1 && !isItemWithText(before)
  if (isItemWithText(line)) return isItemWithText(before)
  return step !== 1
}
