/** Keeps comments in line with the trailing comment above them, when the text before them moves. */
import { Kind } from '../../../../syntax/kind.js'
import { indentationAt, lineStartAt, nextLineStart, skipBlanksBack } from '../../../../syntax/text.js'
import { NO_NODE, type NodeId, type Tree } from '../../../../syntax/tree.js'
import { columnAt, endsLine, opensLine } from './shape.js'

/** The last trailing comment, with any that continue it. */
interface Above {
  /** Where the line below it starts. */
  nextLine: number
  readonly oldColumn: number
  readonly oldIndent: number
  /** What puts a comment below it in its new column. */
  readonly margin: string
}

export class CommentColumns {
  private above: Above | undefined = undefined

  constructor(private readonly tree: Tree) {}

  /** The comment has been placed in `column`, after other text on a line that starts with `lineIndent`. */
  noteTrailing(comment: NodeId, lineIndent: string, column: number): void {
    const { text } = this.tree
    const [start, end] = [this.tree.start(comment), this.tree.end(comment)]
    if (!endsLine(text, end)) return
    this.above = {
      nextLine: nextLineStart(text, start),
      oldColumn: columnAt(text, start),
      oldIndent: indentationAt(text, start).length,
      margin: lineIndent.padEnd(column),
    }
  }

  /** The indentation of a comment that opens its line, if it continues a trailing comment. */
  indentOfContinuation(comment: NodeId): string | undefined {
    const { above } = this
    const { text } = this.tree
    const start = this.tree.start(comment)
    if (!above || skipBlanksBack(text, 0, start) !== above.nextLine) return undefined
    const written = text.slice(above.nextLine, start)
    // What tabs line up depends on their width, so they stay as they are.
    const isTabbed = written.includes('\t') && written.length > above.oldIndent + 1
    if (written.length !== above.oldColumn && !isTabbed) return undefined
    above.nextLine = nextLineStart(text, start)
    return written.length === above.oldColumn ? above.margin : written
  }

  /** The column for a trailing comment that lines up with the one above or below it. Otherwise it is negative. */
  columnOfAligned(comment: NodeId, lineIndent: string): number {
    const { tree, above } = this
    const { text } = tree
    const start = tree.start(comment)
    if (!endsLine(text, tree.end(comment)) || text.slice(skipBlanksBack(text, 0, start), start).includes('\t'))
      return -1
    const column = columnAt(text, start)
    if (above?.nextLine === lineStartAt(text, start) && above.oldColumn === column) return above.margin.length
    const below = nextLineStart(text, start) + column
    const token = tree.tokenAt(below)
    const isAligned =
      token !== NO_NODE &&
      tree.kind(token) === Kind.Comment &&
      tree.start(token) === below &&
      columnAt(text, below) === column &&
      !opensLine(text, below)
    return isAligned ? column + lineIndent.length - indentationAt(text, start).length : -1
  }
}
