/** Lists that do not have the items that their header declares. */
import { unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { nameOfMark } from '../../../syntax/marks.js'
import { quote } from '../../../syntax/phrases.js'
import { skipBlanks, skipBlanksBack, type Span } from '../../../syntax/text.js'
import type { Parsing } from '../../format.js'
import { Cells, Within } from '../cells.js'
import type { Cursor } from '../cursor.js'
import type { Header } from '../header.js'
import { quoteText } from '../tokens.js'

const LONGEST_LIST = 1_000

/** `modes[2]: [a, b]`, whose brackets make one item of all. */
export function tryReportBracketedItems({ text, problems }: Parsing, { start, end }: Span): boolean {
  if (!/^\[[^[\]]*\]$/.test(text.slice(start, end))) return false
  const message = 'These brackets make one string of the items. A list has none there, as in tags[2]: a,b.'
  const opener = { start, end: skipBlanks(text, start + 1), text: '' }
  const closer = { start: skipBlanksBack(text, opener.end, end - 1), end, text: '' }
  problems.error('count-mismatch', start, end, message, [unsafeFix('Remove the brackets', opener, closer)])
  return true
}

/** Where the count of a list on one line is off: a comma may be text, and a blank may stand for a delimiter. */
export function itemFixes(text: string, { start, end }: Span, delimiter: string): Fix[] {
  const source = text.slice(start, Math.min(end, start + LONGEST_LIST))
  const bare = source.replace(/"[^"]*"/g, (quoted) => '"'.repeat(quoted.length))
  const hasTightCommas = delimiter === ',' && /,\S/.test(bare)
  const phrases = hasTightCommas ? [...bare.matchAll(/(?<=^|,)[^\s,"][^,"]*(?:, [^,"]+)+/g)] : []
  const blanks = [...bare.matchAll(/(?<=[^\s,|;"]) (?=[^\s,|;"])/g)]
  const at = ({ index, 0: found }: RegExpExecArray): Span => ({
    start: start + index,
    end: start + index + found.length,
  })
  return [
    ...phrases.map((phrase) =>
      unsafeFix(`Quote ${quote(phrase[0])} as one item`, { ...at(phrase), text: quoteText(phrase[0]) }),
    ),
    ...blanks.map((blank) =>
      unsafeFix(`Put a ${nameOfMark(delimiter)} between two words`, { ...at(blank), text: delimiter }),
    ),
  ]
}

/** Reads the lines under a list's header, if each of them starts with a hyphen. */
export function tryReportHyphenatedItems(parsing: Parsing, line: Cursor, header: Header, delimiter: string): boolean {
  const { text, tree, problems } = parsing
  const { indent } = line
  if (!line.source.startsWith('- ')) return false
  const items: Span[] = [{ start: line.start, end: line.end }]
  for (const below = line.peek(); below.indent >= indent; below.advance()) {
    if (below.indent > indent || below.nextComment || !below.source.startsWith('- ')) return false
    items.push({ start: below.start, end: below.end })
  }
  const doubted = { start: header.key.start, end: items.at(-1)!.end }
  const fixes = (): Fix[] => {
    const sources = items.map(({ start, end }) => text.slice(start + 1, end).trim())
    const cells = sources.map((source) => (/^[^"]*[,|;\t:]/.test(source) ? quoteText(source) : source))
    const edit = { start: header.end, end: doubted.end, text: ` ${cells.join(delimiter)}` }
    const hasComment = text.slice(header.end, items[0]!.start).includes('#')
    return hasComment ? [] : [unsafeFix('Write the items on one line', edit)]
  }
  const message = 'TONL has no "-" items, so each hyphen is part of its string. A list is written as name[2]: a,b'
  problems.doubt('swallowed-text', line.start, line.end, message, fixes, doubted)
  const cells = new Cells(parsing, delimiter)
  for (const { start, end } of items) {
    line.takeComments(tree)
    cells.read(start, end, Within.List, [], true)
    line.advance()
  }
  return true
}
