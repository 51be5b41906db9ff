/** What can only be judged once all the rows of a table, or items of an array, are in the tree. */
import { unsafeFix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { capitalized, formatCount } from '../../syntax/phrases.js'
import { Char, lineStartAt, nextLineStart, type Edit, type Span } from '../../syntax/text.js'
import type { NodeId, Tree } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { countFix, reportCountMismatch } from '../shared/counts.js'
import { reportRowWidth, reportsOutvotedHeader, type RowShape } from '../shared/row-width.js'
import type { Header } from './header.js'
import { quoteText } from './strings.js'
import { NOT_FOUND, countCells, findUnquoted, skipSpacesBack } from './tokens.js'

export function reportWidths(parsing: Parsing, header: Header, misfits: readonly NodeId[]): void {
  if (misfits.length === 0) return
  const { owner, columns, actual, bracket, end } = header
  const shape: RowShape = {
    owner,
    columns,
    delimiter: String.fromCharCode(header.delimiter),
    filler: 'null',
    quoted: quoteText,
  }
  const fields = { start: parsing.text.indexOf('{', bracket), end: end - 1 }
  if (reportsOutvotedHeader(parsing, misfits, actual, fields, shape)) return
  for (const row of misfits) if (!reportsOpenQuote(parsing, row, shape)) reportRowWidth(parsing, row, shape)
}

/** A bare cell can hold the delimiter only behind a quote, such as an inch mark. */
function reportsOpenQuote({ text, tree, problems }: Parsing, row: NodeId, { delimiter }: RowShape): boolean {
  const last = tree.after(row) - 1
  const swallowed = tree.type(last) === (Kind.String as number) ? tree.source(last).indexOf(delimiter) : -1
  if (swallowed < 0) return false
  const start = tree.start(last)
  const end = skipSpacesBack(text, start, start + swallowed)
  const message =
    'The quote in this cell takes in the cells after it. Quote the whole cell, and write the quote as \\".'
  problems.error('row-width', start, end, message, [
    unsafeFix('Quote the cell', { start, end, text: quoteText(text.slice(start, end)) }),
  ])
  return true
}

/** Reports that the header's count is not its actual one. */
export function reportCount({ text, problems }: Parsing, { count, actual, owner }: Header, noun: string): void {
  if (!count) return
  reportCountMismatch(problems, {
    count,
    declared: text.slice(count.start, count.end),
    actual,
    owner: capitalized(owner),
    noun,
  })
}

/** As `reportCount`, but it names a cause that would explain the difference exactly. */
export function reportRowCount(parsing: Parsing, header: Header, table: NodeId): void {
  const { count, actual, declared, owner } = header
  const cause = repeatedHeader(parsing, header, table) ?? rowsReadAsComments(parsing, header, table)
  if (!count || !cause) return reportCount(parsing, header, 'row')
  const message = `${capitalized(owner)} declares ${declared}, but has ${formatCount(actual, 'row')}: ${cause.reason}`
  const fix = { title: cause.title, safe: false, edits: cause.edits }
  parsing.problems.error('count-mismatch', count.start, count.end, message, [fix, countFix(count, actual)])
}

interface Cause {
  readonly reason: string
  readonly title: string
  readonly edits: readonly Edit[]
}

function repeatedHeader(
  { text, tree }: Parsing,
  { actual, declared, columns }: Header,
  table: NodeId,
): Cause | undefined {
  const row = firstRow(tree, table)
  if (row === undefined || actual !== declared + 1 || tree.after(row) !== row + 1 + columns.length) return undefined
  if (!columns.every((name, index) => tree.source(row + 1 + index) === name)) return undefined
  const line = { start: lineStartAt(text, tree.start(row)), end: nextLineStart(text, tree.end(row)), text: '' }
  return {
    reason: 'the first repeats the names of the columns. Remove it.',
    title: 'Remove the row of names',
    edits: [line],
  }
}

/** Comments in the table that have the shape of its rows, such as `#ff0000,red`. */
function rowsReadAsComments({ text, tree }: Parsing, header: Header, table: NodeId): Cause | undefined {
  const comments = childrenOf(tree, table, Kind.Comment).map((id) => ({ start: tree.start(id), end: tree.end(id) }))
  const shaped = comments.filter(
    ({ start, end }) => countCells(text, start, end, header.delimiter) === header.columns.length,
  )
  const glued = shaped.filter(({ start }) => text.charCodeAt(start + 1) !== Char.Space)
  const rows = [glued, shaped].find(({ length }) => header.actual + length === header.declared)
  const reason = 'a line that starts with "#" is a comment. Quote its first cell to make it a row.'
  return (
    rows && {
      reason,
      title: 'Quote the cells that start with "#"',
      edits: rows.map((row) => quoteFirstCell(text, header, row)),
    }
  )
}

export function quoteFirstCell(text: string, { keyed, delimiter }: Header, { start, end: lineEnd }: Span): Edit {
  const stop = findUnquoted(text, start, lineEnd, keyed ? Char.Colon : delimiter)
  const end = stop === NOT_FOUND ? lineEnd : skipSpacesBack(text, start, stop)
  return { start, end, text: quoteText(text.slice(start, end)) }
}

/** The table is still open, so its children run to the end of the tree. */
function childrenOf(tree: Tree, table: NodeId, kind: Kind): NodeId[] {
  const children: NodeId[] = []
  for (let id = table + 1; id < tree.size; id = tree.after(id)) if (tree.kind(id) === kind) children.push(id)
  return children
}

function firstRow(tree: Tree, table: NodeId): NodeId | undefined {
  const row = tree.find(Kind.Row, table)
  return row > table ? row : undefined
}
