/** Reads entries and the blocks under them. */
import { safeFix, type Fix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { Char, insertion, skipBlanks } from '../../syntax/text.js'
import type { NodeId, TreeBuilder } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { Within } from './cells.js'
import { Cursor } from './cursor.js'
import { readAtLine, readPrologue } from './directives.js'
import { checkItem, checkMember, checkPairValue, reportEmpty, TopLevelOrder } from './entry-checks.js'
import { indexRecords, renumber } from './fixes.js'
import { indexOf, scanFields, scanHeader, type Header } from './header.js'
import { Lists, tokenType, type Block } from './lists.js'
import { checkFields, readOneLineMembers } from './objects.js'
import { explainBrokenLine, skipBrokenLine } from './recovery/broken-lines.js'
import { checkCountSpelling, mendHeader } from './recovery/headers.js'
import { SIZE_LIMIT, TOO_MANY_LINES, Shape, misread } from './reference.js'
import { HEADLESS } from './tokens.js'
import { Values } from './values.js'

/** An index may skip this many items, which are null. More is surely a slip, and would let a short text be huge data. */
const WIDEST_GAP = 100

export class Parser {
  readonly lists: Lists
  private readonly text: string
  private readonly tree: TreeBuilder
  private readonly line: Cursor
  private readonly values: Values
  private readonly order: TopLevelOrder

  /** `indexes` receives the index of each item of an array whose items are out of sequence. */
  constructor(
    private readonly parsing: Parsing,
    private readonly delimiter: string,
    private readonly indexes: Map<NodeId, number>,
  ) {
    this.text = parsing.text
    this.tree = parsing.tree
    this.line = new Cursor(this.text, delimiter === '\t')
    this.values = new Values(parsing)
    this.lists = new Lists(parsing, this.line, delimiter)
    this.order = new TopLevelOrder(parsing)
  }

  /** Returns the top-level object. */
  readDocument(): NodeId {
    readPrologue(this.parsing, this.line)
    const top = this.tree.open(Kind.Object | HEADLESS, this.line.start)
    this.readMembers(-1)
    this.line.takeComments(this.tree)
    this.tree.close()
    return top
  }

  /** Reads the lines that are deeper than `indent`. With `keys`, it stops at a key that it has seen. */
  private readMembers(indent: number, keys?: Set<string>): void {
    const { text, line, parsing } = this
    const usual = line.indent
    let previous = usual
    let followsSchemaTable = false
    while (line.indent > indent) {
      const header =
        line.first === Char.At || line.first === Char.Hash ? undefined : scanHeader(text, line.start, line.end)
      if (header && keys && keys.size === keys.add(header.name).size) return
      if (indent < 0 && line.nextComment) this.order.passComment(line.nextComment)
      this.lists.takeInnerComments({ indent }, true)
      if (followsSchemaTable)
        misread(parsing, line, 'takes every line after a #schema table in the same block for a row of it.')
      else if (header && line.indent !== usual && line.indent !== previous) this.reportIndent(header)
      previous = line.indent
      followsSchemaTable = line.first === Char.Hash && indent >= 0
      if (header) this.readMember(header, indent >= 0)
      else this.readOtherLine(indent >= 0)
    }
  }

  private reportIndent({ key, name }: Header): void {
    const message = `${quote(name)} is not indented like the keys beside it, but is read as one of them. Formatting aligns it.`
    this.parsing.problems.warning('indent-size', key.start, key.end, message)
  }

  private readOtherLine(isNested: boolean): void {
    const { line } = this
    if (line.first === Char.Hash) return this.readSchemaTable(isNested)
    if (line.first !== Char.At)
      return skipBrokenLine(this.parsing, line, this.lists, explainBrokenLine(this.text, line))
    if (!isNested) this.order.passDirective(line)
    readAtLine(this.parsing, line)
    line.advance()
  }

  private readMember(written: Header, isNested: boolean): void {
    const { text, tree, line, parsing } = this
    const header = mendHeader(parsing, line, written, this.delimiter)
    const { key } = header
    const shape = this.shapeOf(header)
    const linesBefore = line.count
    if (header.hasColon && header === written) checkMember(parsing, line, header, shape, isNested)
    const member = tree.open(Kind.Member, key.start)
    tree.leaf(tokenType(Kind.Key, text, key), key.start, key.end)
    if (shape === Shape.Pair) checkPairValue(parsing, header, line.end, this.delimiter)
    this.readValue({ header, indent: line.indent, isNested }, shape)
    tree.close()
    if (isNested) return
    this.order.passEntry(member, shape)
    if (line.count - linesBefore > SIZE_LIMIT + 1) misread(parsing, key, TOO_MANY_LINES)
  }

  private shapeOf({ count, braces, end }: Header): Shape {
    if (end === this.line.end || (count && braces)) return Shape.Block
    return count ? Shape.OneLineList : braces ? Shape.OneLineObject : Shape.Pair
  }

  /** Starts on the header's line, and ends on the first line after the value. */
  private readValue(block: Block, shape: Shape): void {
    const { text, tree, line, parsing } = this
    const { header } = block
    const rest = skipBlanks(text, header.end, line.end)
    if (shape === Shape.Pair) return line.advancePast(this.values.read(rest, line.end, block.isNested))
    if (!header.hasColon) {
      parsing.problems.error('syntax', header.key.start, header.end, 'A header ends with a colon.', [
        safeFix('Add the colon', insertion(header.end, ':')),
      ])
    }
    const start = skipBlanks(text, header.key.end, line.end)
    const errorsBefore = parsing.problems.errorCount
    let node: NodeId
    if (header.count) {
      node = this.readArray(block, start, rest)
    } else {
      node = tree.open(Kind.Object, start)
      this.readFieldNames(header)
      if (shape === Shape.OneLineObject)
        readOneLineMembers(parsing, this.values, header, { start: rest, end: line.end })
      line.advance()
      if (shape === Shape.Block) this.readMembers(block.indent)
    }
    if (shape === Shape.Block) line.takeComments(tree, block.indent)
    tree.close(Math.max(header.end, tree.endOfLastChild()))
    if (header.count) return checkCountSpelling(parsing, header, node, this.delimiter)
    if (parsing.problems.errorCount === errorsBefore) checkFields(parsing, node, header)
    if (!header.braces && tree.end(node) === header.end) reportEmpty(parsing, header)
  }

  private readFieldNames({ fields }: Header): void {
    for (const field of fields) {
      this.tree.leaf(tokenType(Kind.Name, this.text, field), field.start, field.end)
      this.lists.readHint(field)
    }
  }

  /** Leaves the array or table open. `rest` is where the text after the colon starts. */
  private readArray(block: Block, start: number, rest: number): NodeId {
    const { text, tree, line, lists, parsing } = this
    const { header } = block
    const { count, braces, fields } = header
    const inline = { start: rest, end: line.end }
    const isInlineList = inline.start < inline.end && !braces
    if (!isInlineList) line.advance()
    const child = !isInlineList && line.indent > block.indent ? this.childHeader() : undefined
    const isIndexed = child && (indexOf(text, child) !== undefined || (fields.length === 0 && child.end === line.end))
    const hasRecords = child && !isIndexed && fields.some(({ name }) => name === child.name)
    const isTable = fields.length > 0 && !isIndexed && !hasRecords

    const node = tree.open(isTable ? Kind.Table : Kind.Array, start)
    if (count && count.end > count.start) tree.leaf(Kind.Count, count.start, count.end)
    const columns = isTable ? lists.readColumns(fields) : []
    if (!isTable) this.readFieldNames(header)
    const hasTextAfterColon = inline.start < inline.end && !isInlineList
    if (hasTextAfterColon) {
      const message =
        text[rest] === '#' ? 'A comment goes on a line of its own.' : 'Rows go on lines of their own, below the header.'
      parsing.problems.error('syntax', inline.start, inline.end, message)
      tree.leaf(Kind.Error, inline.start, inline.end)
    }
    if (braces && fields.length > 0 && !isTable) {
      const fix = (): Fix[] => [
        hasRecords ? indexRecords(parsing, node, braces) : safeFix('Remove the columns', { ...braces, text: '' }),
      ]
      misread(
        parsing,
        braces,
        'takes the lines under a header with columns for rows, and gives wrong cells or refuses the file.',
        fix,
      )
    }
    if (isInlineList) lists.readInlineList(block, rest)
    else if (isTable) lists.readRows(block, columns, Within.Table, Number(hasTextAfterColon))
    else if (isIndexed) this.readItems(block, node)
    else if (hasRecords) this.readRecords(block)
    else lists.readListLines(block)
    return node
  }

  private childHeader(): Header | undefined {
    const { text, line } = this
    const header = line.first === Char.OpenBracket ? scanHeader(text, line.start, line.end) : undefined
    return header && (header.hasColon || header.braces) ? header : this.lists.entryHeader()
  }

  /** Pairs under a table's header. A key that comes again starts the next record. */
  private readRecords(block: Block): void {
    const { tree, line } = this
    let records = 0
    for (; line.indent > block.indent; records++) {
      line.takeComments(tree)
      tree.open(Kind.Object | HEADLESS, line.start)
      this.readMembers(block.indent, new Set())
      tree.close()
    }
    this.lists.checkCount(block.header, records, 'record')
  }

  /** The children `[0]`, `[1]` and so on. */
  private readItems(block: Block, array: NodeId): void {
    const { text, tree, line, parsing } = this
    const items = new Map<NodeId, number>()
    let [length, last, isSound, isInSequence] = [0, -1, true, true]
    while (line.indent > block.indent) {
      this.lists.takeInnerComments(block, block.isNested)
      const header = scanHeader(text, line.start, line.end)
      const written = header && indexOf(text, header)
      if (!header || (written === undefined && header.end < line.end)) {
        const message = `An item of ${quote(block.header.name)} starts with its index, as in [${last + 1}]: value.`
        const isDirective = line.first === Char.At
        if (isDirective) this.readOtherLine(true)
        else
          skipBrokenLine(
            this.parsing,
            line,
            this.lists,
            tree.kind(tree.size - 1) === Kind.Error && header ? undefined : { message },
          )
        isSound &&= isDirective
        continue
      }
      const isFar = written !== undefined && written > length + WIDEST_GAP
      const index = written === undefined || isFar ? length : written
      if (isFar)
        parsing.problems.error('syntax', header.key.start, header.key.end, `The next index is [${length}].`, () => [
          renumber(parsing, array),
        ])
      if (index !== last + 1 && isInSequence && isSound) {
        const effect =
          index > last
            ? 'An index that no item has gives null.'
            : 'An item goes where its index says, and replaces any that is there.'
        parsing.problems.warning(
          'nonstandard',
          header.key.start,
          header.key.end,
          `The next index should be [${last + 1}]. ${effect}`,
          () => [renumber(parsing, array)],
        )
      }
      isInSequence &&= index === last + 1
      const shape = this.shapeOf(header)
      checkItem(parsing, line, header, shape, block, this.delimiter)
      if (shape === Shape.Pair && text[line.end - 1] !== '"') this.lists.noteLoneCell(line.start)
      tree.leaf(Kind.Name, header.key.start, header.key.end)
      items.set(tree.size, index)
      this.readValue({ header, indent: line.indent, isNested: true }, shape)
      length = Math.max(length, (last = index) + 1)
    }
    if (!isInSequence) {
      tree.addFlag(array, Flag.Derived)
      for (const [item, index] of items) this.indexes.set(item, index)
    }
    // A broken line just below may be an item that lost its indentation.
    isSound &&=
      line.done ||
      line.first === Char.Hash ||
      line.first === Char.At ||
      scanHeader(text, line.start, line.end) !== undefined
    if (isSound && items.size !== this.lists.declared(block.header)) this.lists.checkCount(block.header, length, 'item')
  }

  private readSchemaTable(isNested: boolean): void {
    const { text, tree, line, lists, parsing } = this
    const { start, end, indent } = line
    const key = { start: skipBlanks(text, start + '#schema'.length), end: text.indexOf('{', start) }
    const list = scanFields(text, key.end, end, true)
    if (list?.end !== end)
      return skipBrokenLine(this.parsing, line, this.lists, {
        message: 'This list of columns is not written as {a,b[]}.',
      })
    if (!isNested)
      misread(
        parsing,
        line,
        'takes a #schema line at the top level for a comment, and drops its rows.',
        this.order.wrapper,
      )
    tree.open(Kind.Member, start)
    tree.leaf(Kind.Key, key.start, key.end)
    tree.open(Kind.Table, key.end)
    const header: Header = {
      key,
      name: text.slice(key.start, key.end),
      count: undefined,
      braces: undefined,
      fields: list.fields,
      end,
      hasColon: true,
    }
    const columns = lists.readColumns(list.fields)
    line.advance()
    lists.readRows({ header, indent, isNested }, columns, Within.SchemaTable, 0)
    tree.close(Math.max(end, tree.endOfLastChild()))
    tree.close()
  }
}
