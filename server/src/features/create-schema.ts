/** A schema for a document's data, and the comment that links the two. */
import { sameValue } from '../data/value.js'
import type { Document } from '../document/document.js'
import { parseDocument } from '../document/parse-document.js'
import { findAssociation } from '../schema/association.js'
import { inferSchema } from '../schema/generate/infer.js'
import { isError } from '../syntax/diagnostic.js'
import type { TextEdit } from '../syntax/lines.js'
import { applyEdits, contentStart, lineEndingOf } from '../syntax/text.js'

export interface CreatedSchema {
  readonly text: string
  /** Absent where a comment on the first line would do harm, as in ATON, whose decoders have none. */
  readonly link: TextEdit[] | undefined
}

/** A string is the reason why there is none. `configured` is the schema that the configuration names. */
export function createSchema(document: Document, fileName: string, configured?: string): CreatedSchema | string {
  const { text, format, options, diagnostics } = document
  if (format.toJsonSchema?.(document) !== undefined) return 'This file is a schema.'
  if (findAssociation(document, configured)) return 'This file has a schema already.'
  if (diagnostics.some(isError)) return 'This file has errors, so its data is not known.'
  if (document.root.value === undefined) return 'This file has no data.'

  const start = contentStart(text)
  const edits = [{ start, end: start, text: `${format.lineComment} pith: schema=./${fileName}${lineEndingOf(text)}` }]
  const linked = parseDocument(applyEdits(text, edits), format, options)
  const isLinked = findAssociation(linked, undefined)?.location === `./${fileName}`
  const isHarmless =
    linked.diagnostics.length <= diagnostics.length && sameValue(linked.toExactValue(), document.toExactValue())
  return {
    text: `${JSON.stringify(inferSchema([document.toValue()]), null, 2)}\n`,
    link: isLinked && isHarmless ? document.lines.textEdits(edits) : undefined,
  }
}
