import { isError } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { Char } from '../../syntax/text.js'
import type { NodeId, Tree } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { END, endsEntry, isOpener } from '../shared/json-family/level.js'
import { parseDialect, type Dialect } from '../shared/json-family/parser.js'
import { warnOfByteOrderMark } from '../shared/json-family/warnings.js'
import { decodeQuoted, readQuoted } from '../shared/json-family/strings.js'
import { BLOCK, decodeBlockString, opensBlockString, readBlockString } from './block-strings.js'
import { readKey } from './keys.js'
import { readPlainLines } from './plain-lines.js'
import { HJSON_STRINGS, readQuoteless } from './quoteless.js'

export const HJSON: Dialect = {
  name: 'Hjson',
  comments: 'all',
  extraBlank: /[\u0000-\u001f]/,
  bareText: true,
  loneReturn: 'warning',
  commas: 'or-line-break',
  trailingComma: 'allowed',
  extraComma: 'error',
  readKey,
  readScalar(scanner, char) {
    if (char !== Char.Quote && char !== Char.Apostrophe) readQuoteless(scanner, char, HJSON)
    else if (opensBlockString(scanner, char)) readBlockString(scanner, Kind.String)
    else readQuoted(scanner, Kind.String, HJSON_STRINGS)
  },
  readRoot(parser, char) {
    if (isOpener(char)) parser.readValue(char)
    else parser.readBareRoot(Kind.Object)
  },
}

export const WITH_SHORTCUT: Dialect = { ...HJSON, readPlainMembers: readPlainLines }
const LONE_SCALAR: Dialect = { ...HJSON, readRoot: (parser, char) => parser.readValue(char) }

function giveMeaning({ tree, meaning }: Parsing): void {
  meaning.decode = (node) => decodeToken(tree, node)
}

export function parseHjson(parsing: Parsing): void {
  const { text, problems } = parsing
  giveMeaning(parsing)
  const fitsScalar = isLoneScalar(parsing)
  const hasLoneReturn = text.includes('\r') && /\r(?!\n)/.test(text)
  parseDialect(parsing, hasLoneReturn ? HJSON : WITH_SHORTCUT)
  if (fitsScalar && problems.errorCount > 0) readAsLoneScalar(parsing)
  warnOfByteOrderMark(parsing, 'The hjson package rejects a byte-order mark, or takes it into the first key.')
}

function isLoneScalar(parsing: Parsing): boolean {
  let isLone = false
  parseDialect(parsing, {
    ...HJSON,
    readRoot(parser, char) {
      const { scanner } = parser
      if (!endsEntry(char) && !isOpener(char)) {
        parser.readValue(char)
        isLone = scanner.skipTrivia() === END && parsing.problems.errorCount === 0
      }
      scanner.position = scanner.end
    },
  })
  return isLone
}

/** Every implementation falls back to this when the text is not an object. */
function readAsLoneScalar(parsing: Parsing): void {
  const { tree, problems } = parsing
  const error = problems.finish().find(isError)!
  // Mending one of several mistakes would turn a valid string into an invalid object.
  const fixes = problems.errorCount === 1 ? error.fixes : undefined
  const lacksValue = problems.errorCount === 1 && /^[^\s:]+\s*:$/.test(tree.text.slice(error.start, error.end))
  parseDialect(parsing, LONE_SCALAR)
  const string = tree.find(Kind.String)
  if (string < 0 || tree.has(string, Flag.Quoted) || !tree.source(string).includes(':')) return
  // A key with no value is the one text on which the implementations all differ.
  if (lacksValue) return parseDialect(parsing, HJSON)
  const message = `The whole file is read as one string, since it is not a valid object. ${error.message}`
  // What a removal uncovers may be another mistake, and the file then stays a string.
  const unsafeFixes = fixes
    ?.filter(({ edits }) => edits.some(({ text }) => text !== ''))
    .map((fix) => ({ ...fix, safe: false }))
  problems.warning('swallowed-text', error.start, error.end, message, unsafeFixes)
}

function decodeToken(tree: Tree, node: NodeId): string {
  if (tree.has(node, BLOCK)) return decodeBlockString(tree, node)
  const source = tree.source(node)
  return /^["']/.test(source) ? decodeQuoted(tree, node, HJSON_STRINGS) : source.trim()
}
