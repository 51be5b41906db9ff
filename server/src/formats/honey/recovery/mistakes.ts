/** Wrong indentation, and pairs that are written as in other formats. */
import type { Fix } from '../../../syntax/diagnostic.js'
import { formatCount } from '../../../syntax/phrases.js'
import { lineEndingOf, type Edit } from '../../../syntax/text.js'
import type { Parsing } from '../../format.js'
import { contentLine, type Line } from '../cursor.js'

/** `key: value`, as other formats have it. */
const PAIR = /^([\w.-]+)(?::[ \t]+|[ \t]*=[ \t]*)(?=\S)/

/** Nothing, unless each of the lines is a pair. */
export function pairFixes(text: string, lines: readonly Line[]): Fix[] {
  const ending = lineEndingOf(text)
  const edits: Edit[] = []
  for (const { lineStart, start, end } of lines) {
    const [lead, key] = PAIR.exec(text.slice(start, end)) ?? []
    if (!lead || !key) return []
    edits.push({
      start: start + key.length,
      end: start + lead.length,
      text: `${ending}${text.slice(lineStart, start)}  `,
    })
  }
  return [{ title: 'Put the value under its key', safe: false, edits }]
}

/** A whole file of pairs is valid, but only as one string. */
export function checkForPairs({ text, problems }: Parsing, first: Line | undefined): void {
  const lines: Line[] = []
  for (let line = first; line; line = contentLine(text, line.next)) lines.push(line)
  const fixes = pairFixes(text, lines)
  const message = 'The whole file is read as one string. In HONEY a key has no colon, and its value stands under it.'
  if (fixes.length > 0) problems.warning('swallowed-text', lines[0]!.start, lines[0]!.end, message, fixes)
}

/** `key:`, as in YAML. The pairs straight under it are part of the same mistake. */
export function checkForColon({ text, problems }: Parsing, key: Line): void {
  if (text[key.end - 1] !== ':' || !/^[\w.-]+:$/.test(text.slice(key.start, key.end))) return
  const fixes = (): Fix[] => {
    const below: Line[] = []
    for (let line = contentLine(text, key.next); line && line.indent > key.indent; line = contentLine(text, line.next))
      below.push(line)
    const pairs = pairFixes(text, below)[0]?.edits ?? []
    return [
      { title: 'Remove the colon', safe: false, edits: [{ start: key.end - 1, end: key.end, text: '' }, ...pairs] },
    ]
  }
  const message = 'This colon is part of the key. In HONEY a key has none, and its value stands under it.'
  problems.warning('swallowed-text', key.end - 1, key.end, message, fixes)
}

/** Returns the list that the fix's edits go into. */
export function reportIndentation({ problems }: Parsing, line: Line, depth: number): Edit[] {
  const edits: Edit[] = []
  const message = `HONEY indents by two spaces a level${line.hasTab ? ', never by tabs' : ''}. This line should have ${formatCount(2 * depth, 'space')}.`
  const end = line.start > line.lineStart ? line.start : line.end
  problems.error('syntax', line.lineStart, end, message, [{ title: 'Correct the indentation', safe: false, edits }])
  return edits
}

export function indentation(start: number, end: number, depth: number): Edit {
  return { start, end, text: '  '.repeat(depth) }
}
