import type { Span } from '../../syntax/text.js'
import { HEADER } from './lines.js'

/** `name(N):`, or something that was meant as one. */
export interface Header extends Span {
  /** Where the name ends, with any `+`. */
  readonly labelEnd: number
  readonly count: Span
  readonly slip?: 'colon' | 'parentheses'
}

export function scanHeader(text: string, { start, end }: Span): Header | undefined {
  const [, label, digits = '', colon] = HEADER.exec(text.slice(start, end)) ?? []
  if (label === undefined || (!colon && !/^\d+$/.test(digits))) return undefined
  const labelEnd = start + label.length
  const header = { start, end, labelEnd, count: { start: labelEnd + 1, end: labelEnd + 1 + digits.length } }
  return colon ? header : { ...header, slip: 'colon' }
}
