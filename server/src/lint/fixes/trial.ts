/** Makes one repair in an excerpt, and says what came of it. */
import type { Document } from '../../document/document.js'
import { doubtsOf } from '../../document/doubts.js'
import { parseEdited } from '../../document/parse-document.js'
import { findMaskedText } from '../../document/swallowed/text.js'
import { isError, type Diagnostic, type Fix } from '../../syntax/diagnostic.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { unpairedMarks } from '../../syntax/marks.js'
import { SpanSet } from '../../syntax/span-set.js'
import { bySpan, lineEndAt, lineStartAt, type Edit, type Span } from '../../syntax/text.js'
import { changeOf, gained } from './change.js'
import { offsetAfter } from './excerpt.js'
import { oddnessOf, oddnessOfKeys } from './oddness.js'

/** In the points of `oddness.ts`. */
const COST_OF_DOUBT = 10
const COST_OF_COMMENT = 1
/** In letters: the talk around a model's reply is shorter, and a document around a sample is longer. */
const LONGEST_DROPPED = 600
const ODDEST_NEW_KEY = 4

export interface Trial {
  readonly fix: Fix
  readonly result: Document
  /** Lower is better. At 0 the repair is no better than leaving the doubt. */
  readonly cost: number
  /** Lines that were skipped are read now. Whatever is odd in them raises the cost, and is not the repair's doing. */
  readonly readsMore: boolean
  /** The repair brings a doubt that was not there before. */
  readonly raisesDoubt: boolean
  /** The repair gives a list a count, which may fit all of the list and not what the excerpt keeps of it. */
  readonly needsWholeList: boolean
  /** Another doubt stays on a line that the repair changed. */
  readonly leavesDoubt: boolean
  /** The repair makes up a value, drops a long passage, parts two brackets, or makes a key of what does not look like one. */
  readonly isFarFetched: boolean
}

/** A document as it is before any repair. */
export class Baseline {
  private readonly doubts: readonly Diagnostic[]
  private readonly cost: number
  private readonly oddnessOfKeys: number

  /** `isCut` if entries may be missing from the list that is in doubt. */
  constructor(
    readonly document: Document,
    private readonly isCut: boolean,
  ) {
    this.doubts = doubtsOf(document).diagnostics
    this.cost = costOfReading(document)
    this.oddnessOfKeys = oddnessOfKeys(document)
  }

  /** Undefined if the repair leaves `target` in place or adds an error. */
  try(target: Diagnostic, fix: Fix, unsorted: readonly Edit[]): Trial | undefined {
    const edits = unsorted.toSorted(bySpan)
    const result = parseEdited(this.document, edits)
    const addsWrongCount =
      result.diagnostics.some(({ code }) => code === 'count-mismatch') && gained(this.document, result, Kind.Count) > 0
    if (errorCount(result) - Number(addsWrongCount && this.isCut) > errorCount(this.document)) return undefined
    if (staysInPlace(target, this.document, result, edits)) return undefined

    const after = doubtsOf(result).diagnostics
    const placeOf = (span: Span): Span => linesAfter(span, result, edits)
    const masked = findMaskedText(this.document).map(({ start, end }) => ({ code: 'swallowed-text', start, end }))
    const others = [...this.doubts.filter((doubt) => doubt !== target), ...masked]
    const earlier = new Set(others.map((doubt) => `${doubt.code} ${placeOf(doubt).start}`))
    const changed = new SpanSet(after.length > 0 ? edits.map(placeOf) : [])
    const change = changeOf(this.document, result, fix, edits)
    return {
      fix,
      isFarFetched:
        change.invents ||
        partsBrackets(result, edits) ||
        change.dropped > LONGEST_DROPPED ||
        oddnessOfKeys(result) - this.oddnessOfKeys >= ODDEST_NEW_KEY,
      result,
      cost: costOfReading(result) - this.cost + change.cost,
      readsMore: gained(this.document, result, Kind.Error) < -1,
      raisesDoubt: after.some(({ code, start }) => !earlier.has(`${code} ${lineStartAt(result.text, start)}`)),
      needsWholeList: addsWrongCount && this.isCut,
      leavesDoubt: after.some(
        ({ code, start }) => code !== 'count-mismatch' && changed.overlaps({ start, end: start }),
      ),
    }
  }
}

/** Whether `edits`, which are in order, leave the doubt where it was. */
export function staysInPlace(doubt: Diagnostic, before: Document, after: Document, edits: readonly Edit[]): boolean {
  const place = linesAfter(doubt, after, edits)
  // The same words can come as a doubt and as a plain warning.
  const alikeIn = (document: Document): Diagnostic[] =>
    [...new Set([...doubtsOf(document).diagnostics, ...document.diagnostics])].filter(
      ({ message }) => message === doubt.message,
    )
  const left = alikeIn(after)
  return (
    left.some(({ start, end }) => start <= place.end && place.start <= end) && left.length >= alikeIn(before).length
  )
}

function linesAfter({ start, end }: Span, result: Document, edits: readonly Edit[]): Span {
  return wholeLines(result.text, offsetAfter(edits, start), offsetAfter(edits, end))
}

export function errorCount({ diagnostics }: Document): number {
  return diagnostics.filter(isError).length
}

/** The first edit is in a quoted string that has one bracket of a pair, and the other is elsewhere on its line. */
function partsBrackets(result: Document, [first]: readonly Edit[]): boolean {
  const token = result.nodeAt(first?.start ?? 0)
  if (token.kind !== Kind.String || !result.tree.has(token.id, Flag.Quoted)) return false
  const { start, end } = wholeLines(result.text, token.start, token.end)
  return (
    unpairedMarks(token.text).some(([opener]) => opener !== '"') &&
    unpairedMarks(result.text.slice(start, end)).length === 0
  )
}

function wholeLines(text: string, start: number, end: number): Span {
  return { start: lineStartAt(text, start), end: lineEndAt(text, Math.max(start, end - 1)) }
}

function costOfReading(document: Document): number {
  const comments = [...document.nodes(Kind.Comment)].length
  const doubts = doubtsOf(document).diagnostics.length + findMaskedText(document).length
  return COST_OF_DOUBT * doubts + COST_OF_COMMENT * comments + oddnessOf(document)
}
