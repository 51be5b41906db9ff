/** A text can be valid and still not be read as it is laid out, as when a bare string takes in a bracket. */
import { isError } from '../../../../syntax/diagnostic.js'
import { Kind } from '../../../../syntax/kind.js'
import { DEFAULT_LIMITS, LimitExceeded } from '../../../../syntax/limits.js'
import { Problems } from '../../../../syntax/problems.js'
import { lineEndAt, type Span } from '../../../../syntax/text.js'
import { ROOT, TreeBuilder, type Tree } from '../../../../syntax/tree.js'
import type { Parsing } from '../../../format.js'

/** Reads a valid text by its layout, and gives the errors of that reading as doubts. The tree stays as it is. */
export function warnOfOtherReading(parsing: Parsing, readByLayout: (other: Parsing) => void): void {
  const { text, tree, problems, options } = parsing
  const limits = { ...DEFAULT_LIMITS, ...options.limits }
  const other = {
    ...parsing,
    tree: new TreeBuilder(text, DEFAULT_LIMITS.depth),
    problems: new Problems(limits.diagnostics),
  }
  try {
    readByLayout(other)
  } catch (error) {
    if (error instanceof LimitExceeded) return
    throw error
  }
  if (other.problems.errorCount === 0) return
  problems.clear()
  problems.adopt(other.problems, (found) =>
    isError(found) ? { code: 'swallowed-text', severity: 'warning', doubted: misreadAround(tree, found) } : {},
  )
}

/** The member, array or object that the mistake is in, since the doubt is about what belongs to that. */
function misreadAround(tree: Tree, mistake: Span): Span {
  let node = tree.at(mistake.start)
  if (tree.kind(node) !== Kind.Array && tree.kind(node) !== Kind.Object) node = tree.parent(node)
  const isInside = node > ROOT && tree.parent(node) !== ROOT
  const { start, end } = isInside ? { start: tree.start(node), end: tree.end(node) } : mistake
  return { start, end: lineEndAt(tree.text, end) }
}
