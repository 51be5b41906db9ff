/** What differs between two versions of a document's data, and where each part of that is written. */
import type { Reading } from '../../data/meaning.js'
import type { Path } from '../../data/path.js'
import { sameValue, type Value, type ValueObject } from '../../data/value.js'
import { Place, locate } from '../../query/places.js'

/** One entry of an object or a list, or the root. One that stays has `after` identical to `before`. */
export interface Change {
  /** The key, or the index in the new list. */
  readonly step: string | number
  /** Absent, as is `before`, for an entry that is added. */
  readonly place: Place | undefined
  readonly before: Value | undefined
  /** Absent for an entry that is deleted. */
  readonly after: Value | undefined
  /** All the entries of an object or list that stays one, deleted and added ones in their places. */
  readonly inner?: readonly Change[]
}

export function isKept({ before, after }: Change): boolean {
  return before === after
}

/** Whether an entry is there both before and after. */
export function survives({ place, after }: Change): boolean {
  return place !== undefined && after !== undefined
}

/** Whether no entry is added or deleted. */
export function keepsEntries(entries: readonly Change[]): boolean {
  return entries.every(survives)
}

export function changesBetween(reading: Reading, before: Value, after: Value): Change {
  const root = new Place()
  const change = compare('', root, before, after)
  locate(reading, root)
  return change
}

function compare(step: string | number, place: Place, before: Value, after: Value): Change {
  let inner: Change[] | undefined
  if (before !== after && before instanceof Map && after instanceof Map) inner = compareObjects(place, before, after)
  if (before !== after && Array.isArray(before) && Array.isArray(after)) inner = compareLists(place, before, after)
  const isSame = inner ? inner.every(isKept) : isSameValue(before, after)
  return isSame ? { step, place, before, after: before } : { step, place, before, after, inner }
}

/** A new key goes before the old one that follows it in `after`. The order of the others is the text's own. */
function compareObjects(place: Place, before: ValueObject, after: ValueObject): Change[] {
  const addedBefore = new Map<string, Change[]>()
  let waiting: Change[] = []
  for (const [step, value] of after) {
    if (!before.has(step)) waiting.push(added(step, value))
    else if (waiting.length > 0) {
      addedBefore.set(step, waiting)
      waiting = []
    }
  }
  const changes: Change[] = []
  for (const [step, value] of before) {
    const next = after.get(step)
    for (const change of addedBefore.get(step) ?? []) changes.push(change)
    changes.push(next === undefined ? deleted(step, place.at(step), value) : compare(step, place.at(step), value, next))
  }
  return changes.concat(waiting)
}

/** Items are taken to be deleted or added only as far as the lengths differ. The others pair up in order. */
function compareLists(place: Place, before: readonly Value[], after: readonly Value[]): Change[] {
  // An item that is still there is the very same object, which tells equal records apart.
  const [oldItems, newItems] = before.length === after.length ? [] : [new Set(before), new Set(after)]
  const isPair = (old: Value, next: Value): boolean =>
    old === next || (!(oldItems?.has(next) || newItems?.has(old)) && isSameValue(old, next))
  let tail = 0
  const shorter = Math.min(before.length, after.length)
  let head = 0
  while (head < shorter && isPair(before[head]!, after[head]!)) head++
  while (head + tail < shorter && isPair(before.at(-1 - tail)!, after.at(-1 - tail)!)) tail++

  const changes: Change[] = []
  for (let [from, to] = [0, 0]; from < before.length || to < after.length;) {
    const [old, next] = [before[from]!, after[to]!]
    const surplus = before.length - from - (after.length - to)
    const isAtTail = from >= before.length - tail || to >= after.length - tail
    if (surplus === 0 || (!isAtTail && isPair(old, next))) changes.push(compare(to++, place.at(from++), old, next))
    else if (surplus > 0) changes.push(deleted(to, place.at(from++), old))
    else changes.push(added(to++, next))
  }
  return changes
}

function isSameValue(a: Value, b: Value): boolean {
  return a === b || sameValue(a, b)
}

function added(step: string | number, after: Value): Change {
  return { step, place: undefined, before: undefined, after }
}

function deleted(step: string | number, place: Place, before: Value): Change {
  return { step, place, before, after: undefined }
}

/** What goes to one place: a value, or with `undefined` nothing. An index one past a list's end adds an item. */
export interface Assignment {
  readonly path: Path
  readonly value: Value | undefined
}

/** A copy of `data` that shares all that stays. Objects that are missing on a path are made. */
export function withAssignments(
  data: Value | undefined,
  assignments: readonly Assignment[],
  depth: number = 0,
): Value | undefined {
  const whole = assignments.find(({ path }) => path.length === depth)
  if (whole) return whole.value
  const byStep = new Map<string | number, Assignment[]>()
  for (const assignment of assignments) {
    const step = assignment.path[depth]!
    if (!byStep.get(step)?.push(assignment)) byStep.set(step, [assignment])
  }
  if (Array.isArray(data) || typeof assignments[0]?.path[depth] === 'number') {
    const items: (Value | undefined)[] = Array.isArray(data) ? [...data] : []
    for (const [step, inner] of byStep) items[step as number] = withAssignments(items[step as number], inner, depth + 1)
    return items.filter((item) => item !== undefined)
  }
  const members: ValueObject = new Map(data instanceof Map ? data : [])
  for (const [step, inner] of byStep) {
    const value = withAssignments(members.get(step as string), inner, depth + 1)
    if (value === undefined) members.delete(step as string)
    else members.set(step as string, value)
  }
  return members
}
