/** Keeps the rewrites after which the text has the same data and comments, and nothing new to report. */
import type { Sink } from '../../data/meaning.js'
import { walk } from '../../data/walk.js'
import type { Document } from '../../document/document.js'
import { doubtsOf } from '../../document/doubts.js'
import { parseEdited } from '../../document/parse-document.js'
import type { Rewrite } from '../../formats/shared/economies/economy.js'
import { collectFindings } from '../../lint/engine/findings.js'
import type { Diagnostic } from '../../syntax/diagnostic.js'
import { groupBy } from '../../syntax/group-by.js'
import { Kind } from '../../syntax/kind.js'
import { SpanSet } from '../../syntax/span-set.js'
import { bySpan, type Span } from '../../syntax/text.js'

/** A bad rewrite that draws no diagnostic is found by halving, which may parse this many characters in all. */
const SEARCH_BUDGET = 4_000_000
const LEAST_TRIALS = 8
const MOST_TRIALS = 200

/** A document with what must not change. */
export class Baseline {
  private knownContent: string | undefined
  private knownFindings: Map<string, Diagnostic[]> | undefined

  constructor(readonly document: Document) {}

  get content(): string {
    return (this.knownContent ??= contentOf(this.document))
  }

  get findings(): ReadonlyMap<string, Diagnostic[]> {
    const { document } = this
    if (!this.knownFindings) {
      const linted = collectFindings(document, { rules: { 'prefer-table': 'off' } }, {}).diagnostics
      // No comment may suppress a doubt here.
      this.knownFindings = groupBy([...linted, ...doubtsOf(document).diagnostics], ({ code }) => code)
    }
    return this.knownFindings
  }
}

export interface Kept {
  readonly rewrites: readonly Rewrite[]
  readonly result: Baseline
}

export function keepSound(before: Baseline, proposed: readonly Rewrite[]): Kept {
  let trials = Math.min(MOST_TRIALS, Math.max(LEAST_TRIALS, SEARCH_BUDGET / before.document.text.length))
  let kept: Kept = { rewrites: [], result: before }
  const pending = [proposed]
  for (let batch = pending.pop(); batch && trials > 0; batch = pending.pop()) {
    if (batch.length === 0) continue
    trials--
    const rewrites = kept.rewrites.concat(batch)
    const result = new Baseline(parseEdited(before.document, rewrites.flat()))
    const fresh = newFindings(before, result, rewrites)
    if (fresh.length === 0 && result.content === before.content) {
      kept = { rewrites, result }
      continue
    }
    const places = new SpanSet(fresh)
    const innocent = batch.filter((rewrite) => !rewrite.some((edit) => places.overlaps(edit)))
    const half = batch.length >> 1
    if (innocent.length < batch.length) pending.push(innocent)
    else if (half > 0) pending.push(batch.slice(half), batch.slice(0, half))
  }
  return kept
}

/** Where the old text has to do with a finding that is new. */
function newFindings(before: Baseline, after: Baseline, rewrites: readonly Rewrite[]): Span[] {
  const placeBefore = backwardMap(rewrites)
  return [...after.findings].flatMap(([code, found]) => {
    const known = before.findings.get(code) ?? []
    const old = new SpanSet(known)
    const places = found.map(placeBefore)
    const fresh = places.filter((place) => !old.overlaps(place))
    return fresh.length === 0 && found.length > known.length ? places : fresh
  })
}

/** From a span of the new text to the span of the old one that it came from. */
function backwardMap(rewrites: readonly Rewrite[]): (span: Span) => Span {
  let growth = 0
  const edits = rewrites
    .flat()
    .sort(bySpan)
    .map((edit) => {
      const newStart = edit.start + growth
      growth += edit.text.length - (edit.end - edit.start)
      return { edit, newStart, newEnd: newStart + edit.text.length }
    })
  const back = (offset: number, side: keyof Span): number => {
    let [low, high] = [0, edits.length]
    while (low < high) {
      const middle = (low + high) >>> 1
      if (edits[middle]!.newStart < offset + (side === 'start' ? 1 : 0)) low = middle + 1
      else high = middle
    }
    const last = edits[low - 1]
    if (!last) return offset
    return offset < last.newEnd ? last.edit[side] : offset - last.newEnd + last.edit.end
  }
  return ({ start, end }) => ({ start: back(start, 'start'), end: back(end, 'end') })
}

/** The data with its order of keys and spelling of numbers, the values that a repeated key hides, and the comments. */
function contentOf(document: Document): string {
  const parts: string[] = []
  const add = (part: string): void => void parts.push(part)
  const sink: Sink = {
    startObject: () => add('{'),
    key: (name) => add(`k${name.length}:${name}`),
    endObject: () => add('}'),
    startArray: () => add('['),
    endArray: () => add(']'),
    string: (value) => add(`s${value.length}:${value}`),
    number: (text) => add(`n${text}`),
    boolean: (value) => add(String(value)),
    null: () => add('null'),
    skipped: (_, node) => add(`x${document.tree.source(node)}`),
  }
  walk(document, sink)
  for (const comment of document.nodes(Kind.Comment)) add(`c${comment.source}`)
  return parts.join(' ')
}
