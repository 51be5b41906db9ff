import { Flag, Kind } from '../../syntax/kind.js'
import { unpairedMarks } from '../../syntax/marks.js'
import { indentationAt, insertion, skipBlanks, skipBlanksBack } from '../../syntax/text.js'
import type { NodeId, Tree } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { EITHER_QUOTES, parseJsonSpan, isJson } from '../shared/json-family/json.js'
import { decodeQuoted } from '../shared/json-family/strings.js'
import { bareKind } from '../shared/scalars.js'

/** A value that is written as JSON, which the layout leaves as it is. */
export const EMBEDDED_JSON: Flag = Flag.Private
/** A string of several lines. */
export const TEXT: Flag = Flag.Private << 1
export const HEREDOC: Flag = Flag.Private << 2

const LONGEST_CHECKED = 400

/** Text that is valid JSON has that value. Any other is a string. */
export function readScalar(parsing: Parsing, start: number, end: number): void {
  const { text, tree } = parsing
  const opener = text[start]
  const source = opener === '"' || opener === '[' || opener === '{' ? text.slice(start, end) : ''
  const isQuoted = opener === '"' && source.length > 1 && source.endsWith('"')
  if ((!isQuoted || source.includes('\\')) && isJson(source)) {
    const node = tree.size
    parseJsonSpan(parsing, start, end)
    tree.addFlag(node, EMBEDDED_JSON)
  } else {
    tree.leaf(isQuoted ? Kind.String | Flag.Quoted : bareKind(text, start, end), start, end)
    if (opener === '"' && hasLoneQuote(source)) {
      const message = 'A quote here has no partner, so it is part of the text. Add the other, or remove it.'
      parsing.problems.warning('swallowed-text', start, end, message)
    } else if (
      opener === '[' &&
      /[\s,;，]|\[\[|\]\]/.test(source) &&
      /^\[[\d\s,;，.[\]-]*\]$/.test(source.slice(0, LONGEST_CHECKED))
    ) {
      const message = 'This is read as text, since it is not a list as JSON writes one. Correct it, or quote it.'
      const gaps = [...source.matchAll(/(?<=\d)(?= +-?\d)/g)].map(({ index }) => insertion(start + index, ','))
      const fixes = gaps.length > 0 ? [{ title: 'Put commas between the numbers', safe: false, edits: gaps }] : []
      parsing.problems.warning('swallowed-text', start, end, message, fixes)
    }
  }
}

function hasLoneQuote(source: string): boolean {
  if (source.indexOf('"', 1) === source.length - 1 || source.length > LONGEST_CHECKED) return false
  return unpairedMarks(source).some(([mark]) => mark === '"')
}

export function decodeString(tree: Tree, node: NodeId): string {
  if (!tree.has(node, TEXT | HEREDOC)) return decodeQuoted(tree, node, EITHER_QUOTES)
  const lines = tree.source(node).split(/\r?\n/)
  if (tree.has(node, TEXT))
    return lines
      .map(trimBlanks)
      .filter((line) => !line.startsWith('//'))
      .join('\n')
  const margin = indentationAt(tree.text, tree.start(node)).length
  const isClosed = lines.length > 1 && lines.at(-1)!.trim() === '"""'
  return lines
    .slice(1, isClosed ? -1 : undefined)
    .map((line) => line.slice(margin))
    .join('\n')
}

function trimBlanks(line: string): string {
  const start = skipBlanks(line, 0)
  return line.slice(start, skipBlanksBack(line, start, line.length))
}
