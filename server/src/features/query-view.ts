/** The matches of a JSONPath, as an editor lists them. */
import type { Range } from 'vscode-languageserver-types'
import { readSource } from '../convert/convert.js'
import { jsonText } from '../data/json-text.js'
import { formatPath } from '../data/path.js'
import { isScalarValue, type Value } from '../data/value.js'
import type { Document } from '../document/document.js'
import type { JsonPath } from '../query/json-path.js'
import { matchesIn, spansOf, whyNothingMatches, type Matches } from '../query/matches.js'
import { PathError } from '../query/path-error.js'
import { ownTarget } from '../query/query.js'
import { writeMatches, type Written } from '../query/write-matches.js'
import { shorten } from '../syntax/phrases.js'
import { perDocument } from './per-document.js'

const MOST_LISTED = 100
/** VS Code's limit on cursors. */
const MOST_RANGES = 10_000
const PREVIEW_LENGTH = 100

/** Each key of a path is a new query of the same data. */
const sourceOf = perDocument((document: Document) => readSource(document))

/** Throws `SourceHasErrors`, and `PathError` if nothing matches. */
function matchesOf(document: Document, path: JsonPath): Matches {
  const matches = matchesIn(sourceOf(document), path)
  if (matches.total === 0) throw new PathError(whyNothingMatches(matches.source.value, path))
  return matches
}

export function listMatches(
  document: Document,
  path: JsonPath,
): { total: number; listed: { path: string; preview: string }[]; ranges: Range[] } {
  const { found, total } = matchesOf(document, path)
  return {
    total,
    listed: found.slice(0, MOST_LISTED).map((match) => ({
      path: formatPath(match.path) || '$',
      preview: shorten(previewOf(match.value, PREVIEW_LENGTH), PREVIEW_LENGTH),
    })),
    ranges: spansOf(document, found.slice(0, MOST_RANGES)).map((span) => document.lines.range(span)),
  }
}

/** As `pith query` prints them. */
export function writtenMatches(document: Document, path: JsonPath): Written {
  return writeMatches(matchesOf(document, path), ownTarget(document), false)
}

/** Like JSON, but it stops once it is longer than `room`. */
function previewOf(value: Value, room: number): string {
  if (isScalarValue(value)) return jsonText(typeof value === 'string' ? shorten(value, PREVIEW_LENGTH) : value)
  let text = ''
  for (const [step, inner] of value.entries()) {
    if (text.length > room) break
    text += (text && ', ') + (typeof step === 'string' ? `${step}: ` : '') + previewOf(inner, room - text.length - 1)
  }
  return Array.isArray(value) ? `[${text}]` : `{${text}}`
}
