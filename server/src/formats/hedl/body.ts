/** Reads the lines below the `---`. */
import { safeFix, unsafeFix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { Char, insertion, isBlank, skipBlanks, skipBlanksBack } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { PLACEHOLDER } from '../shared/placeholders.js'
import { NOT_FOUND, findChar } from '../shared/scan.js'
import { Blocks, Opener, type Block, type Unit } from './blocks.js'
import { ChildBlockReader } from './child-blocks.js'
import { KEY_RULE, toKey } from './dialect.js'
import type { LineCursor } from './line-cursor.js'
import { ListReader } from './lists.js'
import type { Model } from './model.js'
import { readBlockString } from './quoted.js'
import { BrokenLines, startsValue } from './recovery/broken-lines.js'
import { endOfKey, endOfTypeName } from './scan.js'
import { readValue } from './values.js'

const PLACEHOLDER_COUNT = new RegExp(`^\\(${PLACEHOLDER}\\)$`)
const MOST_REFERENCE_KEYS = 10_000
const LONGEST_REFERENCE_LINE = 1024 * 1024

/** The parts of a line that starts with a key. */
interface Entry {
  readonly keyEnd: number
  /** Where the colon is, or NOT_FOUND. */
  readonly colon: number
  /** Where the key and any count end. */
  readonly headEnd: number
  readonly value: number
  readonly end: number
  /** Where the type's name ends if the value opens a list, or NOT_FOUND. */
  readonly typeEnd: number
}

export class BodyReader {
  private readonly text: string
  private readonly blocks: Blocks
  private readonly lists: ListReader
  private readonly children: ChildBlockReader
  private readonly broken: BrokenLines
  /** The Key of the last object, while nothing follows it. */
  private emptyObject: NodeId = NO_NODE

  constructor(
    private readonly model: Model,
    private readonly line: LineCursor,
    unit: Unit,
  ) {
    this.text = model.text
    this.blocks = new Blocks(model, line, unit)
    this.lists = new ListReader(model, line, this.blocks)
    this.broken = new BrokenLines(model, line, this.blocks, this.lists)
    this.children = new ChildBlockReader(model, line, this.blocks, this.lists)
  }

  /** Reads the remaining lines into the open Object, and closes it. `start` is where its content may begin. */
  read(start: number): void {
    const { model, text, line, blocks, lists } = this
    blocks.lastEnd = start
    for (; !line.done; line.advance()) {
      const first = text.charCodeAt(line.start)
      this.emptyObject = NO_NODE
      if (line.end - line.lineStart > LONGEST_REFERENCE_LINE) {
        const message = 'By default the reference parser rejects a line of more than 1 MiB.'
        model.problems.warning('reference-misread', line.start, line.start + 1, message)
      }
      if (first === Char.Pipe) lists.readRow(line.start + 1)
      else if (first !== Char.At || !this.children.read()) this.readEntry()
      blocks.lastEnd = line.end
    }
    if (this.emptyObject !== NO_NODE) this.broken.reportEmptyEnd(this.emptyObject)
    blocks.closeTo(blocks.open[0]!)
    model.tree.close(blocks.lastEnd)
  }

  private readEntry(): void {
    const { model, text, line, blocks } = this
    const { tree } = model
    const { start } = line
    let comment = line.commentStart(start)
    const entry = text.startsWith('//', start)
      ? undefined
      : this.splitEntry(start, skipBlanksBack(text, start, comment))
    if (!entry) return this.broken.read(comment)
    const { keyEnd, value, end, typeEnd } = entry
    const parentList =
      typeEnd === NOT_FOUND ? undefined : blocks.candidates.findLast((block) => blocks.isUnderRowOf(block))
    const failures = model.failures
    let indent: number
    if (parentList) {
      blocks.closeTo(parentList)
      indent = parentList.indent + blocks.unit.width
      blocks.checkIndent(indent, true)
    } else {
      const isRow = blocks.top.rows && blocks.top.holds(blocks.indent) && typeEnd === NOT_FOUND
      if (isRow && findChar(text, Char.Comma, start, keyEnd) !== NOT_FOUND) return this.broken.read(comment)
      indent = this.enterObject().indent
    }
    if (model.failures > failures) model.muteThrough(line.end)
    line.takeComments(tree)
    tree.open(Kind.Member, start)
    const key = tree.leaf(parentList ? Kind.Key | Flag.Encoded : Kind.Key, start, keyEnd)
    this.checkPunctuation(entry)
    if (model.failures > failures) this.broken.excuseRest()

    if (typeEnd !== NOT_FOUND) {
      this.openList(entry, indent, parentList)
    } else if (value === end) {
      tree.open(Kind.Object, end)
      blocks.push(indent, Opener.Key)
      if (model.failures === failures) this.emptyObject = key
      if (comment < line.end) this.broken.watchForHiddenValue(comment)
    } else if (text.startsWith('"""', value)) {
      const valueEnd = readBlockString(model, line, value)
      tree.close(valueEnd)
      comment = skipBlanks(text, valueEnd, line.end)
    } else {
      readValue(model, value, end, false)
      tree.close(end)

      if (model.failures > failures) this.broken.excuseRest()
    }
    line.takeComment(tree, comment)
  }

  private splitEntry(start: number, end: number): Entry | undefined {
    const { text } = this
    let keyEnd = endOfKey(text, start, end)
    let headEnd = keyEnd
    let colon = keyEnd
    if (keyEnd === start || keyEnd === end || text.charCodeAt(keyEnd) !== Char.Colon) {
      const next = skipBlanks(text, keyEnd, end)
      const lacksColon = keyEnd > start && (next === end || (next > keyEnd && startsValue(text, next, end)))
      colon = lacksColon || text[next] === '@' ? NOT_FOUND : findChar(text, Char.Colon, start, end)
      const { top } = this.blocks
      if (colon === NOT_FOUND && (keyEnd === start || (top.rows && top.holds(this.blocks.indent)))) return undefined
      if (colon === NOT_FOUND && next === keyEnd && next < end && !'@='.includes(text[next]!)) return undefined
      if (colon === start || '%@-'.includes(text[start]!)) return undefined
      if (colon !== NOT_FOUND) {
        headEnd = skipBlanksBack(text, start, colon)
        const parenthesis = findChar(text, Char.OpenParen, start + 1, headEnd)
        keyEnd = parenthesis === NOT_FOUND ? headEnd : parenthesis
      }
    }
    let value = skipBlanks(text, colon === NOT_FOUND ? keyEnd : colon + 1, end)
    if (value === colon + 1 && value < end && text.charCodeAt(value) === Char.Colon)
      value = skipBlanks(text, value + 1, end)
    if (colon === NOT_FOUND && value < end && text[value] === '=') value = skipBlanks(text, value + 1, end)
    const nameEnd = value < end && text.charCodeAt(value) === Char.At ? endOfTypeName(text, value + 1, end) : value
    const after = text.charCodeAt(nameEnd)
    const opensList = nameEnd > value + 1 && (nameEnd === end || after === Char.OpenBracket || isBlank(after))
    return { keyEnd, colon, headEnd, value, end, typeEnd: opensList ? nameEnd : NOT_FOUND }
  }

  /** Closes blocks down to the object that the current line is a member of. */
  private enterObject(): Block {
    const { model, line, blocks } = this
    const { indent, top } = blocks
    const isObject = (block: Block): boolean => !block.rows
    const block =
      (isObject(top) && top.holds(indent)
        ? top
        : blocks.candidates.findLast((open) => isObject(open) && open.holds(indent))) ?? blocks.nearest(isObject)!
    if (top.rows && top.holds(indent) && !block.holds(indent)) {
      model.fail(line.start, line.end, 'A list holds only rows, which start with "|". A pair cannot stand among them.')
      this.lists.excuseRowsBelow()
      blocks.tolerate(block, indent)
    }
    blocks.enter(block)
    if (block.size === MOST_REFERENCE_KEYS + 1) {
      const message = 'By default the reference parser rejects more than 10,000 keys in one object.'
      model.problems.warning('reference-misread', line.start, line.end, message)
    }
    return block
  }

  private checkPunctuation({ keyEnd, colon, headEnd, value, end, typeEnd }: Entry): void {
    const { model, text } = this
    const { start } = this.line
    if (colon === NOT_FOUND) {
      const edit = { start: keyEnd, end: value, text: value < end ? ': ' : ':' }
      return model.fail(start, keyEnd, 'A colon must follow this key.', [unsafeFix('Add the colon', edit)])
    }
    if (endOfKey(text, start, keyEnd) < keyEnd) {
      const key = text.slice(start, keyEnd)
      const wordEnd = endOfKey(text, start, keyEnd)
      return model.fail(start, keyEnd, `${quote(key)} cannot be a key. A key has ${KEY_RULE}.`, () => [
        ...(/^\S+ +\S+ /.test(key) ? [unsafeFix('Add a colon after the first word', insertion(wordEnd, ':'))] : []),
        unsafeFix(`Change to ${quote(toKey(key.trim()))}`, { start, end: keyEnd, text: toKey(key.trim()) }),
      ])
    }
    if (keyEnd < headEnd && typeEnd !== NOT_FOUND && PLACEHOLDER_COUNT.test(text.slice(keyEnd, headEnd))) return
    if (keyEnd < headEnd && (typeEnd === NOT_FOUND || !/^\(0*[1-9]\d*\)$/.test(text.slice(keyEnd, headEnd)))) {
      const message = 'Only the key of a list may have a count, which is above zero, as in boats(4): @Boat.'
      return model.fail(keyEnd, headEnd, message, [unsafeFix('Remove it', { start: keyEnd, end: headEnd, text: '' })])
    }
    if (text.charCodeAt(colon + 1) === Char.Colon) {
      return model.fail(colon + 1, colon + 2, 'One colon follows a key.', [
        unsafeFix('Remove the colon', { start: colon + 1, end: colon + 2, text: '' }),
      ])
    }
    // A list's opener that has lost its "[" gets an error of its own.
    const opensList = typeEnd !== NOT_FOUND || (text[value] === '@' && text[end - 1] === ']')
    const needsSpace = value < end && !(opensList && model.dialect.isModern)
    if (needsSpace && text.charCodeAt(colon + 1) !== Char.Space) {
      model.fail(colon, colon + 1, 'A space must follow the colon.', [
        safeFix('Add the space', { start: colon + 1, end: value, text: ' ' }),
      ])
    }
  }

  private openList({ keyEnd, headEnd, value, end, typeEnd }: Entry, indent: number, parent: Block | undefined): void {
    const { model, text } = this
    const { tree } = model
    const written = text.slice(keyEnd, headEnd)
    const hasCount = keyEnd < headEnd && (/^\(0*[1-9]\d*\)$/.test(written) || PLACEHOLDER_COUNT.test(written))
    tree.open(Kind.Table, hasCount ? keyEnd : value)
    const count = hasCount ? tree.leaf(Kind.Count, keyEnd + 1, headEnd - 1) : NO_NODE
    const block = this.lists.openList(indent, value, typeEnd, end)
    if (!hasCount && !parent) return
    block.onClose = () => {
      const actual = block.rows!.count
      if (parent && actual === 0) tree.addFlag(parent.rows!.row, Flag.Derived)
      if (hasCount) model.countHints.push({ count, owner: 'This list', noun: 'row', actual })
    }
  }
}
