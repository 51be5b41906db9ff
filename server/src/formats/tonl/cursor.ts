import { Kind } from '../../syntax/kind.js'
import { Char, contentStart, isBlank, type Span } from '../../syntax/text.js'
import type { TreeBuilder } from '../../syntax/tree.js'
import { LineScanner } from '../shared/line-scanner.js'

export interface CommentLine extends Span {
  readonly indent: number
}

/** `#schema name{a,b}` looks like a comment, but opens a table. */
export const SCHEMA_TABLE = /#schema [ \t]*(\w+)\{[^}\n]*\}[ \t\r]*(?=\n|$)/y

/** Steps through the lines that have content, and holds the comments that it passed on the way. */
export class Cursor extends LineScanner {
  done = false
  /** The content as a row. Where tabs delimit, those at its edges stand for empty cells. */
  cellsStart = 0
  cellsEnd = 0
  indent = 0
  /** How many lines that are not empty have been read. */
  count = 0
  /** Comments above this line that are not in the tree yet, from `taken` on. */
  private readonly comments: CommentLine[] = []
  private taken = 0

  constructor(
    text: string,
    private readonly tabsDelimit: boolean = false,
    from: number = contentStart(text),
  ) {
    super(text, from)
    this.advance()
  }

  get first(): number {
    return this.text.charCodeAt(this.start)
  }

  get source(): string {
    return this.text.slice(this.start, this.end)
  }

  get nextComment(): CommentLine | undefined {
    return this.taken < this.comments.length ? this.comments[this.taken] : undefined
  }

  advance(): void {
    if (this.taken > 0) this.comments.splice(0, this.taken)
    this.taken = 0
    while (this.next <= this.text.length) {
      this.readLine()
      const { start, end, indent } = this
      if (start === end) continue
      this.count++
      if (this.first !== Char.Hash || this.opensSchemaTable) return
      this.comments.push({ start, end, indent })
    }
    this.done = true
    this.indent = -1
    this.start = this.end = this.text.length
  }

  /** A cursor on the next line with content. This one does not move. */
  peek(): Cursor {
    return new Cursor(this.text, this.tabsDelimit, this.next)
  }

  /** Moves to the content after the line that holds `offset`. */
  advancePast(offset: number): void {
    if (offset >= this.next) this.next = this.text.indexOf('\n', offset) + 1 || this.text.length + 1
    this.advance()
  }

  get opensSchemaTable(): boolean {
    SCHEMA_TABLE.lastIndex = this.start
    return this.first === Char.Hash && SCHEMA_TABLE.test(this.text)
  }

  /** Removes the next comment from the queue. */
  shiftComment(): void {
    this.taken++
  }

  /** Adds the comments to the open node, up to the first that is not deeper than `indent`. */
  takeComments(tree: TreeBuilder, indent: number = -1): void {
    for (let comment = this.nextComment; comment && comment.indent > indent; comment = this.nextComment) {
      tree.leaf(Kind.Comment, comment.start, comment.end)
      this.taken++
    }
  }

  private readLine(): void {
    this.scanLine()
    const { text, lineStart } = this
    let { end } = this
    while (end > lineStart && (text.charCodeAt(end - 1) === Char.Return || text.charCodeAt(end - 1) === Char.Space))
      end--
    const beforeSpaces = end
    let afterSpaces = lineStart
    while (afterSpaces < end && text.charCodeAt(afterSpaces) === Char.Space) afterSpaces++
    while (end > afterSpaces && (isBlank(text.charCodeAt(end - 1)) || text.charCodeAt(end - 1) === Char.Return)) end--
    this.start = Math.min(this.start, end)
    this.end = end
    this.cellsStart = this.tabsDelimit && afterSpaces > lineStart ? afterSpaces : this.start
    this.cellsEnd = this.tabsDelimit ? beforeSpaces : end
    this.indent = this.cellsStart - lineStart
  }
}
