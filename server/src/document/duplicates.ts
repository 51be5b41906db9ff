import { tokenText } from '../data/meaning.js'
import type { Severity } from '../syntax/diagnostic.js'
import { Flag, KIND_MASK, Kind } from '../syntax/kind.js'
import { quote } from '../syntax/phrases.js'
import type { NodeId, Tree } from '../syntax/tree.js'
import type { Format, Parsing } from '../formats/format.js'

/** Up to this many keys, comparing their lengths and letters in place beats making a string of each. */
const FEW_KEYS = 24

export function reportDuplicates(parsing: Parsing, { duplicates }: Format): void {
  if (!duplicates) return
  const { tree } = parsing
  const { keys, columns } = duplicates
  for (let id = 0; id < tree.size; id++) {
    const type = tree.type(id)
    const kind: Kind = type & KIND_MASK
    if (kind === Kind.Object) {
      if (keys && !(type & Flag.Derived) && mayRepeatKeys(tree, id)) reportRepeats(parsing, id, Kind.Member, keys)
    } else if (kind === Kind.Table || kind === Kind.Column) {
      if (columns) reportRepeats(parsing, id, Kind.Column, columns)
      if (keys && type & Flag.Keyed) reportRepeats(parsing, id, Kind.Row, keys)
    }
  }
}

const fingerprints = new Int32Array(FEW_KEYS)

/** A quick test with no false negatives, which clears nearly every record. */
function mayRepeatKeys(tree: Tree, object: NodeId): boolean {
  const { text } = tree
  let count = 0
  let seenBits = 0
  for (let member = object + 1, after = tree.after(object); member < after; member = tree.after(member)) {
    if (tree.kind(member) !== Kind.Member) continue
    const type = tree.type(member + 1)
    if (count === FEW_KEYS || type & Flag.Encoded) return true
    const quotes = type & Flag.Quoted ? 1 : 0
    const start = tree.start(member + 1) + quotes
    const end = tree.end(member + 1) - quotes
    const print = start === end ? 0 : ((end - start) << 20) ^ (text.charCodeAt(start) << 10) ^ text.charCodeAt(end - 1)
    const bit = 1 << (Math.imul(print, 0x9e3779b1) >>> 27)
    if (seenBits & bit)
      for (let earlier = 0; earlier < count; earlier++) if (fingerprints[earlier] === print) return true
    seenBits |= bit
    fingerprints[count++] = print
  }
  return false
}

function reportRepeats(parsing: Parsing, parent: NodeId, kind: Kind, severity: Severity): void {
  const { tree, problems } = parsing
  let seen: Set<string> | undefined
  for (let child = parent + 1; child < tree.after(parent); child = tree.after(child)) {
    if (kind === Kind.Column && tree.kind(child) === Kind.Row) break
    if (tree.kind(child) !== kind) continue
    const key = child + 1
    const name = tokenText(parsing, key)
    seen ??= new Set()
    if (seen.size < seen.add(name).size) continue
    const outcome = severity === 'error' ? 'Rename or remove one of them.' : 'This one replaces the earlier one.'
    const message = `The ${kind === Kind.Column ? 'column' : 'key'} ${quote(name)} is repeated. ${outcome}`
    problems.add(severity, 'duplicate-key', tree.start(key), tree.end(key), message)
  }
}
