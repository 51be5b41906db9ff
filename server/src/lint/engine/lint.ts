import type { Document } from '../../document/document.js'
import { amend, isError, type Diagnostic } from '../../syntax/diagnostic.js'
import { DEFAULT_LIMITS } from '../../syntax/limits.js'
import { formatCount, formatNumber } from '../../syntax/phrases.js'
import { bySpan } from '../../syntax/text.js'
import { collectFindings, type Findings, type LintExtras } from './findings.js'
import { groupBy } from '../../syntax/group-by.js'
import type { LintConfig } from '../rule.js'
import { isShown, rank, settingOf } from './settings.js'

export type { LintExtras }

/** A code that is reported this often is folded: a few of each wording are shown, and the total. Errors never are. */
const FOLD_FROM = { warnings: 100, hints: 25 }
const SHOWN_PER_WORDING = 5
const SHOWN_PER_CODE = 20

/** The parser's diagnostics, the rules' and `others`, in source order, as the configuration and comments want them. */
export function lint(document: Document, config: LintConfig = {}, extras: LintExtras = {}): Diagnostic[] {
  const findings = foldRepeats(collectFindings(document, config, extras))
  return cap(findings, Math.max(1, config.maxDiagnostics ?? DEFAULT_LIMITS.diagnostics), config)
}

/** Whether `lint` wants `tokenCount`, which is costly to find. */
export function needsTokenCount(config: LintConfig = {}): boolean {
  return isShown(settingOf(config, 'token-budget').severity ?? 'off', config)
}

function foldRepeats({ diagnostics, omitted }: Findings): Findings {
  const parts = [diagnostics.filter(isError)]
  const errorCodes = new Set(parts[0]!.map(({ code }) => code))
  const uncounted = new Map(omitted)
  const warnings = diagnostics.filter((diagnostic) => !isError(diagnostic))
  for (const [code, group] of groupBy(warnings, (warning) => warning.code)) {
    const total = group.length + (errorCodes.has(code) ? 0 : (omitted.get(code) ?? 0))
    if (total < (group.some(({ severity }) => severity === 'warning') ? FOLD_FROM.warnings : FOLD_FROM.hints)) {
      parts.push(group)
      continue
    }
    if (total > group.length) uncounted.delete(code)
    const shown = firstOfEachWording(group)
    parts.push(withNote(shown, `This file has ${formatNumber(total)} of this kind; ${shown.length} are shown.`))
  }
  return { diagnostics: parts.flat().sort(bySpan), omitted: uncounted }
}

/** One code can stand for several kinds of mistake, and a frequent kind should not hide a rare one. */
function firstOfEachWording(group: readonly Diagnostic[]): Diagnostic[] {
  const wordings = groupBy(group, ({ message }) => message.replace(/"(?:[^"\\]|\\.)*"|[\d,.…]+/g, ''))
  const most = Math.max(1, Math.min(SHOWN_PER_WORDING, Math.floor(SHOWN_PER_CODE / wordings.size)))
  return [...wordings.values()]
    .flatMap((alike) => alike.slice(0, most))
    .slice(0, SHOWN_PER_CODE)
    .sort(bySpan)
}

/** Keeps the most severe. The last one says how many more there are. */
function cap({ diagnostics, omitted }: Findings, most: number, config: LintConfig): Diagnostic[] {
  let more = Math.max(0, diagnostics.length - most)
  for (const count of omitted.values()) more += count
  if (more === 0) return diagnostics
  const note = `${formatCount(more, 'more problem is', 'more problems are')} not shown.`
  if (diagnostics.length === 0) {
    const code = [...omitted.keys()][0]!
    const severity = settingOf(config, code).severity === 'error' ? 'error' : 'warning'
    return [{ code, severity, message: `${note} Raise "limits.diagnostics" to see them.`, start: 0, end: 0 }]
  }
  const kept = diagnostics.toSorted((a, b) => rank(b.severity) - rank(a.severity)).slice(0, most)
  return withNote(kept.sort(bySpan), note)
}

function withNote(diagnostics: readonly Diagnostic[], note: string): Diagnostic[] {
  const last = diagnostics.at(-1)!
  return diagnostics.with(-1, amend(last, { message: `${last.message} ${note}` }))
}
