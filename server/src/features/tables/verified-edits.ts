/** No edit to a table leaves unless the result, parsed again, holds exactly the expected data and every comment. */
import { ExactCollector } from '../../data/collect.js'
import { sameValue, type Value, type ValueObject } from '../../data/value.js'
import { walk } from '../../data/walk.js'
import type { Document } from '../../document/document.js'
import { parseEdited } from '../../document/parse-document.js'
import { isError } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { isStructural } from '../../syntax/problems.js'
import { applyEdits, bySpan, type Edit } from '../../syntax/text.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'

/** Editors are slow to apply more edits than this, so they get them as one. */
const MOST_EDITS = 2_000

/** A document's data, for the caller to change into what it should be after an edit. */
export class ExpectedData extends ExactCollector {
  /** Each Row's object within `result`. */
  readonly records = new Map<NodeId, ValueObject>()
  private opening: NodeId = NO_NODE

  constructor(private readonly document: Document) {
    super()
    walk(document, this)
  }

  override startObject(node: NodeId = NO_NODE): void {
    this.opening = node
    super.startObject()
  }

  protected override newObject(): ValueObject {
    const object = super.newObject()
    const { opening } = this
    // The groups inside a record come from its row too.
    if (this.document.tree.kind(opening) === Kind.Row && !this.records.has(opening)) this.records.set(opening, object)
    return object
  }

  /** What a row's record has under `path`. */
  valueIn(row: NodeId, path: readonly string[]): Value | undefined {
    let value: Value | undefined = this.records.get(row)
    for (const key of path) value = value instanceof Map ? value.get(key) : undefined
    return value
  }
}

/** The edits of the first attempt that gives the expected data, or the reason why none does. */
export function verifiedEdits(
  document: Document,
  expected: ExpectedData,
  attempts: readonly (() => Edit[])[],
): Edit[] | string {
  let reason = ''
  for (const attempt of attempts) {
    const edits = attempt().sort(bySpan)
    const objection = objectionTo(document, parseEdited(document, edits), expected.result)
    if (objection === undefined) return edits.length > MOST_EDITS ? [asOneEdit(document.text, edits)] : edits
    reason ||= objection
  }
  return reason
}

function objectionTo(before: Document, after: Document, expected: Value): string | undefined {
  if (errorCount(after) > errorCount(before)) {
    const known = new Set(before.diagnostics.map(({ message }) => message))
    const error = after.diagnostics.find((found) => isError(found) && !known.has(found.message))
    return `Nothing was changed, because the result would have a new error. ${error?.message ?? ''}`.trim()
  }
  if (!sameValue(after.toExactValue(), expected))
    return 'Nothing was changed, because other data would change too. Check that each row has a cell for every column.'
  return commentsOf(after) === commentsOf(before) ? undefined : 'Nothing was changed, because a comment would be lost.'
}

function errorCount({ diagnostics, omitted }: Document): number {
  let count = diagnostics.filter(isError).length
  for (const [code, more] of omitted) if (isStructural(code)) count += more
  return count
}

function commentsOf(document: Document): string {
  return Array.from(document.nodes(Kind.Comment), ({ source }) => source)
    .sort()
    .join('\n')
}

function asOneEdit(text: string, edits: readonly Edit[]): Edit {
  const { start } = edits[0]!
  const { end } = edits.at(-1)!
  return { start, end, text: applyEdits(text.slice(0, end), edits).slice(start) }
}
