import { Kind } from '../../syntax/kind.js'
import { skipBlanks } from '../../syntax/text.js'
import type { Parsing } from '../format.js'
import { LineCursor } from './line-cursor.js'
import { IndentationErrors } from './recovery/indentation.js'

/** The lines under one header or key. */
export interface Block {
  /** The level that its lines should be at. */
  readonly depth: number
  /** The column where its header really stands, which after a slip is not the level above. */
  readonly headerIndent: number
}

export const ROOT_BLOCK: Block = { depth: 0, headerIndent: -1 }

/** Decides which block a line belongs to, and passes the comments and blank lines around it. */
export class Blocks {
  readonly line: LineCursor
  readonly errors: IndentationErrors
  /** How many open arrays and tables have had their first item. Blank lines are not allowed inside those. */
  openLists = 0
  private readonly width: number

  constructor(
    readonly parsing: Parsing,
    /** One level of indentation. */
    readonly unit: string,
  ) {
    this.width = unit === '\t' ? 2 : unit.length
    this.line = new LineCursor(parsing.text, this.width, unit === '\t')
    this.errors = new IndentationErrors(parsing.problems, this.line, unit)
  }

  /** The block under the current line, which stands at `depth`. `onHyphen` if the header follows a list's hyphen. */
  under(depth: number, onHyphen: boolean = false): Block {
    return { depth: depth + 1, headerIndent: this.line.indent + (onHyphen ? this.width : 0) }
  }

  holdsLine({ depth, headerIndent }: Block): boolean {
    const { done, indent } = this.line
    if (done || indent === headerIndent) return false
    const isOneDeeper = indent === depth * this.width || indent === headerIndent + this.width
    return isOneDeeper || indent > Math.max(headerIndent, (depth - 1) * this.width)
  }

  /** Whether the next line is indented further than this one. It is quick, since lists ask for each item. */
  get hasLinesUnder(): boolean {
    const { line, parsing } = this
    const content = skipBlanks(parsing.text, Math.min(line.next, parsing.text.length))
    return content - line.next > line.start - line.lineStart && !/[#\r\n]|^$/.test(parsing.text.charAt(content))
  }

  isAtDepth(depth: number): boolean {
    return this.line.indent === depth * this.width && !this.line.foreignIndent
  }

  /**
   * Starts on the current line as one of `depth`.
   * `entry` is given where the line can mean nothing else, as `row` is, so that indenting it is safe.
   */
  enterLine(depth: number, entry?: string): void {
    this.enterBrokenLine()
    if (this.isAtDepth(depth)) this.errors.endRun()
    else this.errors.report(depth, this.line.indent > depth * this.width, entry, this.openLists > 0)
  }

  /** Starts on a line that has an error of its own, which makes its indentation moot. */
  enterBrokenLine(): void {
    const { line } = this
    if (line.comments.length > 0) this.takeComments(0)
    if (line.blankLines.length > 0 && this.openLists > 0) this.errors.reportBlankLines()
  }

  /** Keeps the rest of a block as Error nodes. */
  skipAll(block: Block): void {
    while (this.holdsLine(block)) this.skipLine()
  }

  skipLine(): void {
    const { line } = this
    this.enterBrokenLine()
    this.parsing.tree.leaf(Kind.Error, line.start, line.end)
    line.advance()
  }

  /** Adds the comments below a block's last line to it, as far as they are indented like its lines. */
  takeComments(depth: number): void {
    const { comments } = this.line
    let taken = 0
    for (const { start, end, indent } of comments) {
      if (indent < depth * this.width) break
      this.parsing.tree.leaf(Kind.Comment, start, end)
      taken++
    }
    if (taken > 0) comments.splice(0, taken)
  }

  skipTabsOnlyLine(): void {
    this.errors.reportTabsOnly()
    this.line.advance()
  }
}
