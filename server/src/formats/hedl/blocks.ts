/** The objects and lists that are open, and which of them a line belongs to by its indentation. */
import { formatCount } from '../../syntax/phrases.js'
import type { Edit } from '../../syntax/text.js'
import { NO_NODE } from '../../syntax/tree.js'
import type { LineCursor } from './line-cursor.js'
import { LineRun } from './recovery/line-run.js'
import type { Model } from './model.js'
import type { Rows } from './rows.js'

/** One level of indentation, as the file has it. */
export interface Unit {
  readonly width: number
  readonly isTab: boolean
}

export enum Opener {
  /** `key:` or `key: @Type`. */
  Key,
  /** Nothing: child rows go by the nest rules. */
  None,
  /** `@Type#2:`, whose rows may be level with it or one deeper. */
  Counted,
}

const MOST_REFERENCE_LEVELS = 50
/** A broken line closes no block, so in a very deep and very broken file the search for its place needs a bound. */
const MOST_FAILURES_SEARCHED_IN_FULL = 1_000
const BLOCKS_SEARCHED_AFTER_THAT = 16

export class Block {
  /** Another indentation that its lines may have. After a slip it is the wrong one, so that that is reported once. */
  alsoAt: number | undefined
  /** How many lines it has directly. */
  size = 0
  /** Runs when the block ends. */
  onClose: (() => void) | undefined

  constructor(
    /** The indentation of its lines, in columns. */
    public indent: number,
    readonly opener: Opener,
    /** Absent for an object. */
    readonly rows?: Rows,
  ) {}

  holds(indent: number): boolean {
    return indent === this.indent || indent === this.alsoAt
  }
}

export class Blocks {
  readonly open: Block[] = [new Block(0, Opener.Key)]
  /** Where the last line that was read ends, which is where closing blocks end. */
  lastEnd = 0
  private hasWarnedOfDepth = false
  /** The edits that mend the last slip in indentation, and the lines that went along with it. */
  private readonly tabRun = new LineRun()
  private slip: Edit[] = []

  constructor(
    private readonly model: Model,
    private readonly line: LineCursor,
    readonly unit: Unit,
  ) {}

  get top(): Block {
    return this.open[this.open.length - 1]!
  }

  /** The blocks that the current line may belong to, outermost first. */
  get candidates(): readonly Block[] {
    const { open } = this
    const isBounded = this.model.failures > MOST_FAILURES_SEARCHED_IN_FULL && open.length > BLOCKS_SEARCHED_AFTER_THAT
    return isBounded ? [open[0]!, ...open.slice(-BLOCKS_SEARCHED_AFTER_THAT)] : open
  }

  /** The current line's indentation in columns. A tab counts as one level. */
  get indent(): number {
    const { line } = this
    return line.start - line.lineStart + line.tabs * (this.unit.width - 1)
  }

  /** Opens a block for the lines under the current one, whose right indentation is `indent`. */
  push(indent: number, opener: Opener, rows?: Rows): Block {
    const step = opener === Opener.None ? 0 : this.unit.width
    const block = new Block(indent + step, opener, rows)
    if (indent !== this.indent) block.alsoAt = this.indent + step
    if (this.open.push(block) > MOST_REFERENCE_LEVELS + 1 && !this.hasWarnedOfDepth) {
      const message = `By default the reference parser rejects more than ${MOST_REFERENCE_LEVELS} levels of nesting.`
      this.model.problems.warning('reference-misread', this.line.start, this.line.end, message)
      this.hasWarnedOfDepth = true
    }
    return block
  }

  /** Closes the blocks inside `block`. */
  closeTo(block: Block): void {
    while (this.top !== block) this.pop()
  }

  pop(): void {
    const { tree } = this.model
    const { rows, onClose } = this.open.pop()!
    if (rows && rows.row !== NO_NODE) rows.close(this.lastEnd)
    // The object or table, then its member.
    tree.close(this.lastEnd)
    tree.close(this.lastEnd)
    onClose?.()
    const parent = this.top.rows
    if (parent && rows) (parent.children ??= new Map()).set(rows.type, rows.firstIndex + rows.count)
  }

  /** Whether the current line is one level below the last row of `block`. */
  isUnderRowOf(block: Block): boolean {
    return block.rows !== undefined && block.rows.row !== NO_NODE && block.holds(this.indent - this.unit.width)
  }

  /** Of the blocks that pass `test`, the one whose lines, or children if `levels` is 1, are indented most like this one. */
  nearest(test: (block: Block) => boolean, levels: number = 0): Block | undefined {
    const gap = (block: Block): number => Math.abs(block.indent + levels * this.unit.width - this.indent)
    let best: Block | undefined
    for (const block of this.candidates) if (test(block) && (!best || gap(block) <= gap(best))) best = block
    return best
  }

  /** Reports the current line unless it is indented by `expected` columns, or is excused by a slip above it. */
  checkIndent(expected: number, isExcused: boolean, what: string = 'line'): void {
    const { model, line, unit, indent } = this
    const { lineStart, start, tabs } = line
    if (indent === expected && tabs === (unit.isTab ? start - lineStart : 0)) return
    const levels = expected / unit.width
    const edit = { start: lineStart, end: start, text: unit.isTab ? '\t'.repeat(levels) : ' '.repeat(expected) }
    if (indent === expected) {
      const message = unit.isTab
        ? 'This line is indented unlike the others.'
        : 'HEDL is indented with spaces, not tabs.'
      if (this.tabRun.continues(this.lastEnd, line.end, edit)) return
      return model.fail(lineStart, start, message, [
        { title: 'Correct the indentation', safe: true, edits: this.tabRun.edits },
      ])
    }
    if (isExcused) return void this.slip.push(edit)
    const has = tabs > 0 ? 'with a tab' : `by ${formatCount(indent, 'space')}`
    const needs = expected === 0 ? 'none' : formatCount(unit.isTab ? levels : expected, unit.isTab ? 'tab' : 'space')
    const message = `This ${what} is indented ${has}, but needs ${needs} here.`
    const edits = (this.slip = [edit])
    // The first row of a list can belong nowhere else.
    const safe =
      what === 'row' && this.top.size === 0 && indent < expected && this.open.filter(({ rows }) => rows).length === 1
    model.fail(lineStart, Math.max(start, lineStart + 1), message, [{ title: 'Correct the indentation', safe, edits }])
  }

  /** Lets `block` have lines at `indent`, since the current line has an error that accounts for them. */
  tolerate(block: Block, indent: number): void {
    block.alsoAt = indent
    this.slip = []
  }

  /** Makes the current line one of `block`'s, whatever its indentation. */
  enter(block: Block, what?: string): void {
    const { indent } = this
    this.closeTo(block)
    if (indent === block.indent) block.alsoAt = undefined
    this.checkIndent(block.indent, block.holds(indent), what)
    if (indent !== block.indent) block.alsoAt = indent
    block.size++
  }
}
