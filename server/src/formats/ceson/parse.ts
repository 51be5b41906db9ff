import { Kind } from '../../syntax/kind.js'
import { Char, contentStart, skipBlanksBack } from '../../syntax/text.js'
import type { Parsing } from '../format.js'
import { EITHER_QUOTES, STRICT_JSON, endOfLiteral, literalKind } from '../shared/json-family/json.js'
import { parseDialect, type Dialect, type Parser } from '../shared/json-family/parser.js'
import { decodeQuoted } from '../shared/json-family/strings.js'
import { SCRIPT_BLANK } from '../shared/json-family/syntax.js'
import { checkCommentPlaces } from './comments.js'
import { JOINED, readContinuation, type JoinedValues } from './joined-strings.js'

const WRAPPER_START = /(?:export[ \t]+[A-Za-z]\w*[ \t]+)?(?:[A-Za-z][^(=\r\n]*[(=])?/y
const WRAPPER_END = /[);]+(?=[^\S\r\n]*(?:[\r\n]|$))/y

export function parseCeson(parsing: Parsing): void {
  const { tree, meaning } = parsing
  const joined: JoinedValues = new Map()
  meaning.decode = (node) =>
    tree.has(node, JOINED) ? (joined.get(tree.start(node)) ?? '') : decodeQuoted(tree, node, EITHER_QUOTES)
  meaning.explain = (node) =>
    tree.kind(node) === Kind.Name ? 'A wrapper that makes the file a script. It is skipped, and never run.' : undefined
  parseDialect(parsing, cesonDialect(joined))
  checkCommentPlaces(parsing)
}

function cesonDialect(joined: JoinedValues): Dialect {
  return {
    ...STRICT_JSON,
    name: 'CESON',
    comments: 'slashes',
    extraBlank: SCRIPT_BLANK,
    trailingComma: 'at-line-end',
    readKey(scanner, char) {
      STRICT_JSON.readKey(scanner, char)
      if (char === Char.Quote) readContinuation(scanner, Kind.Key, joined)
    },
    readScalar(scanner, char) {
      const end = scanner.level ? scanner.position : endOfLiteral(scanner.text, scanner.position, scanner.end, char)
      if (end > scanner.position && scanner.endOfMatch(WRAPPER_END, end) > end) scanner.take(literalKind(char), end)
      else STRICT_JSON.readScalar(scanner, char)
      if (char === Char.Quote) readContinuation(scanner, Kind.String, joined)
    },
    readRoot,
  }
}

function readRoot(parser: Parser): void {
  const { scanner } = parser
  const { text, position: start } = scanner
  const end = skipBlanksBack(text, start, scanner.endOfMatch(WRAPPER_START))
  if (end > start) {
    if (!/^[^\S\r\n]*$/.test(text.slice(contentStart(text), start))) {
      scanner.separateError(start, end, 'A wrapper must open the first line of the file, above any comment.')
    }
    scanner.take(Kind.Name, end)
  }
  parser.readRootValue(scanner.skipTrivia())
  scanner.skipTrivia()
  const wrapperEnd = scanner.endOfMatch(WRAPPER_END)
  if (wrapperEnd > scanner.position) scanner.take(Kind.Name, wrapperEnd)
}
