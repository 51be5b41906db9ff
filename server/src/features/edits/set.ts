/** Changes, adds or removes the values at a JSONPath. */
import { readSource } from '../../convert/convert.js'
import { formatPath, type Path } from '../../data/path.js'
import type { Value } from '../../data/value.js'
import type { Document } from '../../document/document.js'
import type { JsonPath } from '../../query/json-path.js'
import { whyNothingMatches } from '../../query/matches.js'
import { PathError } from '../../query/path-error.js'
import { valueAt } from '../../query/places.js'
import { formatCount } from '../../syntax/phrases.js'
import { applyEdits, type Edit } from '../../syntax/text.js'
import { withAssignments } from './changes.js'
import { editData } from './edit-data.js'
import { EditRefused } from './edit-refused.js'

export interface Edited {
  readonly text: string
  /** What turns the document's text into `text`. */
  readonly edits: Edit[]
  /** How many places the path stood for. */
  readonly count: number
}

/** Without a `value` it deletes. `allOption` is what the caller's user must give to change several places. */
export function setValue(
  document: Document,
  path: JsonPath,
  value: Value | undefined,
  all: boolean,
  allOption: string,
): Edited {
  const data = readSource(document).value
  const places = unique(value === undefined ? path.find(data) : placesToSet(data, path))
  if (places.length === 0) throw new PathError(whyNothingMatches(data, path))
  if (places.length > 1 && !all) {
    const examples = places.slice(0, 2).map(formatPath).join(' and ')
    throw new PathError(
      `The path matches ${formatCount(places.length, 'place')}, such as ${examples}. Add ${allOption} to change them all.`,
    )
  }
  const after = withAssignments(
    data,
    places.map((place) => ({ path: place, value })),
  )
  if (after === undefined) throw new PathError('The whole document cannot be deleted.')
  const edits = editData(document, data, after)
  if (typeof edits === 'string') throw new EditRefused(edits)
  return { text: applyEdits(document.text, edits), edits, count: places.length }
}

/** What the path matches, and what it would match if its last keys, or the item after a list's last, were there. */
function placesToSet(data: Value, path: JsonPath): Path[] {
  const { segmentCount, lastStep } = path
  // Under a wildcard or filter only the last key is added, or a typo would build objects everywhere.
  const steps = path.steps ?? (lastStep === undefined ? [] : [lastStep])
  if (steps.length === 0) return path.find(data)
  return path.find(data, segmentCount - steps.length).flatMap((start) => {
    const place = [...start]
    let value = valueAt(data, start)
    for (const step of steps) {
      const length = Array.isArray(value) ? value.length : 0
      const at = typeof step === 'number' && step < 0 ? length + step : step
      const fits = typeof at === 'string' ? value instanceof Map : Array.isArray(value) && at >= 0 && at <= length
      if (!fits && !(value === undefined && (at === 0 || typeof at === 'string'))) return []
      value = value === undefined ? undefined : valueAt(value, [at])
      place.push(at)
    }
    return [place]
  })
}

function unique(paths: readonly Path[]): Path[] {
  return [...new Map(paths.map((path) => [JSON.stringify(path), path])).values()]
}
