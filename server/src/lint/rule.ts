import type { Document } from '../formats/document.js'
import type { Fixes, Severity } from '../syntax/diagnostic.js'
import type { Span } from '../syntax/text.js'

export interface Finding extends Span {
  readonly message: string
  /** The likeliest repair comes first. A function runs only if someone asks for the fixes. */
  readonly fixes?: Fixes
  /** The span is unused, and editors show it faded. */
  readonly faded?: boolean
}

export type RuleOptions = Readonly<Record<string, unknown>>

export interface RuleContext {
  /** It may have errors. */
  readonly document: Document
  /** From the configuration: `"id-naming": ["warning", { "style": "kebab" }]`. */
  readonly options: RuleOptions
  readonly report: (finding: Finding) => void
}

/** A lint rule, built in or from a plugin. */
export interface Rule {
  readonly id: string
  readonly description: string
  readonly severity: Severity | 'off'
  /** The ids of the formats that it applies to. By default, all. */
  readonly formats?: readonly string[]
  /** By format id. They go into the docs and run as tests. */
  readonly examples?: Readonly<
    Record<string, { readonly bad: string; readonly good: string; readonly options?: RuleOptions }>
  >
  /** Absent if only parsers report this code. The rule then documents it and lets users set its severity. */
  check?(context: RuleContext): void
}

export type RuleSetting = Severity | 'off' | readonly [Severity | 'off', RuleOptions?]

/** The part of `pith.config.json` that concerns lint. */
export interface LintConfig {
  readonly rules?: Readonly<Record<string, RuleSetting>>
  readonly minimumSeverity?: Severity
  readonly maxDiagnostics?: number
}
