import { quoteJson } from '../../data/json-text.js'
import { unsafeFix } from '../../syntax/diagnostic.js'
import { Flag, Kind, isScalar } from '../../syntax/kind.js'
import { quote, shorten } from '../../syntax/phrases.js'
import { Char, skipBlanksBack } from '../../syntax/text.js'
import { isCloser, isOpener } from '../shared/json-family/level.js'
import type { Scanner } from '../shared/json-family/scanner.js'
import { readQuoted, type StringRules } from '../shared/json-family/strings.js'
import { opensBlockString, readBlockString } from './block-strings.js'
import { readsHyphenatedList } from './hyphenated-list.js'
import { quotingFix } from './quoteless.js'
import { reportBracketedText } from './swallowed-closers.js'

const COLON_AHEAD = /[\u0000- ]*:/y
const COMMENT_AHEAD = /[\u0000- ]*(?:#|\/[/*])/y
/** Words up to a colon that is not a URL's, or one word with brackets or commas in it. */
const KEY_NEEDING_QUOTES =
  /(?:[^\s:,[\]{}]{1,100}(?:[ \t]{1,9}[^\s:,[\]{}"'#/=][^\s:,[\]{}]{0,100}){1,9}|[^\s:]{1,200})(?=[ \t]*:(?!\/\/))/y
const PROTO = '__proto__'

export function readKey(scanner: Scanner, char: number, strings: StringRules): void {
  const { text, position: start } = scanner
  if (char !== Char.Quote && char !== Char.Apostrophe) {
    const end = endOfBareKey(text, start + 1)
    if (scanner.charAt(end) === Char.Colon || scanner.endOfMatch(COLON_AHEAD, end) > end) scanner.take(Kind.Key, end)
    else readBrokenKey(scanner, end)
  } else if (opensBlockString(scanner, char)) {
    scanner.misplaced(start, start + 3, `A key cannot be in '''. If this is a value, its key is missing.`)
    readBlockString(scanner, Kind.Key)
  } else readQuoted(scanner, Kind.Key, strings)
}

export function warnOfProto(scanner: Scanner): void {
  const { text, tree } = scanner
  const start = tree.start(tree.size - 1)
  const quotes = tree.has(tree.size - 1, Flag.Quoted) ? 1 : 0
  if (scanner.position - start - 2 * quotes === PROTO.length && text.startsWith(PROTO, start + quotes)) {
    const message = `The hjson package loses the key "${PROTO}", and may set the object's prototype instead.`
    scanner.problems.warning('reference-misread', start, scanner.position, message)
  }
}

function endOfBareKey(text: string, at: number): number {
  for (; at < text.length; at++) {
    const char = text.charCodeAt(at)
    if (char >= Char.LowerA && char <= Char.LowerZ) continue
    if (char === Char.Colon || char <= Char.Space || char === Char.Comma || isOpener(char) || isCloser(char)) break
  }
  return at
}

/** No colon follows the word that ends at `wordEnd`. */
function readBrokenKey(scanner: Scanner, wordEnd: number): void {
  const { text, position: start } = scanner
  const level = scanner.level!
  if (start < scanner.mutedUntil) return scanner.take(Kind.Key, wordEnd)
  if (readsRestOfText(scanner) || readsHyphenatedList(scanner)) return

  const isPlaceholder = level.line === scanner.line && !level.hasEntries && scanner.charAt(wordEnd) === Char.CloseBrace
  const end = isPlaceholder ? start : scanner.endOfMatch(KEY_NEEDING_QUOTES)
  const word = text.slice(start, wordEnd)
  if (isPlaceholder && level.parent?.line !== scanner.line) {
    reportBracketedText(scanner, level.start, skipBlanksBack(text, start, scanner.endOfLine(start)))
  } else if (end > start) {
    const key = text.slice(start, end)
    const hasBlanks = /\s/.test(key)
    scanner.error(start, end, `A key with ${hasBlanks ? 'blanks' : 'brackets or commas'} in it needs quotes.`, [
      unsafeFix('Quote the key', { start, end, text: quoteJson(key) }),
    ])
  } else if (scanner.endOfMatch(COMMENT_AHEAD, wordEnd) > wordEnd) {
    scanner.error(start, wordEnd, `A colon must follow the key ${quote(word)}, before any comment.`)
  }
  scanner.take(Kind.Key, Math.max(end, wordEnd))
}

/** In `count: 1,000` or `motto: "Ahoy" she said`, the value ends early and the rest of the line seems to be a key. */
function readsRestOfText(scanner: Scanner): boolean {
  const { text, tree, level } = scanner
  // The node before the Member that has just been opened.
  const value = tree.size - 2
  const start = tree.start(value)
  if (scanner.isFirstOnLine || level?.line === scanner.line || !isScalar(tree.kind(value))) return false
  if (tree.start(tree.parent(value)) !== scanner.line) return false
  const end = skipBlanksBack(text, start, scanner.endOfLine(scanner.position))
  const message = `The value ends after ${shorten(tree.source(value))}, and what follows is not a member. Quote the whole text.`
  scanner.error(start, end, message, () => [quotingFix(text, start, end, false)])
  scanner.take(Kind.Key, end)
  return true
}
