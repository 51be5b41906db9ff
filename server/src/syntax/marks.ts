/** Punctuation inside text. */
import { quote } from './phrases.js'

type Pair = readonly [opener: string, closer: string]

const BRACKETS: readonly Pair[] = [
  ['[', ']'],
  ['{', '}'],
  ['(', ')'],
]
/** `5" nail`, `a 12"`, and `:)`. */
const INCHES_OR_SMILEY =
  /(?<=(?:^|^[^"]*[^\s":][ x(]|^[^"]*[,|] ?)\d+(?:[./]\d+)?)"(?= [^"]*$)|(?<=(?:^|^[^",:]*[ x(])[1-9]\d{0,2}(?:[./]\d+)?)"$|(?<=^| )[:;]-?[()\]}](?=[ ,|]|$)/g

/** The pairs of brackets or quotes of which `text` has more of one half than of the other. */
export function unpairedMarks(text: string): Pair[] {
  if (!/[[\]{}()"]/.test(text)) return []
  const marks = text.replace(INCHES_OR_SMILEY, '')
  const count = (mark: string): number => marks.split(mark).length - 1
  const brackets = BRACKETS.filter(([opener, closer]) => count(opener) !== count(closer))
  return (count('"') - count('\\"')) % 2 === 0 ? brackets : [...brackets, ['"', '"']]
}

const NAMES: Readonly<Record<string, string>> = {
  ',': 'comma',
  '|': 'pipe',
  '\t': 'tab',
  ';': 'semicolon',
  ':': 'colon',
  '"': 'quote',
  '-': 'hyphen',
}

/** `comma`, or `"["`. A blank after the mark does not count. */
export function nameOfMark(mark: string): string {
  return NAMES[mark.charAt(0)] ?? quote(mark)
}
