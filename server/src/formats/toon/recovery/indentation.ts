/** What can be wrong around a line's content: its indentation, and the blank lines above it. */
import { safeFix, unsafeFix } from '../../../syntax/diagnostic.js'
import { formatCount } from '../../../syntax/phrases.js'
import type { Problems } from '../../../syntax/problems.js'
import type { Edit } from '../../../syntax/text.js'
import type { LineCursor } from '../line-cursor.js'

/** Wrongly indented lines in a row. They are one mistake. */
interface Run {
  readonly depth: number
  readonly indent: number
  readonly edits: Edit[]
}

export class IndentationErrors {
  /** How many runs of lines were wrongly indented. */
  count = 0
  private run: Run | undefined

  constructor(
    private readonly problems: Problems,
    private readonly line: LineCursor,
    private readonly unit: string,
  ) {}

  endRun(): void {
    this.run = undefined
  }

  /** The line should be at `depth`. `entry` names it if it can mean nothing else there. */
  report(depth: number, isTooDeep: boolean, entry: string | undefined, isInList: boolean): void {
    const { line, run, unit } = this
    const edit = { start: line.lineStart, end: line.start, text: unit.repeat(depth) }
    if (run && (depth > run.depth || (depth === run.depth && line.indent === run.indent))) {
      run.edits.push(edit)
      return
    }
    const { edits } = (this.run = { depth, indent: line.indent, edits: [edit] })
    this.count++
    const amount = unit === '\t' ? formatCount(depth, 'tab') : formatCount(edit.text.length, 'space')
    const right = depth === 0 ? 'It should not be indented.' : `It should be indented by ${amount}.`
    let wrong = `The indentation of this ${entry ?? 'line'} fits no level.`
    if (line.foreignIndent) wrong = 'This indentation mixes tabs and spaces with the rest of the file.'
    else if (isTooDeep) wrong = `This ${entry ?? 'line'} is indented too far.`
    else if (entry) wrong = `This ${entry} must be indented one level deeper than its header.`
    const mayLackHyphen = isInList && !entry && !isTooDeep && depth > 0
    // A line with no indentation has none to mark.
    const end = line.start > line.lineStart ? line.start : line.end
    this.problems.error('syntax', line.lineStart, end, `${wrong} ${right}`, [
      { title: 'Correct the indentation', safe: entry !== undefined, edits },
      ...(mayLackHyphen ? [unsafeFix('Make it an item', { ...edit, text: `${unit.repeat(depth - 1)}- ` })] : []),
    ])
  }

  reportBlankLines(): void {
    const edits = this.line.blankLines.map((blank) => ({ ...blank, text: '' }))
    const { start, end } = edits[0]!
    const message = 'Strict decoders reject a blank line inside an array or table. Formatting removes it.'
    this.problems.warning('blank-line', start, end, message, [{ title: 'Remove the blank line', safe: true, edits }])
  }

  reportTabsOnly(): void {
    const { lineStart: start, end } = this.line
    this.problems.error('syntax', start, end, 'A blank line cannot hold a tab. Remove it.', [
      safeFix('Remove the tab', { start, end, text: '' }),
    ])
  }
}
