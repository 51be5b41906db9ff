import { unsafeFix } from '../../syntax/diagnostic.js'
import { quote } from '../../syntax/phrases.js'
import { Char, type Span } from '../../syntax/text.js'
import type { Parsing } from '../format.js'
import { NOT_FOUND, findChar, isColonInText } from './scan.js'

/** A key may have blanks, but hardly a quote or a sentence after its first word. */
const WORD_THEN_TEXT = /^[a-z_]\w* (?:"|\p{Lu}\p{Ll}+ \S+ )/u

/** For formats whose bare keys may hold blanks: a pair has lost its colon, and one in the value stands in for it. */
export function tryDoubtColonInText({ text, problems }: Parsing, key: Span, colon: number): boolean {
  const blank = findChar(text, Char.Space, key.start, key.end)
  if (blank === NOT_FOUND || text.charCodeAt(key.start) === Char.Quote) return false
  const name = text.slice(key.start, key.end)
  if (!isColonInText(text, colon) && !WORD_THEN_TEXT.test(name)) return false
  const message = `The key runs up to the first colon, so it is ${quote(name)}. A colon may be missing after its first word.`
  problems.warning('swallowed-text', key.start, colon + 1, message, () => {
    const gap = /：?[ \t]*=?[ \t]*(?=\S)/y
    const start = (gap.lastIndex = text[blank - 1] === '：' ? blank - 1 : blank)
    return [unsafeFix('Add the colon', { start, end: start + (gap.exec(text)?.[0].length ?? 0), text: ': ' })]
  })
  return true
}
