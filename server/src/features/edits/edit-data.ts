/**
 * The edit engine. Given what a document's data should become, it finds the smallest edits that make it so. It tries
 * tokens and single entries first, and only where the result does not check out has the format's writer redo the
 * entry around them, then the one around that.
 */
import type { Value } from '../../data/value.js'
import type { Document } from '../../document/document.js'
import { indentUnit } from '../../formats/shared/indent-unit.js'
import type { Edit, Span } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { Attempt } from './attempt.js'
import { changesBetween, isKept, type Change } from './changes.js'
import { checkedEdits } from './check.js'
import { Fragments } from './fragments.js'
import { locatedEdits } from './located.js'
import { Speller } from './speller.js'

/** How many entries around a change are written afresh, one after the other, before the whole document is. */
const MOST_WIDENINGS = 4

/**
 * `before` is the document's own data, which `after` should share its unchanged parts with. Gives edits or a reason.
 * The node `kept`, such as a table that must stay one, is never written afresh.
 */
export function editData(document: Document, before: Value, after: Value, kept: NodeId = NO_NODE): Edit[] | string {
  const change = changesBetween(document, before, after)
  if (isKept(change)) return []
  const released: Span[] = []
  const fragments = new Fragments(document, unitOf(document))
  function* attempts(depthLimit: number): Generator<Edit[] | undefined> {
    for (const imitates of [true, false])
      yield new Attempt(document, fragments, released, imitates, depthLimit, kept).edits(change)
  }
  const deepest = depthOf(change)
  const limits = [
    Infinity,
    ...Array.from({ length: Math.min(deepest, MOST_WIDENINGS) }, (_, up) => deepest - 1 - up),
    0,
  ]
  const rounds = [locatedEdits(document, change, fragments, released), ...[...new Set(limits)].map(attempts)]
  const edits = checkedEdits(document, { data: after, released }, ...rounds)
  if (typeof edits !== 'string') return edits
  return fragments.loss === undefined || /new error|Correct it/.test(edits)
    ? edits
    : `Nothing was changed, because ${document.format.name} cannot hold that. ${fragments.loss}`
}

export function spellerOf(document: Document): Speller {
  return new Speller(document, new Fragments(document, unitOf(document)), true)
}

function unitOf(document: Document): string {
  const { tree, text } = document
  // The first line that is indented further than the one above it tells.
  for (const { 1: outer, 2: step, index, 0: lines } of text
    .slice(0, 100_000)
    .matchAll(/^([ \t]*)[^\s-].*\r?\n(?=\1(\t| +)\S)/gm)) {
    const isInToken = tree.size > 3 && tree.tokenAt(index + lines.length - 1) !== NO_NODE
    if (!isInToken && !/[[{(,] *[^\s[{(].*,\s*$/.test(lines.slice(outer!.length))) return step!
  }
  return indentUnit(tree, {
    indentSize: document.format.writeOptionsOf?.(document).indentSize ?? document.options.indentSize,
  })
}

function depthOf({ inner = [] }: Change): number {
  return inner.reduce((deepest, entry) => (isKept(entry) ? deepest : Math.max(deepest, 1 + depthOf(entry))), 0)
}
