/**
 * A part is a small document that was cut from a larger text: a block of a Markdown file, or what a keystroke needs of
 * a large file. Its `lines` are those of the larger text, so a feature runs on it and knows nothing of the rest.
 */
import type { Format, ParseOptions } from '../../formats/format.js'
import type { Placement } from '../../syntax/lines.js'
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
