import type { Document } from '../../document/document.js'
import { isError, type Diagnostic, type Fix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { isStructural } from '../../syntax/problems.js'
import { bySpan, nextLineStart } from '../../syntax/text.js'
import { groupBy } from '../../syntax/group-by.js'
import { SpanSet } from '../../syntax/span-set.js'

/** A finding with its likeliest fix. */
export interface Repair {
  readonly diagnostic: Diagnostic
  readonly fix: Fix
  /** Tells the repair from others, and stays the same while the text far from it changes. */
  readonly key: string
}

const CONTEXT_LENGTH = 24

/** Batches of repairs with one code and one safety. What can cause other findings comes first, and counts last. */
export function* planRepairs(
  document: Document,
  findings: readonly Diagnostic[],
  isAllowed: (fix: Fix) => boolean,
): Generator<Repair[]> {
  const broken = new SpanSet(findings.filter(({ code }) => isStructural(code)))
  const counts: Repair[] = []
  const byUrgency = findings.toSorted((a, b) => urgency(b) - urgency(a))
  // Fixes take work to find, so a code's are asked for only when its turn has come.
  for (const group of groupBy(byUrgency, ({ code }) => code).values()) {
    const repairs = group.flatMap((diagnostic) => {
      const fix = diagnostic.fixes?.[0]
      return fix && fix.edits.length > 0 && isAllowed(fix)
        ? [{ diagnostic, fix, key: keyOf(document, diagnostic) }]
        : []
    })
    const isCount = ({ diagnostic, fix }: Repair): boolean =>
      fix.updatesCount === true && !isStructural(diagnostic.code)
    for (const repair of repairs) if (isCount(repair) && !mayHaveLostRows(document, repair, broken)) counts.push(repair)
    const others = repairs.filter((repair) => !isCount(repair))
    yield* groupBy(others, ({ fix }) => fix.safe).values()
  }
  yield* groupBy(counts, ({ diagnostic }) => diagnostic.code).values()
}

function urgency(diagnostic: Diagnostic): number {
  // A comment that became a value turns the lines under it into errors, whose own fixes would move them.
  if (diagnostic.code === 'swallowed-text') return 3
  return isStructural(diagnostic.code) ? 2 : Number(isError(diagnostic))
}

function keyOf({ text }: Document, { start, message }: Diagnostic): string {
  return message + text.slice(Math.max(0, start - CONTEXT_LENGTH), start + CONTEXT_LENGTH)
}

/** A syntax error in or right after a list may be why its count is off, and the count is then the one thing right. */
function mayHaveLostRows(document: Document, { diagnostic }: Repair, broken: SpanSet): boolean {
  const { text } = document
  const list = document.nodeAt(diagnostic.start).closest(Kind.Array, Kind.Table, Kind.Object)
  if (!list) return broken.overlaps({ start: 0, end: text.length })
  return broken.overlaps({ start: list.start, end: nextLineStart(text, nextLineStart(text, list.end)) })
}

/** Of repairs whose edits overlap or touch, the first. The others get their turn on the new text. */
export function withoutClashes(repairs: readonly Repair[]): Repair[] {
  const edits = repairs.flatMap((repair) => repair.fix.edits.map(({ start, end }) => ({ start, end, repair })))
  const dropped = new Set<Repair>()
  let last: (typeof edits)[number] | undefined
  for (const edit of edits.sort(bySpan)) {
    if (dropped.has(edit.repair)) continue
    if (last && last.repair !== edit.repair && edit.start <= last.end) dropped.add(edit.repair)
    else last = edit
  }
  return repairs.filter((repair) => !dropped.has(repair))
}
