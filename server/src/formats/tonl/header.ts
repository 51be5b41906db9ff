/** The part of a line up to its colon: `key[count]{fields}:`. Scanning adds nothing to the tree. */
import { Char, isDigit, skipBlanks, skipBlanksBack, type Span } from '../../syntax/text.js'
import { PLACEHOLDER } from '../shared/placeholders.js'
import { skipDigits } from '../shared/scalars.js'
import { NOT_FOUND, endOfQuoted } from '../shared/scan.js'
import { unquote } from './tokens.js'

export interface Field extends Span {
  readonly name: string
  readonly hint: Span | undefined
  /** Where the field ends, with its hint or `[]`. */
  readonly outerEnd: number
}

export interface Header {
  readonly key: Span
  readonly name: string
  /** What is between the square brackets. */
  readonly count: Span | undefined
  /** The braces. */
  readonly braces: Span | undefined
  readonly fields: readonly Field[]
  /** After the colon, or where the colon is missing. */
  readonly end: number
  readonly hasColon: boolean
}

const NO_FIELDS: readonly Field[] = []
const OPENING_PLACEHOLDER = new RegExp(`^ *${PLACEHOLDER}(?= *\\])`)

export function scanHeader(text: string, start: number, limit: number): Header | undefined {
  const keyEnd = endOfKey(text, start, limit)
  if (keyEnd === NOT_FOUND) return undefined
  let at = skipBlanks(text, keyEnd, limit)
  let count: Span | undefined
  let braces: Span | undefined
  let fields = NO_FIELDS
  if (at < limit && text.charCodeAt(at) === Char.OpenBracket) {
    const placeholder = isDigit(text.charCodeAt(at + 1))
      ? null
      : OPENING_PLACEHOLDER.exec(text.slice(at + 1, Math.min(limit, at + 200)))
    const closer = findAny(text, at + 1 + (placeholder?.[0].length ?? 0), limit, ']{[')
    if (closer === limit || text.charCodeAt(closer) !== Char.CloseBracket) return undefined
    const digits = skipBlanks(text, at + 1, closer)
    count = { start: digits, end: skipBlanksBack(text, digits, closer) }
    at = skipBlanks(text, closer + 1, limit)
  }
  if (at < limit && text.charCodeAt(at) === Char.OpenBrace) {
    const list = scanFields(text, at, limit, false)
    if (!list) return undefined
    braces = { start: at, end: list.end }
    fields = list.fields
    at = skipBlanks(text, list.end, limit)
  }
  const hasColon = at < limit && text.charCodeAt(at) === Char.Colon
  if (!hasColon && (at < limit || !(count ?? braces)))
    return count && !braces ? scanOddKey(text, start, limit) : undefined
  const key = { start, end: keyEnd }
  return { key, name: nameAt(text, key), count, braces, fields, end: hasColon ? at + 1 : at, hasColon }
}

/** A pair such as `a[b]c: 1`, where the brackets are part of the key. */
function scanOddKey(text: string, start: number, limit: number): Header | undefined {
  const colon = findAny(text, start, limit, ':{}"')
  if (colon >= limit - 1 || text.charCodeAt(colon) !== Char.Colon) return undefined
  const key = { start, end: skipBlanksBack(text, start, colon) }
  if (text.charCodeAt(key.end - 1) === Char.CloseBracket) return undefined
  return {
    key,
    name: nameAt(text, key),
    count: undefined,
    braces: undefined,
    fields: NO_FIELDS,
    end: colon + 1,
    hasColon: true,
  }
}

function endOfKey(text: string, start: number, limit: number): number {
  const first = text.charCodeAt(start)
  if (first === Char.Quote) return endOfQuoted(text, start, limit)
  if (first === Char.OpenBracket) {
    const closer = skipDigits(text, start + 1, limit)
    return closer > start + 1 && closer < limit && text.charCodeAt(closer) === Char.CloseBracket
      ? closer + 1
      : NOT_FOUND
  }
  let end = start
  for (; end < limit; end++) {
    const char = text.charCodeAt(end)
    if (char === Char.Colon || char === Char.OpenBracket || char === Char.OpenBrace) break
    if (char === Char.CloseBrace) return NOT_FOUND
  }
  return end > start ? skipBlanksBack(text, start, end) : NOT_FOUND
}

/** The list in the braces that open at `brace`. `marksLists` allows `name[]`, as `#schema` lines have it. */
export function scanFields(
  text: string,
  brace: number,
  limit: number,
  marksLists: boolean,
  separator: string = ',',
): { fields: Field[]; end: number } | undefined {
  const fields: Field[] = []
  let at = brace
  do {
    const start = skipBlanks(text, at + 1, limit)
    const isQuoted = start < limit && text.charCodeAt(start) === Char.Quote
    const outer = isQuoted
      ? endOfQuoted(text, start, limit)
      : skipBlanksBack(text, start, findAny(text, start, limit, `${separator}:}`))
    if (outer === NOT_FOUND) return undefined
    const end = marksLists && outer - start > 2 && text.endsWith('[]', outer) ? outer - 2 : outer
    let hint: Span | undefined
    at = skipBlanks(text, outer, limit)
    if (at < limit && text.charCodeAt(at) === Char.Colon) {
      const hintStart = skipBlanks(text, at + 1, limit)
      at = findAny(text, hintStart, limit, `${separator}}`)
      hint = { start: hintStart, end: skipBlanksBack(text, hintStart, at) }
    }
    if (end > start) fields.push({ start, end, name: nameAt(text, { start, end }), hint, outerEnd: hint?.end ?? outer })
    else if (hint) return undefined
  } while (at < limit && text[at] === separator)
  return at < limit && text.charCodeAt(at) === Char.CloseBrace ? { fields, end: at + 1 } : undefined
}

/** The `i` of a key that is written `[i]`. */
export function indexOf(text: string, { key }: Header): number | undefined {
  const isIndex = text.charCodeAt(key.start) === Char.OpenBracket && text.charCodeAt(key.end - 1) === Char.CloseBracket
  return isIndex ? Number(text.slice(key.start + 1, key.end - 1)) : undefined
}

export function nameAt(text: string, { start, end }: Span): string {
  const source = text.slice(start, end)
  return source.startsWith('"') ? unquote(source) : source
}

function findAny(text: string, at: number, limit: number, chars: string): number {
  while (at < limit && !chars.includes(text[at]!)) at++
  return at
}
