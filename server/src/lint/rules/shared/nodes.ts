/** What several rules ask of a tree. */
import { Node } from '../../../data/node.js'
import type { Scalar } from '../../../data/value.js'
import type { Document } from '../../../document/document.js'
import { unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { Kind, isValue } from '../../../syntax/kind.js'
import { quote, shorten } from '../../../syntax/phrases.js'
import type { Span } from '../../../syntax/text.js'
import { someNeighbour } from '../../../syntax/tree.js'

const LONGEST_HEADING = 400
const NEIGHBOURS = 4

/** A list's key and the rest of its first line. To mark all its rows would bury what else is said about them. */
export function headingOf(list: Node): Span {
  const start = list.parent?.kind === Kind.Member ? list.parent.start : list.start
  const text = list.reading.tree.text.slice(start, Math.min(list.end, start + LONGEST_HEADING))
  return { start, end: start + text.split('\n', 1)[0]!.trimEnd().length }
}

/** `"boats"`, or `This list`. */
export function nameOfList({ name }: Node): string {
  return name ? quote(name) : 'This list'
}

/** The values near a token that should be like it: in its list, its column, or under its key in a list of records. */
export function valuesBeside(token: Node): Node[] {
  const { reading } = token
  const around = ({ id }: Node): Node[] => {
    const found: Node[] = []
    someNeighbour(reading.tree, id, NEIGHBOURS, (other) => {
      found.push(new Node(reading, other))
      return false
    })
    return found
  }
  const parent = token.parent!
  if (parent.kind === Kind.Array) return around(token).filter(({ kind }) => isValue(kind))
  if (parent.kind === Kind.Row) {
    const { index } = token
    return around(parent).flatMap((row) => (row.kind === Kind.Row && [...row.values()][index]) || [])
  }
  const record = parent.parent
  if (parent.kind !== Kind.Member || record?.parent?.kind !== Kind.Array) return []
  const hasSameKey = ({ name }: Node): boolean => name === parent.name
  return around(record).flatMap((other) => [...other.children(Kind.Member)].find(hasSameKey)?.value ?? [])
}

/** Puts another value in a token's place. No fix if the format cannot write it there. */
export function replaceFix({ format }: Document, token: Node, value: Scalar): Fix[] {
  const text = format.spelling?.scalar(value, token.parent!)
  if (text === undefined || text === token.source) return []
  return [unsafeFix(`Change to ${shorten(text)}`, { start: token.start, end: token.end, text })]
}
