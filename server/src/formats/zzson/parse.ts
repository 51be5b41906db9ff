import { safeFix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { Char } from '../../syntax/text.js'
import type { NodeId, Tree } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { END, isCloser, isOpener } from '../shared/json-family/level.js'
import { parseDialect, type Dialect, type Parser } from '../shared/json-family/parser.js'
import type { Scanner } from '../shared/json-family/scanner.js'
import { decodeQuoted, readQuoted } from '../shared/json-family/strings.js'
import type { StringRules } from '../shared/json-family/syntax.js'
import { readInvalidKey, readInvalidValue } from '../shared/json-family/recovery/words.js'
import { endsWord, takeNumber } from '../shared/json-family/words.js'
import { checkTrap, warnOfByteOrderMark, type Trap } from '../shared/json-family/warnings.js'
import { bareKind, toJsonSpelling } from '../shared/scalars.js'

const STRINGS: StringRules = {
  escape: /\\(?:["'\\/bfnrt]|u[\da-fA-F]{4}|x[\da-fA-F]{2})/y,
  keepsUnknownEscapes: true,
  controls: 'all',
}
export const LONG_ESCAPE: Trap = {
  pattern:
    /(\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|\\u00[\da-fA-F]{2}(?=[\da-fA-F])|(?<=\\u(?!00)[\da-fA-F]{4})[\da-fA-F]+)|\\[^]/g,
  message:
    'The zzson reference rejects a surrogate pair, or a \\u escape that a hex digit follows, though JSON allows both.',
  respell(found) {
    if (found.startsWith('\\u00')) return `\\x${found.slice(4)}`
    return found.startsWith('\\')
      ? (JSON.parse(`"${found}"`) as string)
      : `\\x${found.charCodeAt(0).toString(16)}${found.slice(1)}`
  },
}
/** More words, or the rest of a URL, where a member's value has ended. */
const MORE_TEXT = /:\S|[ \t]+[\w$][^\n:,\]}/#]{0,200}(?:[,\]}]|\n(?!\s*:)|$)/y
/** The rest of a URL or a time, or a word that cannot be the next item. */
const MORE_OF_ITEM = /:[/\d]|[ \t]+\p{L}+(?:['.]|[^\P{L}a-zA-Z])/uy
const WORD = /[A-Za-z_$][\w$-]*/y
const NUMBER =
  /[+-]?(?:0x_*[\da-f][\da-f_]*|0o_*[0-7][0-7_]*|0b_*[01][01_]*|[1-9]\d*_[\d_]*|(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)/iy

const ZZSON: Dialect = {
  name: 'zzson',
  comments: 'all',
  nestedComments: true,
  commas: 'or-line-break',
  trailingComma: 'allowed',
  extraComma: 'hole-or-ignored',
  referenceDepth: 128,
  readKey(scanner, char) {
    if (isQuote(char)) return readString(scanner, Kind.Key)
    const { text, position: start } = scanner
    const end = endOfBareToken(scanner, char)
    const isKeyword = char > Char.Nine && bareKind(text, start, end) !== Kind.String
    if (end === start || isKeyword) return readInvalidKey(scanner)
    scanner.take(Kind.Key, end)
    if (char !== Char.Minus) return
    scanner.problems.warning('reference-misread', start, end, 'The zzson reference drops the sign of this key.', [
      safeFix('Quote the key', { start, end, text: `"${text.slice(start, end)}"` }),
    ])
  },
  readScalar(scanner, char) {
    if (isQuote(char)) return readString(scanner, Kind.String)
    const end = endOfBareToken(scanner, char)
    const more = scanner.level?.isObject && !scanner.isFirstOnLine ? MORE_TEXT : MORE_OF_ITEM
    const runsOn = scanner.level && scanner.endOfMatch(more, end) > end
    if (end === scanner.position || runsOn) readInvalidValue(scanner)
    else if (opensWord(char)) scanner.take(bareKind(scanner.text, scanner.position, end), end)
    else takeNumber(scanner, end)
  },
}

type BareRoot = Kind.Object | Kind.Array

export function parseZzson(parsing: Parsing): void {
  const { tree, meaning } = parsing
  meaning.decode = (node) => decodeToken(tree, node)
  // Only what follows the first value shows whether it is the root, so a root without brackets is read afresh.
  let bareRoot: BareRoot | undefined
  parseDialect(parsing, {
    ...ZZSON,
    readRoot(parser, char) {
      if (parser.scanner.isRepairing) return parser.readRootValue(char)
      bareRoot = readLoneValue(parser, char)
      parser.scanner.doubtsBrackets &&= bareRoot === undefined
    },
  })
  const kind = bareRoot
  if (kind !== undefined) parseDialect(parsing, { ...ZZSON, readRoot: (parser) => parser.readBareRoot(kind) })
  warnOfByteOrderMark(parsing, 'The zzson reference rejects a byte-order mark.')
}

/** Reads the root if it is one value. Otherwise it gives up, and tells what the root is. */
function readLoneValue(parser: Parser, first: number): BareRoot | undefined {
  const { scanner } = parser
  if (first === END || isCloser(first)) return undefined
  const firstNode = scanner.tree.size
  if (first !== Char.Comma) parser.readValue(first)
  // A first key that is no word has been taken for a broken value, colon and all.
  const isBrokenKey = scanner.muted && !isOpener(first) && scanner.tree.source(firstNode).includes(':')
  const next = isBrokenKey ? Char.Colon : scanner.skipTrivia()
  if (next === END || isCloser(next) || (isOpener(first) && next !== Char.Comma)) return undefined
  scanner.position = scanner.end
  return next === Char.Colon ? Kind.Object : Kind.Array
}

function readString(scanner: Scanner, kind: Kind): void {
  readQuoted(scanner, kind, STRINGS)
  if (scanner.tree.has(scanner.tree.size - 1, Flag.Encoded)) checkTrap(scanner, LONG_ESCAPE)
}

function isQuote(char: number): boolean {
  return char === Char.Quote || char === Char.Apostrophe
}

function opensWord(char: number): boolean {
  return char > Char.Nine || char === Char.Dollar
}

/** Where the word or number at hand ends. If it is neither, that is where it starts. */
function endOfBareToken(scanner: Scanner, char: number): number {
  const end = scanner.endOfMatch(opensWord(char) ? WORD : NUMBER)
  return endsWord(scanner, end) || isOpener(scanner.charAt(end)) ? end : scanner.position
}

function decodeToken(tree: Tree, node: NodeId): string {
  if (tree.kind(node) === Kind.Number) return toJsonSpelling(tree.source(node))
  return decodeQuoted(tree, node, STRINGS)
}
