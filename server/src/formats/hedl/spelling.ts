/** How to write one value so that it reads back as itself. Undefined means that it cannot be written in that place. */
import { ExactNumber, type Data, type List, type Scalar } from '../../data/value.js'
import { isList } from '../../data/view.js'
import { TextOutput } from '../../syntax/text-output.js'
import { Kind } from '../../syntax/kind.js'
import type { Dialect } from './dialect.js'
import { reprintExpression } from './expression.js'
import { fitsInteger, plainDecimal } from './numbers.js'
import { quoteText } from './strings.js'
import { isMisreadInList, plainType } from './values.js'

export interface Place {
  readonly dialect: Dialect
  readonly inCell: boolean
  readonly inList?: boolean
}

/** Blanks at an edge, a sigil, or anything that would end the value or look like a slip. */
const NEEDS_QUOTES = /^$|^[\s@%([]|^\$\(|^[~^]$|[\s,]$|["#\0-\x1f]|\$\(| \/\/|\/\*/
const SPLITS_CELLS = /[,[(|]/
const LONGEST_EXPRESSION = 1_000

export function spellScalar(value: Scalar, place: Place): string | undefined {
  if (value === null) return place.inList ? '~' : place.dialect.nullText
  if (value instanceof ExactNumber) return spellNumber(value)
  if (typeof value === 'boolean') return String(value)
  return canBeBare(value, place) ? value : spellQuoted(value, place)
}

function canBeBare(text: string, { dialect, inCell, inList }: Place): boolean {
  if (
    NEEDS_QUOTES.test(text) ||
    text === dialect.nullText ||
    plainType(text, 0, text.length) !== (Kind.String as number)
  )
    return false
  if (inList) return !/[,[()]/.test(text) && !isMisreadInList(text)
  return !(inCell && SPLITS_CELLS.test(text))
}

export function spellQuoted(text: string, { dialect, inCell, inList }: Place): string | undefined {
  if (inCell && !inList)
    return /[\0-\x08\x0b\x0c\x0e-\x1f]/.test(text) || (dialect.isModern && text.includes('\r'))
      ? undefined
      : quoteText(text, true)
  if (inCell || /[\0-\x08\x0a-\x1f]/.test(text) || (!inList && text.startsWith('"'))) return undefined
  return quoteText(text, false)
}

export function spellNumber(number: ExactNumber): string | undefined {
  const { text } = number
  if (!Number.isFinite(Number(text))) return undefined
  if (text.includes('.')) return text
  // Without a dot, an exponent would make it a string.
  if (/[eE]/.test(text)) return text.replace(/[eE]/, '.0$&')
  if (fitsInteger(text)) return text
  // A double that was printed without an exponent loses nothing as a float.
  return number.equals(new ExactNumber(String(Number(text)))) ? `${text}.0` : undefined
}

/** Whether the text is an expression that the reference converter would print just so. */
export function isExpression(text: string, { dialect, inCell, inList }: Place): boolean {
  if (!text.startsWith('$(') || !text.endsWith(')') || text.length > LONGEST_EXPRESSION) return false
  if (/[\0-\x1f]/.test(text) || (text.includes('"') && (inList || (inCell && !dialect.isModern)))) return false
  return reprintExpression(text, 0, text.length) === text
}

/** Numbers in nested arrays of even shape. */
export function spellTensor(array: List, { inCell }: Place): string | undefined {
  const lengths: number[] = []
  for (let part: Data | undefined = array; isList(part); [part] = part) lengths.push(part.length)
  const output = new TextOutput()
  const trySpell = (part: Data, depth: number): boolean => {
    if (depth === lengths.length) {
      const text = part instanceof ExactNumber ? spellTensorNumber(part) : undefined
      output.add(text ?? '')
      return text !== undefined
    }
    if (!isList(part) || part.length !== lengths[depth] || part.length === 0) return false
    let before = '['
    for (const item of part) {
      output.add(before)
      if (!trySpell(item, depth + 1)) return false
      before = inCell ? ',' : ', '
    }
    output.add(']')
    return true
  }
  return trySpell(array, 0) ? output.finish() : undefined
}

/** A tensor's numbers have no exponents. */
function spellTensorNumber(number: ExactNumber): string | undefined {
  const rounded = Number(number.text)
  const isInRange = Number.isFinite(rounded) && (rounded !== 0 || number.parts.digits === '')
  return isInRange ? plainDecimal(number) : undefined
}
