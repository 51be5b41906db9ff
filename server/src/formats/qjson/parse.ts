import { unsafeFix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { Char } from '../../syntax/text.js'
import type { NodeId, Tree } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { EITHER_QUOTES } from '../shared/json-family/json.js'
import { isOpener } from '../shared/json-family/level.js'
import { parseDialect, type Dialect, type Parser } from '../shared/json-family/parser.js'
import { checkTrap, warnOfByteOrderMark, type Trap } from '../shared/json-family/warnings.js'
import type { Scanner } from '../shared/json-family/scanner.js'
import { JSON_STRINGS, decodeQuoted, readQuoted } from '../shared/json-family/strings.js'
import type { StringRules } from '../shared/json-family/syntax.js'
import { calculate } from './arithmetic.js'
import { MULTILINE, decodeMultilineString, readMultilineString } from './multiline.js'
import { KEYWORDS, readQuotelessKey, readQuotelessValue } from './quoteless.js'

const DOUBLE_QUOTED: StringRules = { ...JSON_STRINGS, controls: 'tab' }
const SINGLE_QUOTED: StringRules = { escape: /\\(?:['\\/bfnrt]|u[\da-fA-F]{4})/y, controls: 'tab' }

export const ESCAPED_BACKSLASH: Trap = {
  pattern: /(\\\\)|\\[^]/g,
  message: 'The qjson reference misreads \\\\ in a quoted string. It can be written as \\u005c.',
  respell: () => '\\u005c',
}

const QJSON: Dialect = {
  name: 'qjson',
  comments: 'all',
  extraBlank: /\u00a0/,
  bareText: true,
  loneReturn: 'error',
  commas: 'optional',
  trailingComma: 'error',
  extraComma: 'error',
  referenceDepth: 200,
  readKey(scanner, char) {
    if (char === Char.Backtick) scanner.error(scanner.position, scanner.position + 1, 'A key cannot be in backticks.')
    if (!tryReadString(scanner, Kind.Key, char)) readQuotelessKey(scanner)
  },
  readScalar(scanner, char) {
    if (!tryReadString(scanner, Kind.String, char)) readQuotelessValue(scanner, char)
  },
  readRoot,
}

export function parseQjson(parsing: Parsing): void {
  const { tree, meaning } = parsing
  meaning.decode = (node) => decodeToken(tree, node)
  meaning.emit = (node, { sink }) => sink.number(numberAt(tree, node), node)
  meaning.explain = (node) => (tree.kind(node) === Kind.Expression ? explainExpression(tree.source(node)) : undefined)
  parseDialect(parsing, QJSON)
  warnOfByteOrderMark(parsing, 'The qjson reference takes a byte-order mark into the first key.')
}

function tryReadString(scanner: Scanner, kind: Kind, char: number): boolean {
  if (char === Char.Quote) readQuoted(scanner, kind, DOUBLE_QUOTED)
  else if (char === Char.Apostrophe) readQuoted(scanner, kind, SINGLE_QUOTED)
  else if (char === Char.Backtick) readMultilineString(scanner, kind)
  else return false
  if (char !== Char.Backtick && scanner.tree.has(scanner.tree.size - 1, Flag.Encoded))
    checkTrap(scanner, ESCAPED_BACKSLASH)
  return true
}

function readRoot(parser: Parser, char: number): void {
  if (!isOpener(char)) return parser.readBareRoot(Kind.Object)
  const { scanner } = parser
  const { text, position: start } = scanner
  parser.readValue(char)
  const end = scanner.position
  const isObject = char === Char.OpenBrace && text[end - 1] === '}'
  const fix = isObject
    ? {
        title: 'Remove the braces',
        safe: true,
        edits: [start, end - 1].map((at) => ({ start: at, end: at + 1, text: '' })),
      }
    : unsafeFix('Put it under a key', { start, end: start, text: 'value: ' })
  const message = 'The root of a qjson document is the members of an object, with no brackets around them.'
  scanner.problems.error('syntax', start, start + 1, message, [fix])
}

function decodeToken(tree: Tree, node: NodeId): string {
  const kind = tree.kind(node)
  if (kind === Kind.Number) return numberAt(tree, node)
  if (kind === Kind.Boolean) return String(KEYWORDS.get(tree.source(node)))
  return tree.has(node, MULTILINE) ? decodeMultilineString(tree, node) : decodeQuoted(tree, node, EITHER_QUOTES)
}

/** Text that does not calculate is a String node, so there is always a result. */
function numberAt(tree: Tree, node: NodeId): string {
  const result = calculate(tree.source(node))
  return 'text' in result ? result.text : '0'
}

function explainExpression(source: string): string | undefined {
  const result = calculate(source)
  if (!('text' in result)) return undefined
  const unit = { none: '', duration: ' seconds', timestamp: ' seconds since 1970' }[result.unit]
  return `Comes to ${result.text}${unit}.`
}
