/** `"one " +` and `"two"` on the next line are one string, and one node. Comments between the parts are its children. */
import { safeFix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { Char, indentationAt, lineEndingOf, skipBlanks } from '../../syntax/text.js'
import type { NodeId } from '../../syntax/tree.js'
import type { Layout } from '../shared/json-family/layout/layout.js'
import type { Scanner } from '../shared/json-family/scanner.js'
import { JSON_STRINGS, decodeQuoted, readQuoted } from '../shared/json-family/strings.js'

export const JOINED: Flag = Flag.Private << 1

/** The value of each joined string, by its offset. */
export type JoinedValues = Map<number, string>

/** A string has just been read. If a `+` follows, this joins the further parts to it. */
export function readContinuation(scanner: Scanner, kind: Kind, joined: JoinedValues): void {
  const { tree } = scanner
  if (scanner.charAt(scanner.peekPastTrivia()) !== Char.Plus) return
  const start = tree.start(tree.size - 1)
  let value = takeBackPart(scanner)
  tree.open(kind | Flag.Quoted | Flag.Encoded | JOINED, start)
  let end = scanner.position
  while (scanner.charAt(scanner.peekPastTrivia()) === Char.Plus) {
    scanner.skipTrivia()
    const opensLine = scanner.isFirstOnLine
    const plus = scanner.position++
    if (scanner.charAt(scanner.peekPastTrivia()) !== Char.Quote) {
      scanner.error(plus, plus + 1, 'A "+" joins two strings, but no string follows this one.')
      end = scanner.position
      break
    }
    scanner.skipTrivia()
    if (opensLine === scanner.isFirstOnLine) reportPlace(scanner, plus, opensLine)
    readQuoted(scanner, kind, JSON_STRINGS)
    value += takeBackPart(scanner)
    end = scanner.position
  }
  tree.close(end)
  joined.set(start, value)
  if (kind === Kind.Key) {
    scanner.problems.warning(
      'nonstandard',
      start,
      end,
      'CESON allows "+" in values only, so readers may reject this key.',
    )
  }
}

function takeBackPart({ tree }: Scanner): string {
  const value = decodeQuoted(tree, tree.size - 1, JSON_STRINGS)
  tree.rewind(tree.size - 1)
  return value
}

function reportPlace(scanner: Scanner, plus: number, isAlone: boolean): void {
  const { text, position: part } = scanner
  const message = isAlone
    ? 'A "+" cannot stand alone on a line. Put it on the line of one of its strings.'
    : 'A "+" must be first or last on its line, with the two strings on different lines.'
  scanner.error(plus, plus + 1, message, () => {
    if (text.slice(plus + 1, part).trim() !== '') return []
    const gap = isAlone ? ' ' : lineEndingOf(text) + indentationAt(text, plus)
    return [safeFix(isAlone ? 'Join the lines' : 'Break the line', { start: plus + 1, end: part, text: gap })]
  })
}

/** Later parts go one level in. With comments between them, they stay as they are. */
export function moveJoinedString(layout: Layout, node: NodeId): void {
  const { tree } = layout
  if (!tree.has(node, JOINED) || tree.after(node) > node + 1) return
  const indent = layout.lineIndent + layout.unit
  layout.reindent(node, (lineStart) => {
    const content = skipBlanks(tree.text, lineStart)
    return [content - lineStart, /[\r\n]/.test(tree.text[content]!) ? '' : indent]
  })
}
