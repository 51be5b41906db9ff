import { countTokens } from 'gpt-tokenizer/encoding/o200k_base'

/** Such as "1,234 tokens", by the tokenizer's own library. */
export function tokensOf(text) {
  return `${countTokens(text).toLocaleString('en-US')} tokens`
}

/** The line and column, counted from 1, just inside the first `word`. */
export function placeOf(text, word) {
  const lines = text.slice(0, text.indexOf(word)).split('\n')
  return [lines.length, lines.at(-1).length + 2]
}
