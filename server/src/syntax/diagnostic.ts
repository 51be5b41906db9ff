import type { Edit, Span } from './text.js'

export type Severity = 'error' | 'warning' | 'hint'

export interface Fix {
  readonly title: string
  /** A safe fix cannot change or hide data. The chooser takes this back if another repair is plausible too. */
  readonly safe: boolean
  readonly edits: readonly Edit[]
  /** The fix sets a declared count to the actual one. */
  readonly updatesCount?: boolean
  /** Only a person can tell whether it is right, so fixing all leaves it out. */
  readonly tentative?: boolean
}

export interface Diagnostic extends Span {
  readonly code: string
  readonly severity: Severity
  readonly message: string
  /** The likeliest repair comes first. */
  readonly fixes?: readonly Fix[] | undefined
  /** The span is unused, and editors show it faded. */
  readonly faded?: boolean
  /** The text that may be misread, if that is not just the entry around the span. Having it makes a warning a doubt. */
  readonly doubted?: Span
}

/** Text that is valid, but likely not read as it was meant. */
export interface Swallowed extends Span {
  readonly message: string
  readonly fixes: () => readonly Fix[]
  /** As in `Diagnostic`. */
  readonly doubted?: Span
}

/** Fixes that take work to find come as a function, which runs only if someone asks for them. */
export type Fixes = readonly Fix[] | (() => readonly Fix[])

export function safeFix(title: string, ...edits: Edit[]): Fix {
  return { title, safe: true, edits }
}

export function unsafeFix(title: string, ...edits: Edit[]): Fix {
  return { title, safe: false, edits }
}

/** The same fix, for a person to pick. Fixing all leaves it out. */
export function onlyIfAsked(fix: Fix): Fix {
  return { ...fix, tentative: true }
}

const PENDING = Symbol('fixes')

/** One getter for all. With one each, no two diagnostics would share a shape, and every loop over them would crawl. */
const LAZY_FIXES: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: { [PENDING]: { fixes: Fixes } }): readonly Fix[] | undefined {
    const pending = this[PENDING]
    if (typeof pending.fixes === 'function') pending.fixes = pending.fixes()
    return pending.fixes.length > 0 ? pending.fixes : undefined
  },
}

export function withFixes(diagnostic: Diagnostic, fixes: Fixes | undefined): Diagnostic {
  if (typeof fixes !== 'function') return fixes?.length ? { ...diagnostic, fixes } : diagnostic
  // A spread would give each copy its own shape as well.
  const copy = Object.defineProperty(Object.assign({}, diagnostic), PENDING, { value: { fixes } })
  return Object.defineProperty(copy, 'fixes', LAZY_FIXES)
}

/** A copy with changes. Spreading a diagnostic would compute its fixes; this does not. */
export function amend(diagnostic: Diagnostic, changes: Partial<Omit<Diagnostic, 'fixes'>>): Diagnostic {
  const copy = Object.defineProperties({}, Object.getOwnPropertyDescriptors(diagnostic)) as Diagnostic
  return Object.assign(copy, changes)
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error'
}

const DOUBTING_CODES: ReadonlySet<string> = new Set(['swallowed-text', 'row-width', 'count-mismatch'])

/** Whether a finding with this code is a doubt in every format, whatever its severity. */
export function isDoubtingCode(code: string): boolean {
  return DOUBTING_CODES.has(code)
}

/** It says that some text may not be read as it was meant: see `document/doubts.ts`. */
export function isDoubt(diagnostic: Diagnostic): boolean {
  return isError(diagnostic) || diagnostic.doubted !== undefined || isDoubtingCode(diagnostic.code)
}
