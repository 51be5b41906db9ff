/**
 * Exact counts for megabytes without a break, such as a run of one character. On those the library takes seconds per
 * megabyte, and its regular expression can overflow the stack.
 */

/** The inside of gpt-tokenizer, whose version is pinned. */
export interface BytePairCore {
  readonly tokenSplitRegex: RegExp & { readonly nativeRegex?: RegExp }
  /** Each token's text, or its bytes where they are not text. */
  readonly bytePairRankDecoder: readonly (string | readonly number[])[]
  countPiece(piece: string): number
  bytePairMerge(bytes: Uint8Array): number[]
}

/** In bytes. The longest token has 128. */
export const WINDOW = 2_048

export function countLongText(core: BytePairCore, text: string): number {
  let [start, tokens] = [0, 0]
  for (const end of pieceEnds(core, text)) {
    const piece = text.slice(start, end)
    tokens += piece.length <= WINDOW ? core.countPiece(piece) : countLongPiece(core, new TextEncoder().encode(piece))
    start = end
  }
  return tokens
}

function pieceEnds(core: BytePairCore, text: string): number[] {
  try {
    return Array.from(text.matchAll(core.tokenSplitRegex), (match) => match.index + match[0].length)
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    return pieceEndsByStandIns(core, text)
  }
}

/** Latin-1 has no combining mark, so this stands for one. */
const MARK = '\x01'

/** For each class that the split tells apart, a Latin-1 character of that class. The long s counts in `it'ſ`. */
const STAND_INS: readonly (readonly [RegExp, string])[] = [
  [/ſ/, 's'],
  [/[\p{Lu}\p{Lt}]/u, 'X'],
  [/\p{Ll}/u, 'x'],
  [/\p{L}/u, 'ª'],
  [/\p{M}/u, MARK],
  [/\p{N}/u, '0'],
  [/\p{White_Space}/u, '\t'],
]

/** On a Latin-1 string the engine needs no stack for a run, so split one that has the same classes. */
export function pieceEndsByStandIns({ tokenSplitRegex }: BytePairCore, text: string): number[] {
  const standIns = new Map<number, number>()
  const codes = new Uint8Array(text.length)
  let length = 0
  for (let at = 0; at < text.length; at += widthAt(text, at)) {
    const code = text.codePointAt(at)!
    if (!standIns.has(code)) standIns.set(code, standInFor(String.fromCodePoint(code)).charCodeAt(0))
    codes[length++] = standIns.get(code)!
  }
  const pattern = (tokenSplitRegex.nativeRegex ?? tokenSplitRegex).source.replaceAll('\\p{M}', MARK)
  let end = 0
  return Array.from(latin1(codes.subarray(0, length)).matchAll(new RegExp(pattern, 'gu')), ([piece]) => {
    for (let count = piece.length; count > 0; count--) end += widthAt(text, end)
    return end
  })
}

function standInFor(char: string): string {
  if (char < '\x80' && char !== MARK) return char
  return STAND_INS.find(([pattern]) => pattern.test(char))?.[1] ?? '!'
}

function widthAt(text: string, offset: number): number {
  return text.codePointAt(offset)! > 0xffff ? 2 : 1
}

function latin1(bytes: Uint8Array): string {
  const parts: string[] = []
  for (let at = 0; at < bytes.length; at += WINDOW)
    parts.push(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + WINDOW)) as string)
  return parts.join('')
}

/** What is kept of a window's tokens: all before the `link`, which must open the next window. */
interface Stride {
  readonly first: number
  readonly tokens: number
  readonly bytes: number
  readonly link: number
}

/**
 * Tokens are the encoding of their text exactly if every two neighbours are the encoding of theirs. So the encodings of
 * two windows can be joined where they share a token. The windows of a run are alike, and are encoded only once.
 */
export function countLongPiece(core: BytePairCore, piece: Uint8Array, window: number = WINDOW): number {
  const strides = new Map<string, Stride>()
  let [start, tokens] = [0, 0]
  let link: number | undefined
  while (piece.length - start > window) {
    const bytes = piece.subarray(start, start + window)
    const key = latin1(bytes)
    const stride = strides.get(key) ?? strideOf(core, bytes)
    if (strides.size < 1_000) strides.set(key, stride)
    if (stride.bytes === 0 || stride.first !== (link ?? stride.first)) return countLongPiece(core, piece, window * 4)
    start += stride.bytes
    tokens += stride.tokens
    link = stride.link
  }
  const rest = core.bytePairMerge(piece.subarray(start))
  return link === undefined || rest[0] === link ? tokens + rest.length : countLongPiece(core, piece, window * 4)
}

/** The last quarter of a window is left, since what follows it could change its tokens. */
function strideOf(core: BytePairCore, window: Uint8Array): Stride {
  const encoded = core.bytePairMerge(window)
  const utf8 = new TextEncoder()
  for (let tokens = 0, bytes = 0; ; tokens++) {
    const token = core.bytePairRankDecoder[encoded[tokens]!]!
    const next = bytes + (typeof token === 'string' ? utf8.encode(token) : token).length
    if (next > window.length * 0.75) return { first: encoded[0]!, tokens, bytes, link: encoded[tokens]! }
    bytes = next
  }
}
