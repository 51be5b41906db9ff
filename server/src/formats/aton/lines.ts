import {
  Char,
  contentStart,
  isDigit,
  lineEndAt,
  nextLineStart,
  skipBlanks,
  skipBlanksBack,
  type Span,
} from '../../syntax/text.js'

/** A line with those that continue it, without outer blanks. */
export interface Line extends Span {
  readonly kind: 'comment' | 'directive' | 'header' | 'row'
}

export const HEADER = /^([^,:"()[\]{}]*)\(([^()]*)\)(:?)$/

const OVERRIDE = /^[^,:"]+:/

export function opensComment(text: string, offset: number): boolean {
  return text.charCodeAt(offset) === Char.Hash && !isDigit(text.charCodeAt(offset + 1))
}

/** The quote that closes the one at `start` on its line, or else the line's end. */
export function closingQuote(text: string, start: number, limit: number): number {
  const quote = text.charCodeAt(start)
  for (let at = start + 1; at < limit; at++) {
    const char = text.charCodeAt(at)
    if (char === quote && text.charCodeAt(at - 1) !== Char.Backslash) return at
    if (char === Char.LineFeed) return text.charCodeAt(at - 1) === Char.Return ? at - 1 : at
  }
  return limit
}

/** Splits a text into lines. One goes on while a bracket is open, or after a final comma. */
export class LineReader {
  private position: number
  /** A bracket was found to stay open up to here, so no line before it looks that far again. */
  private unclosedUntil = 0
  private depth = 0
  /** The commas outside brackets and strings, and whether the last line ended in an open string. */
  private commas = 0
  private endsInString = false

  constructor(private readonly text: string) {
    this.position = contentStart(text)
  }

  /** `width` is how many columns the open table has. */
  next(width: number = Infinity): Line | undefined {
    const first = this.physicalLine(this.position)
    if (!first) return undefined
    const end = first.kind === 'row' || first.kind === 'directive' ? this.endOfContinuation(first, width) : first.end
    this.position = nextLineStart(this.text, end)
    return end === first.end ? first : { ...first, end }
  }

  private physicalLine(from: number): Line | undefined {
    const { text } = this
    for (; from < text.length; from = nextLineStart(text, from)) {
      const start = skipBlanks(text, from)
      const end = skipBlanksBack(text, start, lineEndAt(text, start))
      if (start === end) continue
      if (opensComment(text, start)) return { kind: 'comment', start, end }
      if (text.charCodeAt(start) === Char.At) return { kind: 'directive', start, end }
      return {
        kind: text.charCodeAt(end - 1) === Char.Colon && HEADER.test(text.slice(start, end)) ? 'header' : 'row',
        start,
        end,
      }
    }
    return undefined
  }

  private endOfContinuation(first: Line, width: number): number {
    const { text } = this
    this.depth = this.commas = 0
    this.countBrackets(first)
    let last = first
    let line: Line | undefined = first
    while (this.depth > 0 ? first.start >= this.unclosedUntil : text.charCodeAt(last.end - 1) === Char.Comma) {
      line = this.physicalLine(nextLineStart(text, line.end))
      if (!line || line.kind === 'header' || line.kind === 'directive') break
      if (line.kind !== 'row') continue
      // After a full row, only `name:value` can go on. Anything else is the next row, after a surplus comma.
      const isFull = first.kind === 'row' && this.commas >= width && !OVERRIDE.test(text.slice(line.start, line.end))
      if (this.depth === 0 && (isFull || this.endsInString)) break
      this.countBrackets((last = line))
    }
    if (this.depth <= 0) return last.end
    this.unclosedUntil = Math.max(this.unclosedUntil, last.end)
    return first.end
  }

  private countBrackets({ start, end }: Span): void {
    const { text } = this
    let opensValue = true
    this.endsInString = false
    for (let at = start; at < end; at++) {
      const char = text.charCodeAt(at)
      if (char === Char.Space || char === Char.Tab) continue
      const isOpener = char === Char.OpenBracket || char === Char.OpenBrace
      if (isOpener) this.depth++
      else if (char === Char.CloseBracket || char === Char.CloseBrace) this.depth = Math.max(0, this.depth - 1)
      else if (char === Char.Comma && this.depth === 0) this.commas++
      else if (opensValue && (char === Char.Quote || (char === Char.Apostrophe && this.depth > 0))) {
        at = closingQuote(text, at, end)
        this.endsInString = at === end
      }
      opensValue = isOpener || char === Char.Comma || char === Char.Colon
    }
  }
}
