/** Keeps text from a parser, so that it causes one error and no others. */
import type { Diagnostic } from '../../syntax/diagnostic.js'
import { applyEdits, type Span } from '../../syntax/text.js'

export interface ForeignText {
  readonly diagnostic: Diagnostic
  /** What the parser should not see, in source order. */
  readonly hidden: readonly Span[]
}

/** Offsets and line breaks stay as they are. */
export function blankOut(text: string, spans: readonly Span[]): string {
  const blanks = ({ start, end }: Span): string => text.slice(start, end).replace(/[^\r\n]/g, ' ')
  return applyEdits(
    text,
    spans.map((span) => ({ ...span, text: blanks(span) })),
  )
}

/** `hidden` is in source order. */
export function isHidden({ start }: Span, hidden: readonly Span[]): boolean {
  let [low, high] = [0, hidden.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (hidden[middle]!.end <= start) low = middle + 1
    else high = middle
  }
  return (hidden[low]?.start ?? Infinity) <= start
}
