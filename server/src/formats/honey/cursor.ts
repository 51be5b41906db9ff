import { Char, contentStart, lineEndAt, skipBlanks, skipBlanksBack, type Span } from '../../syntax/text.js'

/** A line without its outer blanks. */
export interface Line extends Span {
  readonly lineStart: number
  /** In columns. A tab counts as one level. */
  readonly indent: number
  readonly hasTab: boolean
  /** Where the next line starts, which for the last is past the end of the text. */
  readonly next: number
}

export function readLine(text: string, lineStart: number): Line {
  const lineEnd = lineEndAt(text, lineStart)
  const start = skipBlanks(text, lineStart, lineEnd)
  let tabs = 0
  for (let at = lineStart; at < start; at++) if (text.charCodeAt(at) === Char.Tab) tabs++
  const next = text.indexOf('\n', lineEnd) + 1 || text.length + 1
  return {
    lineStart,
    start,
    end: skipBlanksBack(text, start, lineEnd),
    indent: start - lineStart + tabs,
    hasTab: tabs > 0,
    next,
  }
}

/** The first line from `from` on that is neither blank nor a comment. Comments on the way go into `comments`. */
export function contentLine(text: string, from: number = contentStart(text), comments?: Line[]): Line | undefined {
  while (from < text.length) {
    const line = readLine(text, from)
    if (text.startsWith('//', line.start)) comments?.push(line)
    else if (line.start < line.end) return line
    from = line.next
  }
  return undefined
}

export function isItem(text: string, { start, end }: Line): boolean {
  return text.charCodeAt(start) === Char.Minus && (end === start + 1 || text.charCodeAt(start + 1) === Char.Space)
}

export function isHeredocMark(text: string, { start, end }: Line): boolean {
  return end === start + 3 && text.startsWith('"""', start)
}
