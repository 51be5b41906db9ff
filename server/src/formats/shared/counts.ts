import type { Fix, Severity } from '../../syntax/diagnostic.js'
import { formatCount, shorten } from '../../syntax/phrases.js'
import type { Span } from '../../syntax/text.js'
import type { Problems } from '../../syntax/problems.js'

export interface CountMismatch {
  /** The digits of the declared count. */
  readonly count: Span
  readonly declared: string
  readonly actual: number
  /** What has the count, as in `"boats"` or `This list`. */
  readonly owner: string
  /** What is counted, as in `row`. */
  readonly noun: string
  readonly severity?: Severity
  /** Repairs that leave the count as it is. */
  readonly otherFixes?: (() => Fix[]) | undefined
}

export function reportCountMismatch(problems: Problems, mismatch: CountMismatch): void {
  const { count, declared, actual, owner, noun, severity = 'error', otherFixes } = mismatch
  const advice = actual < Number(declared) ? 'It may be cut short; if not, update the count.' : 'Update the count.'
  const message = `${owner} declares ${shorten(declared)}, but has ${formatCount(actual, noun)}. ${advice}`
  problems.add(severity, 'count-mismatch', count.start, count.end, message, () => [
    countFix(count, actual),
    ...(otherFixes?.() ?? []),
  ])
}

/** Never safe, since a count is how truncation shows. */
export function countFix({ start, end }: Span, actual: number): Fix {
  return {
    title: `Change the count to ${actual}`,
    safe: false,
    updatesCount: true,
    edits: [{ start, end, text: String(actual) }],
  }
}
