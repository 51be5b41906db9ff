/** Reads a line of the body that is neither an entry nor a row. */
import { unsafeFix } from '../../../syntax/diagnostic.js'
import { Char, insertion, skipBlanks, skipBlanksBack } from '../../../syntax/text.js'
import type { NodeId } from '../../../syntax/tree.js'
import { NOT_FOUND, findChar, isColonInText } from '../../shared/scan.js'
import type { Block, Blocks } from '../blocks.js'
import { moveToHeaderEnd } from '../columns.js'
import { directiveNamed } from '../directives.js'
import { directiveNameAt } from '../header.js'
import type { LineCursor } from '../line-cursor.js'
import type { ListReader } from '../lists.js'
import type { Model } from '../model.js'
import { quoteFixes } from '../strings.js'
import { LineRun } from './line-run.js'
import { joiningFixes, listFixes } from './lines-below.js'

export class BrokenLines {
  private readonly text: string
  private readonly pipeRun = new LineRun()
  private hasEmptyEnd = false

  constructor(
    private readonly model: Model,
    private readonly line: LineCursor,
    private readonly blocks: Blocks,
    private readonly lists: ListReader,
  ) {
    this.text = model.text
  }

  read(comment: number): void {
    const { model, text, line, blocks, lists } = this
    const { start } = line
    const end = skipBlanksBack(text, start, comment)
    const isInList = (block: Block): boolean =>
      !!block.rows && (block.holds(blocks.indent) || blocks.isUnderRowOf(block))
    const hasCells = findChar(text, Char.Comma, start, end) !== NOT_FOUND || blocks.top.rows?.fits(start, end)
    if (
      hasCells &&
      !text.startsWith('//', start) &&
      text.charCodeAt(start) !== Char.At &&
      blocks.candidates.some(isInList)
    ) {
      const bullet = /^[-*] /.test(text.slice(start, start + 2)) ? 2 : 0
      const { pipeRun } = this
      if (!pipeRun.continues(blocks.lastEnd, line.end, { start, end: start + bullet, text: '|' }))
        model.fail(start, start + 1, 'A row starts with a pipe.', [
          { title: 'Add the pipe', safe: false, edits: pipeRun.edits },
        ])
      model.muteThrough(line.end)
      return lists.readRow(start + bullet)
    }
    // Items, rows with no list, and the rest of a string that runs over its line are one mistake with what is above.
    const isIndentedRow =
      !!hasCells && blocks.indent > 0 && (blocks.top.size === 0 || blocks.indent > blocks.top.indent)
    const mayFollowOn = isIndentedRow || text.startsWith('- ', start) || text.charCodeAt(end - 1) === Char.Quote
    const keyAbove = text[blocks.lastEnd - 1] === ':' && blocks.top.size === 0 ? blocks.lastEnd : undefined
    if (keyAbove !== undefined && /^@[A-Z]\w*(?:\[.*\])?$/.test(text.slice(start, end))) {
      lists.skipLine("A list's type stands on the line of its key.", false, () => joiningFixes(model, keyAbove, start))
      return this.excuseRest()
    }
    lists.skipLine(adviceOn(text.slice(start, Math.min(end, start + 3))), mayFollowOn, () => {
      if (keyAbove !== undefined && text.startsWith('- ', start)) return listFixes(model, keyAbove, start)
      if (text.startsWith('//', start)) return [unsafeFix('Change to "#"', { start, end: start + 2, text: '#' })]
      return directiveNamed(directiveNameAt(text, start) ?? '') ? [moveToHeaderEnd(model, start)] : []
    })
    this.excuseRest()
  }

  /** A line with an error may have been meant to open an object or a list. */
  excuseRest(): void {
    const { model, line, blocks } = this
    model.muteThrough(line.end)
    this.lists.excuseRowsBelow()
    if (!blocks.top.rows && blocks.top.alsoAt === undefined)
      blocks.tolerate(blocks.top, blocks.indent + blocks.unit.width)
  }

  /** In `colour: #f00` the value is a comment, which leaves an empty object. Call it once that object is open. */
  watchForHiddenValue(start: number): void {
    const { model, text, line, blocks } = this
    const { top: block } = blocks
    const { end } = line
    if (!/^#\S/.test(text.slice(start, start + 2))) return
    block.onClose = () => {
      if (block.size > 0 || (this.hasEmptyEnd && line.done && blocks.lastEnd === end)) return
      const message = 'A "#" starts a comment, so this key has no value and is an empty object. Quote the value.'
      model.problems.warning('swallowed-text', start, end, message, () => quoteFixes(text, start, end, false))
    }
  }

  reportEmptyEnd(key: NodeId): void {
    const { model, text } = this
    const { tree, dialect } = model
    const end = tree.start(key + 1)
    const comment = skipBlanks(text, end)
    this.hasEmptyEnd = true
    const message =
      'The file ends with an empty object, which the reference parser takes for a file that was cut short.'
    model.fail(tree.start(key), end, message, [
      ...(/^#\S/.test(text.slice(comment, comment + 2)) ? quoteFixes(text, comment, this.blocks.lastEnd, false) : []),
      unsafeFix(`Give it the value ${dialect.nullText}`, insertion(end, ` ${dialect.nullText}`)),
    ])
  }
}

/** After a word and a blank: text that is no part of a key, or whose first colon is inside a time or a URL. */
export function startsValue(text: string, start: number, end: number): boolean {
  if ('@"(['.includes(text[start]!)) return !/^\(\d+\):/.test(text.slice(start, start + 12))
  const colon = findChar(text, Char.Colon, start, end)
  return colon !== NOT_FOUND && isColonInText(text, colon)
}

function adviceOn(opening: string): string {
  if (opening === '---') return 'A file has only one "---", between its header and its data.'
  if (opening.startsWith('//')) return 'A comment starts with "#".'
  if (opening.startsWith('%')) return 'Directives belong in the header, above the "---".'
  if (opening.startsWith('@')) return 'Children start with their type and number, as in @Crew#2:.'
  if (opening.startsWith('-')) return 'HEDL has no "-" items. A list is rows under a line such as boats: @Boat.'
  return 'A line holds a key with a colon, as in name: Tern, or a row that starts with "|".'
}
