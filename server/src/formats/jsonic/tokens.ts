import { contentStart, lineEndAt, skipBlanks, skipBlanksBack, type Span } from '../../syntax/text.js'

export const NAME = /^[A-Za-z_$][\w$]*$/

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
    const token = /[ \t\r]+|(\n)|([A-Za-z_$][\w$]*)|(\d+(?:\.\d+)?)|("[^"\n]*"|'[^'\n]*')|[^]/uy
    let opensLine = true
    token.lastIndex = contentStart(text)
    for (let match = token.exec(text); match; match = token.exec(text)) {
      const { 0: source, 1: lineBreak, 2: name, 3: number, 4: string, index: start } = match
      if (lineBreak) opensLine = true
      if (lineBreak || /^[ \t\r]/.test(source)) continue
      const isUnclosed = source === '"' || source === "'"
      if (source === '#') token.lastIndex = this.readComment(start, opensLine)
      else if (isUnclosed) token.lastIndex = lineEndAt(text, start)
      if (source !== '#')
        this.add(
          name ? 'name' : number ? 'number' : string ? 'string' : isUnclosed ? 'unclosed string' : source,
          start,
          token.lastIndex,
          opensLine,
        )
      opensLine = false
    }
    this.add('end', text.length, text.length, true)
  }

  /** The kind of a token that is on the same line as the one before it, and otherwise `end`. */
  onLine(index: number): TokenKind {
    return this.opensLine[index] === false ? this.kinds[index]! : 'end'
  }

  source(index: number): string {
    return this.text.slice(this.starts[index], this.ends[index])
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
