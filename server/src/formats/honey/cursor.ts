import { Char, contentStart, skipBlanksBack, type Span } from '../../syntax/text.js'
import { LineScanner } from '../shared/line-scanner.js'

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
  const scanner = new LineScanner(text, lineStart)
  scanner.scanLine()
  const { start, end, tabs, next } = scanner
  return {
    lineStart,
    start,
    end: skipBlanksBack(text, start, end),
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
