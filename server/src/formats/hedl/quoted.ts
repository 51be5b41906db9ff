/** Reads quoted strings and block strings. */
import { onlyIfAsked, safeFix, unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { unpairedMarks } from '../../syntax/marks.js'
import { quote } from '../../syntax/phrases.js'
import { Char, insertion, lineEndAt, skipBlanks } from '../../syntax/text.js'
import { NOT_FOUND, endOfQuoted } from '../shared/scan.js'
import type { LineCursor } from './line-cursor.js'
import { BLOCK_STRING, IN_CELL, type Model } from './model.js'
import { quoteFixes, quoteText, unescapeText } from './strings.js'

const LONGEST_CHECKED = 1_000
const LARGEST_REFERENCE_BLOCK = 10 * 1024 * 1024

/** Reads a value that starts with a quote and should end with one at `end`. */
export function readQuoted(model: Model, start: number, end: number, inCell: boolean): void {
  const { text, tree } = model
  const close = endOfQuoted(text, start, end, inCell)
  if (close === NOT_FOUND) {
    tree.leaf(Kind.String, start, end)
    const advice = inCell ? '' : ' For several lines, use a block string: """.'
    return model.fail(start, end, `This quote is not closed on its line.${advice}`, () =>
      closingFixes(text, start, end, inCell),
    )
  }
  addQuoted(model, start, close, inCell)
  if (close === end) return
  const rest = skipBlanks(text, close, end)
  const fixes = (): Fix[] => [requoteFix(text, start, close, end, inCell)].filter((fix) => fix !== undefined)
  if (!inCell) return dropText(model, rest, end, 'the closing quote', fixes)
  model.skip(rest, end)
  model.fail(rest, end, 'A comma must follow the closing quote. Inside quotes, write a quote as "".', fixes)
  muteRestOfRow(model, end)
}

/** The other half of a lone quote is likely in a later cell. */
function muteRestOfRow(model: Model, from: number): void {
  if (!model.errors.isMuted(from)) model.muteThrough(lineEndAt(model.text, from))
}

/** Adds the string in `start..end`, quotes included. */
export function addQuoted(model: Model, start: number, end: number, inCell: boolean): void {
  const { text, tree } = model
  let hasEscapes = false
  for (let at = start + 1; at < end - 1; at++) {
    const char = text.charCodeAt(at)
    if (char !== Char.Quote && !(char === Char.Backslash && inCell)) continue
    hasEscapes = true
    if (char === Char.Backslash && model.dialect.isModern) checkEscape(model, at)
    at++
  }
  tree.leaf(Kind.String | Flag.Quoted | (hasEscapes ? Flag.Encoded | (inCell ? IN_CELL : 0) : 0), start, end)
  const value = hasEscapes ? unescapeText(text.slice(start + 1, end - 1), inCell) : ''
  if (!value.includes('""')) return
  const message = `The reference parser makes one quote of two in a row, and reads this as ${quote(value.replaceAll('""', '"'))}.`
  model.problems.warning('reference-misread', start, end, message)
}

function checkEscape(model: Model, at: number): void {
  if ('"\\nt'.includes(model.text[at + 1]!)) return
  const message = 'The 2.0 reference parser rejects this escape. A cell has only \\", \\\\, \\n and \\t.'
  model.fail(at, at + 2, message, [unsafeFix('Escape the backslash', insertion(at, '\\'))])
}

/** The reference parser ignores whatever follows a closed value. */
export function dropText(model: Model, start: number, end: number, after: string, fixes: () => Fix[]): void {
  model.tree.leaf(Kind.Error, start, end)
  const message = `Text after ${after} is dropped, so ${quote(model.text.slice(start, end))} is not part of the value.`
  model.problems.warning('swallowed-text', start, end, message, fixes)
}

function closingFixes(text: string, start: number, end: number, inCell: boolean): Fix[] {
  const closed = `${text.slice(start, end)}"`
  if (endOfQuoted(closed, 0, closed.length, inCell) === closed.length)
    return [unsafeFix('Close the quote', insertion(end, '"'))]
  return closed.endsWith('\\""') ? [unsafeFix('Escape the backslash', insertion(end - 1, '\\'))] : []
}

/** One string of the quoted part and all that follows it. */
function requoteFix(text: string, start: number, close: number, end: number, inCell: boolean): Fix | undefined {
  const meant =
    text[end - 1] === '"' && end > close + 1
      ? text.slice(start + 1, end - 1).replaceAll('\\"', '"')
      : unescapeText(text.slice(start + 1, close - 1), inCell) + text.slice(close, end)
  if (!inCell && meant.startsWith('"')) return undefined
  return unsafeFix('Take it all into the quotes', { start, end, text: quoteText(meant, inCell) })
}

/** Reads the block string that opens at `start`, and moves `line` to its last line. Returns where the value ends. */
export function readBlockString(model: Model, line: LineCursor, start: number): number {
  const { text, tree, problems } = model
  const opener = skipBlanks(text, start + 3, line.end)
  const hasText = opener < line.end && text.charCodeAt(opener) !== Char.Hash
  const close = text.indexOf('"""', hasText ? opener : line.end)
  // What only looks like a closer opens the next block, if it stands after a key.
  const isNextOpener = close > line.end && /^\s*\w+: +$/.test(text.slice(text.lastIndexOf('\n', close), close))
  if (hasText && (close < line.end || isNextOpener)) {
    const end = line.end
    tree.leaf(Kind.String, start, end)
    model.fail(start, end, 'Three quotes open a block string, whose text must start on the next line.', () => {
      const content = /^"""([^"].*)"""$/.exec(text.slice(start, end))?.[1]
      return content ? [unsafeFix('Use one quote on each side', { start, end, text: quoteText(content, false) })] : []
    })
    return end
  }
  if (close === NOT_FOUND) {
    model.fail(start, start + 3, 'This block string is never closed. End it with """.')
    line.resumeAt(text.length)
    tree.leaf(Kind.String | Flag.Quoted | Flag.Encoded | BLOCK_STRING, start, text.length)
    model.noteUnread(start, text.length)
    model.hasUnplacedRows = true
    return text.length
  }
  if (hasText) {
    model.fail(opener, line.end, 'The text of a block string starts on the line after the """.')
  } else if (opener < line.end) {
    const message = 'This is not a comment: everything after the opening """ is part of the string.'
    problems.warning('swallowed-text', opener, line.end, message)
  }
  if (close - start > LARGEST_REFERENCE_BLOCK) {
    const message = 'By default the reference parser rejects a block string of more than 10 MiB.'
    problems.warning('reference-misread', start, start + 3, message)
  }
  tree.leaf(Kind.String | Flag.Quoted | Flag.Encoded | BLOCK_STRING, start, close + 3)
  line.resumeAt(close + 3)
  if (line.start === line.end || text.charCodeAt(line.start) === Char.Hash) return close + 3
  model.skip(line.start, line.end)
  model.fail(line.start, line.end, 'Only a comment may follow the """ that closes a block string.')
  return line.end
}

function checkForLostOpener({ text, problems, dialect }: Model, start: number, end: number): void {
  const source = text.slice(start, end)
  if (!dialect.isModern || source.includes('(') || source.length > LONGEST_CHECKED) return
  if (!unpairedMarks(source).some(([opener]) => opener === '(')) return
  const message =
    'This ")" closes nothing, so the value is text and not a list. Add the opening "(", or quote all of it.'
  problems.warning('swallowed-text', end - 1, end, message, () => [
    unsafeFix('Add the "("', insertion(start, '(')),
    ...quoteFixes(text, start, end, false).map(onlyIfAsked),
  ])
}

/** Bare text may not hold a quote: in a cell that is an error, and in a pair only the specification objects. */
export function checkBareText(model: Model, start: number, end: number, inCell: boolean): void {
  const { text } = model
  if (text.charCodeAt(end - 1) === Char.CloseParen && !inCell) checkForLostOpener(model, start, end)
  for (let at = start; at < end; at++) {
    const char = text.charCodeAt(at)
    if (char === Char.Quote && inCell) {
      const message = 'A cell with a quote in it must be quoted as a whole, with that quote written as "".'
      model.fail(start, end, message, () => quoteFixes(text, start, end, true))
      return muteRestOfRow(model, end)
    }
    if (inCell || (char !== Char.Quote && char !== Char.Tab)) continue
    const message = `The specification allows ${char === Char.Tab ? 'a tab' : 'a quote'} only inside a quoted value.`
    const fixes = (): Fix[] => [
      safeFix('Quote the value', { start, end, text: quoteText(text.slice(start, end), false) }),
    ]
    // At the end of the text, the quote may have lost its partner, or in a list the comma before its string.
    const isInList = model.tree.kind(model.tree.innermost) === Kind.Array
    const followsKey = text.startsWith(': ', at - 2)
    const isDoubt = text.charCodeAt(end - 1) === Char.Quote && (at === end - 1 || isInList || followsKey)
    if (isDoubt) return model.problems.doubt('nonstandard', at, at + 1, message, () => fixes().map(onlyIfAsked))
    return model.problems.warning('nonstandard', at, at + 1, message, fixes)
  }
}
