import type { Document } from '../document/document.js'
import type { Formatted } from '../document/format-document.js'
import { isError } from '../syntax/diagnostic.js'
import { isStructural } from '../syntax/problems.js'

/** A clause that says why the formatter left the text alone. Undefined if it did not. */
export function whyNotFormatted(document: Document, { refusal }: Formatted, isRange: boolean): string | undefined {
  if (refusal === undefined) return undefined
  if (refusal === 'unsafe') return `formatting ${isRange ? 'only this part' : 'it'} would change its data or comments`
  const error = document.diagnostics.find((found) => isError(found) && isStructural(found.code))
  return `${error ? `line ${document.lines.lineAt(error.start) + 1}` : 'it'} has a syntax error`
}
