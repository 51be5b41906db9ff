import { onlyIfAsked, unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { Char, insertion, isBlank, isDigit, skipBlanksBack } from '../../syntax/text.js'
import { endOfJsonNumber } from '../shared/scalars.js'
import type { Model } from './model.js'
import { quoteFixes } from './strings.js'

interface Fault {
  readonly start: number
  readonly end: number
  readonly message: string
  readonly fix?: Fix
}

const RAGGED = 'The parts of a tensor must all have the same shape, and this one differs from the first.'

/** Reads bare text that starts with `[`: a tensor if it has only numbers in balanced brackets, or else a string. */
export function readBracketed(model: Model, start: number, end: number, inCell: boolean): void {
  const { text, tree } = model
  if (!looksLikeTensor(text, start, end)) {
    tree.leaf(Kind.String, start, end)
    const message = 'This is read as text, since a tensor holds only numbers in balanced brackets.'
    const advice = model.dialect.isModern ? 'Write other lists as (a, b), and quote text.' : 'Quote it to say so.'
    return model.problems.doubt('nonstandard', start, end, `${message} ${advice}`, () => {
      const quoted = quoteFixes(text, start, end, inCell).map(onlyIfAsked)
      const items = /^\[([\w .-]*\w(?:,[\w .-]*\w)*)\]$/.exec(text.slice(start, Math.min(end, start + 1_000)))?.[1]
      if (!items || !model.dialect.isModern) return quoted
      return [unsafeFix('Write it as a list', { start, end, text: `(${items})` }), ...quoted]
    })
  }
  const size = tree.size
  const fault = readTensor(model, start, end)
  if (!fault) return
  tree.rewind(size)
  tree.leaf(Kind.String, start, end)
  model.fail(fault.start, fault.end, fault.message, () => {
    const isEmptyList = model.dialect.isModern && /^\[\s*\]$/.test(text.slice(start, end))
    const quoted = quoteFixes(text, start, end, inCell)
    if (isEmptyList) return [unsafeFix('Write an empty list', { start, end, text: '()' }), ...quoted]
    return [...(fault.fix ? [fault.fix] : []), ...quoted]
  })
}

function isNumberPart(char: number): boolean {
  return isDigit(char) || char === Char.Dot || char === Char.Minus
}

function looksLikeTensor(text: string, start: number, end: number): boolean {
  let depth = 0
  for (let at = start; at < end && depth >= 0; at++) {
    const char = text.charCodeAt(at)
    if (char === Char.OpenBracket) depth++
    else if (char === Char.CloseBracket) depth--
    else if (!isNumberPart(char) && char !== Char.Comma && !isBlank(char)) return false
  }
  return depth === 0 && text.charCodeAt(end - 1) === Char.CloseBracket
}

function readTensor({ text, tree }: Model, start: number, end: number): Fault | undefined {
  /** For each open bracket, its items so far. */
  const counts: number[] = []
  /** For each depth, the length of the first array there. */
  const lengths: number[] = []
  let numberDepth = Infinity
  let wantsItem = true
  for (let at = start; at < end; at++) {
    const char = text.charCodeAt(at)
    if (isBlank(char)) continue
    if (char === Char.CloseBracket) {
      const array = { start: tree.start(tree.innermost), end: at + 1 }
      const length = counts.pop()!
      if (length === 0) return { ...array, message: 'A tensor needs at least one number.' }
      if (length !== (lengths[counts.length] ??= length)) return { ...array, message: RAGGED }
      tree.close(at + 1)
      wantsItem = false
      continue
    }
    if (at > start && counts.length === 0) return { start: at, end, message: 'Nothing may follow a tensor.' }
    if ((char === Char.Comma) === wantsItem) {
      const fix = wantsItem
        ? unsafeFix('Remove the comma', { start: at, end: at + 1, text: '' })
        : unsafeFix('Add the comma', insertion(skipBlanksBack(text, start, at), ','))
      return { start: at, end: at + 1, message: `A ${wantsItem ? 'number' : 'comma'} is missing before this.`, fix }
    }
    wantsItem = char === Char.Comma || char === Char.OpenBracket
    if (char === Char.Comma) continue
    if (at > start) counts[counts.length - 1]!++
    if (char === Char.OpenBracket) {
      if (counts.push(0) > numberDepth) return { start: at, end: at + 1, message: RAGGED }
      tree.open(Kind.Array, at)
      continue
    }
    const first = at
    while (isNumberPart(text.charCodeAt(at + 1))) at++
    if (numberDepth === Infinity) numberDepth = counts.length
    if (numberDepth !== counts.length) return { start: first, end: at + 1, message: RAGGED }
    const isJson = at - first < 300 && endOfJsonNumber(text, first, at + 1) === at + 1
    if (!isJson && !Number.isFinite(Number(text.slice(first, at + 1))))
      return { start: first, end: at + 1, message: 'This is not a number. A tensor holds numbers such as 3 and -0.5.' }
    tree.leaf(isJson ? Kind.Number : Kind.Number | Flag.Encoded, first, at + 1)
  }
  return undefined
}
