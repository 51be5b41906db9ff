/**
 * No edit leaves unless the result, parsed again, holds exactly the expected data, has no new error, and keeps the
 * comments and all else that is not data.
 */
import { sameValue, type Value } from '../../data/value.js'
import type { Document } from '../../document/document.js'
import { doubtsOf, stretchOf } from '../../document/doubts.js'
import { parseEdited } from '../../document/parse-document.js'
import { isError, type Diagnostic } from '../../syntax/diagnostic.js'
import { composeEdits } from '../../syntax/edits.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { isStructural } from '../../syntax/problems.js'
import { SpanSet } from '../../syntax/span-set.js'
import { applyEdits, bySpan, type Edit, type Span } from '../../syntax/text.js'
import { commentsOf } from './comments.js'

/** Editors are slow to apply more edits than this, so they get them as one. */
const MOST_EDITS = 2_000

export interface Expectation {
  readonly data: Value
  /** What is deleted or replaced on request, with whatever is written inside it. */
  readonly released?: readonly Span[]
}

export type Verdict =
  | { readonly edits: Edit[]; readonly result: Document; readonly isQuiet: boolean }
  /** It is final if no other way of writing the same data would help. */
  | { readonly objection: string; readonly isFinal: boolean }

/** The edits of the first attempt that passes, or the reason why none does. One that draws no new warning is preferred. */
export function checkedEdits(
  document: Document,
  expected: Expectation,
  ...rounds: Iterable<Edit[] | undefined>[]
): Edit[] | string {
  let reason: string | undefined
  const tried = new Set<string>()
  for (const attempts of rounds) {
    let passable: Edit[] | undefined
    let isFinal = false
    for (const attempt of attempts) {
      if (!attempt || tried.size === tried.add(JSON.stringify(attempt)).size) continue
      const verdict = judge(document, expected, attempt)
      if ('edits' in verdict && verdict.isQuiet) return fewEdits(document.text, verdict.edits)
      if ('edits' in verdict) passable ??= verdict.edits
      else if (!isFinal && (verdict.isFinal || reason === undefined)) ({ objection: reason, isFinal } = verdict)
    }
    if (passable) return fewEdits(document.text, passable)
    if (isFinal) break
  }
  return `Nothing was changed, because ${reason ?? `${document.format.name} cannot hold that here.`}`
}

export function judge(document: Document, expected: Expectation, attempt: readonly Edit[]): Verdict {
  let edits = withoutRepeats(attempt.toSorted(bySpan))
  if (edits.some((edit, index) => index > 0 && edit.start < edits[index - 1]!.end))
    return { objection: 'the changes overlap.', isFinal: false }
  const doubt = doubtTouchedBy(document, edits)
  if (doubt) {
    const line = document.lines.position(doubt.start).line + 1
    return {
      objection: `line ${line} may not be read as it was meant. Correct it first. ${doubt.message}`,
      isFinal: true,
    }
  }
  let result = parseEdited(document, edits)
  const counts = newDiagnostics(document, result).flatMap((found) =>
    found.code === 'count-mismatch' ? (found.fixes?.find((fix) => fix.updatesCount)?.edits ?? []) : [],
  )
  if (counts.length > 0) {
    result = parseEdited(result, counts)
    edits = composeEdits(edits, counts, result.text)
  }

  const news = newDiagnostics(document, result)
  const error = news.find(isError)
  if (error || omittedErrors(result) > omittedErrors(document)) {
    const isFinal = error !== undefined && BROKEN_BY_THE_DATA.includes(error.code)
    return { objection: `the result would have a new error. ${error?.message ?? ''}`.trim(), isFinal }
  }
  if (!sameValue(result.toExactValue(), expected.data))
    return { objection: `${document.format.name} would not read the result as that data.`, isFinal: false }
  const lost = lostExtra(document, result, new SpanSet(expected.released ?? []))
  if (lost) return { objection: `${lost} would be lost.`, isFinal: false }
  const isQuiet = news.length === 0 && doubtsOf(result).diagnostics.length <= doubtsOf(document).diagnostics.length
  return { edits, result, isQuiet }
}

/** Writing such a table afresh would silence the error, by dropping the types or IDs that its author declared. */
const BROKEN_BY_THE_DATA: readonly string[] = ['type-mismatch', 'duplicate-id', 'invalid-id', 'unresolved-reference']

/** Tables that share a header each ask for the same change to it. */
function withoutRepeats(edits: readonly Edit[]): Edit[] {
  return edits.filter((edit, index) => {
    const last = edits[index - 1]
    return !last || last.start !== edit.start || last.end !== edit.end || last.text !== edit.text
  })
}

function doubtTouchedBy(document: Document, edits: readonly Edit[]): Diagnostic | undefined {
  const doubts = doubtsOf(document)
  const edit = doubts.diagnostics.length > 0 ? edits.find((span) => doubts.touches(span)) : undefined
  if (!edit) return undefined
  const near = doubts.diagnostics.filter(({ start }) => start <= edit.end).slice(-20)
  return near.findLast((doubt) => stretchOf(document, doubt).end >= edit.start) ?? doubts.diagnostics[0]
}

/** Messages hold line numbers and counts, which an edit elsewhere changes, so those are left out of the comparison. */
function newDiagnostics(before: Document, after: Document): Diagnostic[] {
  const kindOf = ({ code, message }: Diagnostic): string => code + message.replace(/\d[\d,]*/g, '')
  return surplus(after.diagnostics, before.diagnostics, kindOf)
}

function omittedErrors({ omitted }: Document): number {
  return [...omitted].reduce((count, [code, more]) => count + (isStructural(code) ? more : 0), 0)
}

interface Extra extends Span {
  readonly noun: string
}

function lostExtra(before: Document, after: Document, released: SpanSet): string | undefined {
  const labelled = (document: Document, extras: Extra[]): { noun: string; text: string }[] =>
    extras.map(({ noun, start, end }) => ({ noun, text: document.text.slice(start, end).replace(/\s+/g, ' ').trim() }))
  const owed = labelled(
    before,
    extrasOf(before).filter((extra) => !released.overlaps(extra)),
  )
  return surplus(owed, labelled(after, extrasOf(after)), ({ text }) => text)[0]?.noun
}

/** What the text says beyond its data. */
function extrasOf(document: Document): Extra[] {
  const { tree } = document
  const extras = commentsOf(document).map((span) => ({ ...span, noun: 'a comment' }))
  const add = (id: number, noun: string): unknown => extras.push({ start: tree.start(id), end: tree.end(id), noun })
  for (let id = 1; id < tree.size; id++) {
    const kind = tree.kind(id)
    if (kind === Kind.Directive && tree.kind(id + 1) === Kind.Key) add(id + 1, 'a directive')
    else if (kind === Kind.Name && tree.kind(tree.parent(id)) === Kind.Column) add(id, "a column's type")
    else if (kind === Kind.Expression && tree.parent(id) !== 0) add(id, 'a calculation or code')
    else if (tree.has(id, Flag.Absent) && tree.kind(tree.parent(id)) === Kind.Member) add(id, 'code')
  }
  return extras
}

/** The items that `others` has no counterpart left for. */
function surplus<Item>(items: readonly Item[], others: readonly Item[], kindOf: (item: Item) => string): Item[] {
  const left = new Map<string, number>()
  for (const kind of others.map(kindOf)) left.set(kind, (left.get(kind) ?? 0) + 1)
  return items.filter((item) => {
    const kind = kindOf(item)
    const count = left.get(kind) ?? 0
    left.set(kind, count - 1)
    return count <= 0
  })
}

export function fewEdits(text: string, edits: Edit[]): Edit[] {
  if (edits.length <= MOST_EDITS) return edits
  const { start } = edits[0]!
  const { end } = edits.at(-1)!
  return [{ start, end, text: applyEdits(text.slice(0, end), edits).slice(start) }]
}
