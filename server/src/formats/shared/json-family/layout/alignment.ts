/**
 * Tells padding that lines something up with its neighbours from a blank too many. Each test is symmetric and is measured
 * from the entry's own start, so both entries keep their padding, however they are indented.
 */
import { Kind, isContainer } from '../../../../syntax/kind.js'
import { Char, isBlank, skipBlanks } from '../../../../syntax/text.js'
import { someNeighbour, type NodeId, type Tree } from '../../../../syntax/tree.js'
import { isCloser } from '../level.js'

/** How many entries away a neighbour may be, since longer keys and nested values come between. */
const REACH = 4
const LONGEST_ROW = 400

/** Whether the member's value starts in the same column as a neighbour's. */
export function hasAlignedValue(tree: Tree, member: NodeId): boolean {
  const own = paddingOf(tree, member)
  if (!own) return false
  const matchOf = (neighbour: NodeId): Padding | undefined => {
    if (!own.hasTab && valueColumn(tree, neighbour) !== own.value) return undefined
    const other = paddingOf(tree, neighbour)
    if (!other || (own.colon !== other.colon && (own.padsColon || other.padsColon))) return undefined
    return (own.hasTab || other.hasTab ? own.hasTab === other.hasTab : own.value === other.value) ? other : undefined
  }
  const staysShort = (neighbour: NodeId): boolean => {
    const other = paddingOf(tree, neighbour)
    return other !== undefined && !isPadded(other) && other.value < own.value
  }
  // A far key that is just long enough is chance, if the next line was left short of the column.
  return someNeighbour(tree, member, REACH, (neighbour) => {
    const other = matchOf(neighbour)
    if (!other) return false
    const isNext = tree.after(member) === neighbour || tree.after(neighbour) === member
    return isNext || isPadded(other) || !someNeighbour(tree, member, 1, staysShort)
  })
}

function valueColumn(tree: Tree, member: NodeId): number {
  return tree.start(tree.after(member + 1)) - tree.start(member)
}

function isPadded({ colon, value, padsColon, hasTab }: Padding): boolean {
  return padsColon || hasTab || value > colon + 2
}

/** Columns count from the key. */
interface Padding {
  readonly colon: number
  readonly value: number
  readonly padsColon: boolean
  readonly hasTab: boolean
}

/** Undefined unless only a colon and blanks stand between the key and its value. */
function paddingOf(tree: Tree, member: NodeId): Padding | undefined {
  const { text } = tree
  if (tree.kind(member) !== Kind.Member || tree.after(member + 1) === tree.after(member)) return undefined
  const start = tree.start(member)
  const keyEnd = tree.end(member + 1)
  const value = tree.after(member + 1)
  const colon = skipBlanks(text, keyEnd)
  const valueStart = skipBlanks(text, colon + 1)
  if (text.charCodeAt(colon) !== Char.Colon || valueStart === colon + 1 || valueStart !== tree.start(value))
    return undefined
  if (tree.kind(value) === Kind.Comment) return undefined
  let hasTab = false
  for (let at = keyEnd; at < valueStart; at++) hasTab ||= text.charCodeAt(at) === Char.Tab
  return { colon: colon - start, value: valueStart - start, padsColon: colon > keyEnd, hasTab }
}

/** Whether the entry is an object or array on one line, padded into columns with the one above or below. */
export function isAlignedRow(tree: Tree, entry: NodeId): boolean {
  const looksPadded = hasPadding(tree, entry)
  return someNeighbour(tree, entry, 1, (neighbour) => {
    if (!looksPadded && !hasPadding(tree, neighbour)) return false
    const [own, other] = [tokenColumns(tree, entry), tokenColumns(tree, neighbour)]
    if (!own || !other) return false
    return [...own].some(([column, padded]) => other.has(column) && (padded || other.get(column)))
  })
}

/** A quick test that most entries fail: a container with two blanks in a row on its first line. */
function hasPadding(tree: Tree, entry: NodeId): boolean {
  const { text } = tree
  const end = tree.end(entry)
  if (!isCloser(text.charCodeAt(end - 1))) return false
  for (let at = tree.start(entry) + 1; at < end; at++) {
    const char = text.charCodeAt(at)
    if (char === Char.LineFeed) break
    if (isBlank(char) && isBlank(text.charCodeAt(at - 1))) return true
  }
  return false
}

/** Where the tokens inside a row start and its numbers end, each with whether padding comes before it. */
function tokenColumns(tree: Tree, entry: NodeId): Map<number, boolean> | undefined {
  const { text } = tree
  const row = tree.kind(entry) === Kind.Member ? tree.after(entry + 1) : entry
  const [start, end] = [tree.start(entry), tree.end(entry)]
  if (row === tree.after(entry) || !isContainer(tree.kind(row)) || end - start > LONGEST_ROW) return undefined
  if (/[\r\n]/.test(text.slice(start, end))) return undefined
  const followsPadding = (at: number): boolean => isBlank(text.charCodeAt(at - 1)) && isBlank(text.charCodeAt(at - 2))
  const columns = new Map([[end - 1 - start, followsPadding(end - 1)]])
  for (let node = row + 1; node < tree.after(row); node++) {
    columns.set(tree.start(node) - start, followsPadding(tree.start(node)))
    if (tree.kind(node) === Kind.Number) columns.set(start - tree.end(node), followsPadding(tree.start(node)))
  }
  return columns
}
