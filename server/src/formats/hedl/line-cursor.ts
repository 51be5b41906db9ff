import { Kind } from '../../syntax/kind.js'
import { Char, contentStart, skipBlanksBack } from '../../syntax/text.js'
import type { TreeBuilder } from '../../syntax/tree.js'
import { LineScanner } from '../shared/line-scanner.js'
import { endOfParentheses } from './scan.js'

/** Steps through the lines that have content, and holds the comment lines that it passed on the way. */
export class LineCursor extends LineScanner {
  done = false
  /** Start and end of each comment line that is not in the tree yet. */
  private readonly comments: number[] = []
  /** The first `#` that no line has passed, so that a line without one is not searched. */
  private hash = -1

  constructor(text: string, from: number = contentStart(text)) {
    super(text, from)
    this.advance()
  }

  advance(): void {
    const { text } = this
    while (this.next <= text.length) {
      this.readLine()
      if (this.start === this.end) continue
      if (text.charCodeAt(this.start) !== Char.Hash) return
      this.comments.push(this.start, this.end)
    }
    this.done = true
  }

  /** Makes the line's remainder from `offset` on the current line. That is how a block string's lines are passed. */
  resumeAt(offset: number): void {
    this.next = offset
    this.readLine()
  }

  /** Where the line's comment starts, or the line's end. Quotes and `$(…)` shield a `#`, even if they are not closed. */
  commentStart(from: number): number {
    const { text, end } = this
    if (this.hash < from) this.hash = (text.indexOf('#', from) + 1 || text.length + 1) - 1
    if (this.hash >= end) return end
    let inQuotes = false
    for (let at = from; at < end; at++) {
      const char = text.charCodeAt(at)
      if (char === Char.Quote) inQuotes = !inQuotes
      else if (inQuotes) continue
      else if (char === Char.Hash) return at
      else if (char === Char.Dollar && text.charCodeAt(at + 1) === Char.OpenParen) {
        const close = endOfParentheses(text, at + 1, end)
        if (close < 0) break
        at = close - 1
      }
    }
    return end
  }

  /** Adds the comment lines above this line to the open node. */
  takeComments(tree: TreeBuilder): void {
    const { comments } = this
    if (comments.length === 0) return
    for (let index = 0; index < comments.length; index += 2)
      tree.leaf(Kind.Comment, comments[index]!, comments[index + 1]!)
    comments.length = 0
  }

  /** Adds the line's own comment, if `commentStart` found one. */
  takeComment(tree: TreeBuilder, start: number): void {
    if (start < this.end) tree.leaf(Kind.Comment, start, this.end)
  }

  private readLine(): void {
    this.scanLine()
    this.end = skipBlanksBack(this.text, this.start, this.end)
  }
}
