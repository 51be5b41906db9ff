import { Char, contentStart, type Span } from '../../syntax/text.js'
import { LineScanner } from '../shared/line-scanner.js'
import { findUnquoted } from './scan.js'

export interface CommentLine extends Span {
  readonly indent: number
}

/** Steps through the lines that have content, and holds the comments and blank lines that it passed on the way. */
export class LineCursor extends LineScanner {
  done = false
  /** In columns. A tab counts as one level. */
  indent = 0
  /** The indentation has a tab in a file of spaces, or the other way round. */
  foreignIndent = false
  /** The blank lines above this line. */
  readonly blankLines: Span[] = []
  /** Comments above this line that are not in the tree yet. */
  readonly comments: CommentLine[] = []

  constructor(
    text: string,
    private readonly width: number,
    private readonly usesTabs: boolean,
    from: number = contentStart(text),
  ) {
    super(text, from)
    this.advance()
  }

  advance(): void {
    if (this.blankLines.length > 0) this.blankLines.length = 0
    while (this.next <= this.text.length) {
      this.readLine()
      const { start, end, indent } = this
      if (start === end && !this.foreignIndent) this.blankLines.push({ start: this.lineStart, end: this.next })
      else if (this.text.charCodeAt(start) === Char.Hash && !this.foreignIndent)
        this.comments.push({ start, end, indent })
      else return
    }
    this.done = true
  }

  /** A cursor on the next line with content. This one does not move. */
  peek(): LineCursor {
    return new LineCursor(this.text, this.width, this.usesTabs, this.next)
  }

  /** A second cursor on this line. */
  fork(): LineCursor {
    return new LineCursor(this.text, this.width, this.usesTabs, this.lineStart)
  }

  get source(): string {
    return this.text.slice(this.start, this.end)
  }

  /** The line opens with the hyphen of a list's item. */
  get isItem(): boolean {
    const { text, start, end } = this
    return text.charCodeAt(start) === Char.Minus && (end === start + 1 || text.charCodeAt(start + 1) === Char.Space)
  }

  /** The line holds nothing but blanks, and one of them is a tab. */
  get isTabsOnly(): boolean {
    return this.start === this.end
  }

  /** The first colon outside quotes, or NOT_FOUND. */
  findColon(from: number = this.start): number {
    return findUnquoted(this.text, from, this.end, Char.Colon)
  }

  private readLine(): void {
    this.scanLine()
    const { text, start, end, tabs } = this
    const spaces = start - this.lineStart - tabs
    this.indent = spaces + tabs * this.width
    this.foreignIndent = this.usesTabs ? spaces > 0 && start < end && text.charCodeAt(start) !== Char.Hash : tabs > 0
  }
}
