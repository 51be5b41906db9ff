import { bySpan, type Span } from './text.js'

/** Answers in logarithmic time whether a span meets any of many. An empty span counts as one character wide. */
export class SpanSet {
  private readonly merged: { start: number; end: number }[] = []

  constructor(spans: readonly Span[]) {
    for (const span of spans.toSorted(bySpan)) {
      const last = this.merged.at(-1)
      if (last && span.start <= last.end) last.end = Math.max(last.end, endOf(span))
      else this.merged.push({ start: span.start, end: endOf(span) })
    }
  }

  overlaps(span: Span): boolean {
    const { merged } = this
    let [low, high] = [0, merged.length]
    while (low < high) {
      const middle = (low + high) >>> 1
      if (merged[middle]!.end <= span.start) low = middle + 1
      else high = middle
    }
    return low < merged.length && merged[low]!.start < endOf(span)
  }
}

function endOf({ start, end }: Span): number {
  return Math.max(end, start + 1)
}
