import { quoteJson } from '../../../data/json-text.js'
import { unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { Flag, Kind, isScalar } from '../../../syntax/kind.js'
import { quote, shorten } from '../../../syntax/phrases.js'
import { Char, indentationAt, insertion, lineEndingOf, lineStartAt, skipBlanksBack } from '../../../syntax/text.js'
import type { Scanner } from '../../shared/json-family/scanner.js'
import { quotingFix } from '../quoteless.js'
import { reportBracketedText } from './swallowed-brackets.js'

const COMMENT_AHEAD = /[\u0000- ]*(?:#|\/[/*])/y
/** Words up to a colon that is not inside a URL, a time or a name, or one word with brackets or commas in it. */
const KEY_NEEDING_QUOTES =
  /(?:[^\s:,[\]{}]{1,100}(?:[ \t]{1,9}[^\s:,[\]{}"'#/=][^\s:,[\]{}]{0,100}){1,9}|[^\s:]{1,200})(?=[ \t]*:(?!\/\/|(?<=\d:)\d\d|[^\s:]{1,200}:))/y
/** Unlike the words of one key, the first is in small letters and the others are not. */
const KEY_AND_TEXT = /^[a-z_]\w*[ \t]+.*[^a-z \t_]/
const WORDS_ALONE = /[^\s#/[\]{}][^\r\n:[\]{}]*(?=[\r\n]|$)/y

/** No colon follows the word that ends at `wordEnd`. */
export function readBrokenKey(scanner: Scanner, wordEnd: number): void {
  const { text, position: start } = scanner
  const level = scanner.level!
  if (start < scanner.mutedUntil) return scanner.take(Kind.Key, wordEnd)
  if (tryReadRestOfText(scanner) || tryReadContinuation(scanner)) return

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
      ...(KEY_AND_TEXT.test(key) ? [unsafeFix('Add a colon', insertion(wordEnd, ':'))] : []),
    ])
  } else if (scanner.endOfMatch(COMMENT_AHEAD, wordEnd) > wordEnd) {
    scanner.error(start, wordEnd, `A colon must follow the key ${quote(word)}, before any comment.`)
  }
  scanner.take(Kind.Key, Math.max(end, wordEnd))
}

/** In `count: 1,000` or `motto: "Ahoy" she said`, the value ends early and the rest of the line seems to be a key. */
function tryReadRestOfText(scanner: Scanner): boolean {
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

/** Lines that are indented under a member go on with its text, as they would in YAML. */
function tryReadContinuation(scanner: Scanner): boolean {
  const { text, tree, position } = scanner
  const value = tree.size - 2
  const member = tree.parent(value)
  if (!scanner.isFirstOnLine || !isScalar(tree.kind(value)) || tree.has(value, Flag.Quoted)) return false
  if (tree.kind(member) !== Kind.Member || tree.parent(member) !== tree.parent(value + 1)) return false
  const [start, keyLine] = [tree.start(value), lineStartAt(text, tree.start(member))]
  const continues = (at: number): boolean =>
    at - lineStartAt(text, at) > tree.start(member) - keyLine && scanner.endOfMatch(WORDS_ALONE, at) > at
  let end = position
  for (let at = position; at < scanner.end && continues(at); at = scanner.endOfMatch(/\s*/y, end))
    end = skipBlanksBack(text, at, scanner.endOfLine(at))
  if (end === position) return false
  scanner.error(
    position,
    end,
    'Text without quotes ends with its line. Join the lines, or put a list between "[" and "]".',
    (): Fix[] => {
      const joined = text.slice(start, end).replace(/\s*\n\s*/g, ' ')
      const afterColon = text.indexOf(':', tree.end(member + 1)) + 1
      const closer = insertion(end, `${lineEndingOf(text)}${indentationAt(text, keyLine)}]`)
      const isBelowKey = lineStartAt(text, start) > keyLine
      return [
        ...(isBelowKey ? [unsafeFix('Write it as an array', insertion(afterColon, ' ['), closer)] : []),
        unsafeFix('Join the lines', { start, end, text: joined }),
      ]
    },
  )
  scanner.take(Kind.Key, end)
  return true
}
