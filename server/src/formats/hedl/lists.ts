/** Reads the lines that make up lists: rows, and the openers of lists and child blocks. */
import { safeFix, unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { formatList, quote } from '../../syntax/phrases.js'
import { Char, insertion, lineEndingOf, skipBlanks, skipBlanksBack, type Span } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { reportCountMismatch } from '../shared/counts.js'
import { Opener, type Block, type Blocks } from './blocks.js'
import { readColumns, reportUnknownType, sameColumns } from './columns.js'
import { nestLine } from './dialect.js'
import type { LineCursor } from './line-cursor.js'
import type { Model, Schema, Type } from './model.js'
import { Rows, cellsStartOf } from './rows.js'
import { countCells, endOfInlineRow } from './scan.js'

const CHILD_OPENER = /@(\w+)(?:#(\d+))?:/y
const MOST_ADVISED_INLINE_ROWS = 10

export class ListReader {
  private readonly text: string
  private readonly reportedParents = new Set<Type>()
  /** The rows that could not be placed end here, so that a run of them is one error. */
  private strayEnd = -1

  constructor(
    private readonly model: Model,
    private readonly line: LineCursor,
    private readonly blocks: Blocks,
  ) {
    this.text = model.text
  }

  /** Reads the current line as a row whose cells start at `first`, which is after its pipe if it has one. */
  readRow(first: number): void {
    const { model, text, line, blocks } = this
    const comment = line.commentStart(first)
    const end = skipBlanksBack(text, first, comment)
    const block = this.blockOfRow(first, end)
    if (!block) return this.skipLine('This row is in no list. A list opens with a line such as boats: @Boat.')
    const rows = block.rows!
    blocks.enter(block, 'row')
    if (rows.row !== NO_NODE) rows.close(blocks.lastEnd)
    line.takeComments(model.tree)
    if (text.charCodeAt(first) === Char.Space && first < end && model.dialect.isVersion2) {
      const edit = { start: first, end: skipBlanks(text, first), text: '' }
      model.fail(first, edit.end, 'HEDL 2.0 allows no space after the pipe.', [safeFix('Remove the space', edit)])
    }
    rows.open(line.start, first, end)
    line.takeComment(model.tree, comment)
  }

  /** Keeps the current line as an error, and reports it unless the line before was such a one. */
  skipLine(message: string): void {
    const { model, line, blocks } = this
    if (this.strayEnd !== blocks.lastEnd) model.fail(line.start, line.end, message)
    this.strayEnd = line.end
    line.takeComments(model.tree)
    model.skip(line.start, line.end)
    model.hasStrayRows = true
  }

  /** The rows under the current line get no error of their own, since it has one and may have opened their list. */
  excuseRowsBelow(): void {
    this.strayEnd = this.line.end
  }

  private blockOfRow(first: number, end: number): Block | undefined {
    const { blocks } = this
    const { indent, open, top } = blocks
    if (top.rows && top.opener === Opener.Key && indent === top.indent) return top
    if (top.opener === Opener.Counted && top.size === 0 && top.holds(indent + blocks.unit.width)) {
      top.indent -= blocks.unit.width
      top.alsoAt = indent
      this.checkGuessedType(top, first, end)
    }
    for (let depth = open.length - 1; open[depth]!.rows; depth--) {
      const block = open[depth]!
      const parent = open[depth - 1]!
      if (block.holds(indent)) {
        const mayChangeType = block.opener !== Opener.Key && blocks.isUnderRowOf(parent)
        const hasRivals = mayChangeType && (parent.rows?.type?.children.size ?? 0) > 1
        const isOther = hasRivals && !block.rows!.fits(first, end) && this.typeByWidth(parent, first, end)
        return isOther ? this.openChildren(parent, first, end) : block
      }
      if (blocks.isUnderRowOf(block)) return this.openChildren(block, first, end)
    }
    const isFitting = (block: Block): boolean => block.rows?.fits(first, end) ?? false
    const parent = blocks.nearest((block) => this.typeByWidth(block, first, end) !== undefined, 1)
    return (
      blocks.nearest(isFitting) ??
      (parent && this.openChildren(parent, first, end)) ??
      blocks.nearest((block) => block.rows !== undefined)
    )
  }

  /** The first child type of `parent`'s last row that has as many columns as this row has cells. */
  private typeByWidth({ rows }: Block, first: number, end: number): Type | undefined {
    if (!rows?.type || rows.row === NO_NODE) return undefined
    const width = countCells(this.text, cellsStartOf(this.text, first, end), end, this.model.dialect.isModern)
    for (const child of rows.type.children) if (child.schema?.columns.length === width) return child
    return undefined
  }

  /** Opens a block of child rows that has no opening line. */
  private openChildren(parent: Block, first: number, end: number): Block {
    const { model, line, blocks } = this
    const rows = parent.rows!
    const [firstChild] = rows.type?.children ?? []
    const type = ((rows.type?.children.size ?? 0) > 1 && this.typeByWidth(parent, first, end)) || firstChild
    if (!type && rows.type && rows.schema && !model.doubtful.has(rows.type.name)) {
      const width = countCells(this.text, cellsStartOf(this.text, first, end), end, model.dialect.isModern)
      const unused = [...model.types.values()].filter(
        (other) => !other.isUsed && other.schema?.columns.length === width,
      )
      // With a type that would fit and has no rows, a nest rule is missing. Otherwise the row has slipped.
      if (unused.length === 0 && rows.fits(first, end)) return parent
      this.reportMissingNest(rows.type, unused.slice(0, 3), { start: line.start, end })
    }
    blocks.closeTo(parent)
    line.takeComments(model.tree)
    this.openChildTable(line.start)
    return blocks.push(parent.indent + blocks.unit.width, Opener.None, this.newRows(type, type?.schema))
  }

  private openChildTable(start: number): void {
    const { tree } = this.model
    tree.open(Kind.Member, start)
    tree.leaf(Kind.Key | Flag.Encoded, start, start)
    tree.open(Kind.Table, start)
  }

  private newRows(type: Type | undefined, schema: Schema | undefined): Rows {
    const parent = this.blocks.top.rows
    const earlier = parent?.children?.get(type)
    // Blocks of one type make one array, which takes a walk of its own.
    if (parent && earlier !== undefined) this.model.tree.addFlag(parent.row, Flag.Derived)
    return new Rows(this.model, type, schema, earlier ?? 0)
  }

  private reportMissingNest(parent: Type, candidates: readonly Type[], span: Span): void {
    const { model, text } = this
    for (const child of candidates) model.doubtful.add(child.name)
    if (this.reportedParents.size === this.reportedParents.add(parent).size) return
    const rule = (child: string): string => nestLine(parent.name, child, model.dialect)
    const message = `Children under ${quote(parent.name)} need a nest rule, such as ${rule(candidates[0]?.name ?? 'Child')}.`
    const addRule = ({ name }: Type): Fix =>
      unsafeFix(`Add ${rule(name)}`, insertion(model.headerEnd, rule(name) + lineEndingOf(text)))
    model.problems.error(
      'unresolved-reference',
      span.start,
      span.end,
      message,
      parent.schema ? candidates.map(addRule) : [],
    )
  }

  /** Reads `@Boat[id, name]` in `start..end` into the open Table, and opens its block. */
  openList(indent: number, start: number, nameEnd: number, end: number): Block {
    const { model, text, blocks } = this
    const type = model.mention(start + 1, nameEnd)
    const name = { start: start + 1, end: nameEnd }
    let { schema } = type
    const rest = skipBlanks(text, nameEnd, end)
    if (rest === end) {
      if (!schema)
        reportUnknownType(model, type, name, `Declare it, or give its columns here: @${type.name}[id, name].`)
    } else if (/^\[\d*\]$/.test(text.slice(rest, end))) {
      model.fail(rest, end, 'The brackets after a type hold its columns, not a count. An empty list needs none.', [
        safeFix('Remove the brackets', { start: nameEnd, end, text: '' }),
      ])
    } else if (rest === nameEnd || text.charCodeAt(rest) === Char.OpenBracket) {
      if (rest > nameEnd) {
        const edit = { start: nameEnd, end: rest, text: '' }
        model.fail(nameEnd, rest, 'No space may stand before the columns.', [safeFix('Remove the space', edit)])
      }
      schema = this.readInlineSchema(type, rest, end)
    } else {
      model.skip(rest, end)
      model.fail(rest, end, `Only columns may follow @${type.name}, which opens a list. Quote it if it is text.`)
    }
    return blocks.push(indent, Opener.Key, this.newRows(type, schema))
  }

  private readInlineSchema(type: Type, start: number, end: number): Schema {
    const { model } = this
    const declared = type.schema
    const losesNames = !declared && this.blocks.top.rows !== undefined
    const schema = readColumns(model, start, end, losesNames ? Flag.Encoded : 0)
    if (type.declaration === NO_NODE) type.declaration = type.mentions.at(-1)!
    if (losesNames) {
      const message = `In JSON, the columns of children are id, field_0, field_1 and so on unless the header declares their type.`
      model.problems.warning('nonstandard', start, end, message)
    }
    if (!declared?.isSound || !schema.isSound || sameColumns(declared.columns, schema.columns)) return schema
    const message = `${quote(type.name)} is declared with other columns: ${formatList(declared.columns)}.`
    model.problems.error('conflicting-declaration', start, end, message, [
      unsafeFix('Use the declared columns', { start, end, text: '' }),
    ])
    return { ...schema, isSound: false }
  }

  /** Reads `@Crew#2:`, with its rows if they are on the same line. Returns false if the line is something else. */
  readChildOpener(): boolean {
    const { model, text, line, blocks } = this
    CHILD_OPENER.lastIndex = line.start
    const [opener, name, digits] = CHILD_OPENER.exec(text) ?? []
    if (opener === undefined || name === undefined) return false
    const nameEnd = line.start + 1 + name.length
    const colon = line.start + opener.length - 1
    const parent = this.parentOfChildren(name)
    if (!parent) {
      this.skipLine('Children go one level below a row, and there is none above this line.')
      return true
    }
    const previous = blocks.open[blocks.open.indexOf(parent) + 1]
    const indent = parent.indent + blocks.unit.width
    blocks.closeTo(parent)
    blocks.checkIndent(blocks.isUnderRowOf(parent) ? blocks.indent : indent)
    line.takeComments(model.tree)
    this.openChildTable(line.start)
    const type = model.mention(line.start + 1, nameEnd)
    const count = digits === undefined ? NO_NODE : model.tree.leaf(Kind.Count, nameEnd + 1, colon)
    this.checkChildType(parent.rows!, type, { start: line.start + 1, end: nameEnd }, colon)
    const rows = this.newRows(type, type.schema)
    const block = blocks.push(indent, Opener.Counted, rows)
    if (count === NO_NODE) {
      model.fail(line.start, colon + 1, `The number of rows is missing, as in @${name}#2:.`, () => [
        unsafeFix('Add the count', insertion(colon, `#${rows.count}`)),
      ])
    }
    const rest = skipBlanks(text, colon + 1, line.end)
    if (rest < line.end && text.charCodeAt(rest) !== Char.Hash) {
      this.readInlineRows(rows, count, colon + 1)
      blocks.lastEnd = line.end
      blocks.pop()
      return true
    }
    if (rest < line.end) this.reportOpenerComment(colon + 1, rest)
    if (previous?.indent === indent && previous.rows?.type !== type) {
      const message = `The reference parser hangs this block on the row above it. Indent the rows of both blocks one level below their @Type#N: lines.`
      model.problems.warning('reference-misread', line.start, colon + 1, message)
    }
    block.onClose = () => {
      if (rows.count === 0) model.tree.addFlag(parent.rows!.row, Flag.Derived)
      if (count !== NO_NODE) model.countHints.push({ count, owner: 'This block', noun: 'row', actual: rows.count })
    }
    return true
  }

  private parentOfChildren(name: string): Block | undefined {
    const { blocks } = this
    const hasRow = ({ rows }: Block): boolean => rows !== undefined && rows.row !== NO_NODE
    const type = this.model.types.get(name)
    const takesType = (block: Block): boolean => hasRow(block) && !!type && !!block.rows!.type?.children.has(type)
    const above = blocks.open.findLast((block) => blocks.isUnderRowOf(block))
    return above && takesType(above) ? above : (blocks.nearest(takesType, 1) ?? above ?? blocks.nearest(hasRow, 1))
  }

  private checkChildType({ type: parent, schema }: Rows, type: Type, name: Span, colon: number): void {
    const { model } = this
    if (!model.dialect.isModern) {
      const message = 'HEDL 1.0 has no @Type#N: lines. Put the child rows right under their parent, one level deeper.'
      model.fail(name.start - 1, colon + 1, message)
    } else if (!type.schema) {
      reportUnknownType(model, type, name, 'Declare it in the header.')
    } else if (parent && schema && !parent.children.has(type)) {
      if (!model.doubtful.has(parent.name) && !model.doubtful.has(type.name))
        this.reportMissingNest(parent, [type], name)
    }
  }

  private reportOpenerComment(openerEnd: number, comment: number): void {
    const { model, text, line } = this
    const indent = text.slice(line.lineStart, line.start)
    const moved = insertion(line.start, text.slice(comment, line.end) + lineEndingOf(text) + indent)
    model.fail(comment, line.end, 'The reference parser rejects a comment on this line.', [
      safeFix('Move the comment above', moved, { start: openerEnd, end: line.end, text: '' }),
    ])
    line.takeComment(model.tree, comment)
  }

  /** Where rows are level with their `@Type#N:`, the reference parser goes by their width and not by that type. */
  private checkGuessedType({ rows }: Block, first: number, end: number): void {
    const parent = this.blocks.open.at(-2)!
    const guess = (parent.rows?.type?.children.size ?? 0) > 1 && this.typeByWidth(parent, first, end)
    if (!guess || guess === rows!.type || !rows!.fits(first, end)) return
    const message = `The reference parser takes these rows for ${quote(guess.name)}, which has as many columns. Indent them one level more.`
    this.model.problems.warning('reference-misread', this.line.start, end, message)
  }

  private readInlineRows(rows: Rows, count: NodeId, start: number): void {
    const { model, text, line } = this
    const { tree, problems } = model
    const failures = model.failures
    const comment = line.commentStart(start)
    const end = skipBlanksBack(text, start, comment)
    let pipe = skipBlanks(text, start, end)
    if (pipe > start || text.charCodeAt(pipe) !== Char.Pipe) {
      const edit = { start, end: pipe, text: text.charCodeAt(pipe) === Char.Pipe ? '' : '|' }
      model.fail(start - 1, start, 'A pipe must follow this colon at once.', [unsafeFix('Put the pipe there', edit)])
    }
    while (pipe < end) {
      const first = text.charCodeAt(pipe) === Char.Pipe ? pipe + 1 : pipe
      if (first === end && rows.count === 0) break
      const next = endOfInlineRow(text, first, end)
      const last = skipBlanksBack(text, first, next)
      if (rows.count === 0 && text.charCodeAt(first) === Char.Space && first < last) {
        const edit = { start: first, end: skipBlanks(text, first), text: '' }
        const message = 'HEDL 2.0 has no space after a pipe, though the reference parser takes one here.'
        problems.warning('nonstandard', first, edit.end, message, [safeFix('Remove the space', edit)])
      }
      if (rows.row !== NO_NODE) rows.close(skipBlanksBack(text, start, pipe))
      rows.open(pipe, first, last)
      pipe = next
    }
    line.takeComment(tree, comment)
    if (count === NO_NODE || model.failures > failures) return
    const span = { start: tree.start(count), end: tree.end(count) }
    const declared = tree.source(count)
    if (Number(declared) !== rows.count) {
      reportCountMismatch(problems, { count: span, declared, actual: rows.count, owner: 'This line', noun: 'row' })
    } else if (rows.count > MOST_ADVISED_INLINE_ROWS) {
      const message = `More than ${MOST_ADVISED_INLINE_ROWS} children are easier to read on lines of their own.`
      const ending = lineEndingOf(text) + ' '.repeat(this.blocks.top.indent)
      problems.hint('nonstandard', span.start, span.end, message, () => [expandFix(model, tree.parent(count), ending)])
    }
  }
}

function expandFix({ tree }: Model, table: NodeId, lineBreak: string): Fix {
  const edits = []
  for (let row = table + 1; row < tree.after(table); row = tree.after(row)) {
    if (tree.kind(row) === Kind.Row)
      edits.push({ start: tree.start(row), end: tree.start(row + 1), text: `${lineBreak}|` })
  }
  return { title: 'Put each child on its own line', safe: true, edits }
}
