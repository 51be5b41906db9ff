import type { Document } from '../../document/document.js'
import { templateOf } from '../../document/templates/template.js'
import { amend, isDoubt, isDoubtingCode, isError, type Diagnostic } from '../../syntax/diagnostic.js'
import { DEFAULT_LIMITS } from '../../syntax/limits.js'
import { isStructural } from '../../syntax/problems.js'
import { bySpan, type Span } from '../../syntax/text.js'
import { groupBy } from '../../syntax/group-by.js'
import { withChosenFixes } from '../fixes/choose.js'
import { PARSER_ERROR_CODES } from './parser-errors.js'
import type { LintConfig, Rule } from '../rule.js'
import { RULES } from '../rules/index.js'
import { runRule } from './run-rule.js'
import { isShown, settingOf } from './settings.js'
import { SpanSet } from '../../syntax/span-set.js'
import { Suppressions } from './suppressions.js'

export interface LintExtras {
  readonly plugins?: readonly Rule[] | undefined
  /** The whole text's tokens, if `needsTokenCount` asks for them. */
  readonly tokenCount?: number | undefined
  /** What was found elsewhere, such as by a schema. It can be configured and suppressed like a rule's findings. */
  readonly others?: readonly Diagnostic[] | undefined
}

export interface Findings {
  /** In source order. */
  readonly diagnostics: Diagnostic[]
  /** How many more of each code there are than `limits.diagnostics` lets a parser or a rule keep. */
  readonly omitted: Map<string, number>
}

/** Everything that the user wants to know about, before repeats are folded and the cap applies. */
export function collectFindings(document: Document, config: LintConfig, extras: LintExtras): Findings {
  const { plugins = [], tokenCount, others = [] } = extras
  const limit = document.options.limits?.diagnostics ?? DEFAULT_LIMITS.diagnostics
  const suppressions = new Suppressions(document)
  const template = templateOf(document)
  const configured = (diagnostic: Diagnostic): Diagnostic[] => {
    if (PARSER_ERROR_CODES.has(diagnostic.code)) return [diagnostic]
    const { severity = diagnostic.severity } = settingOf(config, diagnostic.code)
    if (!isShown(severity, config) || suppressions.covers(diagnostic.code, diagnostic.start)) return []
    return [severity === diagnostic.severity ? diagnostic : amend(diagnostic, { severity })]
  }
  const chosen = (diagnostic: Diagnostic): Diagnostic => withChosenFixes(document, diagnostic, isDoubt(diagnostic))
  const parts = [
    document.diagnostics.flatMap((diagnostic) =>
      isError(diagnostic) ? [chosen(diagnostic)] : configured(chosen(diagnostic)),
    ),
    others.flatMap((other) =>
      template?.explains(other.code, other) ? [] : configured(withChosenFixes(document, other, false)),
    ),
  ]
  const omitted = omittedByParser(document, config, limit)

  const broken = new SpanSet(document.diagnostics.filter(({ code }) => isStructural(code)))
  const byCode = groupBy(document.diagnostics, ({ code }) => code)
  // Past a limit, the tree holds only part of the file.
  for (const rule of byCode.has('limit') ? [] : [...RULES, ...plugins]) {
    const { severity = rule.severity, options } = settingOf(config, rule.id)
    if (!rule.check || !isShown(severity, config) || rule.formats?.includes(document.format.id) === false) continue
    const known = new SpanSet([rule.id].concat(rule.yieldsTo ?? []).flatMap((code) => byCode.get(code) ?? []))
    const isWanted = (span: Span): boolean =>
      !suppressions.covers(rule.id, span.start) &&
      !template?.explains(rule.id, span) &&
      (span.end === 0 || !(broken.overlaps(span) || known.overlaps(span)))
    const run = runRule(rule, { document, options, tokenCount, severity, limit, isWanted })
    parts.push(run.found.map((found) => withChosenFixes(document, found, isDoubtingCode(rule.id))))
    byCode.set(rule.id, run.found.concat(byCode.get(rule.id) ?? []))
    if (run.omitted > 0) omitted.set(rule.id, (omitted.get(rule.id) ?? 0) + run.omitted)
  }
  return { diagnostics: parts.flat().sort(bySpan), omitted }
}

/** The parser counts by code alone, but it drops errors only once it has kept as many as it may. */
function omittedByParser(document: Document, config: LintConfig, limit: number): Map<string, number> {
  if (document.omitted.size === 0) return new Map()
  const errors = document.diagnostics.filter(isError)
  const errorCodes = new Set(
    errors.length < limit ? [] : [...PARSER_ERROR_CODES.keys(), ...errors.map(({ code }) => code)],
  )
  const suppressions = new Suppressions(document)
  const isWanted = (code: string): boolean => {
    const usual = document.diagnostics.find((diagnostic) => diagnostic.code === code)?.severity ?? 'warning'
    return isShown(settingOf(config, code).severity ?? usual, config) && !suppressions.covers(code, 0)
  }
  return new Map([...document.omitted].filter(([code]) => errorCodes.has(code) || isWanted(code)))
}
