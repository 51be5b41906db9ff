/** What can only be judged once all the rows of a table, or items of an array, are in the tree. */
import { unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { Flag, Kind } from '../../../syntax/kind.js'
import { capitalized, formatCount, quote } from '../../../syntax/phrases.js'
import { lineStartAt, nextLineStart, type Edit } from '../../../syntax/text.js'
import type { NodeId } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import { countFix, reportCountMismatch } from '../../shared/counts.js'
import { reportRowWidth, tryReportOutvotedHeader, type RowShape } from '../../shared/row-width.js'
import type { Header } from '../header.js'
import { skipSpacesBack } from '../scan.js'
import { quoteText } from '../strings.js'
import type { OtherReading } from './header.js'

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
  if (tryReportOutvotedHeader(parsing, misfits, actual, fields, shape)) return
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

/** `indent` is that of an item. */
export function reportItemCount(parsing: Parsing, header: Header, indent: string): void {
  const { text, tree } = parsing
  const edits: Edit[] = []
  for (let id = header.node + 1; id < tree.size; id = tree.after(id)) {
    // As a colour is.
    if (tree.kind(id) !== Kind.Comment || !/^#\w+$/.test(tree.source(id))) continue
    edits.push({
      start: lineStartAt(text, tree.start(id)),
      end: tree.end(id),
      text: `${indent}- ${quoteText(tree.source(id))}`,
    })
  }
  if (edits.length > 0)
    header.otherReading = {
      length: header.actual + edits.length,
      action: 'make items of the lines that start with "#"',
      edits,
    }
  reportCount(parsing, header, 'item')
}

export function reportValueCount(parsing: Parsing, header: Header): void {
  header.otherReading = joinedAtBlanks(parsing, header)
  reportCount(parsing, header, 'value', () => withOwnDelimiter(parsing, header))
}

/** As the others, but it names a cause that would explain the difference exactly. */
export function reportRowCount(parsing: Parsing, header: Header): void {
  const { count, actual, declared, owner, otherReading } = header
  const removal = withoutRowOfNames(parsing, header)
  if (!count || !(removal || otherReading?.length === declared)) return reportCount(parsing, header, 'row')
  const cause = removal
    ? 'the first repeats the names of the columns. Remove it.'
    : 'a line that starts with "#" is a comment. Quote its first cell to make it a row.'
  const message = `${capitalized(owner)} declares ${declared}, but has ${formatCount(actual, 'row')}: ${cause}`
  const fixes = [...(removal ? [removal] : otherReadingFix(header)), countFix(count, actual)]
  parsing.problems.error('count-mismatch', count.start, count.end, message, fixes)
}

function reportCount({ text, problems }: Parsing, header: Header, noun: string, repairs = (): Fix[] => []): void {
  const { count, actual, owner } = header
  if (!count) return
  const declared = text.slice(count.start, count.end)
  const otherFixes = (): Fix[] => [...otherReadingFix(header), ...repairs()]
  reportCountMismatch(problems, { count, declared, actual, owner: capitalized(owner), noun, otherFixes })
}

function otherReadingFix({ count, declared, otherReading }: Header): Fix[] {
  if (!count || !otherReading) return []
  const { length, action, edits } = otherReading
  if (length === declared) return [{ title: capitalized(action), safe: false, edits }]
  const changed = countFix(count, length)
  return [{ title: `${changed.title} and ${action}`, safe: false, edits: [...changed.edits, ...edits] }]
}

function withoutRowOfNames({ text, tree }: Parsing, { actual, declared, columns, node }: Header): Fix | undefined {
  const row = tree.find(Kind.Row, node)
  if (row < node || actual !== declared + 1 || tree.after(row) !== row + 1 + columns.length) return undefined
  if (!columns.every((name, index) => tree.source(row + 1 + index) === name)) return undefined
  const line = { start: lineStartAt(text, tree.start(row)), end: nextLineStart(text, tree.end(row)), text: '' }
  return unsafeFix('Remove the row of names', line)
}

/** In `k[2]: Smith, John,Bo`, a delimiter with a blank after it may be text. The array is still open. */
function joinedAtBlanks({ text, tree }: Parsing, { node, count, declared }: Header): OtherReading | undefined {
  const runs: { start: number; end: number; isJoined?: true }[] = []
  for (let value = node + (count ? 2 : 1); value < tree.size; value++) {
    const [start, end, last] = [tree.start(value), tree.end(value), runs.at(-1)]
    const continues = text[start - 1] === ' ' && !tree.has(value, Flag.Quoted) && !tree.has(value - 1, Flag.Quoted)
    if (last && continues) Object.assign(last, { end, isJoined: true })
    else runs.push({ start, end })
  }
  const edits = runs.flatMap(({ start, end, isJoined }) =>
    isJoined ? { start, end, text: quoteText(text.slice(start, end)) } : [],
  )
  // If every delimiter has its blank, that is the author's style.
  if (edits.length === 0 || (runs.length === 1 && declared !== 1)) return undefined
  return {
    length: runs.length,
    action: `quote ${quote(text.slice(edits[0]!.start, edits[0]!.end))} as one value`,
    edits,
  }
}

/** `k[2]: a|b`, and `k[2|]: a,b`. */
function withOwnDelimiter(parsing: Parsing, header: Header): Fix[] {
  const { tree } = parsing
  if (header.actual > 1) return []
  const value = header.node + 2
  const source = tree.source(value)
  const other = ['|', '\t', ';', ','].find((mark) => source.split(mark).length === header.declared)
  if (!other) return []
  const text = source.replaceAll(other, String.fromCharCode(header.delimiter))
  return [unsafeFix("Use the array's delimiter", { start: tree.start(value), end: tree.end(value), text })]
}
