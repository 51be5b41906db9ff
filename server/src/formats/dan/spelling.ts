/** How to write one token. DAN has no escapes, so some text cannot stand in some places. */
import type { Node } from '../../data/node.js'
import { ExactNumber, type Scalar } from '../../data/value.js'
import { Kind } from '../../syntax/kind.js'
import type { Spelling } from '../format.js'
import { INLINE, Place, QuoteScanner, bareType, endOfBare, endOfPairKey } from './scan.js'

export function isPlainKey(name: string): boolean {
  return /^\w+$/.test(name)
}

/** Whether the name of a block or column needs no quotes. */
export function isPlainName(name: string): boolean {
  return name !== '' && name.trim() === name && !/["#,:()[\]{}\n\r]|\/[/*]/.test(name)
}

export function quoted(text: string, place: Place): string | undefined {
  const token = `"${text}"`
  if (/[\n\r]/.test(text)) return undefined
  return !text.includes('"') || new QuoteScanner(token).endOf(0, place) === token.length ? token : undefined
}

/** Single words stay bare. DAN's documentation asks for quotes around the rest. */
export function spellString(text: string, place: Place): string | undefined {
  const isWord = /^[\p{L}\p{N}_][\p{L}\p{N}_.@+-]*$/u.test(text) && !/^(?:true|false|null|none|nan|[\d_]+)$/i.test(text)
  if (isWord && bareType(text, 0, text.length) === Kind.String) return text
  return quoted(text, place) ?? (canBeBare(text, place) ? text : undefined)
}

function canBeBare(text: string, place: Place): boolean {
  return !/^[\s"[\]{}/]|[\s[{]$|\r/.test(text) && endOfBare(text, 0, place) === text.length
}

export function spellScalar(value: Scalar, place: Place): string | undefined {
  if (typeof value === 'string') return spellString(value, place)
  if (value instanceof ExactNumber) return value.text === 'NaN' ? undefined : value.text
  return value === null ? undefined : String(value)
}

export function spellKey(name: string): string | undefined {
  const canBeBareKey = !name.startsWith('"') && !name.startsWith('/*') && endOfPairKey(`${name}:`, 0) === name.length
  return canBeBareKey ? name : quoted(name, Place.Key)
}

/** `place` is `Key` for a block's name. */
export function spellName(name: string, place: Place.Key | Place.Column): string | undefined {
  return isPlainName(name) ? name : quoted(name, place)
}

function placeIn(within: Node): Place {
  if (within.kind === Kind.Row) return Place.Row
  if (within.kind === Kind.Array) return Place.Array
  return within.closest(Kind.Object)?.has(INLINE) ? Place.Object : Place.Pair
}

export const spelling: Spelling = {
  key(name, within) {
    if (within.kind === Kind.Column) return spellName(name, Place.Column)
    const isBlock = within.kind === Kind.Member && within.value?.kind === Kind.Object && !within.value.has(INLINE)
    return spellKey(name) === name || !isBlock || within.reading.tree.text[within.child(Kind.Key)!.end] === ':'
      ? spellKey(name)
      : spellName(name, Place.Key)
  },
  scalar: (value, within) => (within.kind === Kind.Root ? undefined : spellScalar(value, placeIn(within))),
  quoted: (text, within) => quoted(text, placeIn(within)),
  afterKey: ': ',
}
