/** The tokens that a `tokenizer.json` finds in a text before its model sees the rest. */

export interface AddedToken {
  readonly content: string
  readonly special?: boolean
  /** It is looked for in the normalised text. */
  readonly normalized?: boolean
  readonly single_word?: boolean
  /** It takes the white space on its left with it. */
  readonly lstrip?: boolean
  readonly rstrip?: boolean
}

/** Counts the added tokens in a text, and the stretches between them with `countRest`. */
export type Counter = (text: string, opensText: boolean) => number

const ENDS_IN_WORD = /[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}]$/u
const STARTS_WITH_WORD = /^[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}]/u

export function aroundAddedTokens(tokens: readonly AddedToken[], countRest: Counter): Counter {
  const byContent = new Map(tokens.filter(({ content }) => content !== '').map((token) => [token.content, token]))
  if (byContent.size === 0) return countRest
  const longestFirst = [...byContent.keys()].sort((a, b) => b.length - a.length)
  const pattern = new RegExp(
    longestFirst.map((content) => content.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|'),
    'g',
  )
  return (text, opensText) => {
    const isBlank = (at: number): boolean => /\p{White_Space}/u.test(text.charAt(at))
    let [count, done] = [0, 0]
    const countUpTo = (end: number): number =>
      end > done ? countRest(text.slice(done, end), opensText && done === 0) : 0
    for (const { 0: content, index } of text.matchAll(pattern)) {
      const { single_word, lstrip, rstrip } = byContent.get(content)!
      let [start, end] = [index, index + content.length]
      if (single_word && ENDS_IN_WORD.test(text.slice(Math.max(start - 2, 0), start))) continue
      if (single_word && STARTS_WITH_WORD.test(text.slice(end, end + 2))) continue
      if (lstrip) while (start > done && isBlank(start - 1)) start--
      if (rstrip) while (isBlank(end)) end++
      count += countUpTo(start) + 1
      done = end
    }
    return count + countUpTo(text.length)
  }
}
