/** Decides where a block ends, also when its brace is missing, misplaced or of the wrong kind. */
import { tokenText } from '../../../data/meaning.js'
import { unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { quote } from '../../../syntax/phrases.js'
import { Char, insertion, lineEndAt, type Edit } from '../../../syntax/text.js'
import type { NodeId } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import { NOT_FOUND } from '../../shared/scan.js'
import type { Cursor } from '../cursor.js'
import { charAt, endOfBare, skipSpacesBack } from '../scan.js'
import type { Values } from '../values.js'
import type { Warnings } from '../warnings.js'
import type { Balance } from './balance.js'

export interface Block {
  /** The offset of its `{`, or of the broken line that stands for one. */
  readonly start: number
  readonly indent: number
  /** It has no `{`, which is reported already, so its indentation alone ends it. */
  readonly isAssumed: boolean
}

export class BlockEnds {
  private readonly text: string
  /** Braces that were reported for sharing a line with another, and may each have been meant to close a block. */
  private misplacedClosers = 0

  constructor(
    private readonly parsing: Parsing,
    private readonly line: Cursor,
    private readonly balance: Balance,
    private readonly values: Values,
    private readonly warnings: Warnings,
  ) {
    this.text = parsing.text
  }

  /** A brace with no lines under it and no closer is a slip, and opens nothing. */
  isLoneBrace(): boolean {
    const next = this.line.peek()
    return next.indent < this.line.indent || (next.indent === this.line.indent && next.first !== Char.CloseBrace)
  }

  /** On the line that ends a block: closes its `object`, and returns whether a brace did. */
  close(block: Block, object: NodeId): boolean {
    const { text, line, values } = this
    const { tree } = this.parsing
    const { start, isAssumed } = block
    const closer = this.findCloser(block)
    if (closer === NOT_FOUND) {
      tree.close(Math.max(tree.endOfLastChild(), isAssumed ? start : start + 1))
      if (!isAssumed) this.reportUnclosed(start, tree.end(object))
      return false
    }
    if (line.indent !== block.indent) this.balance.noteMisaligned(start)
    line.takeComments(tree)
    tree.close(closer + 1)
    values.begin(undefined)
    if (text[closer] !== '}') {
      this.balance.noteMissing(start)
      const fix = unsafeFix('Change it to "}"', { start: closer, end: closer + 1, text: '}' })
      values.mistakes.fail(closer, closer + 1, 'A block closes with "}", not "]".', [fix])
    } else if (closer > line.start) {
      values.mistakes.fail(line.start, closer, 'The "}" of a block stands on a line of its own.')
    }
    const end = endOfBare(text, closer + 1)
    if (end > closer + 1) values.mistakes.rejectTail(closer + 1, end)
    if (end > closer + 1 && text[end - 1] === '}') this.misplacedClosers++
    line.seek(end)
    return true
  }

  endsBlock({ start, indent, isAssumed }: Block): boolean {
    const { line, balance, text } = this
    if (line.first === Char.CloseBrace) return line.indent <= indent || !balance.mayHoldSurplus(start)
    if (line.indent > indent) return false
    if (isAssumed || balance.mayBeUnclosed(start)) return true
    return this.isCloserAfterText() && !text.slice(line.start, endOfBare(text, line.start)).includes('{')
  }

  private isCloserAfterText(): boolean {
    const { text, line } = this
    return charAt(text, endOfBare(text, line.start) - 1) === Char.CloseBrace && !line.isEntry
  }

  /** On the line that ends a block: the offset of what closes it, or NOT_FOUND. */
  private findCloser({ start, indent, isAssumed }: Block): number {
    const { line, text } = this
    if (line.done || (line.indent < indent && (isAssumed || this.balance.mayBeUnclosed(start)))) return NOT_FOUND
    if (line.first === Char.CloseBrace || line.isOnly(Char.CloseBracket)) return line.start
    return this.isCloserAfterText() ? endOfBare(text, line.start) - 1 : NOT_FOUND
  }

  private reportUnclosed(brace: number, end: number): void {
    const { parsing, text } = this
    if (this.misplacedClosers > 0) {
      this.misplacedClosers--
      return
    }
    this.balance.noteMissing(brace)
    const message = `The block ${quote(tokenText(parsing, parsing.tree.innermost + 1))} is not closed. Add "}" on a line of its own after its last entry.`
    const last = text[end - 1] === '}' ? { start: end - 1, end } : undefined
    const fixes = (): Fix[] => {
      const moved = { start: skipSpacesBack(text, brace, end - 1), end: end - 1, text: this.warnings.lineBreak(brace) }
      return [
        unsafeFix('Close the block', this.closerAfter(brace, end)),
        ...(last ? [unsafeFix('Put the last "}" on a line of its own', moved)] : []),
      ]
    }
    parsing.problems.add('error', 'syntax', brace, brace + 1, message, fixes, last)
  }

  closerAfter(opener: number, end: number): Edit {
    return insertion(lineEndAt(this.text, end), `${this.warnings.lineBreak(opener)}}`)
  }
}
