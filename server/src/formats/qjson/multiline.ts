/** Strings in backticks. The blanks before the opener are a margin that every later line must repeat. */
import { unsafeFix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { contentStart, insertion, skipBlanks } from '../../syntax/text.js'
import type { NodeId, Tree } from '../../syntax/tree.js'
import type { Layout } from '../shared/json-family/layout/layout.js'
import type { Scanner } from '../shared/json-family/scanner.js'

export const MULTILINE: Flag = Flag.Private << 1

const HEADER = /`[ \t\u00a0]*(\\r)?\\n[ \t\u00a0]*(?:(?:#|\/\/)[^\n]*)?\r?\n/y
const CLOSER = /`(?!\\)/g

export function readMultilineString(scanner: Scanner, kind: Kind): void {
  const { text, position: start } = scanner
  const type = kind | Flag.Quoted | Flag.Encoded | MULTILINE
  const content = scanner.endOfMatch(HEADER)
  CLOSER.lastIndex = Math.max(content, start + 1)
  if (!CLOSER.test(text)) return scanner.takeUnclosed(type, 1, 'This string is never closed. End it with a backtick.')
  const end = CLOSER.lastIndex
  scanner.take(type, end)

  const margin = marginOf(text, start)
  if (margin === undefined) {
    scanner.error(start, start + 1, 'The opening backtick must be first on its line. Other text takes quotes.')
  } else if (content === start) {
    const isAlone = /[\r\n]/.test(text.charAt(skipBlanks(text, start + 1)))
    const message =
      'After the opening backtick, write \\n or \\r\\n for the line breaks of the value, and end the line.'
    scanner.error(start, start + 1, message, isAlone ? [unsafeFix('Add \\n', insertion(start + 1, '\\n'))] : [])
  } else checkMargin(scanner, content, margin)
}

function checkMargin(scanner: Scanner, content: number, margin: string): void {
  const { text, position: end } = scanner
  const offMargin: number[] = []
  for (let at = content; at < end; at++) if (text[at - 1] === '\n' && !text.startsWith(margin, at)) offMargin.push(at)
  const [first] = offMargin
  if (first === undefined) return
  const message =
    'Each line of this string, even an empty one, must start with the same blanks as its opening backtick.'
  scanner.error(first, Math.max(first + 1, skipBlanks(text, first)), message, () => {
    const edits = offMargin.map((start) => ({ start, end: skipBlanks(text, start), text: margin }))
    return [{ title: 'Give the lines that margin', safe: false, edits }]
  })
}

/** Undefined if the opener is not first on its line. */
function marginOf(text: string, opener: number): string | undefined {
  let start = opener
  while (/[ \t\u00a0]/.test(text.charAt(start - 1))) start--
  return start === contentStart(text) || text[start - 1] === '\n' ? text.slice(start, opener) : undefined
}

export function decodeMultilineString(tree: Tree, node: NodeId): string {
  const source = tree.source(node)
  const margin = marginOf(tree.text, tree.start(node)) ?? ''
  HEADER.lastIndex = 0
  const header = HEADER.exec(source)
  return source
    .slice(header?.[0].length ?? 1, source.endsWith('`') ? -1 : undefined)
    .split(/\r?\n/)
    .map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line))
    .join(header?.[1] ? '\r\n' : '\n')
    .replaceAll('`\\', '`')
}

export function moveMultilineString(layout: Layout, node: NodeId): void {
  const { tree, lineIndent } = layout
  const margin = tree.has(node, MULTILINE) ? marginOf(tree.text, tree.start(node)) : undefined
  if (margin !== undefined) layout.reindent(node, () => [margin.length, lineIndent])
}
