/** Text without quotes where a dialect allows none, or not of this kind. */
import { quoteJson } from '../../../../data/json-text.js'
import { safeFix, unsafeFix, type Fix } from '../../../../syntax/diagnostic.js'
import { Kind } from '../../../../syntax/kind.js'
import { quote } from '../../../../syntax/phrases.js'
import { Char, isBlank, isDigit, skipBlanksBack } from '../../../../syntax/text.js'
import { bareKind, toJsonSpelling } from '../../scalars.js'
import { endsEntry, isCloser, isOpener } from '../level.js'
import { COLOUR, type Scanner } from '../scanner.js'

const LITERALS = new Map([
  ['true', 'true'],
  ['false', 'false'],
  ['null', 'null'],
  ['none', 'null'],
  ['nil', 'null'],
  ['undefined', 'null'],
])
const LOOSE_NUMBER = /^[+-]?(?:0x[\da-f]+|0o[0-7]+|0b[01]+|(?:\d[\d_]*(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)$/i
const MORE_WORDS = /(?:,[ \t]*[\p{L}\d](?:[^\n:,"[\]{}#/]{0,200}[^\s:,"[\]{}#/])?(?=[ \t]*(?:[,}\r\n]|$))){1,50}/uy
const CURLY_QUOTED = /^[“”„‘’](.*)[“”‘’]$/

/** Where the text at hand ends, if it is taken as one value or key up to the next punctuation. It is never empty. */
export function endOfUnquotedText(scanner: Scanner, isKey: boolean = false): number {
  const { text, position: start } = scanner
  let open = 0
  let end = start + 1
  for (; end < scanner.end; end++) {
    const char = text.charCodeAt(end)
    if (char === Char.LineFeed || char === Char.Return || (isKey && char === Char.Colon)) break
    const followsBlank = isBlank(text.charCodeAt(end - 1))
    // In `room #4`, the mark is part of the text.
    if (followsBlank && scanner.startsComment(end) && !isDigit(text.charCodeAt(end + 1))) break
    if (isOpener(char)) {
      if (followsBlank || end === start + 1) break
      open++
    } else if (open > 0 && isCloser(char)) open--
    else if (open === 0 && endsEntry(char)) break
  }
  return skipBlanksBack(text, start + 1, end)
}

/** After a comma, an object goes on with a key. Words without a colon are still part of the value. */
function endOfUnquotedValue(scanner: Scanner): number {
  const end = endOfUnquotedText(scanner)
  return scanner.level?.isObject ? scanner.endOfMatch(MORE_WORDS, end) : end
}

export function readColour(scanner: Scanner): void {
  const { text, position: start } = scanner
  const colourEnd = scanner.endOfMatch(COLOUR)
  const colour = text.slice(start, colourEnd)
  const end = text.charCodeAt(colourEnd) === Char.Quote ? colourEnd + 1 : colourEnd
  const fact =
    scanner.syntax.comments === 'all'
      ? `"#" starts a comment, so ${colour} is lost`
      : `${colour} is not a value in ${scanner.syntax.name}`
  scanner.error(start, end, `${fact}. Put a colour in quotes.`, [
    unsafeFix('Quote the colour', { start, end, text: quoteJson(colour) }),
  ])
  scanner.take(Kind.String, end)
}

export function readInvalidKey(scanner: Scanner): void {
  const { text, position: start } = scanner
  const end = endOfUnquotedText(scanner, true)
  const written = text.slice(start, end)
  scanner.take(Kind.Key, end)
  if (scanner.needsNoMessage) return scanner.error(start, end, '')
  if (scanner.endOfMatch(/\s*:/y) === end) {
    return scanner.misplaced(start, end, `${quote(written)} is not a member. Write a key, a colon and a value.`)
  }
  const name = CURLY_QUOTED.exec(written)?.[1] ?? written.replace(/^['"]|['"]$/g, '')
  scanner.error(start, end, `In ${scanner.syntax.name}, this key must be in straight double quotes.`, () => [
    { title: 'Quote the key', safe: !/["']/.test(written), edits: [{ start, end, text: quoteJson(name) }] },
  ])
}

export function readInvalidValue(scanner: Scanner): void {
  const { text, position: start } = scanner
  // The parser sees the colon after it, and reports the key that is out of place.
  const keyEnd = scanner.isFirstOnLine || !scanner.level?.isObject ? scanner.endOfMatch(/[\w$-]+(?=:\s)/y) : start
  if (keyEnd > start) return scanner.take(Kind.String, keyEnd)
  const end = endOfUnquotedValue(scanner)
  const written = text.slice(start, end)
  scanner.take(Kind.String, end)
  if (scanner.needsNoMessage) return scanner.error(start, end, '')
  const replacing = (title: string, spelling: string): Fix => unsafeFix(title, { start, end, text: spelling })
  const quoting = (): Fix =>
    replacing('Quote the text', quoteJson(CURLY_QUOTED.exec(written)?.[1] ?? written.replace(/"$/, '')))
  const { name } = scanner.syntax
  const literal = LITERALS.get(written.toLowerCase())
  if (literal) {
    const message = `${written} is not a value in ${name}. Write ${literal}.`
    scanner.error(start, end, message, () => [replacing(`Replace with ${literal}`, literal), quoting()])
  } else if (/^[+-]?\.?\d/.test(written)) {
    scanner.error(start, end, `${quote(written)} is not a number in ${name}. Mend it, or quote it as text.`, () => {
      const number = written.length < 100 && LOOSE_NUMBER.test(written) ? toJsonSpelling(written) : ''
      if (bareKind(number, 0, number.length) !== Kind.Number) return [quoting()]
      return [replacing(`Replace with ${number}`, number), quoting()]
    })
  } else if (written.startsWith(':')) {
    scanner.error(start, start + 1, 'A value cannot start with a colon.')
  } else {
    const message = `${quote(written)} is not a value in ${name}. Put text in straight double quotes.`
    scanner.error(start, end, message, () => [quoting()])
  }
}

/** Reports the string that was just read from `start`, in single quotes that the dialect lacks. */
export function reportSingleQuotes(scanner: Scanner, start: number, value: string): void {
  const end = scanner.position
  scanner.error(start, end, `A string in ${scanner.syntax.name} takes double quotes.`, [
    safeFix('Use double quotes', { start, end, text: quoteJson(value) }),
  ])
}
