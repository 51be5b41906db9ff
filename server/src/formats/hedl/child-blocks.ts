/** Reads the children that a line such as `@Crew#2:` announces. */
import { safeFix, unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { Char, insertion, lineEndingOf, skipBlanks, skipBlanksBack, type Span } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { reportCountMismatch } from '../shared/counts.js'
import { PLACEHOLDER } from '../shared/placeholders.js'
import { Opener, type Block, type Blocks } from './blocks.js'
import { reportUnknownType } from './columns.js'
import { tryReportPlaceholder } from './counts.js'
import type { LineCursor } from './line-cursor.js'
import type { ListReader } from './lists.js'
import type { Model, Type } from './model.js'
import type { Rows } from './rows.js'
import { endOfInlineRow } from './scan.js'

const CHILD_OPENER = new RegExp(`@(\\w+)(?:#(\\d*|${PLACEHOLDER}))?:`, 'y')
const MOST_ADVISED_INLINE_ROWS = 10

export class ChildBlockReader {
  private readonly text: string

  constructor(
    private readonly model: Model,
    private readonly line: LineCursor,
    private readonly blocks: Blocks,
    private readonly lists: ListReader,
  ) {
    this.text = model.text
  }

  /** Reads `@Crew#2:`, with its rows if they are on the same line. Returns false if the line is something else. */
  read(): boolean {
    const { model, text, line, blocks } = this
    CHILD_OPENER.lastIndex = line.start
    const [opener, name, digits] = CHILD_OPENER.exec(text) ?? []
    if (opener === undefined || name === undefined) return false
    const nameEnd = line.start + 1 + name.length
    const colon = line.start + opener.length - 1
    const parent = this.parentOfChildren(name)
    if (!parent) {
      this.lists.skipLine('Children go one level below a row, and there is none above this line.')
      this.lists.orphanIndent = Math.min(this.lists.orphanIndent, blocks.indent)
      return true
    }
    const previous = blocks.open[blocks.open.lastIndexOf(parent) + 1]
    const indent = parent.indent + blocks.unit.width
    blocks.closeTo(parent)
    blocks.checkIndent(indent, blocks.isUnderRowOf(parent))
    line.takeComments(model.tree)
    this.lists.openChildTable(line.start)
    const type = model.mention(line.start + 1, nameEnd)
    const count = !digits ? NO_NODE : model.tree.leaf(Kind.Count, nameEnd + 1, colon)
    this.checkChildType(parent.rows!, type, { start: line.start + 1, end: nameEnd }, colon)
    const rows = this.lists.newRows(type, type.schema)
    const block = blocks.push(indent, Opener.Counted, rows)
    if (count === NO_NODE) {
      model.fail(line.start, colon + 1, `The number of rows is missing, as in @${name}#2:.`, () => [
        unsafeFix('Add the count', { start: nameEnd, end: colon, text: `#${rows.count}` }),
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
    const above = blocks.candidates.findLast((block) => blocks.isUnderRowOf(block))
    return above && takesType(above) ? above : (blocks.nearest(takesType, 1) ?? above)
  }

  private checkChildType({ type: parent, schema }: Rows, type: Type, name: Span, colon: number): void {
    const { model } = this
    if (!model.dialect.isModern) {
      const message = 'HEDL 1.0 has no @Type#N: lines. Put the child rows right under their parent, one level deeper.'
      model.fail(name.start - 1, colon + 1, message)
    } else if (!type.schema) {
      reportUnknownType(model, type, name, 'Declare it in the header.')
    } else if (parent && schema && !parent.children.has(type)) {
      if (!model.mayBeUnread(parent.name) && !model.mayBeUnread(type.name))
        this.lists.reportMissingNest(parent, [type], name)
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
    if (tryReportPlaceholder(model, count, rows.count)) return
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
