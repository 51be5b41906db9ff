import type { Document } from '../document/document.js'
import type { Fixes, Severity } from '../syntax/diagnostic.js'
import type { Kind } from '../syntax/kind.js'
import type { Span } from '../syntax/text.js'

export interface Finding extends Span {
  readonly message: string
  /** The likeliest repair comes first. A function runs only if someone asks for the fixes. */
  readonly fixes?: Fixes
  /** The span is unused, and editors show it faded. */
  readonly faded?: boolean
}

export type RuleOptions = Readonly<Record<string, unknown>>

/** What a rule accepts under one key of its options. */
export interface RuleOption {
  readonly description: string
  /** The values allowed, or `count` for a whole number above zero. */
  readonly accepts: readonly string[] | 'count'
  readonly required?: boolean
}

export interface RuleContext {
  /** It may have errors. */
  readonly document: Document
  /** The kinds of node, so that a plugin needs no import and runs where `pith-lsp` is not installed. */
  readonly Kind: typeof Kind
  /** From the configuration: `"id-naming": ["warning", { "style": "kebab" }]`. */
  readonly options: RuleOptions
  /** The whole text's tokens. They are counted only while `token-budget` is on. */
  readonly tokenCount: number | undefined
  /** The empty span at offset 0 stands for the file as a whole. */
  readonly report: (finding: Finding) => void
}

/** A lint rule, built in or from a plugin. */
export interface Rule {
  readonly id: string
  readonly description: string
  /** More for the docs, in Markdown. */
  readonly details?: string
  readonly severity: Severity | 'off'
  /** A rule that lists its options has them checked when the configuration is read. */
  readonly options?: Readonly<Record<string, RuleOption>>
  /** The ids of the formats that it applies to. By default, all. */
  readonly formats?: readonly string[]
  /** Where the parser or an earlier rule has reported one of these codes, this rule stays silent. */
  readonly yieldsTo?: readonly string[]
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
