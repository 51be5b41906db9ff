import { ExactNumber, type Value, type ValueObject } from '../../data/value.js'
import type { NodeId } from '../../syntax/tree.js'

/** A value that was worked out while parsing. Variables share theirs, so `size` says what it would take written out. */
export interface Computed {
  /** Undefined if it comes from a call, or from a mistake. */
  readonly value: Value | undefined
  readonly size: number
  readonly depth: number
  /** Something in it, or all of it, is unknown. */
  readonly isPartial: boolean
  readonly items?: readonly Computed[]
}

/** What variables and marks are defined, in one file or with those that it uses. */
export interface Scope {
  /** `node` is the value's, if it is in this file. */
  readonly variables: Map<string, { readonly computed: Computed; readonly node?: NodeId }>
  readonly marks: Map<string, Properties>
}

export type Properties = Map<string, Computed>

const SIZE_OF_A_VALUE = 8

export const UNKNOWN: Computed = { value: undefined, size: SIZE_OF_A_VALUE, depth: 0, isPartial: true }

export function scalarOf(value: string | ExactNumber): Computed {
  return {
    value,
    size: SIZE_OF_A_VALUE + (typeof value === 'string' ? value : value.text).length,
    depth: 0,
    isPartial: false,
  }
}

export function listOf(items: readonly Computed[]): Computed {
  return {
    ...containerOf(
      items.map(({ value }) => value ?? null),
      items,
      0,
    ),
    items,
  }
}

export function dictOf(properties: Properties): Computed {
  const object: ValueObject = new Map()
  let keys = 0
  for (const [key, { value }] of properties) {
    if (value !== undefined) object.set(key, value)
    keys += key.length
  }
  return containerOf(object, properties.values(), keys)
}

function containerOf(value: Value, parts: Iterable<Computed>, ownSize: number): Computed {
  let [size, depth, isPartial] = [SIZE_OF_A_VALUE + ownSize, 0, false]
  for (const part of parts)
    [size, depth, isPartial] = [size + part.size, Math.max(depth, part.depth), isPartial || part.isPartial]
  return { value, size, depth: depth + 1, isPartial }
}

/** The result, or why there is none. */
export function operate(operator: string, { value: left }: Computed, { value: right }: Computed): Computed | string {
  if (left === undefined || right === undefined) return UNKNOWN
  if (operator !== '&' && left instanceof ExactNumber && right instanceof ExactNumber) {
    const [a, b] = [Number(left.text), Number(right.text)]
    if (operator === '/' && b === 0) return 'This divides by zero.'
    return scalarOf(
      new ExactNumber(String(operator === '+' ? a + b : operator === '-' ? a - b : operator === '*' ? a * b : a / b)),
    )
  }
  if (operator !== '&' && operator !== '+') return `"${operator}" needs a number on each side.`
  const [first, second] = [left, right].map((side) => (side instanceof ExactNumber ? String(Number(side.text)) : side))
  return typeof first === 'string' && typeof second === 'string'
    ? scalarOf(first + second)
    : `"${operator}" cannot join a list or a dict.`
}
