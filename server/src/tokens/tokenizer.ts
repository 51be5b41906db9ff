import { ChunkCache } from './chunk-cache.js'
import { countLongText, type BytePairCore } from './long-runs.js'
import { VOCABULARY_NAMES, loadVocabulary, type VocabularyName } from './vocabularies.js'

export interface Tokenizer {
  readonly name: string
  /** Exact for any text. */
  count(text: string): number
  /** Present if it is known where the tokenizer lets a text be cut. `count` goes through it. */
  readonly chunks?: ChunkCache
}

export type ReadText = (name: string) => Promise<string | undefined>

export const DEFAULT_TOKENIZER = 'o200k_base'
export const BUNDLED_TOKENIZERS: readonly string[] = VOCABULARY_NAMES

/** A chunk longer than this has few places to cut, so it may hold a long run. */
const LONG_CHUNK = 8_192

const loaded = new Map<string, Promise<Tokenizer>>()
const caches: ChunkCache[] = []

/** `name` is that of a bundled tokenizer, or else the location of a Hugging Face `tokenizer.json` for `readText`. */
export function loadTokenizer(name: string = DEFAULT_TOKENIZER, readText?: ReadText): Promise<Tokenizer> {
  let tokenizer = loaded.get(name)
  if (!tokenizer) {
    tokenizer = isBundled(name) ? loadBundled(name) : loadFile(name, readText)
    loaded.set(name, tokenizer)
    // The user may yet create or mend the file.
    tokenizer.catch(() => loaded.delete(name))
  }
  return tokenizer
}

/** Frees the text that is remembered for counting again after an edit. */
export function forgetCounts(): void {
  for (const cache of caches) cache.clear()
}

/** Counts a text that will not be counted again. */
export function countOnce(tokenizer: Tokenizer, text: string): number {
  return tokenizer.chunks?.countOnce(text) ?? tokenizer.count(text)
}

function isBundled(name: string): name is VocabularyName {
  return BUNDLED_TOKENIZERS.includes(name)
}

async function loadBundled(name: VocabularyName): Promise<Tokenizer> {
  const [vocabulary, { GptEncoding }] = await Promise.all([loadVocabulary(name), import('gpt-tokenizer/GptEncoding')])
  const encoding = GptEncoding.getEncodingApi(name, () => vocabulary)
  const core = (encoding as unknown as { bytePairEncodingCoreProcessor: BytePairCore }).bytePairEncodingCoreProcessor
  // In a document, `<|endoftext|>` is text like any other.
  const options = { disallowedSpecial: new Set<string>() }
  const chunks = new ChunkCache((text) =>
    text.length > LONG_CHUNK ? countLongText(core, text) : encoding.countTokens(text, options),
  )
  caches.push(chunks)
  return { name, count: (text) => chunks.count(text).tokens, chunks }
}

async function loadFile(name: string, readText: ReadText | undefined): Promise<Tokenizer> {
  const json = await readText?.(name)
  if (json === undefined) {
    const choices = `${BUNDLED_TOKENIZERS.join(', ')} or the path of a Hugging Face tokenizer.json`
    throw new RangeError(`There is no tokenizer "${name}". Name ${choices}.`)
  }
  const { counterFor } = await import('./hugging-face/index.js')
  return { name, count: counterFor(name, json) }
}
