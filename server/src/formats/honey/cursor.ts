import { Char, contentStart, skipBlanksBack, type Edit, type Span } from '../../syntax/text.js'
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

/** The lines of one value. Blocks go by the indentation that lines really have, so a slip moves nothing else. */
export interface Block {
  readonly depth: number
  /** The columns of its first line and of the line that it stands under. */
  readonly indent: number
  readonly outer: number
  /** Collects the edits that mend its indentation, if that is wrong. */
  readonly repair: Edit[] | undefined
  /** It is a list that stands level with its key, so the first line that is no item ends it. */
  readonly isLevelWithKey?: boolean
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
