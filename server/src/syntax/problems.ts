import { amend, withFixes, type Diagnostic, type Fixes, type Severity } from './diagnostic.js'
import { bySpan, type Span } from './text.js'

/** After one of these the tree may not be what the author meant, so the text is not formatted. */
const STRUCTURAL_CODES = ['syntax', 'limit', 'encoding', 'merge-conflict'] as const

export type ErrorCode =
  | (typeof STRUCTURAL_CODES)[number]
  | 'count-mismatch'
  | 'row-width'
  | 'duplicate-key'
  | 'duplicate-id'
  | 'invalid-id'
  /** A reference, type, alias or variable that names nothing, or more than one thing. */
  | 'unresolved-reference'
  /** A declaration that is repeated or contradicts another. */
  | 'conflicting-declaration'
  | 'type-mismatch'

/** Each of these is also a rule's id, so users can turn it off or change its severity. */
export type WarningCode =
  | 'indent-size'
  | 'blank-line'
  | 'count-mismatch'
  | 'row-width'
  | 'duplicate-key'
  | 'unresolved-reference'
  | 'type-mismatch'
  /** The reference decoder rejects this text or reads it differently. The message says what it gives. */
  | 'reference-misread'
  /** The older version of the format that the project asks for lacks this, or reads it differently. */
  | 'newer-syntax'
  /** Accepted, though the specification forbids it, implementations differ, or it is very likely a slip. */
  | 'nonstandard'
  /** Text that is taken into a value, or dropped from one, against the author's evident wish. */
  | 'swallowed-text'
  | 'ambiguous-scalar'
  | 'invisible-character'
  /** Code that Pith keeps but does not run, so that it has no value. */
  | 'unevaluated'

export function isStructural(code: string): boolean {
  return (STRUCTURAL_CODES as readonly string[]).includes(code)
}

/** Collects a parser's diagnostics. Errors have a cap of their own, so that warnings cannot crowd them out. */
export class Problems {
  private errors: Diagnostic[] = []
  private warnings: Diagnostic[] = []
  /** How many diagnostics of each code came after a cap was reached. */
  readonly omitted = new Map<string, number>()

  constructor(private readonly limit: number) {}

  /** The errors kept so far. */
  get errorCount(): number {
    return this.errors.length
  }

  error(code: ErrorCode, start: number, end: number, message: string, fixes?: Fixes): void {
    this.add('error', code, start, end, message, fixes)
  }

  warning(code: WarningCode, start: number, end: number, message: string, fixes?: Fixes): void {
    this.add('warning', code, start, end, message, fixes)
  }

  /** A warning that the text in `doubted` may not be read as it was meant. Errors are doubts without this. */
  doubt(code: WarningCode, start: number, end: number, message: string, fixes?: Fixes, doubted?: Span): void {
    this.keep({ code, severity: 'warning', message, start, end, doubted: doubted ?? { start, end } }, fixes)
  }

  hint(code: WarningCode, start: number, end: number, message: string, fixes?: Fixes): void {
    this.add('hint', code, start, end, message, fixes)
  }

  add(
    severity: Severity,
    code: ErrorCode | WarningCode,
    start: number,
    end: number,
    message: string,
    fixes?: Fixes,
    doubted?: Span,
  ): void {
    this.keep(
      doubted ? { code, severity, message, start, end, doubted } : { code, severity, message, start, end },
      fixes,
    )
  }

  /** Takes over what another reading of the same text found, each with `changes`. */
  adopt(other: Problems, changes: (found: Diagnostic) => Partial<Omit<Diagnostic, 'fixes'>>): void {
    for (const found of other.finish()) this.keep(amend(found, changes(found)), undefined)
  }

  private keep(diagnostic: Diagnostic, fixes: Fixes | undefined): void {
    const { code, severity } = diagnostic
    const list = severity === 'error' ? this.errors : this.warnings
    if (list.length < this.limit) list.push(withFixes(diagnostic, fixes))
    else this.omitted.set(code, (this.omitted.get(code) ?? 0) + 1)
  }

  /** Forgets everything, so that a parser can try another reading. */
  clear(): void {
    this.errors = []
    this.warnings = []
    this.omitted.clear()
  }

  /** In source order, and within the limit. Call it once, at the end. */
  finish(): Diagnostic[] {
    for (const { code } of this.warnings.splice(this.limit - this.errors.length)) {
      this.omitted.set(code, (this.omitted.get(code) ?? 0) + 1)
    }
    return [...this.errors, ...this.warnings].sort(bySpan)
  }
}
