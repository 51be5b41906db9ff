/** Strings in `'''`. Each later line loses as many blanks as there are characters before the opener. */
import { safeFix, type Fix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { Char, indentationAt, lineEndingOf, lineStartAt, skipBlanksBack, type Edit } from '../../syntax/text.js'
import type { NodeId, Tree } from '../../syntax/tree.js'
import type { Layout } from '../shared/json-family/layout/layout.js'
import type { Scanner } from '../shared/json-family/scanner.js'

export const BLOCK: Flag = Flag.Private << 1
const QUOTES = "'''"

export function opensBlockString({ text, position }: Scanner, char: number): boolean {
  return char === Char.Apostrophe && text.startsWith(QUOTES, position)
}

export function readBlockString(scanner: Scanner, kind: Kind): void {
  const { text, position: start } = scanner
  const type = kind | Flag.Quoted | Flag.Encoded | BLOCK
  const closer = text.indexOf(QUOTES, start + QUOTES.length)
  const endsAtOpener = closer >= 0 && isLikelyOpener(text, start, closer)
  scanner.doubtsBrackets ||= endsAtOpener
  if (closer < 0 || (endsAtOpener && scanner.isRepairing)) return readUnclosed(scanner, type)
  scanner.take(type, closer + QUOTES.length)
  const lineStarts = laterLineStarts(text, start, closer)
  if (lineStarts.length > 0) checkMargin(scanner, start, lineStarts)
}

/** Whether the quotes that end a string by the grammar seem rather to open the next member's. */
function isLikelyOpener(text: string, start: number, quotes: number): boolean {
  const before = text.slice(Math.max(start, quotes - 200), quotes)
  return /\n[ \t]*\S+:\s*$/.test(before) && /^(?:[ \t]*\r?\n|\w)/.test(text.slice(quotes + 3, quotes + 20))
}

/** Takes the lines that are indented as its own, so that the rest of the file is still understood. */
function readUnclosed(scanner: Scanner, type: number): void {
  const { text, position: start } = scanner
  const leastIndent = scanner.isFirstOnLine ? scanner.indent : scanner.indent + 1
  let end = scanner.endOfLine(start)
  for (let next = scanner.endOfMatch(/\s*/y, end); next < scanner.end; next = scanner.endOfMatch(/\s*/y, end)) {
    if (next - Math.max(end, lineStartAt(text, next)) < leastIndent) break
    end = scanner.endOfLine(next)
  }
  scanner.error(start, start + QUOTES.length, `This string is never closed. End it with ${QUOTES}.`, () => {
    const ownLine = lineEndingOf(text) + indentationAt(text, start).padEnd(marginOf(text, start))
    const closer = text.slice(start, end).includes('\n') ? ownLine + QUOTES : QUOTES
    return [{ title: `Add ${QUOTES}`, safe: false, edits: [{ start: end, end, text: closer }] }]
  })
  scanner.take(type, end)
}

export function decodeBlockString(tree: Tree, node: NodeId): string {
  const source = tree.source(node)
  const isClosed = source.length >= 2 * QUOTES.length && source.endsWith(QUOTES)
  const [first = '', ...later] = source.slice(QUOTES.length, isClosed ? -QUOTES.length : undefined).split('\n')
  const margin = later.length > 0 ? marginOf(tree.text, tree.start(node)) : 0
  const lines = later.map((line) => line.slice(skipMargin(line, 0, margin)))
  const opening = first.slice(skipMargin(first, 0, Infinity))
  if (opening !== '') lines.unshift(opening)
  return lines.join('\n').replaceAll('\r', '').replace(/\n$/, '')
}

/**
 * Gives each line the opener's new column in place of the old, which keeps the value. A line that starts left of the
 * opener has no indentation in the value, so it can move with the key instead.
 */
export function moveBlockString(layout: Layout, node: NodeId): void {
  const { tree, lineIndent } = layout
  const { text } = tree
  if (!tree.has(node, BLOCK) || !tree.source(node).includes('\n')) return
  const oldMargin = marginOf(text, tree.start(node))
  const column = layout.columnOf(tree.start(node))
  const margin = lineIndent.padEnd(column).slice(0, column)
  const oldIndent = indentationAt(text, tree.start(node)).length
  layout.reindent(node, (lineStart) => {
    const content = skipMargin(text, lineStart, oldMargin)
    if (text.startsWith('\r\n', content)) return [content - lineStart, '']
    if (text.charCodeAt(content) !== Char.LineFeed) {
      const width = content - lineStart
      return [width, width < oldMargin ? margin.slice(0, lineIndent.length + Math.max(width - oldIndent, 0)) : margin]
    }
    return [content - lineStart - (text.charCodeAt(content - 1) === Char.Return ? 1 : 0), '']
  })
}

function marginOf(text: string, opener: number): number {
  return opener - lineStartAt(text, opener)
}

/** Any control character counts as a blank here. */
function skipMargin(text: string, start: number, margin: number): number {
  let at = start
  while (at - start < margin && text.charCodeAt(at) <= Char.Space && text.charCodeAt(at) !== Char.LineFeed) at++
  return at
}

function laterLineStarts(text: string, start: number, end: number): number[] {
  const starts: number[] = []
  for (let at = start; at < end; at++) if (text.charCodeAt(at) === Char.LineFeed) starts.push(at + 1)
  return starts
}

function checkMargin({ text, problems, position: end }: Scanner, start: number, lineStarts: number[]): void {
  const before = text.slice(lineStartAt(text, start), start)
  const margin = before.length
  const indentAt = (lineStart: number): number => skipMargin(text, lineStart, Infinity) - lineStart
  const textLines = lineStarts.filter(
    (at) => text[at + indentAt(at)] !== '\n' && at + indentAt(at) < end - QUOTES.length,
  )
  let [least, most] = [Infinity, 0]
  for (const at of textLines) [least, most] = [Math.min(least, indentAt(at)), Math.max(most, indentAt(at))]

  if (most > margin && /[^\u0000-\u007f]/.test(before)) {
    const message =
      'Hjson readers count the non-ASCII characters before this opener differently, and so strip different ' +
      'amounts of indentation. Put it on a line of its own.'
    problems.warning('nonstandard', start, start + QUOTES.length, message, () => [moveBelow(text, start, margin)])
  } else if (least < margin && most > least) {
    const message =
      `Some lines of this string start left of its opening ${QUOTES}, so they lose their indentation against ` +
      'the others. Only what is right of the opener is kept.'
    problems.hint('swallowed-text', start, start + QUOTES.length, message, () => {
      const shift = ' '.repeat(margin - least)
      const edits: Edit[] = textLines.map((at) => ({ start: at + least, end: at + least, text: shift }))
      // It changes the text, and a line that is out by a column would push all the others in.
      return [{ title: 'Move the lines under the opener', safe: false, tentative: true, edits }]
    })
  }
}

/** The opener keeps its column, and so the string keeps its value. */
function moveBelow(text: string, opener: number, column: number): Fix {
  const lineStart = lineEndingOf(text) + indentationAt(text, opener).padEnd(column)
  const edit = { start: skipBlanksBack(text, 0, opener), end: opener, text: lineStart }
  return safeFix('Move the opener to its own line', edit)
}
