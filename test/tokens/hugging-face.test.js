// The counts are those of Hugging Face's Rust library, version 0.23.1.
import { expect, it } from 'vitest'
import { counterFor } from '../../server/src/tokens/hugging-face/index.js'

const TEXT = '  Größe_1:  naïve, 日本語... 2024 [X]  ΟΔΟΣ😀\n'

/** Without a model of its own, each piece is one unknown token. */
function counter(parts) {
  const model = { type: 'WordLevel', vocab: { '?': 0 }, unk_token: '?' }
  return counterFor('t.json', JSON.stringify({ model, ...parts }))
}

it.for([
  [{ type: 'Whitespace' }, 12],
  [{ type: 'WhitespaceSplit' }, 6],
  [{ type: 'BertPreTokenizer' }, 15],
  [{ type: 'Digits', individual_digits: true }, 8],
  [{ type: 'Punctuation', behavior: 'Contiguous' }, 13],
  [{ type: 'Metaspace', replacement: '▁', prepend_scheme: 'always' }, 9],
  [{ type: 'ByteLevel', add_prefix_space: false, trim_offsets: false }, 18],
  [{ type: 'Split', pattern: { String: ' ' }, behavior: 'Removed', invert: false }, 6],
  [{ type: 'Split', pattern: { String: ' ' }, behavior: 'Isolated', invert: false }, 15],
  [{ type: 'Split', pattern: { String: ' ' }, behavior: 'MergedWithPrevious', invert: false }, 10],
  [{ type: 'Split', pattern: { String: ' ' }, behavior: 'MergedWithNext', invert: false }, 9],
  [{ type: 'Split', pattern: { String: ' ' }, behavior: 'Contiguous', invert: false }, 12],
  [{ type: 'Split', pattern: { Regex: '\\w+' }, behavior: 'Removed', invert: true }, 6],
  [{ type: 'Split', pattern: { Regex: '^\\s*' }, behavior: 'Isolated', invert: false }, 2],
])('cuts with %j', ([pre_tokenizer, count]) => {
  expect(counter({ pre_tokenizer })(TEXT)).toBe(count)
})

it('lets an added token take the blanks beside it, or stand only as a word', () => {
  const count = counter({
    added_tokens: [
      { content: '[X]', lstrip: true, rstrip: true },
      { content: 'tern', single_word: true },
    ],
  })
  expect(['  [X]  ', 'a[X]b', 'a tern', 'lantern'].map(count)).toEqual([1, 3, 2, 1])
})

it.for([
  [
    { pre_tokenizer: { type: 'UnicodeScripts' } },
    'cannot count exactly with "t.json", which uses the pre-tokenizer UnicodeScripts',
  ],
  [{ normalizer: { type: 'Sequence', normalizers: [{ type: 'Nmt' }] } }, 'the normalizer Nmt'],
  [{ model: { type: 'BPE', vocab: {}, merges: [], dropout: 0.1 } }, 'dropout'],
])('refuses %j', ([parts, cause]) => {
  expect(() => counter(parts)).toThrow(cause)
})
