import type { Span } from '../../syntax/text.js'
import type { Document } from '../document.js'
import type { Change, ChunkedText } from './chunked-text.js'
import { cutsOutside, findCuts } from './cuts.js'
import type { PartText } from './part.js'

/** Lines from `start` up to `end`. */
export type LineSpan = Span

/** The lines on each side of those that are wanted, so that recovery and the rules see their neighbours. */
const MARGIN = 20
/** Past these, as after a replace-all or a large paste, a part would save little over a full pass. */
const MOST_EDITED_PLACES = 20
const LARGEST_PART = 500_000

export function cutLines({ tree, lines, format }: Document, size: number): LineSpan[] {
  if (!format.readsInParts) return []
  return findCuts(tree, size).map(({ start, end }) => ({ start: lines.lineAt(start), end: lines.lineAt(end) }))
}

/** The cuts that a full parse found, carried through the edits since. No cut that was edited is ever left out. */
export class CutMap {
  constructor(
    private readonly cuts: readonly LineSpan[],
    /** The lines that were changed since that parse. */
    readonly edited: readonly LineSpan[] = [],
  ) {}

  /** Undefined once the edits are too many. */
  after({ start, end, newEnd }: Change): CutMap | undefined {
    const shift = newEnd.line - end.line
    const move = (line: number): number => (line <= start.line ? line : line > end.line ? line + shift : newEnd.line)
    const moved = (span: LineSpan): LineSpan =>
      span.end <= start.line ? span : { start: move(span.start), end: move(span.end) }
    let changed = { start: start.line, end: newEnd.line + 1 }
    const edited: LineSpan[] = []
    for (const span of this.edited.map(moved)) {
      if (span.end < changed.start || span.start > changed.end) edited.push(span)
      else changed = { start: Math.min(span.start, changed.start), end: Math.max(span.end, changed.end) }
    }
    if (edited.push(changed) > MOST_EDITED_PLACES) return undefined
    return new CutMap(shift === 0 && start.line === end.line ? this.cuts : this.cuts.map(moved), edited)
  }

  /** The lines that a part for the edited lines and those `wanted` leaves out. */
  gapsAround(wanted: readonly LineSpan[] = []): LineSpan[] {
    const kept = [...this.edited, ...wanted].map(({ start, end }) => ({ start: start - MARGIN, end: end + MARGIN }))
    return cutsOutside(this.cuts, kept)
  }
}

/** The text without the lines of `gaps`. Undefined if that is still too large to parse at each keystroke. */
export function textWithout(whole: ChunkedText, gaps: readonly LineSpan[]): PartText | undefined {
  const runs: { line: number; outerLine: number }[] = []
  const pieces: string[] = []
  let [line, outerLine, length] = [0, 0, 0]
  for (const gap of [...gaps, { start: whole.lineCount, end: whole.lineCount }]) {
    if (gap.start > outerLine) {
      const piece = whole.lines(outerLine, gap.start, LARGEST_PART - length)
      if (piece === undefined) return undefined
      runs.push({ line, outerLine })
      pieces.push(piece)
      line += gap.start - outerLine
      length += piece.length
    }
    outerLine = gap.end
  }
  return { text: pieces.join(''), placement: { runs } }
}
