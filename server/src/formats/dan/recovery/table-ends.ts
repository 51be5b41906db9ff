/** Decides where a table's rows end, also when its bracket is missing, misplaced or of the wrong kind. */
import { unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { Char, insertion, lineEndAt } from '../../../syntax/text.js'
import type { NodeId } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import type { Cursor } from '../cursor.js'
import { endOfBare } from '../scan.js'
import type { Values } from '../values.js'
import type { Warnings } from '../warnings.js'

export class TableEnds {
  private readonly text: string

  constructor(
    private readonly parsing: Parsing,
    private readonly line: Cursor,
    private readonly warnings: Warnings,
    private readonly values: Values,
  ) {
    this.text = parsing.text
  }

  /** Indentation counts only where no closing bracket is in sight. */
  isPastRows(indent: number, rowsAreIndented: boolean): boolean {
    const { line, values } = this
    if (line.isOnly(Char.CloseBracket)) return true
    if (line.indent > indent) return line.isOnly(Char.CloseBrace) && !values.closingBracket.follows(line)
    if (line.opensList) return true
    if (values.closingBracket.follows(line)) return false
    return rowsAreIndented || line.first === Char.CloseBrace || line.first === Char.CloseBracket || line.isEntry
  }

  /** Some lines would pass for rows, but cannot have been meant as one. */
  checkIsRow(row: NodeId): void {
    const { line, values, text } = this
    const end = this.parsing.tree.end(row)
    if (line.isOnly(Char.CloseBrace)) {
      values.mistakes.fail(line.start, end, 'This "}" closes nothing. If it is a cell, quote it.')
    } else if (text.startsWith('/*', line.start) && /^\/\*(?:\s|$)|\*\/$/.test(text.slice(line.start, end))) {
      values.mistakes.fail(line.start, end, 'DAN has no block comments. Start each line of a comment with "#" or "//".')
    } else if (text.charCodeAt(end - 1) === Char.OpenBracket && line.opensList) {
      this.warnings.misread(line.start, end, 'starts another table at a line like this, though here it is a row.')
    }
  }

  /** `isAligned` means that the line stands where the closer should, and is not that of the block around. */
  close(header: { start: number; bracket: number }, owner: string, lastEnd: number, isAligned: boolean): void {
    const { text, line, values } = this
    const { tree, problems } = this.parsing
    const { start } = line
    const isWrongCloser = isAligned && line.isOnly(Char.CloseBrace)
    const end = endOfBare(text, start)
    const hasTextBefore = line.first !== Char.CloseBracket && !line.done && text[end - 1] === ']' && !line.isEntry
    if (line.first !== Char.CloseBracket && !isWrongCloser && !hasTextBefore) {
      const message = `The table ${owner} is not closed. Add "]" on a line of its own after the last row.`
      const last = text[lastEnd - 1] === ']' ? { start: lastEnd - 1, end: lastEnd } : undefined
      const fixes = (): Fix[] => {
        const lineBreak = this.warnings.lineBreak(header.start)
        return [
          unsafeFix('Close the table', insertion(lineEndAt(text, lastEnd), `${lineBreak}]`)),
          ...(last ? [unsafeFix('Put the last "]" on a line of its own', insertion(last.start, lineBreak))] : []),
        ]
      }
      problems.add('error', 'syntax', header.bracket, header.bracket + 1, message, fixes, last)
      return tree.close(lastEnd)
    }
    values.begin(undefined)
    if (isWrongCloser) {
      const fix = unsafeFix('Change it to "]"', { start, end: start + 1, text: ']' })
      values.mistakes.fail(start, start + 1, `The table ${owner} closes with "]", not "}".`, [fix])
    }
    if (hasTextBefore) values.mistakes.fail(start, end - 1, 'The "]" of a table stands on a line of its own.')
    line.takeComments(tree)
    tree.close(hasTextBefore ? end : start + 1)
    if (!hasTextBefore && end > start + 1) values.mistakes.rejectTail(start + 1, end)
    line.seek(end)
  }
}
