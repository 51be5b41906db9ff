import type { Span } from '../../syntax/text.js'
import { HEADER } from './lines.js'

/** `name(N):`, or something that was meant as one. */
export interface Header extends Span {
  /** Where the name ends, with any `+`. */
  readonly labelEnd: number
  readonly count: Span
  readonly slip?: 'colon' | 'parentheses'
}

const ATTEMPT = /^([\p{L}_][\p{L}\d_.-]*\+?)(?:([ \t]*[([{])(\d*)([)\]}]?))?[ \t]*:/u

export function scanHeader(text: string, { start, end }: Span): Header | undefined {
  const [, label, digits = '', colon] = HEADER.exec(text.slice(start, end)) ?? []
  if (label === undefined || (!colon && !/^\d+$/.test(digits))) return undefined
  const labelEnd = start + label.length
  const header = { start, end, labelEnd, count: { start: labelEnd + 1, end: labelEnd + 1 + digits.length } }
  return colon ? header : { ...header, slip: 'colon' }
}

/** A header with other brackets or none, or one that has more on its line. */
export function scanAttemptedHeader(text: string, line: Span): Header | undefined {
  const { start } = line
  const [whole, label = '', opener = '', digits = '', closer] = ATTEMPT.exec(text.slice(start, line.end)) ?? []
  if (!whole || (!opener && start + whole.length < line.end)) return undefined
  const labelEnd = start + label.length
  const count = { start: labelEnd + opener.length, end: labelEnd + opener.length + digits.length }
  const header = { start, end: start + whole.length, labelEnd, count }
  return opener === '(' && closer === ')' ? header : { ...header, slip: 'parentheses' }
}
