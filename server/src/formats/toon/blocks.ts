import { Kind } from '../../syntax/kind.js'
import { formatCount } from '../../syntax/phrases.js'
import type { Edit } from '../../syntax/text.js'
import type { Parsing } from '../format.js'
import { LineCursor } from './line-cursor.js'

/** The lines under one header or key. */
export interface Block {
  /** The level that its lines should be at. */
  readonly depth: number
  /** The column where its header really stands, which after a slip is not the level above. */
  readonly headerIndent: number
}

export const ROOT_BLOCK: Block = { depth: 0, headerIndent: -1 }

/** Wrongly indented lines in a row. They are one mistake. */
interface Run {
  readonly depth: number
  readonly indent: number
  readonly edits: Edit[]
}

/** Decides which block a line belongs to, and reports what is wrong around its content: indentation and blank lines. */
export class Blocks {
  readonly line: LineCursor
  /** How many runs of lines were wrongly indented. */
  mistakes = 0
  /** How many open arrays and tables have had their first item. Blank lines are not allowed inside those. */
  openLists = 0
  private readonly width: number
  private run: Run | undefined

  constructor(
    private readonly parsing: Parsing,
    /** One level of indentation. */
    readonly unit: string,
  ) {
    this.width = unit === '\t' ? 2 : unit.length
    this.line = new LineCursor(parsing.text, this.width, unit === '\t')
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

  isAtDepth(depth: number): boolean {
    return this.line.indent === depth * this.width && !this.line.foreignIndent
  }

  /**
   * Starts on the current line as one of `depth`.
   * `entry` is given where the line can mean nothing else, as `row` is, so that indenting it is safe.
   */
  enterLine(depth: number, entry?: string): void {
    this.enterBrokenLine()
    if (this.isAtDepth(depth)) this.run = undefined
    else this.reportIndentation(depth, entry)
  }

  /** Starts on a line that has an error of its own, which makes its indentation moot. */
  enterBrokenLine(): void {
    const { line } = this
    if (line.comments.length > 0) this.takeComments(0)
    if (line.blankLines.length > 0 && this.openLists > 0) this.reportBlankLines()
  }

  /** Keeps the rest of a block as Error nodes, and returns how many lines that were. */
  skipAll(block: Block): number {
    let count = 0
    for (; this.holdsLine(block); count++) this.skipLine()
    return count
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

  /** Reports and passes a line of nothing but tabs and spaces, if that is what the current line is. */
  skipsTabLine(): boolean {
    const { line } = this
    if (line.start < line.end) return false
    const blanks = { start: line.lineStart, end: line.end, text: '' }
    this.parsing.problems.error('syntax', blanks.start, blanks.end, 'A blank line cannot hold a tab. Remove it.', [
      { title: 'Remove the tab', safe: true, edits: [blanks] },
    ])
    line.advance()
    return true
  }

  private reportBlankLines(): void {
    const edits = this.line.blankLines.map((blank) => ({ ...blank, text: '' }))
    const { start, end } = edits[0]!
    const message = 'Strict decoders reject a blank line inside an array or table. Formatting removes it.'
    this.parsing.problems.warning('blank-line', start, end, message, [
      { title: 'Remove the blank line', safe: true, edits },
    ])
  }

  private reportIndentation(depth: number, entry: string | undefined): void {
    const { line, run, unit } = this
    const edit = { start: line.lineStart, end: line.start, text: unit.repeat(depth) }
    if (run && (depth > run.depth || (depth === run.depth && line.indent === run.indent))) {
      run.edits.push(edit)
      return
    }
    const { edits } = (this.run = { depth, indent: line.indent, edits: [edit] })
    this.mistakes++
    const amount = unit === '\t' ? formatCount(depth, 'tab') : formatCount(edit.text.length, 'space')
    const right = depth === 0 ? 'It should not be indented.' : `It should be indented by ${amount}.`
    let wrong = `The indentation of this ${entry ?? 'line'} fits no level.`
    if (line.foreignIndent) wrong = 'This indentation mixes tabs and spaces with the rest of the file.'
    else if (line.indent > depth * this.width) wrong = `This ${entry ?? 'line'} is indented too far.`
    else if (entry) wrong = `This ${entry} must be indented one level deeper than its header.`
    // A line with no indentation has none to mark.
    const end = line.start > line.lineStart ? line.start : line.end
    this.parsing.problems.error('syntax', line.lineStart, end, `${wrong} ${right}`, [
      { title: 'Correct the indentation', safe: entry !== undefined, edits },
    ])
  }
}
