import type { Document } from '../document/document.js'
import { doubtsOf } from '../document/doubts.js'
import type { Formatted } from '../document/format-document.js'
import { isError, type Diagnostic } from '../syntax/diagnostic.js'
import { isStructural } from '../syntax/problems.js'

/** A clause that says why the formatter left the text alone. Undefined if it did not, or found nothing to change. */
export function whyNotFormatted(document: Document, formatted: Formatted, isRange: boolean): string | undefined {
  const { refusal, doubtedAt } = formatted
  const placeOf = (cause: Diagnostic | undefined): string =>
    cause ? `line ${document.lines.lineAt(cause.start) + 1}` : 'it'
  if (refusal === 'unsafe') return `formatting ${isRange ? 'only this part' : 'it'} would change its data or comments`
  if (refusal === 'syntax') {
    return `${placeOf(document.diagnostics.find((found) => isError(found) && isStructural(found.code)))} has a syntax error`
  }
  if (doubtedAt === undefined) return undefined
  const distance = ({ start }: Diagnostic): number => Math.abs(start - doubtedAt)
  const [nearest] = doubtsOf(document).diagnostics.toSorted((a, b) => distance(a) - distance(b))
  return `${placeOf(nearest)} may not be read as it was meant`
}
