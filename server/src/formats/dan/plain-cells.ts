/** The hot path: cells that need no warning, each read in one pass. `Values` reads any cell, more slowly. */
import { Flag, Kind } from '../../syntax/kind.js'
import { Char } from '../../syntax/text.js'
import type { TreeBuilder } from '../../syntax/tree.js'
import { NOT_FOUND } from '../shared/scan.js'
import { bareType } from './scan.js'

/** Adds a plain cell that a comma or the line's end follows directly, and returns its end. Otherwise NOT_FOUND. */
export function readPlainCell(text: string, tree: TreeBuilder, start: number): number {
  const first = text.charCodeAt(start)
  let type: number = Kind.String
  let end = NOT_FOUND
  if (first === Char.Quote) {
    type |= Flag.Quoted
    end = endOfPlainQuoted(text, start)
  } else if (first >= Char.Zero && first <= Char.Nine) {
    end = endOfPlainNumber(text, start)
    // Digits and then a hyphen, as in a date, are never a number.
    if (end !== NOT_FOUND && text.charCodeAt(end) === Char.Minus) end = endOfPlainWords(text, end)
    else type = Kind.Number
  } else if ((first | 0x20) >= Char.LowerA && (first | 0x20) <= Char.LowerZ) {
    end = endOfPlainWords(text, start)
    if (end - start <= 'Infinity'.length && end !== NOT_FOUND) type = bareType(text, start, end)
    if (type & Flag.Encoded || (first === Char.LowerN && end - start === 'null'.length)) return NOT_FOUND
  }
  if (end === NOT_FOUND || end >= text.length - 1) return NOT_FOUND
  const next = text.charCodeAt(end)
  const endsLine = next === Char.LineFeed || (next === Char.Return && text.charCodeAt(end + 1) === Char.LineFeed)
  if (next !== Char.Comma && !endsLine) return NOT_FOUND
  tree.leaf(type, start, end)
  return end
}

function endOfPlainQuoted(text: string, start: number): number {
  for (let at = start + 1, length = text.length; at < length; at++) {
    const char = text.charCodeAt(at)
    if (char > Char.Slash ? char !== Char.Backslash : char === Char.Space || char === Char.Dot || char === Char.Minus)
      continue
    return char === Char.Quote ? at + 1 : NOT_FOUND
  }
  return NOT_FOUND
}

function endOfPlainNumber(text: string, start: number): number {
  let point = NOT_FOUND
  for (let at = start + 1, length = text.length; at < length; at++) {
    const char = text.charCodeAt(at)
    if (char >= Char.Zero && char <= Char.Nine) continue
    if (char === Char.Dot && point === NOT_FOUND) {
      point = at
      continue
    }
    const isPadded = text.charCodeAt(start) === Char.Zero && (point === NOT_FOUND ? at : point) > start + 1
    return isPadded || point === at - 1 ? NOT_FOUND : at
  }
  return NOT_FOUND
}

function endOfPlainWords(text: string, start: number): number {
  for (let at = start + 1, length = text.length; at < length; at++) {
    const char = text.charCodeAt(at)
    if (char > Char.Slash || char === Char.Space || char === Char.Dot || char === Char.Minus) continue
    const last = text.charCodeAt(at - 1)
    return last > Char.Space && last < Char.OpenBrace ? at : NOT_FOUND
  }
  return NOT_FOUND
}
