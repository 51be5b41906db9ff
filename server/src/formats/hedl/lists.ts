/** Finds the list that a row belongs to, and reads the openers of lists. */
import { safeFix, unsafeFix, type Fix, type Fixes } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { formatList, quote } from '../../syntax/phrases.js'
import { Char, insertion, lineEndingOf, skipBlanks, skipBlanksBack, type Span } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { Opener, type Block, type Blocks } from './blocks.js'
import { readColumns, reportUnknownType, sameColumns } from './columns.js'
import { nestLine } from './dialect.js'
import type { LineCursor } from './line-cursor.js'
import type { Model, Schema, Type } from './model.js'
import { Rows, cellsStartOf } from './rows.js'
import { countCells } from './scan.js'

const MOST_TYPES_SEARCHED = 200

export class ListReader {
  private readonly text: string
  private readonly reportedParents = new Set<Type>()
  /** The rows that could not be placed end here, so that a run of them is one error. */
  private unplacedEnd = -1
  /** Rows this deep that follow at once are the children of a block that has no parent. */
  orphanIndent = Infinity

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
    if (!block) return this.skipRow()
    const rows = block.rows!
    this.orphanIndent = Infinity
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

  private skipRow(): void {
    const { model, blocks } = this
    const last = model.tree.size - 1
    // In `boats: @boat` the slip is the small letter, not a missing row.
    if (model.tree.kind(last) === Kind.Reference && !blocks.top.rows) {
      model.noteUnread(model.tree.start(last), model.tree.end(last))
      // If the type is declared with that letter too, the error is there.
      if (model.types.get(model.tree.source(last).slice(1))?.schema) this.unplacedEnd = blocks.lastEnd
    }
    this.skipLine(
      blocks.top.rows
        ? 'This row fits no list here. A child row stands one level below its parent row.'
        : 'This row is in no list. A list opens with a line such as boats: @Boat.',
      true,
      () => this.openerFixes(last),
    )
  }

  /** In `boats: Boat` the "@" is missing. */
  private openerFixes(value: NodeId): Fix[] {
    const { tree, types } = this.model
    const namesType = tree.kind(value) === Kind.String && types.get(tree.source(value))?.schema
    return namesType ? [unsafeFix('Add "@" before the type', insertion(tree.start(value), '@'))] : []
  }

  /** Keeps the current line as an error. If it `mayFollowOn` from a broken line just above, that one's error covers it. */
  skipLine(message: string, mayFollowOn: boolean = true, fixes?: Fixes): void {
    const { model, line, blocks } = this
    if (!mayFollowOn || this.unplacedEnd !== blocks.lastEnd) model.fail(line.start, line.end, message, fixes)
    else model.failures++
    this.unplacedEnd = line.end
    line.takeComments(model.tree)
    model.skip(line.start, line.end)
    model.hasUnplacedRows = true
  }

  /** The rows under the current line get no error of their own, since it has one and may have opened their list. */
  excuseRowsBelow(): void {
    this.unplacedEnd = this.line.end
  }

  private blockOfRow(first: number, end: number): Block | undefined {
    const { blocks } = this
    const { indent, top } = blocks
    if (top.rows && top.opener === Opener.Key && indent === top.indent) return top
    if (this.unplacedEnd === blocks.lastEnd && indent >= this.orphanIndent) return undefined
    const open = blocks.candidates
    if (top.opener === Opener.Counted && top.size === 0 && top.holds(indent + blocks.unit.width)) {
      top.indent -= blocks.unit.width
      top.alsoAt = indent
      this.checkGuessedType(top, first, end)
    }
    for (let depth = open.length - 1; open[depth]!.rows; depth--) {
      const block = open[depth]!
      const parent = open[depth - 1]!
      if (block.holds(indent)) {
        // After a row that slipped in, its children stand level with it.
        const isChild = indent !== block.indent && !block.rows!.fits(first, end) && this.typeByWidth(block, first, end)
        if (isChild && blocks.isUnderRowOf(block)) return this.openChildren(block, first, end)
        const mayChangeType = block.opener !== Opener.Key && blocks.isUnderRowOf(parent)
        const hasRivals = mayChangeType && (parent.rows?.type?.children.size ?? 0) > 1
        const isOther = hasRivals && !block.rows!.fits(first, end) && this.typeByWidth(parent, first, end)
        return isOther ? this.openChildren(parent, first, end) : block
      }
      if (blocks.isUnderRowOf(block)) return this.openChildren(block, first, end)
    }
    if (this.unplacedEnd === blocks.lastEnd) return undefined
    const width = this.widthOf(first, end)
    const fitting = blocks.nearest(({ rows }) => rows !== undefined && (rows.schema?.columns.length ?? width) === width)
    const parent = blocks.nearest(({ rows }) => rows?.row !== NO_NODE && !!rows?.type?.childByWidth.has(width), 1)
    // A list's first row may be a child whose parent is missing.
    const isOrphan = top.size === 0 && indent > top.indent && top.rows?.type?.childByWidth.has(width) && fitting !== top
    return isOrphan ? undefined : (fitting ?? (parent && this.openChildren(parent, first, end)))
  }

  private widthOf(first: number, end: number): number {
    const cells = countCells(this.text, cellsStartOf(this.text, first, end), end, this.model.dialect.isModern)
    // Tabs in the place of commas are a mistake of their own.
    return cells > 1 ? cells : this.text.slice(first, end).split('\t').length
  }

  /** The first child type of `parent`'s last row that has as many columns as this row has cells. */
  private typeByWidth({ rows }: Block, first: number, end: number): Type | undefined {
    return rows?.type?.childByWidth.get(this.widthOf(first, end))
  }

  /** Opens a block of child rows that has no opening line. */
  private openChildren(parent: Block, first: number, end: number): Block {
    const { model, line, blocks } = this
    const rows = parent.rows!
    const [firstChild] = rows.type?.children ?? []
    const type = ((rows.type?.children.size ?? 0) > 1 && this.typeByWidth(parent, first, end)) || firstChild
    if (!type && rows.type && rows.schema && !model.mayBeUnread(rows.type.name)) {
      const width = this.widthOf(first, end)
      const types = model.types.size <= MOST_TYPES_SEARCHED ? [...model.types.values()] : []
      const unused = types.filter((other) => !other.isUsed && other.schema?.columns.length === width)
      // With a type that would fit and has no rows, a nest rule is missing. Otherwise the row has slipped.
      if ((unused.length === 0 || model.isMuted(line.start, end)) && rows.fits(first, end)) return parent
      const level = { start: line.start - blocks.unit.width, end: line.start, text: '' }
      const outdent = rows.fits(first, end) && line.tabs === 0 ? [unsafeFix('Make it a row of this list', level)] : []
      this.reportMissingNest(rows.type, unused.slice(0, 3), { start: line.start, end }, outdent)
    }
    blocks.closeTo(parent)
    line.takeComments(model.tree)
    this.openChildTable(line.start)
    return blocks.push(parent.indent + blocks.unit.width, Opener.None, this.newRows(type, type?.schema))
  }

  openChildTable(start: number): void {
    const { tree } = this.model
    tree.open(Kind.Member, start)
    tree.leaf(Kind.Key | Flag.Encoded, start, start)
    tree.open(Kind.Table, start)
  }

  newRows(type: Type | undefined, schema: Schema | undefined): Rows {
    const parent = this.blocks.top.rows
    const earlier = parent?.children?.get(type)
    // Blocks of one type make one array, which takes a walk of its own.
    if (parent && earlier !== undefined) this.model.tree.addFlag(parent.row, Flag.Derived)
    return new Rows(this.model, type, schema, earlier ?? 0)
  }

  reportMissingNest(parent: Type, candidates: readonly Type[], span: Span, others: readonly Fix[] = []): void {
    const { model, text } = this
    for (const child of candidates) model.unreadWords.add(child.name)
    if (model.isMuted(span.start, span.end) || this.reportedParents.size === this.reportedParents.add(parent).size)
      return
    const rule = (child: string): string => nestLine(parent.name, child, model.dialect)
    const message = `Children under ${quote(parent.name)} need a nest rule, such as ${rule(candidates[0]?.name ?? 'Child')}.`
    const addRule = ({ name }: Type): Fix =>
      unsafeFix(`Add ${rule(name)}`, insertion(model.headerEnd, rule(name) + lineEndingOf(text)))
    model.problems.error('unresolved-reference', span.start, span.end, message, [
      ...(parent.schema ? candidates.map(addRule) : []),
      ...others,
    ])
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

  /** Where rows are level with their `@Type#N:`, the reference parser goes by their width and not by that type. */
  private checkGuessedType({ rows }: Block, first: number, end: number): void {
    const parent = this.blocks.open.at(-2)!
    const guess = (parent.rows?.type?.children.size ?? 0) > 1 && this.typeByWidth(parent, first, end)
    if (!guess || guess === rows!.type || !rows!.fits(first, end)) return
    const message = `The reference parser takes these rows for ${quote(guess.name)}, which has as many columns. Indent them one level more.`
    this.model.problems.warning('reference-misread', this.line.start, end, message)
  }
}
