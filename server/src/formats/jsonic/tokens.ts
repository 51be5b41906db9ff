import { contentStart, isDigit, lineEndAt, skipBlanks, skipBlanksBack, type Span } from '../../syntax/text.js'

export const NAME = /^[A-Za-z_$][\w$]*$/

const TOKEN = /[A-Za-z_$][\w$]*|\d+(?:\.\d+)?|"[^"\n]*"|'[^'\n]*'|[^]/uy

/** Punctuation is its own kind. */
export type TokenKind = 'name' | 'number' | 'string' | 'unclosed string' | 'end' | (string & {})

/** A text as tokens, in parallel arrays. The last token is `end`. */
export class Tokens {
  readonly kinds: TokenKind[] = []
  readonly starts: number[] = []
  readonly ends: number[] = []
  /** Whether each token is the first on its line. */
  readonly opensLine: boolean[] = []
  readonly comments: Span[] = []

  constructor(readonly text: string) {
    let opensLine = true
    for (let start = contentStart(text); start < text.length;) {
      const char = text[start]!
      if (char === ' ' || char === '\t' || char === '\r' || char === '\n') {
        opensLine ||= char === '\n'
        start++
      } else {
        start = char === '#' ? this.readComment(start, opensLine) : this.readToken(start, opensLine)
        opensLine = false
      }
    }
    this.add('end', text.length, text.length, true)
  }

  /** The kind of a token that is on the same line as the one before it, and otherwise `end`. */
  onLine(index: number): TokenKind {
    return this.opensLine[index] === false ? this.kinds[index]! : 'end'
  }

  /** Whether a token is of that kind, and has nothing between it and the one before. */
  touches(index: number, kind: TokenKind): boolean {
    return this.kinds[index] === kind && this.starts[index] === this.ends[index - 1]
  }

  span(first: number, last: number = first): Span {
    return { start: this.starts[first]!, end: this.ends[last]! }
  }

  source(index: number): string {
    return this.text.slice(this.starts[index], this.ends[index])
  }

  /** Returns where the token ends. */
  private readToken(start: number, opensLine: boolean): number {
    const { text } = this
    TOKEN.lastIndex = start
    TOKEN.test(text)
    const first = text[start]!
    const isQuote = first === '"' || first === "'"
    const isUnclosed = isQuote && TOKEN.lastIndex === start + 1
    const end = isUnclosed ? lineEndAt(text, start) : TOKEN.lastIndex
    if (isQuote) this.add(isUnclosed ? 'unclosed string' : 'string', start, end, opensLine)
    else if (isDigit(text.charCodeAt(start))) this.add('number', start, end, opensLine)
    else this.add(NAME.test(first) ? 'name' : first, start, end, opensLine)
    return end
  }

  private add(kind: TokenKind, start: number, end: number, opensLine: boolean): void {
    this.kinds.push(kind)
    this.starts.push(start)
    this.ends.push(end)
    this.opensLine.push(opensLine)
  }

  /** A line with only `#` opens a comment that runs to the next such line, if there is one. */
  private readComment(start: number, opensLine: boolean): number {
    const { text } = this
    let end = skipBlanksBack(text, start, lineEndAt(text, start))
    if (opensLine && end === start + 1) {
      const closer = /\n(?=[ \t]*#[ \t]*(?:\r?\n|$))/g
      closer.lastIndex = end
      if (closer.test(text)) end = skipBlanks(text, closer.lastIndex) + 1
    }
    this.comments.push({ start, end })
    return end
  }
}
