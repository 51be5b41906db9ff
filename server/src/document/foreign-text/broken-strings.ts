/** A string in quotes that runs over several lines, in a format whose strings stay on one. */
import type { Node } from '../../data/node.js'
import type { ForeignText } from '../../formats/shared/hidden-text.js'
import { isError, onlyIfAsked, unsafeFix, withFixes, type Fix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { lineEndAt } from '../../syntax/text.js'
import type { Document } from '../document.js'

const LONGEST = 4_000
/** The next quote is on a later line, and ends a value. */
const STRING = /^"[^"\n]*\n[^"]*[^\s"\\]"(?=[ \t]*(?:[,|\t\r\n]|$))/
/** A line that makes sense where it stands, so the quote that ends it has lost another partner. */
const ENTRY = /\n[ \t]*(?:[\w.-]+(?::[ \t]|[[{]|:?\r?\n[ \t]{2})|[|\]}]|- )/

export function findBrokenStrings(document: Document): ForeignText[] {
  const { text, format } = document
  // The relatives of JSON look for such a string themselves.
  if (!format.rowSyntax) return []
  const found: ForeignText[] = []
  let from = 0
  for (const error of document.diagnostics) {
    const { start } = error
    if (start < from || !isError(error) || text[start] !== '"') continue
    const token = document.nodeAt(start)
    const source = STRING.exec(text.slice(start, start + LONGEST))?.[0]
    if (!source || token.kind !== Kind.String || token.start !== start || ENTRY.test(source)) continue
    const end = start + source.length
    if (token.parent?.kind === Kind.Row && isRow(document, token.parent, end - 1)) continue
    const message = `This string runs over several lines, which a string in ${format.name} cannot.`
    const diagnostic = { code: 'syntax', severity: 'error', message, start, end: lineEndAt(text, start) } as const
    from = lineEndAt(text, end)
    found.push({
      diagnostic: withFixes(diagnostic, () => joiningFixes(document, token, source)),
      hidden: [{ start: start + 1, end: from }],
    })
  }
  return found
}

/** Whether the line at `offset` is as wide as the table, and so a row with a slip of its own. */
function isRow(document: Document, row: Node, offset: number): boolean {
  const other = document.nodeAt(offset).closest(Kind.Row)
  const width = row.parent!.columns.length
  // Its lone quote takes in the cells after it, so the tree cannot say.
  const { delimiter } = document.format.rowSyntax!(row.parent!)
  return other !== undefined && width > 1 && other.source.split(delimiter).length >= width
}

function joiningFixes({ format }: Document, token: Node, source: string): Fix[] {
  const lines = source.slice(1, -1).split(/\r?\n[ \t]*/)
  const fix = (title: string, joint: string): Fix[] => {
    const text = format.spelling?.quoted(lines.join(joint), token.parent!)
    return text === undefined ? [] : [unsafeFix(title, { start: token.start, end: token.start + source.length, text })]
  }
  const exact = fix('Write it as one string', '\n')
  return exact.length > 0 ? exact : fix('Join the lines with blanks', ' ').map(onlyIfAsked)
}
