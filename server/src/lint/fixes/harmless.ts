import type { Document } from '../../document/document.js'
import { parseEdited } from '../../document/parse-document.js'
import { isError, withFixes, type Diagnostic, type Fix } from '../../syntax/diagnostic.js'

/** Each check is a parse, and a parse per finding would be quadratic. Past this, fixes go out unchecked. */
const CHARACTERS_PER_DOCUMENT = 1_000_000
const charactersParsed = new WeakMap<Document, number>()

/** For fixes that turn text into syntax or rename something, where only the parser knows whether that adds an error. */
export function harmless(document: Document, fixes: readonly Fix[]): Fix[] {
  const errorCount = ({ diagnostics }: Document): number => diagnostics.filter(isError).length
  return fixes.filter(({ edits }) => {
    const parsed = charactersParsed.get(document) ?? 0
    if (parsed > CHARACTERS_PER_DOCUMENT) return true
    charactersParsed.set(document, parsed + document.text.length)
    return errorCount(parseEdited(document, edits)) <= errorCount(document)
  })
}

/** A parser offers its fixes without trying them, and one for a mere warning must not break a file that works. */
export function withHarmlessFixes(document: Document, warning: Diagnostic): Diagnostic {
  if (!('fixes' in warning)) return warning
  const { code, severity, message, start, end } = warning
  return withFixes({ code, severity, message, start, end }, () => harmless(document, warning.fixes ?? []))
}
