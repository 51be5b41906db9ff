import type { Node } from '../../data/node.js'
import type { Document } from '../../document/document.js'
import { unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { tokensMatching } from '../../document/tokens.js'
import type { Rule } from '../rule.js'

const NAMES: readonly (readonly [RegExp, string])[] = [
  [/[\u00a0\u2007\u202f]/, 'a no-break space'],
  [/\u00ad/, 'a soft hyphen'],
  [/\u200b/, 'a zero-width space'],
  [/\u200c/, 'a zero-width non-joiner'],
  [/\u200d/, 'a zero-width joiner'],
  [/\ufeff/, 'a byte-order mark'],
  [/[\u2060-\u2064\u180e]/, 'a zero-width character'],
  [/./, 'a mark that changes the direction of text'],
]
const INVISIBLE = /[\u00a0\u00ad\u061c\u180e\u2007\u200b-\u200f\u202a-\u202f\u2060-\u2064\u2066-\u2069\ufeff]/g
const NO_BREAK_SPACE = NAMES[0]![0]
const VISIBLE = new RegExp(`[^ \\t${INVISIBLE.source.slice(1)}`)
const DIRECTION_MARK = /[\u061c\u200e\u200f\u202a-\u202c\u2066-\u2069]/
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}](?<!\u061c)/u
const AFTER_EMOJI = /[\p{Extended_Pictographic}\p{Emoji_Modifier}\ufe0f]$/u
/** Arabic, the Indic scripts and their like, where joiners shape letters, or Thai, where a zero-width space ends a word. */
const AFTER_SHAPED_LETTER = /(?![\p{scx=Latin}\p{scx=Greek}\p{scx=Cyrillic}\p{scx=Han}\p{sc=Hangul}])[\p{L}\p{M}]$/u
const AFTER_UNSPACED_LETTER = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}\p{sc=Mongolian}]$/u

export const invisibleCharacter: Rule = {
  id: 'invisible-character',
  description: "A zero-width, bidirectional or no-break character in a key, or at a value's edge.",
  details: 'Emoji and the scripts that need such characters are left alone, and so are escapes such as `\\u00a0`.',
  severity: 'warning',
  examples: {
    toon: { bad: 'name: Tern\u200b', good: 'name: Tern' },
    hjson: { bad: 'home\u00a0port: Oban', good: '"home port": Oban' },
  },
  check({ document, report }) {
    // For text that is only Latin-1, as most is, this is many times quicker than the search below.
    if (!/[^\0-\xff]/.test(document.text) && !['\u00a0', '\u00ad'].some((char) => document.text.includes(char))) return
    for (const id of tokensMatching(document.tree, INVISIBLE)) {
      const token = document.node(id)
      const isKey = token.kind === Kind.Key
      if (!isKey && token.kind !== Kind.String) continue
      const quotes = token.has(Flag.Quoted) ? 1 : 0
      const start = token.start + quotes
      const content = document.text.slice(start, token.end - quotes)
      const [first] = strayOffsets(content, isKey)
      if (first === undefined) continue
      const char = content[first]!
      const name = NAMES.find(([pattern]) => pattern.test(char))![1]
      const codePoint = `U+${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
      const place = isKey ? 'key holds' : `value ${VISIBLE.test(content.slice(0, first)) ? 'ends' : 'starts'} with`
      report({
        start: start + first,
        end: start + first + 1,
        message: `This ${place} ${name} (${codePoint}), so it differs from text that looks the same.`,
        fixes: () => (isKey ? keyFixes(document, token) : valueFixes(document, token, start, content)),
      })
    }
  },
}

/** Where `text` has invisible characters without a purpose: anywhere in a key, or else at its edges. */
function* strayOffsets(text: string, isKey: boolean): Generator<number> {
  const firstVisible = text.search(VISIBLE)
  let lastVisible = text.length - 1
  while (lastVisible > firstVisible && !VISIBLE.test(text[lastVisible]!)) lastVisible--
  const isRightToLeft = RIGHT_TO_LEFT.test(text)
  for (const { index, 0: char } of text.matchAll(INVISIBLE)) {
    if (!isKey && index > firstVisible && index < lastVisible) continue
    if (!(isRightToLeft && DIRECTION_MARK.test(char)) && !shapesText(text, index)) yield index
  }
}

function shapesText(text: string, offset: number): boolean {
  if (!(text.charCodeAt(offset - 1) > 0x7f) || text[offset - 1] === text[offset]) return false
  const char = text[offset]
  const before = text.slice(Math.max(0, offset - 2), offset)
  if (char === '\u200b' || char === '\u180e') return AFTER_UNSPACED_LETTER.test(before)
  if (char === '\u200d' && AFTER_EMOJI.test(before)) return true
  return (char === '\u200c' || char === '\u200d') && AFTER_SHAPED_LETTER.test(before)
}

/** A no-break space between two words becomes a plain one. */
function withoutInvisibles(text: string, isKey: boolean): string {
  let [cleaned, copied] = ['', 0]
  for (const at of strayOffsets(text, isKey)) {
    cleaned += text.slice(copied, at) + (isKey && NO_BREAK_SPACE.test(text[at]!) ? ' ' : '')
    copied = at + 1
  }
  cleaned += text.slice(copied)
  return isKey ? cleaned.trim() : cleaned
}

const TITLE = 'Remove the invisible character'

function keyFixes({ format }: Document, key: Node): Fix[] {
  const text = format.spelling?.key(withoutInvisibles(key.text, true), key.parent!)
  return text === undefined ? [] : [unsafeFix(TITLE, { start: key.start, end: key.end, text })]
}

function valueFixes({ format }: Document, value: Node, start: number, content: string): Fix[] {
  const cleaned = withoutInvisibles(content, false)
  // A bare word may well become the number or boolean that it looks like. Other text must not become syntax.
  const staysAsWritten = value.has(Flag.Quoted) || /^-?\w[\w.]*$/.test(cleaned)
  const trimmed = withoutInvisibles(value.text, false).trim()
  // Trimming a line break can bare more of them.
  if (!staysAsWritten && withoutInvisibles(trimmed, false) !== trimmed) return []
  const text = staysAsWritten ? cleaned : format.spelling?.scalar(trimmed, value.parent!)
  return text === undefined ? [] : [unsafeFix(TITLE, { start, end: start + content.length, text })]
}
