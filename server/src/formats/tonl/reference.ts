/** What the reference decoder, the `tonl` package, makes of text that it misreads. */
import type { Fixes } from '../../syntax/diagnostic.js'
import { quote } from '../../syntax/phrases.js'
import type { Span } from '../../syntax/text.js'
import type { Parsing } from '../format.js'
import { indexOf, type Header } from './header.js'
import { TRIPLE, isIdentifier, looksTyped, unquoteLong } from './tokens.js'

/** It reads no one-line list of this many characters or more. */
export const LIST_LINE_LIMIT = 1_000
/** It refuses more lines in a block, or more cells in a line. */
export const SIZE_LIMIT = 10_000
export const TOO_MANY_LINES = 'refuses a block of more than 10,000 lines.'
export const LINE_LIMIT = 100_000

/** `outcome` continues "The reference decoder". */
export function misread({ problems }: Parsing, { start, end }: Span, outcome: string, fixes?: Fixes): void {
  problems.warning('reference-misread', start, end, `The reference decoder ${outcome}`, fixes)
}

/** It takes the quotes off a cell, and then types what is left as if it never had any. */
export function outcomeOfQuotedCell(value: string, isHinted: boolean, isInRow: boolean): string | undefined {
  if (value === '') return isInRow ? 'leaves out the key of a cell that is "".' : undefined
  const trimmed = value.trim()
  if (isHinted && !value.startsWith('[') && !value.includes('{')) {
    if (value === 'null') return 'gives null for this string.'
    return value.startsWith('"') ? 'takes a second pair of quotes off this string.' : undefined
  }
  if (looksTyped(trimmed) && !/^-?\d{17,}$/.test(trimmed))
    return `ignores the quotes, and gives ${trimmed}, not a string.`
  if (trimmed.startsWith('"') && trimmed.endsWith('"')) return 'takes a second pair of quotes off this string.'
  return trimmed !== value && trimmed !== '' ? `trims this string to ${quote(trimmed)}.` : undefined
}

export function refusesFloat(source: string): boolean {
  const size = /e/i.test(source) ? Math.abs(Number(source)) : 0
  return size > Number.MAX_SAFE_INTEGER || (size > 0 && size < Number.EPSILON)
}

/** It counts square brackets even in quotes, and does not split while one is open. */
export function leavesBracketOpen(text: string): boolean {
  let depth = 0
  for (let at = text.indexOf('['); at >= 0 && at < text.length; at++) {
    if (text[at] === '[') depth++
    else if (text[at] === ']' && depth > 0) depth--
  }
  return depth > 0
}

/** `depth` counts the blocks around the string. */
export function outcomeOfLongString(source: string, depth: number): string | undefined {
  const isNested = depth > 0
  if (source.includes('\n')) {
    if (isNested && /^"""[ \t\r]*\n/.test(source))
      return `gives "" and misreads the lines below when ${TRIPLE} ends its line in a block.`
    if (/\n\r?\n/.test(source)) return 'drops the empty lines of this string.'
    if (isNested && /\n[ \t]/.test(source)) return 'strips the indentation from the lines of this string.'
    if (depth > 1) return 'ends the block at a line of this string that is not indented.'
    if (/^[^\n]*[ \t]\r?\n/.test(source)) return "trims the end of this string's first line."
    if (source.slice(3, -3).includes(TRIPLE) && !isNested) return `ends this string at its first inner ${TRIPLE}.`
  }
  const isUnescapedTwice = source.includes('\\\\') && /\\[nrt]/.test(unquoteLong(source))
  return isUnescapedTwice ? 'unescapes this string twice, so that \\\\n gives a line break and \\\\t a tab.' : undefined
}

export enum Shape {
  Pair,
  OneLineList,
  OneLineObject,
  /** The line ends with its colon. */
  Block,
}

/** What goes wrong with the key of a member. */
export function outcomeOfKey(text: string, header: Header, shape: Shape, isNested: boolean): string | undefined {
  const { key, name } = header
  const isQuoted = text[key.start] === '"'
  if (name === '__proto__' && !(isNested && shape === Shape.Pair)) return 'loses the key "__proto__".'
  if (shape === Shape.Block && !isQuoted) {
    if (isIdentifier(name) || indexOf(text, header) !== undefined) return undefined
    const word = /^[A-Za-z_]\w*/.exec(name)?.[0]
    return word ? `cuts this key to ${quote(word)}.` : 'loses a block whose key does not start with a letter or "_".'
  }
  if (!isQuoted) {
    if (name.trim() !== name) return `trims this key to ${quote(name.trim())}.`
    return isNested && shape === Shape.OneLineObject && /[\s"]/.test(name)
      ? 'takes the field list for part of this key.'
      : undefined
  }
  if (shape === Shape.Block) return 'loses a block whose key is quoted.'
  if (shape !== Shape.Pair || !isNested) return 'keeps the quotes as part of this key.'
  return /\\[\\"nrt\n\r\t]|\\$/.test(name) ||
    text
      .slice(key.start + 1, key.end - 1)
      .replaceAll('\\"', '')
      .includes('"')
    ? 'misreads the escapes in this key.'
    : undefined
}

/** It tells the kinds of line apart by patterns that also match inside keys and values. */
export function outcomeOfLine(line: string, headerLength: number, shape: Shape, isNested: boolean): string | undefined {
  if (shape === Shape.Block) return undefined
  const value = line.slice(headerLength)
  const rest = shape === Shape.Pair ? line : value
  if (line.endsWith(':') && /^[A-Za-z_]/.test(line))
    return 'gives an empty block for any line that ends in a colon. Quote the text.'
  if (!isNested && /\}:\s/.test(rest) && line.includes('{'))
    return 'takes the text up to "}:" for a header, and gives a wrong key and value.'
  if (isNested && line.includes(TRIPLE) && line.split(TRIPLE, 3).length === 2 && !value.trimStart().startsWith(TRIPLE))
    return `takes the ${TRIPLE} in this line for the start of a long string, and misplaces the lines below.`
  if (/[\r\u2028\u2029]/.test(line) && !(isNested && shape === Shape.Pair && line.startsWith('"')))
    return 'drops an entry that holds a lone CR or a Unicode line separator.'
  if (shape === Shape.OneLineObject) {
    return /^\s/.test(value)
      ? undefined
      : 'needs a blank after the colon of this header, and gives a wrong key and value.'
  }
  if (line.length < LIST_LINE_LIMIT && /.\[[^\]]{1,20}\]:/.test(rest))
    return 'takes the text up to "]:" for the header of a list, and gives a wrong key or refuses the file.'
  if (shape === Shape.OneLineList) {
    if (line.length >= LIST_LINE_LIMIT)
      return 'gives one string for a one-line list of 1,000 characters or more. Put the items on the next line.'
    return isNested && value.includes('{') ? 'refuses a one-line list that has "{" in a block.' : undefined
  }
  return undefined
}

/** Blanks between the key, the brackets, the braces and the colon. */
export function hasBlanksInHeader(text: string, { key, end }: Header): boolean {
  return end > key.end + 1 && /^(?:\s|\[\s|\[\d+\]?\s)|\}\s+:$/.test(text.slice(key.end, end))
}

const DELIMITERS = [',', '|', '\t', ';']

/** The delimiter that it uses. Unless `#delimiter` opens the file, that is a guess from the first line of data. */
export function referenceDelimiter(text: string, declared: { start: number; delimiter: string } | undefined): string {
  const isOpening = (line: string): boolean => /^(?:#|\r?$)/.test(line)
  if (
    declared &&
    text
      .slice(0, declared.start + 1)
      .split('\n')
      .every(isOpening)
  )
    return declared.delimiter
  const directive = text.includes('#delimiter') ? /^#delimiter[ \t]+([,|;])/m.exec(text)?.[1] : undefined
  if (directive) return directive
  return guessedDelimiter(text) ?? ','
}

/** Undefined if the text has no line of data. */
export function guessedDelimiter(text: string): string | undefined {
  for (const [line] of text.matchAll(/[^\n]+/g)) {
    const content = line.trim()
    if (content === '' || content.startsWith('#') || content.endsWith(':') || content.endsWith('{')) continue
    const counts = DELIMITERS.map((delimiter) => content.length - content.replaceAll(delimiter, '').length)
    return DELIMITERS[counts.indexOf(Math.max(...counts))]!
  }
  return undefined
}
