/** Normalises as Hugging Face's Rust library does. Its JavaScript port serves where the two agree. */
import { SequenceNormalizer } from '@huggingface/tokenizers'
import { patternOf, Unsupported, type PreTokenizerConfig } from './pre-tokenizers.js'

export interface NormalizerConfig {
  readonly type: string
  readonly normalizers?: readonly NormalizerConfig[]
  readonly pattern?: PreTokenizerConfig['pattern']
  readonly content?: string
  readonly prepend?: string
  readonly strip_left?: boolean
  readonly strip_right?: boolean
  readonly lowercase?: boolean
  readonly handle_chinese_chars?: boolean
  readonly precompiled_charsmap?: string | null
}

type Normalizer = (text: string) => string

const RARE_HAN = /[\u{20000}-\u{2a6df}\u{2a700}-\u{2b81f}\u{2b920}-\u{2ceaf}\u{2f800}-\u{2fa1f}]/gu

export function normalizer(config: NormalizerConfig): Normalizer {
  switch (config.type) {
    case 'Sequence': {
      const steps = (config.normalizers ?? []).map(normalizer)
      return (text) => steps.reduce((result, step) => step(result), text)
    }
    case 'Lowercase':
      return (text) => withPlainSigma(text).toLowerCase()
    case 'Strip':
      return (text) => strip(text, config)
    case 'Prepend':
      return (text) => text && config.prepend! + text
    case 'Replace': {
      const pattern = patternOf(config.pattern!)
      return (text) => text.replace(pattern, () => config.content ?? '')
    }
    case 'Precompiled':
      return precompiled(config.precompiled_charsmap)
    case 'BertNormalizer': {
      const rest = ofLibrary(config)
      return (text) => {
        const spaced = config.handle_chinese_chars ? text.replace(RARE_HAN, ' $& ') : text
        return rest(config.lowercase ? withPlainSigma(spaced) : spaced)
      }
    }
    case 'NFC':
    case 'NFD':
    case 'NFKC':
    case 'NFKD':
    case 'StripAccents':
      return ofLibrary(config)
    default:
      throw new Unsupported(`the normalizer ${config.type}`)
  }
}

function ofLibrary(config: NormalizerConfig): Normalizer {
  const library = new SequenceNormalizer({ type: 'Sequence', normalizers: [config as never] })
  return (text) => library.normalize(text)
}

/** Rust lowers one character at a time, so a word's last Σ gets no form of its own. */
function withPlainSigma(text: string): string {
  return text.replaceAll('Σ', 'σ')
}

function strip(text: string, { strip_left, strip_right }: NormalizerConfig): string {
  const isBlank = (at: number): boolean => /\p{White_Space}/u.test(text.charAt(at))
  let [start, end] = [0, text.length]
  if (strip_left) while (isBlank(start)) start++
  if (strip_right) while (end > start && isBlank(end - 1)) end--
  return text.slice(start, end)
}

/** SentencePiece's table of replacements: the size of a double-array trie over UTF-8, the trie, and the new texts. */
function precompiled(base64: string | null | undefined): Normalizer {
  if (!base64) return (text) => text
  const bytes = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))
  const view = new DataView(bytes.buffer)
  const texts = bytes.subarray(4 + view.getUint32(0, true))
  const unitAt = (index: number): number => view.getUint32(4 + 4 * index, true)
  const offsetOf = (unit: number): number => (unit >>> 10) << ((unit & 0x200) >>> 6)
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder('utf-8', { ignoreBOM: true })]

  /** The new text for the shortest prefix that the table has. */
  function lookUp(text: string): string | undefined {
    let index = offsetOf(unitAt(0))
    for (const byte of encoder.encode(text)) {
      const unit = unitAt((index ^= byte))
      if (byte === 0 || (unit & 0x800000ff) !== byte) break
      index ^= offsetOf(unit)
      if ((unit & 0x100) === 0) continue
      const start = unitAt(index) & 0x7fffffff
      return decoder.decode(texts.subarray(start, texts.indexOf(0, start)))
    }
    return undefined
  }

  const known = new Map<string, string>()
  function replace(grapheme: string): string {
    const whole = encoder.encode(grapheme).length < 6 ? lookUp(grapheme) : undefined
    const result = whole ?? Array.from(grapheme, (char) => lookUp(char) ?? char).join('')
    if (known.size < 10_000) known.set(grapheme, result)
    return result
  }
  // Segmenting a long text takes quadratic time, so it is cut before each printable ASCII character.
  const segmenter = new Intl.Segmenter()
  return (text) =>
    text.replace(
      /[ -~]?[^ -~]+|./gsu,
      (run) =>
        known.get(run) ??
        Array.from(segmenter.segment(run), ({ segment }) => known.get(segment) ?? replace(segment)).join(''),
    )
}
