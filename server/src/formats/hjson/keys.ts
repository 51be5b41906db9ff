import { Flag, Kind } from '../../syntax/kind.js'
import { Char } from '../../syntax/text.js'
import { isCloser, isOpener } from '../shared/json-family/level.js'
import type { Scanner } from '../shared/json-family/scanner.js'
import { readQuoted } from '../shared/json-family/strings.js'
import type { StringRules } from '../shared/json-family/syntax.js'
import { opensBlockString, readBlockString } from './block-strings.js'
import { readBrokenKey } from './recovery/keys.js'

const COLON_AHEAD = /[\u0000- ]*:/y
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
