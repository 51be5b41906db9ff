/** Lists in which one hyphen is missing or doubled. */
import { onlyIfAsked, unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { insertion, lineEndingOf } from '../../../syntax/text.js'
import type { Parsing } from '../../format.js'
import { contentLine, isItem, type Line } from '../cursor.js'

const LACKS_HYPHEN = 'A record of a list stands under a "-" of its own, and this one has none.'

function sourceOf(text: string, line: Line | undefined): string {
  return line ? text.slice(line.start, line.end) : ''
}

/** The next line that is not deeper than `indent`. */
function nextOuterLine(text: string, line: Line, indent: number = line.indent): Line | undefined {
  let next = contentLine(text, line.next)
  while (next && next.indent > indent) next = contentLine(text, next.next)
  return next
}

/** For a line of a list that is no item. `next` is the line after it. */
export function itemFixes(text: string, line: Line, next: Line | undefined): Fix[] {
  const { start } = line
  const source = sourceOf(text, line)
  if (/^--(?: |$)/.test(source)) return [unsafeFix('Remove a hyphen', { start, end: start + 1, text: '' })]
  if (next && next.indent > line.indent) return []
  if (next?.indent === line.indent && !isItem(text, next) && line.indent > 0 && !source.startsWith('-')) {
    const outdent = unsafeFix('Make it a key', { start: start - 2, end: start, text: '' })
    return [outdent, unsafeFix('Make it an item', insertion(start, '- '))].map(onlyIfAsked)
  }
  const addition = unsafeFix('Make it an item', insertion(start, '- '))
  // Before a digit, the hyphen may be a sign.
  const spacing = unsafeFix('Put a blank after the hyphen', insertion(start + 1, ' '))
  return source.startsWith('-') ? [spacing, ...(/^-\d/.test(source) ? [addition] : [])] : [addition]
}

/** `--` above a block, with an item as its next sibling. */
export function opensListWithSlip(text: string, line: Line): boolean {
  if (line.end !== line.start + 2 || sourceOf(text, line) !== '--') return false
  const sibling = nextOuterLine(text, line)
  return sibling?.indent === line.indent && isItem(text, sibling)
}

export function checkForDoubledHyphen({ text, problems }: Parsing, key: Line): void {
  if (key.end !== key.start + 2 || sourceOf(text, key) !== '--') return
  const message = 'This is read as the key "--". An item of a list starts with one hyphen.'
  problems.warning('swallowed-text', key.start, key.end, message, itemFixes(text, key, undefined))
}

/** Text whose first line lacks the hyphen that all the others have. One that leads up to them ends in a colon. */
export function tryReportTextAsList({ text, problems }: Parsing, first: Line, last: Line): boolean {
  if (first.start === last.start ? !text.startsWith('-- ', first.start) : text[first.end - 1] === ':') return false
  for (let line = contentLine(text, first.next); line && line.start <= last.start; line = contentLine(text, line.next))
    if (!isItem(text, line)) return false
  const message = 'This is read as one text, since its first line does not start with "- " as an item of a list does.'
  problems.warning('swallowed-text', first.start, first.end, message, itemFixes(text, first, undefined))
  return true
}

/** Lines two levels under their key, with an item after them at the level between. */
export function tryReportFirstRecord(parsing: Parsing, key: Line, first: Line): boolean {
  const { text } = parsing
  if (first.indent !== key.indent + 4 || first.hasTab || isItem(text, first)) return false
  const item = nextOuterLine(text, first, first.indent - 1)
  if (item?.indent !== key.indent + 2 || sourceOf(text, item) !== '-') return false
  reportLostHyphen(parsing, first)
  return true
}

/** In a record that starts at `first`, a line at which its first two keys come again. */
export function tryReportNextRecord(parsing: Parsing, first: Line, line: Line): boolean {
  const { text } = parsing
  if (line.end - line.start !== first.end - first.start || sourceOf(text, line) !== sourceOf(text, first)) return false
  const second = nextOuterLine(text, line)
  if (second?.indent !== line.indent || sourceOf(text, second) === sourceOf(text, line)) return false
  if (sourceOf(text, second) !== sourceOf(text, nextOuterLine(text, first))) return false
  reportLostHyphen(parsing, line)
  return true
}

function reportLostHyphen({ text, problems }: Parsing, { lineStart, start, end, indent }: Line): void {
  const hyphen = `${' '.repeat(Math.max(0, indent - 2))}-${lineEndingOf(text)}`
  problems.error('syntax', start, end, LACKS_HYPHEN, [unsafeFix('Add the hyphen', insertion(lineStart, hyphen))])
}
