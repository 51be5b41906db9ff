/** JSON as `tsconfig.json` and editors' settings have it: with comments, and with a comma after the last entry. */
import { Char } from '../../syntax/text.js'
import type { Parsing } from '../format.js'
import { STRICT_JSON, parseJson } from '../shared/json-family/json.js'
import type { Dialect } from '../shared/json-family/parser.js'

const WITH_COMMENTS: Dialect = { ...STRICT_JSON, comments: 'slashes', trailingComma: 'allowed' }

export function parseJsonc(parsing: Parsing): void {
  parseJson(parsing, WITH_COMMENTS)
}

export function parseMisnamedJsonc(parsing: Parsing): void {
  parseJsonc(parsing)
  const start = firstComment(parsing.text)
  parsing.problems.warning('nonstandard', start, start + 2, 'JSON has no comments, so this file is read as jsonc.')
}

/** Where the first comment outside a string opens, or -1. */
export function firstComment(text: string): number {
  if (!text.includes('//') && !text.includes('/*')) return -1
  let isInString = false
  for (let at = 0; at < text.length; at++) {
    const char = text.charCodeAt(at)
    if (char === Char.Quote) isInString = !isInString
    else if (char === Char.Backslash) at++
    else if (char === Char.LineFeed) isInString = false
    else if (char === Char.Slash && !isInString && (text[at + 1] === '/' || text[at + 1] === '*')) return at
  }
  return -1
}
