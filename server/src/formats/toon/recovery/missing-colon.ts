/** A line of an object that has no colon. */
import { onlyIfAsked, safeFix, unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { Kind } from '../../../syntax/kind.js'
import { Char, insertion, lineStartAt, type Span } from '../../../syntax/text.js'
import type { NodeId } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import type { Block, Blocks } from '../blocks.js'
import { NOT_FOUND, closingQuote } from '../scan.js'
import { reportUnclosedQuote } from './quotes.js'
import { looksLikeRow, startsEntry } from './rows.js'

const HEADER = /^(?:[^"[]|"[^"]*")+\[\d+[|\t]?\]|^\[\d+[|\t]?\]$|^[\w.]+(?:\[\w?\])?\{\w[\w ]*[,|][\w,| ]+\}$/
/** A key and a short value, which only lack their colon. */
const PAIR = /^[a-z_][\w.-]*(?: *= *| +)\S*[^\s.]$/

export function isHeaderWithoutColon(source: string): boolean {
  return HEADER.test(source.slice(0, 2_000))
}

/** An item without a colon is a string, but no lines can stand under one. `fields` are those that it would have. */
export function isItemWithoutColon(blocks: Blocks, start: number, fields: Block): boolean {
  const { line, parsing } = blocks
  if (!blocks.hasLinesUnder || !line.isItem) return false
  const next = line.peek()
  const source = parsing.text.slice(start, line.end)
  if (isHeaderWithoutColon(source)) return true
  return (
    next.indent > fields.headerIndent + 1 &&
    !next.isItem &&
    /^[a-z_][\w.-]*(?: |$)/i.test(source) &&
    startsEntry(next.source)
  )
}

/**
 * Takes the line from `start` on for a key if members stand under it, in `block`, and otherwise skips it.
 * `isContinuation` if it is indented like wrapped text.
 */
export function readLineWithoutColon(
  blocks: Blocks,
  start: number,
  block: Block,
  isContinuation: boolean,
  readMembers: (block: Block) => void,
): void {
  const { line, parsing } = blocks
  const { tree, text } = parsing
  const { end } = line
  const source = text.slice(start, end)
  const isInString = isContinuation && followsUnclosedString(parsing)
  line.advance()
  const opensObject = blocks.holdsLine(block) && !line.isTabsOnly && line.findColon() !== NOT_FOUND
  const lines: Span[] = [{ start, end }]
  if (opensObject || !isInString) reportMissingColon(parsing, lines, opensObject, isContinuation)
  if (opensObject) {
    tree.open(Kind.Member, start)
    tree.leaf(Kind.Key, start, end)
    tree.open(Kind.Object, end)
    readMembers(block)
    tree.close()
    return tree.close()
  }
  tree.leaf(Kind.Error, start, end)
  // Wrapped text, prose, and rows that have lost their header are one mistake however many lines they take.
  const isAlike = (next: string): boolean =>
    isContinuation || (looksLikeRow(source) && looksLikeRow(next)) || (isProse(source) && !PAIR.test(next))
  const continues = (): boolean =>
    line.indent > block.headerIndent || (line.indent === block.headerIndent && isAlike(line.source))
  while (!line.done && !line.isTabsOnly && continues() && line.findColon() === NOT_FOUND) {
    lines.push({ start: line.start, end: line.end })
    blocks.skipLine()
  }
}

function isProse(source: string): boolean {
  const words = source.split(' ', 9).length
  return words > 8 || (words > 2 && /^(?:\p{Lu}\P{Lu}|\d+\. |\*)/u.test(source)) || /^\p{Lu}.*\p{L}[.!?]$/u.test(source)
}

/** The last words of a sentence that began on the line above. */
function endsParagraph(text: string, start: number, source: string): boolean {
  const lineStart = lineStartAt(text, start)
  const above = lineStart > 0 ? text.slice(lineStartAt(text, lineStart - 1), lineStart) : ''
  return /\p{L}[.!?]$/u.test(source) && above.trim().split(' ', 9).length > 5
}

/** The first of `lines` is the one with the error. Those that continue it are added later. */
function reportMissingColon(
  parsing: Parsing,
  lines: readonly Span[],
  opensObject: boolean,
  isContinuation: boolean,
): void {
  const { text, tree, problems } = parsing
  const { start, end } = lines[0]!
  if (text.charCodeAt(start) === Char.Quote && closingQuote(text, start, end) === end)
    return reportUnclosedQuote(parsing, start, end)
  const above = tree.size - 1
  problems.error('syntax', start, end, missingColonMessage(text, start, isContinuation), () => {
    const source = text.slice(start, end)
    if (source.startsWith('//')) return [safeFix('Start the comment with "#"', { start, end: start + 2, text: '#' })]
    const colons = colonFixes(source, start, opensObject)
    if (isContinuation) return [...joinedToValue(parsing, above, lines), ...colons.map(onlyIfAsked)]
    const isKey = opensObject && source.split(' ', 5).length < 5
    if (isKey || !(isProse(source) || endsParagraph(text, start, source))) return colons
    const comment = { title: 'Make it a comment', safe: false, edits: lines.map((line) => insertion(line.start, '# ')) }
    return [comment, ...colons].map(onlyIfAsked)
  })
}

/** Text that was wrapped, if the line above ends in bare text. */
function joinedToValue({ text, tree }: Parsing, above: NodeId, lines: readonly Span[]): Fix[] {
  const isWrapped = tree.type(above) === (Kind.String as number) && tree.kind(above - 1) === Kind.Key
  if (
    !isWrapped ||
    !tree.source(above).includes(' ') ||
    lines.some(({ start, end }) => looksLikeRow(text.slice(start, end)))
  )
    return []
  const edits = lines.map(({ start }, at) => ({ start: lines[at - 1]?.end ?? tree.end(above), end: start, text: ' ' }))
  return [{ title: 'Join it to the value above', safe: false, edits }]
}

function followsUnclosedString({ text, tree, problems }: Parsing): boolean {
  const last = tree.size - 1
  if (problems.errorCount === 0 || tree.kind(last) !== Kind.String) return false
  const [start, end] = [tree.start(last), tree.end(last)]
  return text.charCodeAt(start) === Char.Quote && closingQuote(text, start, end) === end
}

function missingColonMessage(text: string, start: number, isContinuation: boolean): string {
  if (text.startsWith('//', start)) return 'A comment starts with "#" in TOON.'
  if (text.charCodeAt(start) === Char.Hash) return 'Only spaces may stand before a comment, not tabs.'
  if (text.charCodeAt(start) === Char.OpenBrace)
    return 'TOON has no braces around objects. If this is JSON, convert it.'
  const hint = isContinuation ? ' A value stays on one line, and rows need a header such as boats[2]{id,name}:.' : ''
  return `This line has no colon. Write it as key: value.${hint}`
}

function colonFixes(source: string, start: number, opensObject: boolean): Fix[] {
  if (!/^[\p{L}_]/u.test(source)) return []
  if (opensObject) return /["[]/.test(source) ? [] : [safeFix('Add ":"', insertion(start + source.length, ':'))]
  const [, key, separator] = /^([^\s="[,|]+)( *= *| +)(?:[^\s="][^"]*|"[^"\\]*")$/.exec(source) ?? []
  if (!key || !separator) return []
  const gap = { start: start + key.length, end: start + key.length + separator.length, text: ': ' }
  return [unsafeFix('Add ":" after the first word', gap)]
}
