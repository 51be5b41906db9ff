/** Cuts a text into the pieces that a model encodes, as Hugging Face's Rust library does. Its JavaScript port differs. */
import { ByteLevelPreTokenizer, SplitPreTokenizer } from '@huggingface/tokenizers'

export interface PreTokenizerConfig {
  readonly type: string
  readonly pretokenizers?: readonly PreTokenizerConfig[]
  readonly pattern?: { String: string } | { Regex: string }
  readonly behavior?: string
  readonly invert?: boolean
  readonly delimiter?: string
  readonly individual_digits?: boolean
  readonly length?: number
  readonly add_prefix_space?: boolean
  readonly use_regex?: boolean
  readonly replacement?: string
  readonly prepend_scheme?: string
  readonly split?: boolean
}

/** `opensText` tells the piece with which the whole text begins. */
export type PreTokenizer = (piece: string, opensText: boolean) => string[]

const WORD = String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}`
const WORDS_AND_SIGNS = new RegExp(`[${WORD}]+|[^${WORD}\\p{White_Space}]+`, 'gu')
const BLANKS = /\p{White_Space}+/gu
const PUNCTUATION = /[\p{P}!-/:-@[-`{-~]/gu
const GPT_2_PIECES =
  /'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\p{White_Space}\p{L}\p{N}]+|\p{White_Space}+(?!\P{White_Space})|\p{White_Space}+/gu

export function preTokenizer(config: PreTokenizerConfig): PreTokenizer {
  switch (config.type) {
    case 'Sequence':
      return inTurn((config.pretokenizers ?? []).map(preTokenizer))
    case 'Whitespace':
      return (piece) => piece.match(WORDS_AND_SIGNS) ?? []
    case 'WhitespaceSplit':
      return splitter(BLANKS, 'Removed')
    case 'BertPreTokenizer':
      return inTurn([splitter(BLANKS, 'Removed'), splitter(PUNCTUATION, 'Isolated')])
    case 'Punctuation':
      return splitter(PUNCTUATION, config.behavior ?? 'Isolated')
    case 'Digits':
      return splitter(/\p{N}/gu, config.individual_digits ? 'Isolated' : 'Contiguous')
    case 'CharDelimiterSplit':
      return splitter(patternOf({ String: config.delimiter! }), 'Removed')
    case 'FixedLength':
      return splitter(new RegExp(`.{1,${config.length ?? 5}}`, 'gsu'), 'Isolated')
    case 'Split':
      return splitter(patternOf(config.pattern!), config.behavior ?? 'Isolated', config.invert)
    case 'Metaspace':
      return metaspace(config)
    case 'ByteLevel':
      return byteLevel(config)
    default:
      throw new Unsupported(`the pre-tokenizer ${config.type}`)
  }
}

/** Its message names a part of a valid file that Pith cannot count exactly. */
export class Unsupported extends Error {}

/** The library translates Oniguruma's syntax. */
export function patternOf(pattern: NonNullable<PreTokenizerConfig['pattern']>): RegExp {
  return new SplitPreTokenizer({ type: 'Split', pattern, behavior: 'Isolated', invert: true }).pattern!
}

function inTurn(steps: readonly PreTokenizer[]): PreTokenizer {
  return (text, opensText) =>
    steps.reduce(
      // A step may have dropped the text's first characters.
      (pieces, step) =>
        pieces.flatMap((piece, index) => step(piece, opensText && index === 0 && text.startsWith(piece))),
      [text],
    )
}

/** By behaviour: whether a stretch joins the one before it, given which of them matched. */
const JOINS: Record<string, (before: boolean, isMatch: boolean) => boolean> = {
  isolated: () => false,
  removed: () => false,
  contiguous: (before, isMatch) => before === isMatch,
  mergedwithprevious: (before, isMatch) => isMatch && !before,
  mergedwithnext: (before, isMatch) => before && !isMatch,
}

function splitter(pattern: RegExp, behavior: string, invert: boolean = false): PreTokenizer {
  const name = behavior.replaceAll('_', '').toLowerCase()
  const joins = JOINS[name]
  if (!joins) throw new Unsupported(`the split behaviour ${behavior}`)
  return (text) => {
    const pieces: string[] = []
    let [end, before] = [0, undefined as boolean | undefined]
    const add = (stretch: string, isMatch: boolean): void => {
      if (before !== undefined && joins(before, isMatch)) pieces[pieces.length - 1] += stretch
      else if (!(isMatch && name === 'removed')) pieces.push(stretch)
      before = isMatch
    }
    for (const { 0: found, index } of text.matchAll(pattern)) {
      // Oniguruma finds no empty match where the last one ended.
      if (found === '' && index === end && before !== undefined) continue
      // V8 can find one between the halves of a surrogate pair.
      if (found === '' && (text.codePointAt(index - 1) ?? 0) > 0xffff) continue
      if (index > end) add(text.slice(end, index), invert)
      add(found, !invert)
      end = index + found.length
    }
    if (end < text.length) add(text.slice(end), invert)
    return pieces.filter((piece) => piece !== '')
  }
}

function metaspace({
  replacement = '▁',
  add_prefix_space,
  prepend_scheme,
  split = true,
}: PreTokenizerConfig): PreTokenizer {
  const scheme = add_prefix_space === false ? 'never' : (prepend_scheme ?? 'always')
  const cut = splitter(patternOf({ String: replacement }), 'MergedWithNext')
  return (piece, opensText) => {
    const marked = piece.replaceAll(' ', replacement)
    const needsMark = (scheme === 'always' || (scheme === 'first' && opensText)) && !marked.startsWith(replacement)
    const whole = needsMark ? replacement + marked : marked
    return split ? cut(whole, opensText) : [whole]
  }
}

function byteLevel({ add_prefix_space = false, use_regex = true }: PreTokenizerConfig): PreTokenizer {
  const library = new ByteLevelPreTokenizer({ type: 'ByteLevel', add_prefix_space, use_regex })
  library.pattern = GPT_2_PIECES
  return (piece) => library.pre_tokenize_text(piece)
}
