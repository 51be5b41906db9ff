/** A large file's diagnostics between two full passes: the last pass's, shifted, and a part's for what was edited. */
import { isError, type Diagnostic } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import type { Position, Range } from '../../syntax/lines.js'
import type { Document } from '../document.js'
import { positionAfter, type Change } from './chunked-text.js'
import type { LineSpan } from './cut-map.js'

/** A diagnostic by its lines and characters, which hold in a part and in the whole text alike. */
export interface PlacedDiagnostic extends Pick<Diagnostic, 'code' | 'severity' | 'message' | 'faded'> {
  readonly range: Range
}

/** A part cannot tell whether these hold, since the lines that it leaves out may refute them. */
const NEEDS_WHOLE_FILE = new Set([
  'prefer-table',
  'token-budget',
  'unqualified-kv-ref',
  'unused-alias',
  'unused-schema',
])
/** A part that finds one of these is right, but it may miss one. */
const MAY_BE_MISSED = new Set(['column-type', 'duplicate-id', 'duplicate-key', 'schema', 'unresolved-reference'])

export function placeDiagnostic({ lines }: Document, diagnostic: Diagnostic): PlacedDiagnostic {
  const { code, severity, message, faded } = diagnostic
  return { range: lines.range(diagnostic), code, severity, message, faded }
}

/** Those whose own text was changed are dropped. */
export function diagnosticsAfter(change: Change, diagnostics: readonly PlacedDiagnostic[]): PlacedDiagnostic[] {
  const keepsLines = change.newEnd.line === change.end.line
  return diagnostics.flatMap((diagnostic) => {
    const { start, end } = diagnostic.range
    if (end.line < change.start.line || (keepsLines && start.line > change.end.line)) return diagnostic
    if (compare(end, change.start) <= 0) return diagnostic
    if (compare(start, change.end) < 0) return []
    return { ...diagnostic, range: { start: positionAfter(change, start), end: positionAfter(change, end) } }
  })
}

export interface PartFindings {
  readonly part: Document
  /** What the parser and the built-in rules found in it. */
  readonly found: readonly Diagnostic[]
  readonly edited: readonly LineSpan[]
  /** The ids of rules that did not run on it. */
  readonly skipped: ReadonlySet<string>
}

/**
 * The part decides on its errors, and on all that it can know of the edited lines. Elsewhere the last pass stands,
 * since that has folded frequent warnings, which would otherwise appear around the cursor.
 */
export function mergeDiagnostics(
  carried: readonly PlacedDiagnostic[],
  { part, found, edited, skipped }: PartFindings,
): PlacedDiagnostic[] {
  const isEdited = (line: number): boolean => edited.some(({ start, end }) => start <= line && line < end)
  const fresh = found
    .filter((diagnostic) => isError(diagnostic) || isEdited(part.lines.lineAt(diagnostic.start)))
    .filter((diagnostic) => !needsWholeFile(part, diagnostic))
    .map((diagnostic) => placeDiagnostic(part, diagnostic))
  const placeOf = ({ code, range: { start } }: PlacedDiagnostic): string => `${code} ${start.line} ${start.character}`
  const renewed = new Set(fresh.map(placeOf))
  const stands = (diagnostic: PlacedDiagnostic): boolean => {
    const { code, severity, range } = diagnostic
    if (!part.lines.holds(range.start.line)) return true
    if (renewed.has(placeOf(diagnostic))) return false
    if (skipped.has(code) || MAY_BE_MISSED.has(code)) return true
    if (needsWholeFile(part, { code, start: part.lines.offset(range.start) })) return true
    return severity !== 'error' && !isEdited(range.start.line)
  }
  return [...carried.filter(stands), ...fresh].sort((a, b) => compare(a.range.start, b.range.start))
}

function needsWholeFile(part: Document, { code, start }: Pick<Diagnostic, 'code' | 'start'>): boolean {
  if (code === 'unresolved-reference') return part.nodeAt(start).closest(Kind.Reference) !== undefined
  return code === 'count-mismatch' ? countsAbsentLines(part, start) : NEEDS_WHOLE_FILE.has(code)
}

/** Whether the count at `offset` may count entries that the part leaves out. */
export function countsAbsentLines(part: Document, offset: number): boolean {
  const { runs = [] } = part.options.placement ?? {}
  const node = part.nodeAt(offset)
  // A directive counts what is elsewhere in the file.
  const counted = node.closest(Kind.Directive)
    ? part.root
    : (node.closest(Kind.Array, Kind.Table, Kind.Object) ?? part.root)
  const [first, last] = [part.lines.lineAt(counted.start), part.lines.lineAt(counted.end)]
  return runs.some(({ outerLine }) => first < outerLine && outerLine <= last)
}

function compare(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character
}
