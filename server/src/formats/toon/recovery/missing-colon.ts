/** A line of an object that has no colon. */
import { safeFix, unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { Kind } from '../../../syntax/kind.js'
import { Char, insertion, type Span } from '../../../syntax/text.js'
import type { Parsing } from '../../format.js'
import type { Block, Blocks } from '../blocks.js'
import { NOT_FOUND, closingQuote } from '../scan.js'
import { reportUnclosedQuote } from './quotes.js'
import { looksLikeRow } from './rows.js'

const HEADER = /^(?:[^"[]|"[^"]*")+\[\d+[|\t]?\]|^[\w.]+(?:\[\w?\])?\{\w[\w ]*[,|][\w,| ]+\}$/

export function isHeaderWithoutColon(source: string): boolean {
  return HEADER.test(source.slice(0, 2_000))
}

/** Takes the line for a key if members stand under it, and otherwise skips it. */
export function readLineWithoutColon(blocks: Blocks, depth: number, readMembers: (block: Block) => void): void {
  const { line, parsing } = blocks
  const { tree } = parsing
  const { start, end, indent } = line
  const block = blocks.under(depth)
  const isRow = looksLikeRow(line.source)
  const isContinuation = !blocks.isAtDepth(depth)
  blocks.enterBrokenLine()
  line.advance()
  const opensObject = blocks.holdsLine(block) && !line.isTabsOnly && line.findColon() !== NOT_FOUND
  reportMissingColon(parsing, { start, end }, opensObject, isContinuation)
  if (opensObject) {
    tree.open(Kind.Member, start)
    tree.leaf(Kind.Key, start, end)
    tree.open(Kind.Object, end)
    readMembers(block)
    tree.close()
    return tree.close()
  }
  tree.leaf(Kind.Error, start, end)
  // Wrapped text, and rows that have lost their header, are one mistake however many lines they take.
  const continues = (): boolean =>
    line.indent > indent || (line.indent === indent && (isContinuation || (isRow && looksLikeRow(line.source))))
  while (!line.done && continues() && line.findColon() === NOT_FOUND) blocks.skipLine()
}

/** `opensObject` if members stand under the line, and `isContinuation` if it is indented like wrapped text. */
function reportMissingColon(
  parsing: Parsing,
  { start, end }: Span,
  opensObject: boolean,
  isContinuation: boolean,
): void {
  const { text, problems } = parsing
  if (isContinuation && !opensObject && followsUnclosedString(parsing)) return
  if (text.charCodeAt(start) === Char.Quote && closingQuote(text, start, end) === end)
    return reportUnclosedQuote(parsing, start, end)
  problems.error('syntax', start, end, missingColonMessage(text, start, isContinuation), () => {
    if (text.startsWith('//', start))
      return [safeFix('Start the comment with "#"', { start, end: start + 2, text: '#' })]
    return isContinuation ? [] : colonFixes(text.slice(start, end), start, opensObject)
  })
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
