/** Headers that the rows under them show to be wrong. */
import { Node } from '../../../data/node.js'
import { unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { Kind } from '../../../syntax/kind.js'
import { quote } from '../../../syntax/phrases.js'
import type { NodeId } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import { missingCountFixes } from '../../shared/hidden-rows.js'
import { isColonInText } from '../../shared/scan.js'
import type { Cursor } from '../cursor.js'
import { DELIMITERS } from '../directives.js'
import { scanFields, scanHeader, type Header } from '../header.js'
import { hiddenRowsOf } from './rows.js'

/** The header as it was meant. `line` is on it. */
export function mendHeader(parsing: Parsing, line: Cursor, header: Header, delimiter: string): Header {
  if (header.end === line.end - 1 && parsing.text[header.end] === ':' && line.peek().indent > line.indent) {
    parsing.problems.doubt('nonstandard', header.end, line.end, 'A header ends with one colon.')
    return { ...header, end: line.end }
  }
  if (!header.braces || header.end < line.end) return header
  const mended = header.fields.length === 1 ? withColumnsSplit(parsing, line, header, delimiter) : header
  if (mended.count || !hasRowBelow(parsing.text, line, mended, delimiter)) return mended
  return { ...mended, count: { start: header.key.end, end: header.key.end } }
}

/** `{id|name}`, above a row that has that delimiter too. */
function withColumnsSplit({ text, problems }: Parsing, line: Cursor, header: Header, delimiter: string): Header {
  const { start, end } = header.braces!
  const source = text.slice(start, end)
  const separator = [...DELIMITERS.keys()].find((char) => char !== ',' && source.includes(char))
  if (!separator || source.includes('"') || !line.peek().source.includes(separator)) return header
  const message = `The columns of a header take commas, even where ${quote(separator)} stands between cells.`
  const fixes = [unsafeFix('Put commas between the columns', { start, end, text: source.replaceAll(separator, ',') })]
  // With another delimiter in force, each row is one cell and fits the one column.
  if (separator !== delimiter) {
    problems.warning('swallowed-text', start, end, message, fixes)
    return header
  }
  problems.error('syntax', start, end, message, fixes)
  return { ...header, fields: scanFields(text, start, end, false, separator)?.fields ?? header.fields }
}

function hasRowBelow(text: string, line: Cursor, { fields }: Header, delimiter: string): boolean {
  const below = line.peek()
  if (below.indent < line.indent || fields.length < 2 || /^[#@[]/.test(below.source)) return false
  if (!below.source.includes(delimiter)) return false
  const entry = scanHeader(text, below.start, below.end)
  if (!entry) return !/[[\]{}]/.test(below.source)
  // A key ends before the first delimiter, and its colon is not that of a time or a URL.
  const isTimeOrUrl = isColonInText(text, entry.end - 1)
  const isListed = fields.some(({ name }) => name === entry.name)
  return !isListed && !entry.count && !entry.braces && (isTimeOrUrl || entry.name.includes(delimiter))
}

/** `node` is the array or table, which is closed. */
export function checkCountSpelling(
  parsing: Parsing,
  { key, name, count, braces }: Header,
  node: NodeId,
  delimiter: string,
): void {
  const { text, problems } = parsing
  if (!count || /^\d+$/.test(text.slice(count.start, count.end))) return
  const hidden = parsing.tree.kind(node) === Kind.Table ? hiddenRowsOf(parsing, node, delimiter) : []
  const fixes = (spell?: (length: number) => string): Fix[] =>
    missingCountFixes({ name, count, rows: new Node(parsing, node).rowCount, hidden }, spell)
  const keyAbove = /^\[\d+\]$/.test(name)
    ? /(?<=\w):\s+$/.exec(text.slice(Math.max(0, key.start - 200), key.start))
    : null
  if (count.start === key.end && keyAbove) {
    const join = unsafeFix('Join the header to its key', {
      start: key.start - keyAbove[0].length,
      end: key.start,
      text: '',
    })
    problems.error('syntax', key.start, braces!.end, "A table's header comes straight after its key.", [join])
  } else if (count.start === key.end) {
    const message = 'A table has its number of rows before its columns, as in boats[2]{id,name}:'
    problems.error('syntax', key.start, braces!.end, message, () => fixes((length) => `[${length}]`))
  } else if (count.start < count.end) {
    problems.error('syntax', count.start, count.end, 'A count is a whole number, as in [2].', () => fixes())
  } else {
    const message = 'The reference decoder needs a count, and without one gives an object or a string.'
    problems.doubt('reference-misread', count.start - 1, count.end + 1, message, () => fixes())
  }
}
