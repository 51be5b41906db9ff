/**
 * A part is a small document that was cut from a larger text: a block of a Markdown file, or what a keystroke needs of
 * a large file. Its `lines` are those of the larger text, so a feature runs on it and knows nothing of the rest.
 */
import type { Format, ParseOptions } from '../../formats/format.js'
import type { Lines, Placement } from '../../syntax/lines.js'
import type { Edit } from '../../syntax/text.js'
import type { Document } from '../document.js'
import { parseDocument } from '../parse-document.js'

/** A part before it is parsed. */
export interface PartText {
  readonly text: string
  readonly placement: Placement
}

export function parsePart({ text, placement }: PartText, format: Format, options: ParseOptions = {}): Document {
  return parseDocument(text, format, { ...options, placement })
}

/** The edits that make a part's `edits` in the text whose lines are `outer`. */
export function outerEdits(part: Document, edits: readonly Edit[], outer: Lines): Edit[] {
  return part.lines.textEdits(edits).map(({ range, newText }) => ({ ...outer.span(range), text: newText }))
}
