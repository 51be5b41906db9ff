import fc from 'fast-check'
import * as cl100k from 'gpt-tokenizer/encoding/cl100k_base'
import * as o200k from 'gpt-tokenizer/encoding/o200k_base'
import { describe, expect, it } from 'vitest'
import { ChunkCache } from '../../server/src/tokens/chunk-cache.js'
import { isSafeCut } from '../../server/src/tokens/cuts.js'
import { countLongPiece, pieceEndsByStandIns } from '../../server/src/tokens/long-runs.js'
import { loadTokenizer } from '../../server/src/tokens/tokenizer.js'
import { TRICKY_PIECES, check } from '../support/generators.js'

// prettier-ignore
const PIECES = [
  ...TRICKY_PIECES, 'Tern', 'SKUA', "'s", "'LL", "'ſ", 'it', '\n\n', '/', '12345', '船', 'ふね', '배', 'лодка', 'Ж', 'ǅ', 'ʰ', '\u0301', '٣', '𝟗', '𐐀',
  '\u0085', '\u2028', '\u3000', '\ufeff', '\ud83d', '\udc00', '\x01', '\x1f', '\x7f', '\v', '<|endoftext|>', '<|im_start|>',
]
const piece = fc.constantFrom(...PIECES)
const text = fc.array(piece, { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''))

const rows = (count) => Array.from({ length: count }, (_, id) => ({ id, name: `Boat ${(id * 7919) % 10007}` }))

describe.for([
  ['o200k_base', o200k],
  ['cl100k_base', cl100k],
])('%s', ([name, library]) => {
  const expected = (sample) => library.countTokens(sample, { disallowedSpecial: new Set() })
  const core = library.default.bytePairEncodingCoreProcessor

  it('counts as the library does', async () => {
    const tokenizer = await loadTokenizer(name)
    const long = fc.tuple(text, fc.nat(150), text).map(([a, times, b]) => (a + b).repeat(times) + a)
    check(
      fc.property(long, (sample) => tokenizer.count(sample) === expected(sample)),
      100,
    )
  })

  it('splits the same on both sides of every safe cut', () => {
    const split = (sample) => sample.match(core.tokenSplitRegex) ?? []
    const holds = (sample) => {
      for (let at = 1; at < sample.length; at++) {
        if (!isSafeCut(sample.charCodeAt(at - 1), sample.charCodeAt(at))) continue
        expect([...split(sample.slice(0, at)), ...split(sample.slice(at))]).toEqual(split(sample))
      }
    }
    check(fc.property(text, holds))
  })

  it('stays exact through edits, for the whole and for any part', () => {
    const cache = new ChunkCache(expected, { least: 1, enough: 3 })
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), piece, fc.nat()), { maxLength: 6 })
    const holds = (sample, steps) => {
      for (const [place, removed, added, length] of steps) {
        const start = place % (sample.length + 1)
        sample = sample.slice(0, start) + added + sample.slice(start + removed)
        const end = start + (length % (sample.length - start + 1))
        const counted = cache.count(sample)
        expect([counted.tokens, cache.countOnce(sample)]).toEqual([expected(sample), expected(sample)])
        expect(counted.part({ start, end }, '{', added)).toBe(expected(`{${sample.slice(start, end)}${added}`))
      }
    }
    check(fc.property(text, edits, holds))
  })

  it('joins the windows of a long piece exactly', () => {
    const runs = fc.array(fc.tuple(piece, fc.nat(300)), { minLength: 1, maxLength: 5 })
    const holds = (parts, window) => {
      const bytes = new TextEncoder().encode(parts.map(([unit, times]) => unit.repeat(times)).join(''))
      expect(countLongPiece(core, bytes, window)).toBe(core.bytePairMerge(bytes).length)
    }
    check(fc.property(runs, fc.constantFrom(4, 16, 200), holds), 100)
  })

  it('splits stand-ins as the library splits the text', () => {
    const ends = (sample) => Array.from(sample.matchAll(core.tokenSplitRegex), (match) => match.index + match[0].length)
    check(
      fc.property(text, (sample) => String(pieceEndsByStandIns(core, sample)) === String(ends(sample))),
      1000,
    )
  })

  it.for(['a', ' ', '\n', '=', '😀'])('counts a long run of %j as the library does', async (unit) => {
    const sample = `x: ${unit.repeat(20_001)}y`
    expect((await loadTokenizer(name)).count(sample)).toBe(expected(sample))
  })
})

it('counts a run that overflows the stack of the library', async () => {
  expect(o200k.countTokens('船'.repeat(1_000))).toBe(1_000)
  expect((await loadTokenizer('o200k_base')).count('船'.repeat(10_000_000))).toBe(10_000_000)
})

describe('the cache of chunks', () => {
  function watchedCache() {
    const work = { characters: 0 }
    return { work, cache: new ChunkCache((chunk) => ((work.characters += chunk.length), 1)) }
  }

  it.for([
    ['one line', JSON.stringify(rows(20_000))],
    ['many lines', JSON.stringify(rows(20_000), null, 2)],
  ])('counts only around an edit in %s', ([, sample]) => {
    const { work, cache } = watchedCache()
    cache.count(sample)
    work.characters = 0
    for (let edit = 1; edit <= 20; edit++)
      cache.count((sample = `${sample.slice(0, edit * 9_001)}x${sample.slice(edit * 9_001)}`))
    expect(work.characters / 20).toBeLessThan(5_000)
  })

  it('forgets what is no longer used', () => {
    const { work, cache } = watchedCache()
    const version = (mark) => JSON.stringify(rows(10_000)).replaceAll('Boat', mark)
    for (const mark of 'abcdefghijklmnopqrstuvwxyz') cache.count(version(mark))
    work.characters = 0
    cache.count(version('z'))
    expect(work.characters).toBe(0)
    cache.count(version('a'))
    expect(work.characters).toBe(version('a').length)
  })
})

describe('a Hugging Face tokenizer.json', () => {
  const file = JSON.stringify({
    added_tokens: [{ id: 6, content: '<s>', special: true }],
    normalizer: null,
    pre_tokenizer: { type: 'Whitespace' },
    post_processor: null,
    decoder: null,
    model: { type: 'BPE', vocab: { t: 0, e: 1, r: 2, n: 3, te: 4, rn: 5, '<s>': 6 }, merges: ['t e', 'r n'] },
  })

  it('is read once, and counts', async () => {
    const asked = []
    const readText = async (name) => (asked.push(name), file)
    await loadTokenizer('small/tokenizer.json', readText)
    const tokenizer = await loadTokenizer('small/tokenizer.json', readText)
    expect(asked).toEqual(['small/tokenizer.json'])
    expect([tokenizer.count('tern net<s>'), tokenizer.count('')]).toEqual([6, 0])
    expect(tokenizer.count('tern '.repeat(200_000))).toBe(400_000)
  })

  it('is refused clearly, and tried again later', async () => {
    await expect(loadTokenizer('o200k')).rejects.toThrow(
      'There is no tokenizer "o200k". Name o200k_base, cl100k_base or',
    )
    await expect(loadTokenizer('late.json', async () => 'tern')).rejects.toThrow('tokenizer.json. It is not JSON.')
    await expect(loadTokenizer('late.json', async () => '{}')).rejects.toThrow('is not a Hugging Face tokenizer.json')
    expect((await loadTokenizer('late.json', async () => file)).count('tern')).toBe(2)
  })
})
