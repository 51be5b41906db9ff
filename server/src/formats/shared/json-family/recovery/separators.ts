/** Commas and colons that are missing or in the wrong place. */
import { quoteJson } from '../../../../data/json-text.js'
import { safeFix, unsafeFix, type Fix } from '../../../../syntax/diagnostic.js'
import { Flag, Kind } from '../../../../syntax/kind.js'
import { quote } from '../../../../syntax/phrases.js'
import { Char, insertion } from '../../../../syntax/text.js'
import type { NodeId } from '../../../../syntax/tree.js'
import { CLOSER_BEFORE_TEXT } from './brackets.js'
import { END, endsEntry, isCloser, isOpener, type Level } from '../level.js'
import type { Scanner } from '../scanner.js'

/** An array item that is only implied by its comma. */
export const HOLE = Kind.Null | Flag.Derived

/** A second colon, or a comma that a value follows rather than the next key. */
const SLIP_BEFORE_VALUE = /:[\s"[{]|,[ \t]*(?:[[{]|[^\s:,\]}#/][^\n:,]{0,200}(?:[,\n]|$))/y

const LONGEST_TEXT = 1_000

function removal(comma: number, safe: boolean): Fix {
  return { title: 'Remove the comma', safe, edits: [{ start: comma, end: comma + 1, text: '' }] }
}

/** `entry` has just been read, and no comma stands between it and the entry that ends at `previousEnd`. */
export function reportMissingComma(scanner: Scanner, previousEnd: number, entry: NodeId, onOwnLine: boolean): void {
  const { tree, syntax } = scanner
  if (scanner.muted && !onOwnLine) return
  const token = tree.kind(entry) === Kind.Member ? entry + 1 : entry
  if (scanner.muted && !tree.has(token, Flag.Quoted)) return
  const start = tree.start(token)
  const end = tree.after(token) === token + 1 ? tree.end(token) : start + 1
  const edits = [insertion(previousEnd, ',')]
  if (syntax.commas === 'required') {
    const fix = { title: 'Add a comma', safe: onOwnLine, edits }
    scanner.separateError(start, end, 'A comma is missing before this entry.', [fix])
  } else if (start >= scanner.mutedUntil) {
    const message = `Entries on one line need a comma between them, though most ${syntax.name} readers let this pass.`
    const fixes = [{ title: 'Add a comma', safe: true, edits }]
    // Text that touches a quote may have been meant to stand inside it.
    const touchesQuote = previousEnd === start && /["']/.test(scanner.text[start - 1]!)
    if (touchesQuote) scanner.problems.doubt('nonstandard', start, end, message, fixes, { start: start - 1, end })
    else scanner.problems.warning('nonstandard', start, end, message, fixes)
  }
}

/** The comma at hand has no entry before it. */
export function readExtraComma(scanner: Scanner, level: Level): void {
  const { syntax, problems, position: start } = scanner
  if (!level.isObject && syntax.extraComma !== 'error') {
    scanner.take(HOLE, start)
    level.lastEnd = level.comma = start
    problems.warning('nonstandard', start, start + 1, 'No value stands before this comma, so it adds a null.', [
      removal(start, false),
      { title: 'Write the null', safe: true, edits: [insertion(start, 'null')] },
    ])
  } else if (syntax.extraComma === 'hole-or-ignored' && level.closer !== END) {
    problems.warning('nonstandard', start, start + 1, 'No member stands before this comma, so it is ignored.', [
      removal(start, true),
    ])
  } else {
    const message = `No ${level.isObject ? 'member' : 'value'} stands before this comma.`
    let end = start + 1
    while (scanner.charAt(end) === Char.Comma) end++
    scanner.misplaced(start, end, message, [
      { title: 'Remove the comma', safe: level.isObject, edits: [{ start, end, text: '' }] },
    ])
    scanner.position = end - 1
  }
}

/** The level's closer is at hand, and a comma comes before it. */
export function checkTrailingComma(scanner: Scanner, level: Level): void {
  const { trailingComma, name } = scanner.syntax
  const { comma } = level
  if (trailingComma === 'allowed' || !level.hasEntries) return
  const fixes = [removal(comma, true)]
  if (trailingComma === 'error') {
    return scanner.separateError(comma, comma + 1, `${name} allows no comma after the last entry.`, fixes)
  }
  if (scanner.text.slice(comma, scanner.position).includes('\n')) return
  const message = `${name} allows a comma after the last entry only at the end of a line.`
  if (level.isObject) scanner.separateError(comma, comma + 1, message, fixes)
  else scanner.problems.warning('reference-misread', comma, comma + 1, `${message} Its reference rejects this.`, fixes)
}

/** The token at hand should be the colon after `key`. Returns whether a value seems to follow all the same. */
export function reportMissingColon(scanner: Scanner, key: NodeId, next: number): boolean {
  const { tree, position } = scanner
  const [start, end] = [tree.start(key), tree.end(key)]
  if (scanner.needsNoMessage && next !== Char.Equals) {
    scanner.misplaced(start, end, '')
    return !endsEntry(next) && !scanner.isFirstOnLine
  }
  const source = tree.source(key)
  const name = quote(tree.has(key, Flag.Quoted) ? source.slice(1, -1) : source)
  // A block may stand below its key, but after a quoted key or in a run of values it is rather the next value.
  const isValueBelow =
    (isOpener(next) || scanner.text.startsWith("'''", position)) && !scanner.muted && /^\w+$/.test(source)
  if (endsEntry(next) || (scanner.isFirstOnLine && !isValueBelow)) {
    const equals = tree.has(key, Flag.Quoted) ? -1 : source.search(/(?<=^\w+)=(?=\w)/)
    const fixes = equals < 0 ? [] : [colonForEquals(start + equals, start + equals + 1, ': ')]
    const blank = tree.has(key, Flag.Quoted) ? -1 : source.search(/[ \t]/)
    if (blank > 0) fixes.push(unsafeFix('Add a colon', insertion(start + blank, ':')))
    // A comma may have cut it off from the text before it, which is the node before its Member.
    const before = tree.start(key - 2)
    if (
      tree.type(key - 2) === (Kind.String as number) &&
      /^[^\n"]*,[^\n"]*$/.test(scanner.text.slice(Math.max(before, end - LONGEST_TEXT), end))
    )
      fixes.push(
        unsafeFix('Quote it with the text before it', {
          start: before,
          end,
          text: quoteJson(scanner.text.slice(before, end)),
        }),
      )
    scanner.misplaced(start, end, `${name} stands alone. An entry of an object is a key, a colon and a value.`, fixes)
    return false
  }
  if (next === Char.Equals) {
    scanner.error(position, ++scanner.position, 'A colon follows a key, not "=".', [
      colonForEquals(end, position + 1, ':'),
    ])
  } else {
    scanner.misplaced(start, end, `The key ${name} needs a colon after it.`, [
      unsafeFix('Add a colon', insertion(end, ':')),
    ])
  }
  return true
}

function colonForEquals(start: number, end: number, text: string): Fix {
  return unsafeFix('Replace "=" with ":"', { start, end, text })
}

export const MISSING_VALUE = 'This key has no value. Write one after the colon.'

export function reportMissingValue(scanner: Scanner, key: NodeId, afterColon: number): void {
  const { tree } = scanner
  scanner.error(tree.start(key), afterColon, MISSING_VALUE, [
    unsafeFix('Add an empty string', insertion(afterColon, ' ""')),
    unsafeFix('Add null', insertion(afterColon, ' null')),
  ])
}

/** Passes punctuation that stands between a colon and its value, and returns the next character. */
export function skipSlipBeforeValue(scanner: Scanner, char: number): number {
  const start = scanner.position
  if (
    scanner.endOfMatch(isCloser(char) ? CLOSER_BEFORE_TEXT : SLIP_BEFORE_VALUE) === start ||
    start < scanner.mutedUntil
  )
    return char
  const mark = scanner.text[start]!
  scanner.error(start, start + 1, `A value cannot start with "${mark}". Remove it, or put the text in quotes.`, [
    unsafeFix(`Remove "${mark}"`, { start, end: start + 1, text: '' }),
  ])
  scanner.take(Kind.Error, start + 1)
  return scanner.skipTrivia()
}

/** Text after the root value. It is skipped whole, since nothing says what it belongs to. */
export function skipTrailingText(scanner: Scanner): void {
  const { text, position: start } = scanner
  const lineEnd = scanner.endOfLine(start + 1)
  const mark = text[start]!
  if (/[,;]/.test(mark) && text.slice(start + 1, scanner.end).trim() === '') {
    scanner.separateError(start, start + 1, `No "${mark}" may follow the document's value.`, [
      safeFix(`Remove "${mark}"`, { start, end: start + 1, text: '' }),
    ])
  } else {
    scanner.misplaced(start, lineEnd, 'A document holds one value, and that has ended before this text.')
  }
  scanner.take(Kind.Error, scanner.end)
}
