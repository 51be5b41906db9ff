/** Lint rules and their configuration. */
import type { Document, Fix, Kind, Severity, Span } from './document.js'

type RuleOptions = Readonly<Record<string, unknown>>

export interface Rule {
  readonly id: string
  readonly description: string
  /** More for the docs, in Markdown. */
  readonly details?: string
  readonly severity: Severity | 'off'
  /** A rule that lists its options has them checked. `accepts` is a list of words, or `count` for a whole number. */
  readonly options?: Readonly<
    Record<
      string,
      { readonly description: string; readonly accepts: readonly string[] | 'count'; readonly required?: boolean }
    >
  >
  /** The ids of the formats that it applies to. By default, all. */
  readonly formats?: readonly string[]
  /** Where the parser or an earlier rule has reported one of these codes, this rule stays silent. */
  readonly yieldsTo?: readonly string[]
  /** By format id. */
  readonly examples?: Readonly<
    Record<string, { readonly bad: string; readonly good: string; readonly options?: RuleOptions }>
  >
  check?(context: RuleContext): void
}

export interface RuleContext {
  /** It may have errors. */
  readonly document: Document
  /** The kinds of node, so that a plugin needs no import. */
  readonly Kind: typeof Kind
  /** From the configuration: `"id-naming": ["warning", { "style": "kebab" }]`. */
  readonly options: RuleOptions
  /** The whole text's tokens. They are counted only while `token-budget` is on. */
  readonly tokenCount: number | undefined
  /** The empty span at offset 0 stands for the file as a whole. */
  readonly report: (finding: Finding) => void
}

export interface Finding extends Span {
  readonly message: string
  /** The likeliest repair comes first. A function runs only if someone asks for the fixes. */
  readonly fixes?: readonly Fix[] | (() => readonly Fix[])
  /** The span is unused, and editors show it faded. */
  readonly faded?: boolean
}

/** The part of `pith.config.json` that concerns lint. */
export interface LintConfig {
  readonly rules?: Readonly<Record<string, Severity | 'off' | readonly [Severity | 'off', RuleOptions?]>>
  readonly minimumSeverity?: Severity
  readonly maxDiagnostics?: number
}

export {}
