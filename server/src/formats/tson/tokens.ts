import { Flag, Kind } from '../../syntax/kind.js'
import { Char, isDigit } from '../../syntax/text.js'
import { checkTrap, type Trap } from '../shared/json-family/warnings.js'
import type { Scanner } from '../shared/json-family/scanner.js'
import { readQuoted } from '../shared/json-family/strings.js'
import type { StringRules } from '../shared/json-family/syntax.js'
import { readInvalidKey, readInvalidValue } from '../shared/json-family/recovery/words.js'
import { endsWord, takeNumber } from '../shared/json-family/words.js'
import { bareKind } from '../shared/scalars.js'
import { FUNCTION, NOT_JSON, continuesAsCode, opensCode, readCode } from './code.js'
import { NAME, endOfTemplateText } from './code-extent.js'

export const STRINGS: StringRules = {
  escape: /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\}|0(?!\d)|\r\n|[^xu\d])/y,
  controls: 'all-but-line-breaks',
}
export const COMMENT_MARKER: Trap = {
  pattern: /((?<=\/)[/*])|\\[^]/g,
  message: 'The TSON reference takes "//" or "/*" for a comment even inside a string, and then fails.',
  respell: (second) => (second === '/' ? '\\/' : '\\u002a'),
}
const TEMPLATES: StringRules = { ...STRINGS, controls: 'all' }

const NUMBER =
  /[+-]?(?:0x[\da-f][\da-f_]*|0o[0-7][0-7_]*|0b[01][01_]*|(?:(?:0|[1-9][\d_]*)(?:\.(?:\d[\d_]*)?)?|\.\d[\d_]*)(?:e[+-]?\d[\d_]*)?)/iy
const NON_FINITE = /[+-]?(?:Infinity|NaN)(?![\w$])/y
const METHOD_MODIFIERS = /(?:async\s+(?=[^\s:(])|[gs]et\s+(?=[^\s:(]))?(?:\*\s*)?/y

export function readScalar(scanner: Scanner, char: number): void {
  const { tree } = scanner
  const node = tree.size
  if (tryReadLiteral(scanner, char)) {
    if (tree.kind(node) === Kind.String) checkTrap(scanner, COMMENT_MARKER)
    continuesAsCode(scanner, node)
  } else if (opensCode(scanner, char)) readCode(scanner)
  else readInvalidValue(scanner)
}

function tryReadLiteral(scanner: Scanner, char: number): boolean {
  const { text, position: start } = scanner
  if (char === Char.Quote || char === Char.Apostrophe) readQuoted(scanner, Kind.String, STRINGS)
  else if (char === Char.Backtick) {
    if (text.startsWith('${', endOfTemplateText(text, start + 1))) return false
    readQuoted(scanner, Kind.String, TEMPLATES)
  } else {
    const numberEnd = endOfNumber(scanner)
    if (numberEnd === start) return tryReadKeyword(scanner)
    takeNumber(scanner, numberEnd)
  }
  return true
}

function tryReadKeyword(scanner: Scanner): boolean {
  const { text, position: start } = scanner
  const end = scanner.endOfMatch(NAME)
  const kind = bareKind(text, start, end)
  if (kind !== Kind.String) scanner.take(kind, end)
  else if (scanner.endOfMatch(NON_FINITE) > start)
    scanner.take(Kind.Expression | NOT_JSON, scanner.endOfMatch(NON_FINITE))
  else if (text.slice(start, end) !== 'undefined') return false
  else scanner.take(Kind.Expression | NOT_JSON | (scanner.level?.isObject ? Flag.Absent : 0), end)
  return true
}

/** Where the number at hand ends. If there is none, or it is malformed, that is where it starts. */
function endOfNumber(scanner: Scanner): number {
  const { text, position: start } = scanner
  const end = scanner.endOfMatch(NUMBER)
  if (end === start || /[\w$.]/.test(text.charAt(end))) return start
  const written = text.slice(start, end)
  return (/x/i.test(written) ? /_(?![\da-f])/i : /_(?!\d)/).test(written) ? start : end
}

export function readKey(scanner: Scanner, char: number): void {
  const { position: start } = scanner
  const protoEnd = scanner.endOfMatch(/["']?__proto__["']?(?=\s*:)/y)
  if (protoEnd > start) {
    const message = `The TSON reference sets the object's prototype with this key, so the member is lost there.`
    scanner.problems.warning('reference-misread', start, protoEnd, message)
  }
  if (char === Char.Quote || char === Char.Apostrophe) {
    readQuoted(scanner, Kind.Key, STRINGS)
    return checkTrap(scanner, COMMENT_MARKER)
  }
  const isNumber = isDigit(char) || char === Char.Dot
  const end = isNumber ? endOfNumber(scanner) : scanner.endOfMatch(NAME)
  if (end === start || !(endsWord(scanner, end) || scanner.charAt(end) === Char.OpenParen))
    return readInvalidKey(scanner)
  scanner.take(isNumber ? Kind.Key | Flag.Encoded : Kind.Key, end)
}

const METHOD_KEY = /(?:"(?:[^"\\\n]|\\.){0,200}"|'(?:[^'\\\n]|\\.){0,200}'|[\p{ID_Continue}$]+)\s*(?=\()/uy

/** A method, a spread, or a member with a computed key. */
export function readSpecialMember(scanner: Scanner, char: number): boolean {
  const { text, tree, position: start } = scanner
  const keyStart = scanner.endOfMatch(METHOD_MODIFIERS)
  const parameters = scanner.endOfMatch(METHOD_KEY, keyStart)
  if (parameters > keyStart) {
    tree.open(Kind.Member, start)
    scanner.position = keyStart
    readKey(scanner, text.charCodeAt(keyStart))
    scanner.position = Math.max(scanner.position, parameters)
    // A malformed name may have taken all that was left.
    if (scanner.position < scanner.end) readCode(scanner, FUNCTION)
  } else if (text.startsWith('...', start) || (char === Char.OpenBracket && isComputedKey(scanner))) {
    tree.open(Kind.Member, start)
    scanner.take(Kind.Key | Flag.Encoded, start)
    readCode(scanner, 0, char === Char.OpenBracket)
  } else return false
  tree.close()
  return true
}

function isComputedKey(scanner: Scanner): boolean {
  return scanner.endOfMatch(/\[[^\n]{1,200}?\][ \t]*[:(]/y) > scanner.position
}
