import type { Converted } from '../convert/convert.js'
import { targetById, type Target } from '../convert/targets.js'
import type { Path } from '../data/path.js'
import { toPlain, type PlainValue, type Value } from '../data/value.js'
import type { Document } from '../document/document.js'
import type { Span } from '../syntax/text.js'
import { compilePath } from './json-path.js'
import { findMatches, spansOf, type Selection } from './matches.js'
import { writeMatches } from './write-matches.js'

/** Its span is where the value is written. */
export interface Match extends Span {
  readonly path: Path
  /** As `JSON.parse` would give it. */
  readonly value: PlainValue
  /** With every digit and the order of keys. */
  readonly exactValue: Value
}

/** `text` is the list of matches as a document. */
export interface Queried extends Converted {
  readonly matches: Match[]
  /** How many matches there were before the limit. */
  readonly total: number
  /** The id of the format that `text` is in. */
  readonly format: string
}

/** Without a `target`, the text is in the document's format. Throws `PathError` and `SourceHasErrors`. */
export async function query(
  document: Document,
  path: string,
  selection?: Selection,
  target?: Target,
): Promise<Queried> {
  const result = findMatches(document, await compilePath(path), selection)
  const { target: used, ...converted } = writeMatches(result, target ?? ownTarget(document), target !== undefined)
  const spans = spansOf(document, result.found)
  const matches = result.found.map(({ path: at, value }, index) => {
    return { path: at, value: toPlain(value), exactValue: value, ...spans[index]! }
  })
  return { matches, total: result.total, format: used.format.id, ...converted }
}

export function ownTarget({ format, options }: Document): Target {
  return { ...targetById(format.id)!, options: options.indentSize ? { indentSize: options.indentSize } : {} }
}
