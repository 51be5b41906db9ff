/** For formats that a library reads: the data has no nodes of its own. */
import type { Path } from '../../data/path.js'
import type { Value } from '../../data/value.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { DEFAULT_LIMITS, HIGHEST_DEPTH_LIMIT, LimitExceeded, type Limits } from '../../syntax/limits.js'
import { formatCount } from '../../syntax/phrases.js'
import type { Parsing } from '../format.js'

export interface LibraryValue {
  readonly value: Value
  readonly hasComments?: boolean
  /** What the source holds that is not data. */
  readonly skipped?: readonly { readonly path: Path; readonly reason: string }[]
}

/** Makes the whole text one node that means `value`. */
export function adoptValue({ text, tree, meaning }: Parsing, { value, hasComments, skipped = [] }: LibraryValue): void {
  if (hasComments) tree.leaf(Kind.Comment, 0, 0)
  const skips = new Map(skipped.map((skip) => [tree.leaf(Kind.Directive, 0, 0), skip]))
  tree.leaf(Kind.Expression | Flag.Derived, 0, text.length)
  meaning.pathSteps = (node) => skips.get(node)?.path
  meaning.emit = (node, walk) => {
    for (const [id, { reason }] of skips) walk.sink.skipped?.(reason, id)
    walk.replay(value, node)
  }
}

export function limitsOf({ options }: Parsing): Limits {
  const limits = { ...DEFAULT_LIMITS, ...options.limits }
  return { ...limits, depth: Math.min(limits.depth, HIGHEST_DEPTH_LIMIT) }
}

export function tooDeep(limit: number, offset: number): LimitExceeded {
  return new LimitExceeded(
    `This is nested more than ${formatCount(limit, 'level')} deep, the limit set by "limits.depth".`,
    offset,
  )
}

/** How much aliases or entities may add to a text, in characters. */
export function expansionLimit(text: string): number {
  return 10_000_000 + 10 * text.length
}
