/** Compiles a JSONPath, and puts what is wrong with one into words. */
import { capitalized } from '../syntax/phrases.js'
import type { Evaluator } from './evaluator.js'
import { PathError } from './path-error.js'

export type JsonPath = Evaluator

const BARE_WORD = 'In a filter, a key is written @.key, and text needs quotes.'

/** By the start of the library's message. `$1` is what it found. */
const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/^unclosed bracketed selection|^unexpected end of query/, 'A "[" is not closed.'],
  [/^unbalanced (?:brackets|parentheses)/, 'The brackets or parentheses do not pair up.'],
  [/^unexpected token 'TOKEN_ERROR'/, 'This cannot stand here. A key follows a dot, or goes in brackets with quotes.'],
  [/^unclosed string/, 'A quote is not closed.'],
  [/^trailing whitespace/, 'A path cannot end in a blank.'],
  [/^empty bracketed segment/, 'Brackets need an index, a quoted key, a slice, * or a filter.'],
  [/^bald descendant segment/, '".." needs a key, * or brackets after it.'],
  [/^unexpected (?:shorthand selector ''|whitespace after dot)|^can't backup/, 'A dot needs a key or * after it.'],
  [/^unexpected filter selector token '='/, 'A comparison is written "==".'],
  [/^unexpected filter selector token '([&|])'/, 'The operator is written "$1$1".'],
  [/^unexpected filter selector token '(\p{L})'/u, BARE_WORD],
  [/^unexpected filter selector token '(.+)'/, '"$1" cannot stand here in a filter.'],
  [
    /^unexpected token '(.+)' in bracketed selection/,
    `"$1" cannot stand here. A key in brackets needs quotes: ['key'].`,
  ],
  [
    /^(?:unexpected shorthand selector|unexpected descendent selection token|expected '\.'.* found) '(.+)'/,
    `"$1" cannot stand here. A key follows a dot, or if it is no plain word goes in brackets: ['key'].`,
  ],
  [/^no such function '(.+)'/, 'There is no function "$1". The functions are length, count, match, search and value.'],
  [/^non-singular query is not comparable/, 'Only a path to one value can be compared.'],
  [/^unexpected (?:'\]'|'TOKEN_RBRACKET'|end of expression)/, 'The filter ends where a value is needed.'],
]

/** The leading `$.` may be left out, so that the paths in Pith's own messages work. Throws `PathError`. */
export async function compilePath(path: string): Promise<JsonPath> {
  if (path === '') throw new PathError('The path is empty. The whole document is $.', 1)
  const root = path.startsWith('$') ? '' : /^[.[]/.test(path) ? '$' : '$.'
  const { compileEvaluator } = await import('./evaluator.js')
  try {
    return compileEvaluator(root + path)
  } catch (error) {
    if (error instanceof RangeError) throw new PathError('It is nested too deep.', 1)
    const { token, message } = error as { token?: { index: number }; message: string }
    if (!token) throw error
    const cause = causeOf(message)
    const before = path.slice(0, Math.max(token.index - root.length, 0))
    // The library has read a bare word to its end, in case it was a function's name.
    throw new PathError(cause, (cause === BARE_WORD ? before.replace(/(?<![.\w])[a-z]\w*$/, '') : before).length + 1)
  }
}

function causeOf(libraryMessage: string): string {
  const message = libraryMessage.replace(/ \('[^]{0,9}':\d+\)$/, '')
  for (const [pattern, cause] of CAUSES) {
    const found = pattern.exec(message)
    if (found) return found[0].replace(pattern, cause)
  }
  const plain = message.replace(/TOKEN_(\w+)/g, (_, name: string) => name.toLowerCase()).replace(/ at index \d+/, '')
  return `${capitalized(plain.replace(/^\w+\(\)/, 'the function $&').replace(/\s+/g, ' '))}.`
}
