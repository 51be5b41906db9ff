/** Headers and directives that are not written as they should be. */
import { safeFix, unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import { insertion, lineEndingOf, lineStartAt, skipBlanks, skipBlanksBack, type Span } from '../../syntax/text.js'
import type { Parsing } from '../format.js'
import { missingCountFixes, type CountedTable } from '../shared/hidden-rows.js'
import { PLACEHOLDER } from '../shared/placeholders.js'
import { scanHeader, type Header } from './header.js'
import { opensComment, type Line } from './lines.js'

const NAME = String.raw`[\p{L}_][\p{L}\d_.-]*`
const ATTEMPT = new RegExp(String.raw`^(${NAME}\+?)(?:([ \t]*[([{]+?)(\d*|${PLACEHOLDER})([)\]}]*))?[ \t]*(:+)`, 'u')
const LONGEST_HEADER = 400
const LOST_OPENER = new RegExp(String.raw`^(${NAME}?\+?)()(\d+)(\))(:)$`, 'u')

/** A header with other brackets or none, or one that has more on its line. */
export function scanAttemptedHeader(text: string, line: Span): Header | undefined {
  const { start } = line
  const source = text.slice(start, Math.min(line.end, start + LONGEST_HEADER))
  const [whole, label = '', opener = '', digits = '', closer, colons] =
    LOST_OPENER.exec(source) ?? ATTEMPT.exec(source) ?? []
  if (!whole || (!opener && start + whole.length < line.end)) return scanHeader(text, line)
  const labelEnd = start + label.length
  const count = { start: labelEnd + opener.length, end: labelEnd + opener.length + digits.length }
  const header = { start, end: start + whole.length, labelEnd, count }
  return opener === '(' && closer === ')' && colons === ':' ? header : { ...header, slip: 'parentheses' }
}

export function tryReportBrokenCount({ text, problems }: Parsing, header: Header, table: CountedTable): boolean {
  const { start, end, count } = header
  const declared = text.slice(count.start, count.end)
  const isNumber = /^\d+$/.test(declared)
  if (header.slip === 'parentheses') {
    const rest = { start: header.labelEnd, end }
    const fixes = isNumber
      ? [unsafeFix(`Write it as (${declared}):`, { ...rest, text: `(${declared}):` })]
      : missingCountFixes({ ...table, count: rest }, (length) => `(${length}):`)
    const message = 'A header has its number of rows in parentheses, and then a colon, as in boats(2):.'
    problems.error('syntax', start, end, message, fixes)
  } else if (!isNumber) {
    const padding = Number(declared === '')
    problems.error(
      'syntax',
      count.start - padding,
      count.end + padding,
      'The parentheses must hold the number of rows.',
      missingCountFixes(table),
    )
  }
  return header.slip === 'parentheses' || !isNumber
}

export function tryReportCommentAfter({ text, tree, problems }: Parsing, header: Header, { end }: Span): boolean {
  const start = skipBlanks(text, header.end)
  if (!opensComment(text, start)) return false
  const moved = insertion(lineStartAt(text, header.start), text.slice(start, end) + lineEndingOf(text))
  const fix = safeFix('Move the comment above', moved, { start: header.end, end, text: '' })
  tree.leaf(Kind.Comment, start, end)
  problems.error('syntax', start, end, 'A comment needs a line of its own in ATON.', [fix])
  return true
}

/** Returns the row. */
export function reportRowAfter({ text, problems }: Parsing, header: Header, { end }: Span): Line {
  const start = skipBlanks(text, header.end)
  const fix = unsafeFix('Move the row down', { start: header.end, end: start, text: `${lineEndingOf(text)}  ` })
  problems.error('syntax', start, end, 'Rows start on the line below their header.', [fix])
  return { kind: 'row', start, end }
}

/** For a column with no colon: one before each type that its text ends in. */
export function colonFixes(text: string, { start, end }: Span, types: Iterable<string>): Fix[] {
  const source = text.slice(start, end)
  return [...types]
    .filter((type) => source.length > type.length && source.endsWith(type))
    .map((type) => {
      const edit = { start: skipBlanksBack(text, start, end - type.length), end: end - type.length, text: ':' }
      return unsafeFix(`Add a colon before ${quote(type)}`, edit)
    })
}
