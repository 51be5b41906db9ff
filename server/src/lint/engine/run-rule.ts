import { withFixes, type Diagnostic, type Fix, type Fixes, type Severity } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { quote, shorten } from '../../syntax/phrases.js'
import { bySpan, type Span } from '../../syntax/text.js'
import type { Finding, Rule, RuleContext } from '../rule.js'

/** The code of the diagnostic that says that a rule threw or reported nonsense. */
export const RULE_FAILURE = 'rule-failure'

export interface RuleRun extends Omit<RuleContext, 'Kind' | 'report'> {
  readonly severity: Severity
  /** How many findings are kept. The rest are only counted. */
  readonly limit: number
  readonly isWanted: (finding: Span) => boolean
}

/** Never throws, whatever the rule does. What a rule found before it failed is kept. */
export function runRule(rule: Rule, run: RuleRun): { found: Diagnostic[]; omitted: number } {
  const { document, options, tokenCount, severity, limit, isWanted } = run
  const found: Diagnostic[] = []
  let omitted = 0

  function report(finding: Finding): void {
    const { start, end, message, faded, fixes } = finding
    if (!isInside(finding, document.text)) throw new Error(`it reported ${start}..${end}, which is no span of the text`)
    if (typeof message !== 'string' || message === '') throw new Error('it reported a finding without a message')
    if (!isWanted(finding)) return
    const diagnostic = { code: rule.id, severity, message, start, end, ...(faded && { faded: true }) }
    if (found.length < limit) found.push(withFixes(diagnostic, fixes && checked(fixes, document.text)))
    else omitted++
  }

  try {
    const result: unknown = rule.check?.({ document, Kind, options, tokenCount, report })
    if (result instanceof Promise) {
      // Left alone, its rejection would end the process.
      result.catch(() => {})
      throw new Error('its "check" returned a promise, but must be synchronous')
    }
  } catch (error) {
    const message = `The rule ${quote(rule.id)} failed: ${shorten(reasonOf(error), 300)}`
    found.push({ code: RULE_FAILURE, severity: severity === 'error' ? 'error' : 'warning', message, start: 0, end: 0 })
  }
  return { found, omitted }
}

function checked(fixes: Fixes, text: string): Fixes {
  if (typeof fixes !== 'function') return soundFixes(fixes, text)
  return () => {
    try {
      return soundFixes(fixes(), text)
    } catch {
      // The diagnostics have gone out by now. One without its fix beats a failed request for all fixes.
      return []
    }
  }
}

function soundFixes(fixes: readonly Fix[], text: string): readonly Fix[] {
  if (Array.isArray(fixes) && fixes.every((fix: Fix) => isSound(fix, text))) return fixes as Fix[]
  throw new Error('each fix needs a title, "safe", and edits that lie inside the text and do not overlap')
}

function isSound(fix: Fix, text: string): boolean {
  if (typeof fix?.title !== 'string' || typeof fix.safe !== 'boolean' || !(fix.edits instanceof Array)) return false
  return fix.edits
    .toSorted(bySpan)
    .every(
      (edit, at, all) => isInside(edit, text) && typeof edit.text === 'string' && (all[at - 1]?.end ?? 0) <= edit.start,
    )
}

function isInside({ start, end }: Span, text: string): boolean {
  return Number.isInteger(start) && Number.isInteger(end) && 0 <= start && start <= end && end <= text.length
}

function reasonOf(error: unknown): string {
  const reason: unknown = error instanceof Error ? error.message : error
  return typeof reason === 'string' ? reason.replace(/\s+/g, ' ') : 'it threw something that is not an Error'
}
