/** Bare text that took in a mark which was meant as syntax. These slips leave a file valid, and its data wrong. */
import type { Node } from '../../data/node.js'
import { onlyIfAsked, unsafeFix, type Fix, type Swallowed } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { nameOfMark, unpairedMarks } from '../../syntax/marks.js'
import { quote } from '../../syntax/phrases.js'
import { Char, lineStartAt } from '../../syntax/text.js'
import type { Document } from '../document.js'
import { quoteFix } from '../tokens.js'
import { KEEP } from './members.js'

const LONGEST_TOKEN = 1_000

/** A quick test with no false negatives, on the first and last character of a bare key or string. */
export function mayHoldMark(first: Char, last: Char): boolean {
  if (first === Char.Colon || first === Char.Minus || first === Char.OpenBracket || first === Char.OpenBrace)
    return true
  return last === Char.Quote || last === Char.CloseBracket || last === Char.CloseBrace
}

export function swallowedMark(document: Document, token: Node): Swallowed | undefined {
  const { source } = token
  if (source.length > LONGEST_TOKEN || source.includes('\n') || token.closest(Kind.Directive)) return undefined
  return doubledColon(document, token) ?? loneMark(document, token)
}

function doubledColon(document: Document, value: Node): Swallowed | undefined {
  const { start, source } = value
  if (value.kind !== Kind.String || !/^:(?:[ \t]|$)/.test(source) || document.text[start - 1] !== ':') return undefined
  return {
    start,
    end: start + 1,
    doubted: { start: start - 1, end: value.end },
    message: `This second colon is part of the string ${quote(value.text)}. Remove it, or quote the value.`,
    fixes: () => [
      unsafeFix('Remove the colon', { start, end: start + 1, text: '' }),
      ...quoteFix(document, value, KEEP),
    ],
  }
}

/** The chooser's general candidates supply the other half. */
function loneMark(document: Document, token: Node): Swallowed | undefined {
  const { source, start, end } = token
  for (const [opener, closer] of unpairedMarks(source)) {
    const closes = source.endsWith(closer) && source.split(closer).length >= source.split(opener).length
    const opens = source.startsWith(opener) && source.split(opener).length > source.split(closer).length
    if (opener === '(' || !(opens || closes)) continue
    const isKey = token.kind === Kind.Key
    const [mark, missing] = closes ? [closer, opener] : [opener, closer]
    return {
      start: closes ? end - 1 : start,
      end: closes ? end : start + 1,
      // Its other half may belong before an earlier item of the line.
      ...(closes &&
        token.parent?.kind === Kind.Array && { doubted: { start: lineStartAt(document.text, start), end } }),
      message:
        `This ${nameOfMark(mark)} ${closes ? 'closes nothing' : 'is never closed'}, so it is part of the ${isKey ? 'key' : 'string'} ${quote(token.text)}. ` +
        `Add the ${closes ? 'opening' : 'closing'} ${nameOfMark(missing)}, or quote all of it.`,
      // Quotes would silence the warning, and leave the doubted reading in place for good.
      fixes: () => (isKey ? keyInQuotes(document, token) : quoteFix(document, token, KEEP)).map(onlyIfAsked),
    }
  }
  return undefined
}

function keyInQuotes({ format }: Document, key: Node): Fix[] {
  const text = format.spelling?.key(key.text, key.parent!) ?? key.source
  return text === key.source ? [] : [unsafeFix('Quote it as a key', { start: key.start, end: key.end, text })]
}
