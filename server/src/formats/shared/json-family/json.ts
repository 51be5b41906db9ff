/** Strict JSON, which other formats also hold as lines or as values. */
import { exactValue } from '../../../data/collect.js'
import type { Value } from '../../../data/value.js'
import { Kind } from '../../../syntax/kind.js'
import { DEFAULT_LIMITS, LimitExceeded } from '../../../syntax/limits.js'
import { Problems } from '../../../syntax/problems.js'
import { Char } from '../../../syntax/text.js'
import { TreeBuilder } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import { bareKind, endOfJsonNumber } from '../scalars.js'
import { Parser, parseDialect, type Dialect } from './parser.js'
import type { Scanner } from './scanner.js'
import { JSON_STRINGS, decodeQuoted, readQuoted } from './strings.js'
import type { StringRules } from './syntax.js'
import { readInvalidKey, readInvalidValue, reportSingleQuotes } from './recovery/words.js'
import { endsWord } from './words.js'

/** JSON's strings, in either kind of quotes. */
export const EITHER_QUOTES: StringRules = { ...JSON_STRINGS, escape: /\\(?:["'\\/bfnrt]|u[\da-fA-F]{4})/y }

export const STRICT_JSON: Dialect = {
  name: 'JSON',
  comments: 'none',
  commas: 'required',
  trailingComma: 'error',
  extraComma: 'error',
  readKey(scanner, char) {
    if (!tryReadString(scanner, Kind.Key, char)) readInvalidKey(scanner)
  },
  readScalar(scanner, char) {
    if (tryReadString(scanner, Kind.String, char)) return
    const end = endOfLiteral(scanner.text, scanner.position, scanner.end, char)
    if (end > scanner.position && endsWord(scanner, end)) scanner.take(literalKind(char), end)
    else readInvalidValue(scanner)
  },
}

function tryReadString(scanner: Scanner, kind: Kind, char: number): boolean {
  if (char === Char.Quote) readQuoted(scanner, kind, JSON_STRINGS)
  else if (char === Char.Apostrophe) {
    const { tree, position: start } = scanner
    const node = tree.size
    readQuoted(scanner, kind, EITHER_QUOTES)
    reportSingleQuotes(scanner, start, decodeQuoted(tree, node, EITHER_QUOTES))
  } else return false
  return true
}

/** Where the JSON number, `true`, `false` or `null` that opens with `char` ends. Without one, that is `start`. */
export function endOfLiteral(text: string, start: number, limit: number, char: number): number {
  if (char <= Char.Nine) return endOfJsonNumber(text, start, limit)
  if (char !== Char.LowerT && char !== Char.LowerF && char !== Char.LowerN) return start
  const end = start + (char === Char.LowerF ? 5 : 4)
  return end <= limit && bareKind(text, start, end) !== Kind.String ? end : start
}

/** The kind of the literal that starts with this character. */
export function literalKind(char: number): Kind {
  return char <= Char.Nine ? Kind.Number : char === Char.LowerN ? Kind.Null : Kind.Boolean
}

export function parseJson(parsing: Parsing, dialect: Dialect = STRICT_JSON): void {
  decodeAsJson(parsing)
  parseDialect(parsing, dialect)
}

/** Adds the one value in `start..end` to the open node, or reports why there is none. It sets `meaning.decode`. */
export function parseJsonSpan(parsing: Parsing, start: number, end: number): void {
  decodeAsJson(parsing)
  new Parser(parsing, STRICT_JSON, { start, end }).readDocument()
}

/** The value of a text that is exactly one JSON value, with every digit. */
export function readJsonValue(text: string): Value | undefined {
  const tree = new TreeBuilder(text, DEFAULT_LIMITS.depth)
  const parsing: Parsing = { text, tree, problems: new Problems(1), options: {}, meaning: {} }
  try {
    parseJsonSpan(parsing, 0, text.length)
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined
    throw error
  }
  tree.finish()
  return parsing.problems.errorCount > 0 ? undefined : exactValue(parsing)
}

/** Whether the text is a JSON string, array or object with no blanks around it. It stops at the first fault. */
export function isJson(source: string): boolean {
  if (!/^["[{]/.test(source) || !/["\]}]/.test(source.at(-1)!)) return false
  try {
    JSON.parse(source)
    return true
  } catch {
    return false
  }
}

function decodeAsJson({ tree, meaning }: Parsing): void {
  meaning.decode ??= (node) => decodeQuoted(tree, node, EITHER_QUOTES)
}
