/** What can only be judged once all the rows of a table, or items of an array, are in the tree. */
import { unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { Flag, Kind, isScalar } from '../../../syntax/kind.js'
import { capitalized, formatCount, quote } from '../../../syntax/phrases.js'
import { lineStartAt, nextLineStart } from '../../../syntax/text.js'
import type { NodeId } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import { countFix, reportCountMismatch } from '../../shared/counts.js'
import { reportRowWidth, reportsOutvotedHeader, type RowShape } from '../../shared/row-width.js'
import type { Header } from '../header.js'
import { skipSpacesBack } from '../scan.js'
import { quoteText } from '../strings.js'

export function reportWidths(parsing: Parsing, header: Header, misfits: readonly NodeId[]): void {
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
  for (const row of misfits) if (!tryReportOpenQuote(parsing, row, shape)) reportRowWidth(parsing, row, shape)
}

/** A bare cell can hold the delimiter only behind a quote, such as an inch mark. */
function tryReportOpenQuote({ text, tree, problems }: Parsing, row: NodeId, { delimiter }: RowShape): boolean {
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

export function reportItemCount(parsing: Parsing, header: Header): void {
  reportCount(parsing, header, 'item')
}

export function reportValueCount(parsing: Parsing, header: Header): void {
  reportCount(parsing, header, 'value', () => [...joinedAtBlanks(parsing, header), ...withOwnDelimiter(parsing, header)])
}

/** As the others, but it names a cause that would explain the difference exactly. */
export function reportRowCount(parsing: Parsing, header: Header): void {
  const { count, actual, declared, owner, commentedRows } = header
  if (!count) return
  const quoted = { title: 'Quote the cells that start with "#"', safe: false, edits: commentedRows }
  const report = (reason: string, fix: Fix): void => {
    const message = `${capitalized(owner)} declares ${declared}, but has ${formatCount(actual, 'row')}: ${reason}`
    parsing.problems.error('count-mismatch', count.start, count.end, message, [fix, countFix(count, actual)])
  }
  const removal = withoutRowOfNames(parsing, header)
  if (removal) return report('the first repeats the names of the columns. Remove it.', removal)
  if (actual + commentedRows.length === declared)
    return report('a line that starts with "#" is a comment. Quote its first cell to make it a row.', quoted)
  reportCount(parsing, header, 'row', () => {
    const { title, edits } = countFix(count, actual + commentedRows.length)
    const both = { title: `${title} and quote the cells that start with "#"`, edits: [...edits, ...commentedRows] }
    return commentedRows.length > 0 ? [{ ...both, safe: false, updatesCount: true }] : []
  })
}

function reportCount({ text, problems }: Parsing, header: Header, noun: string, otherFixes?: () => Fix[]): void {
  const { count, actual, owner } = header
  if (!count) return
  const declared = text.slice(count.start, count.end)
  reportCountMismatch(problems, { count, declared, actual, owner: capitalized(owner), noun, otherFixes })
}

function withoutRowOfNames({ text, tree }: Parsing, { actual, declared, columns, node }: Header): Fix | undefined {
  const row = tree.find(Kind.Row, node)
  if (row < node || actual !== declared + 1 || tree.after(row) !== row + 1 + columns.length) return undefined
  if (!columns.every((name, index) => tree.source(row + 1 + index) === name)) return undefined
  const line = { start: lineStartAt(text, tree.start(row)), end: nextLineStart(text, tree.end(row)), text: '' }
  return unsafeFix('Remove the row of names', line)
}

function valuesOf({ tree }: Parsing, { node }: Header): NodeId[] {
  const ids = Array.from({ length: tree.after(node) - node - 1 }, (_, at) => node + 1 + at)
  return ids.filter((id) => isScalar(tree.kind(id)))
}

/** In `k[2]: Smith, John,Bo`, the delimiters that have a blank after them are text, if that gives the count. */
function joinedAtBlanks(parsing: Parsing, header: Header): Fix[] {
  const { text, tree } = parsing
  const runs: NodeId[][] = []
  for (const value of valuesOf(parsing, header)) {
    const continues = text[tree.start(value) - 1] === ' ' && [value - 1, value].every((id) => !tree.has(id, Flag.Quoted))
    if (continues && runs.length > 0) runs.at(-1)!.push(value)
    else runs.push([value])
  }
  if (runs.length !== header.declared) return []
  const edits = runs.flatMap((run) => {
    const [start, end] = [tree.start(run[0]!), tree.end(run.at(-1)!)]
    return run.length > 1 ? { start, end, text: quoteText(text.slice(start, end)) } : []
  })
  const title = `Quote ${quote(text.slice(edits[0]!.start, edits[0]!.end))} as one value`
  return [{ title, safe: false, edits }]
}

/** `k[2]: a|b`, and `k[2|]: a,b`. */
function withOwnDelimiter(parsing: Parsing, header: Header): Fix[] {
  const { tree } = parsing
  const [value] = valuesOf(parsing, header)
  if (header.actual > 1 || value === undefined) return []
  const source = tree.source(value)
  const other = ['|', '\t', ';', ','].find((mark) => source.split(mark).length === header.declared)
  if (!other) return []
  const text = source.replaceAll(other, String.fromCharCode(header.delimiter))
  return [unsafeFix("Use the array's delimiter", { start: tree.start(value), end: tree.end(value), text })]
}
