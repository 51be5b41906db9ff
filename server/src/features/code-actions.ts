import type { Document } from '../document/document.js'
import { parseEdited } from '../document/parse-document.js'
import { fixAll, type FixOptions } from '../lint/fixes/fix-all.js'
import { PARSER_ERROR_CODES } from '../lint/engine/parser-errors.js'
import type { LintConfig, Rule } from '../lint/rule.js'
import { RULE_FAILURE } from '../lint/engine/run-rule.js'
import { DISABLE_FILE, DISABLE_NEXT_LINE, Suppressions } from '../lint/engine/suppressions.js'
import { isError, type Diagnostic } from '../syntax/diagnostic.js'
import { contentStart, indentationAt, insertion, lineEndingOf, lineStartAt, nextLineStart } from '../syntax/text.js'
import type { Edit, Span } from '../syntax/text.js'
import { countFixOf, mismatchesAround } from './counts.js'

export const QUICK_FIX = 'quickfix'
export const FIX_ALL = 'source.fixAll.pith'
export const UPDATE_COUNTS = 'source.pith.updateCounts'
export const CODE_ACTION_KINDS: readonly string[] = [QUICK_FIX, FIX_ALL, UPDATE_COUNTS]

export interface CodeAction {
  readonly title: string
  readonly kind: string
  readonly edits: readonly Edit[]
  readonly diagnostic?: Diagnostic
  readonly isPreferred?: boolean
}

export interface CodeActionRequest {
  readonly span: Span
  /** Kinds, or parents of kinds. Without it, only quick fixes are wanted. */
  readonly only?: readonly string[] | undefined
}

/** A selection can hold thousands of diagnostics, and a menu cannot. Each suppression also costs a parse. */
const MOST_DIAGNOSTICS = 20
const MOST_SUPPRESSED_RULES = 3

/** `diagnostics` are what `lint` gave for the document. */
export function codeActions(
  document: Document,
  diagnostics: readonly Diagnostic[],
  { span, only }: CodeActionRequest,
  config: LintConfig = {},
  plugins: readonly Rule[] = [],
): CodeAction[] {
  const isWanted = (kind: string): boolean =>
    only?.length ? only.some((asked) => asked === '' || `${kind}.`.startsWith(`${asked}.`)) : kind === QUICK_FIX
  const sourceAction = (kind: string, title: string, options: FixOptions): CodeAction[] => {
    const edits = isWanted(kind) ? fixAll(document, config, { ...options, plugins }).edits : []
    return edits.length > 0 ? [{ title, kind, edits }] : []
  }
  const here = isWanted(QUICK_FIX)
    ? diagnostics.filter(({ start, end }) => start <= span.end && span.start <= end).slice(0, MOST_DIAGNOSTICS)
    : []
  // The header of a long table is out of view, and the row that was just added is where the cursor is.
  const counts = isWanted(QUICK_FIX) ? mismatchesAround(document, diagnostics, span) : []
  return [
    ...counts.filter((mismatch) => !here.includes(mismatch)).flatMap(countAction),
    ...here.flatMap(quickFixes),
    ...suppressionActions(document, here),
    ...sourceAction(FIX_ALL, 'Apply all safe fixes', {}),
    ...sourceAction(UPDATE_COUNTS, 'Update all counts', { unsafe: true, only: (fix) => fix.updatesCount === true }),
  ]
}

function quickFixes(diagnostic: Diagnostic): CodeAction[] {
  return (diagnostic.fixes ?? []).map(({ title, edits, tentative }, place) => ({
    title,
    kind: QUICK_FIX,
    edits,
    diagnostic,
    isPreferred: place === 0 && !tentative,
  }))
}

function countAction(diagnostic: Diagnostic): CodeAction[] {
  const fix = countFixOf(diagnostic)
  return fix ? [{ title: fix.title, kind: QUICK_FIX, edits: fix.edits, diagnostic, isPreferred: true }] : []
}

function suppressionActions(document: Document, diagnostics: readonly Diagnostic[]): CodeAction[] {
  const { text, format } = document
  if (format.lineComment === undefined) return []
  const firstByCode = new Map<string, Diagnostic>()
  for (const diagnostic of diagnostics) {
    if (!firstByCode.has(diagnostic.code) && isSuppressible(document, diagnostic)) {
      firstByCode.set(diagnostic.code, diagnostic)
    }
  }
  return [...firstByCode.values()].slice(0, MOST_SUPPRESSED_RULES).flatMap((diagnostic) => {
    const { code, start, end } = diagnostic
    const action = (where: string, marker: string, offsets: number[]): CodeAction[] => {
      for (const offset of offsets) {
        const comment = `${format.lineComment} ${marker} ${code}${lineEndingOf(text)}`
        const edit = insertion(offset, indentationAt(text, offset) + comment)
        if (!suppresses(document, edit, diagnostic)) continue
        return [{ title: `Disable ${code} for this ${where}`, kind: QUICK_FIX, edits: [edit], diagnostic }]
      }
      return []
    }
    // Some formats want their first line for a header.
    const tops = [contentStart(text), nextLineStart(text, 0)]
    return [
      ...(end > 0 ? action('line', DISABLE_NEXT_LINE, [lineStartAt(text, start)]) : []),
      ...action(document.options.placement?.fence ? 'block' : 'file', DISABLE_FILE, tops),
    ]
  })
}

function isSuppressible(document: Document, { code, start }: Diagnostic): boolean {
  if (PARSER_ERROR_CODES.has(code) || code === RULE_FAILURE) return false
  return !document.diagnostics.some((parsed) => isError(parsed) && parsed.code === code && parsed.start === start)
}

/** Not every place can take a comment: inside a block string, for one, it would become data. */
function suppresses(document: Document, edit: Edit, { code, start }: Diagnostic): boolean {
  const edited = parseEdited(document, [edit])
  return (
    edited.tree.size === document.tree.size + 1 &&
    edited.diagnostics.filter(isError).length <= document.diagnostics.filter(isError).length &&
    new Suppressions(edited).covers(code, start < edit.start ? start : start + edit.text.length)
  )
}
