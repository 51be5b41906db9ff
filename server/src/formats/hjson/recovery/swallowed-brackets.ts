/**
 * A string without quotes runs to the end of its line, so in `[north]` it takes the `]`. That is valid as long as the
 * brackets of the file still pair up. When they do not, the second reading cuts such strings where the author meant.
 */
import { quoteJson } from '../../../data/json-text.js'
import { unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { Flag, Kind } from '../../../syntax/kind.js'
import { quote } from '../../../syntax/phrases.js'
import { Problems } from '../../../syntax/problems.js'
import { Char, skipBlanksBack, type Edit } from '../../../syntax/text.js'
import { TreeBuilder } from '../../../syntax/tree.js'
import { DEFAULT_LIMITS, LimitExceeded } from '../../../syntax/limits.js'
import { isCloser, isOpener, type Level } from '../../shared/json-family/level.js'
import { Parser, type Dialect } from '../../shared/json-family/parser.js'
import type { Scanner } from '../../shared/json-family/scanner.js'

const AFTER_CLOSER = /[ \t]*(?:[,\]}#\r\n]|\/[/*]|$)/y
const ENDS_IN_OPENER = /,[ \t]*(?:[^\s,:]+:[ \t]*)?[[{]$/
const NEXT_MEMBER = /,[ \t]*(?:\}|(?:"[^"\n]{0,200}"|'[^'\n]{0,200}'|[^\s,:[\]{}]{1,200})[ \t]*:)/y
/** How many of the containers around a line its closers are matched with. */
const MOST_CLOSERS = 8

/** Looks for the level's closer, or an opener after a comma, in the string at hand. Returns whether it has read the string, cut short. */
export function tryReadSwallowedBracket(scanner: Scanner, level: Level, dialect: Dialect): boolean {
  const { text, problems, position: start } = scanner
  if (start >= scanner.mutedUntil) {
    const end = skipBlanksBack(text, start, scanner.endOfLine(start))
    const closer = start + firstUnpairedCloser(text.slice(start, end))
    const hasCloser = closer >= start && text.charCodeAt(closer) === level.closer
    if (!hasCloser && !ENDS_IN_OPENER.test(text.slice(Math.max(start, end - 200), end))) return false
    AFTER_CLOSER.lastIndex = closer + 1
    if (hasCloser && !AFTER_CLOSER.test(text)) return tryReadBracketedText(scanner, level, end)

    const outcome = hasCloser
      ? `the ${level.isObject ? 'object' : 'array'} stays open`
      : `its "${text[end - 1]}" opens nothing`
    const message =
      `Text without quotes runs to the end of the line, so this string is ${quote(text.slice(start, end))} ` +
      `and ${outcome}. Put the text in quotes.${level.isObject ? '' : scanner.noteOnRelative}`
    const marked = hasCloser ? closer + 1 : end
    const fixes = (): Fix[] => quotePieces(text.slice(start, end), start, level, dialect)
    if (!scanner.isRepairing) {
      scanner.doubtsBrackets = scanner.sawSwallowedBracket = true
      // Lines below the opener, the bracket is as likely to be text, unless the second reading bears it out.
      if (!hasCloser || level.line === scanner.line) problems.warning('swallowed-text', start, marked, message, fixes)
      return false
    }
    if (scanner.lastError.line !== scanner.line) scanner.separateError(start, marked, message, fixes)
    scanner.mutedUntil = end
  }
  scanner.take(Kind.String, endOfPiece(scanner, level))
  return true
}

/** `title: [draft] tide tables`, whose bracket was never meant to open anything. */
function tryReadBracketedText(scanner: Scanner, level: Level, end: number): boolean {
  if (level.line !== scanner.line || level.isObject) return false
  scanner.doubtsBrackets = true
  if (!scanner.isRepairing) return false
  reportBracketedText(scanner, level.start, end)
  scanner.take(Kind.String, endOfPiece(scanner, level))
  return true
}

export function reportBracketedText(scanner: Scanner, start: number, end: number): void {
  const { text } = scanner
  const message = `Text that starts with "${text[start]}" needs quotes, or it is read as an ${text[start] === '{' ? 'object' : 'array'}.`
  scanner.problems.error('syntax', start, end, message, () => [
    unsafeFix('Quote the text', { start, end, text: quoteJson(text.slice(start, end)) }),
  ])
  scanner.mutedUntil = end
}

/** Negative if there is none. Quoted entries further along the line are passed over. */
function firstUnpairedCloser(line: string): number {
  let open = 0
  for (const { 0: mark, index } of line.matchAll(/[[\]{}]|[,:] ?"[^"]*"/g)) {
    const char = mark.charCodeAt(0)
    if (isOpener(char)) open++
    else if (isCloser(char) && --open < 0) return index
  }
  return -1
}

/** Where the string at hand would end if commas and closers could end it. */
function endOfPiece(scanner: Scanner, level: Level): number {
  const { text, position: start } = scanner
  const limit = Math.min(scanner.mutedUntil, scanner.end)
  let open = 0
  let end = start + 1
  for (; end < limit; end++) {
    const char = text.charCodeAt(end)
    if (isOpener(char)) open++
    else if (isCloser(char) && --open < 0) break
    else if (char === Char.Comma && open === 0 && (!level.isObject || scanner.endOfMatch(NEXT_MEMBER, end) > end)) break
  }
  return skipBlanksBack(text, start, end)
}

/** Reads `rest`, the line from `offset` on, as the second reading would, and quotes each string that it finds. */
function quotePieces(rest: string, offset: number, level: Level, dialect: Dialect): Fix[] {
  let openers = ''
  for (let outer: Level | undefined = level; outer && level.depth - outer.depth < MOST_CLOSERS; outer = outer.parent) {
    openers = (outer.isObject ? '{k:' : '[') + openers
  }
  const text = openers + rest
  const tree = new TreeBuilder(text, DEFAULT_LIMITS.depth)
  const parsing = { text, tree, problems: new Problems(0), options: {}, meaning: {} }
  const suspicions = { trusted: undefined, hasSurplusCloser: false, hyphens: new Set<number>() }
  try {
    new Parser(parsing, dialect, { start: 0, end: text.length }, suspicions).readDocument()
  } catch (error) {
    if (error instanceof LimitExceeded) return []
    throw error
  }
  const shift = offset - openers.length
  const edits: Edit[] = []
  for (let node = 0; node < tree.size; node++) {
    if (tree.kind(node) !== Kind.String || tree.has(node, Flag.Quoted)) continue
    edits.push({ start: tree.start(node) + shift, end: tree.end(node) + shift, text: quoteJson(tree.source(node)) })
  }
  return [{ title: edits.length > 1 ? 'Quote each string' : 'Quote the string', safe: false, edits }]
}
