/** Counts with a Hugging Face `tokenizer.json`, exactly as their Rust library does, or refuses the file. */
import { Tokenizer } from '@huggingface/tokenizers'
import { aroundAddedTokens, type AddedToken } from './added-tokens.js'
import { normalizer, type NormalizerConfig } from './normalizers.js'
import { preTokenizer, Unsupported, type PreTokenizerConfig } from './pre-tokenizers.js'

interface TokenizerFile {
  readonly added_tokens?: readonly AddedToken[]
  readonly normalizer?: NormalizerConfig | null
  readonly pre_tokenizer?: PreTokenizerConfig | null
  readonly model?: ModelConfig
}

interface ModelConfig {
  /** Only BPE has them. */
  readonly merges?: unknown
  readonly dropout?: number | null
  readonly continuing_subword_prefix?: string | null
  readonly end_of_word_suffix?: string | null
  readonly unk_token?: string | null
  readonly byte_fallback?: boolean
}

export function counterFor(name: string, json: string): (text: string) => number {
  try {
    return newCounter(JSON.parse(json.replace(/^\ufeff/, '')) as TokenizerFile)
  } catch (cause) {
    if (cause instanceof Unsupported)
      throw new Error(`Pith cannot count exactly with "${name}", which uses ${cause.message}.`, { cause })
    const reason =
      cause instanceof SyntaxError && cause.message.includes('JSON') ? 'It is not JSON.' : (cause as Error).message
    throw new Error(`"${name}" is not a Hugging Face tokenizer.json. ${reason}`, { cause })
  }
}

function newCounter(file: TokenizerFile): (text: string) => number {
  if (!file.model) throw new Error('It has no model.')
  const countPiece = pieceCounter(file.model)
  const normalize = normalizer(file.normalizer ?? { type: 'Sequence' })
  const cut = preTokenizer(file.pre_tokenizer ?? { type: 'Sequence' })
  const added = file.added_tokens ?? []
  const isNormalized = ({ special, normalized = !special }: AddedToken): boolean => normalized

  const countNormalized = aroundAddedTokens(
    added.filter(isNormalized).map((token) => ({ ...token, content: normalize(token.content) })),
    (text, opensText) => (text === '' ? 0 : cut(text, opensText).reduce((sum, piece) => sum + countPiece(piece), 0)),
  )
  const count = aroundAddedTokens(
    added.filter((token) => !isNormalized(token)),
    (text, opensText) => countNormalized(normalize(text), opensText),
  )
  return (text) => (text === '' ? 0 : count(text, true))
}

/** The models are those of the library's JavaScript port. */
function pieceCounter(config: ModelConfig): (piece: string) => number {
  const isBpe = config.merges !== undefined
  if (isBpe && config.dropout) throw new Unsupported('dropout, and so counts at random')
  if (isBpe && config.continuing_subword_prefix) throw new Unsupported('BPE with a continuing_subword_prefix')
  const bare = { added_tokens: [], normalizer: null, pre_tokenizer: null, post_processor: null, decoder: null }
  const model = new Tokenizer({ ...bare, model: config }, {}).model!
  const isKnown = (token: string): boolean => model.tokens_to_ids.has(token)
  if (!isBpe && config.byte_fallback) {
    const sizeOf = (token: string): number => (isKnown(token) ? 1 : new TextEncoder().encode(token).length)
    return (piece) => model.encode([piece]).reduce((sum, token) => sum + sizeOf(token), 0)
  }
  // With no token for them, unknown characters are dropped, and their neighbours can merge.
  const dropsUnknown = isBpe && !config.unk_token && !config.byte_fallback && !config.end_of_word_suffix
  return (piece) => model._call([dropsUnknown ? Array.from(piece).filter(isKnown).join('') : piece]).length
}
