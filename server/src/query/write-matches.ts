/** Writes what a path has matched as a document of its own. */
import { COMMENTS_DROPPED, convertSource, withReading, type Converted } from '../convert/convert.js'
import type { Findings, Outcome } from '../convert/outcome.js'
import { targetById, type Target } from '../convert/targets.js'
import { formatPath } from '../data/path.js'
import type { Value } from '../data/value.js'
import { quote } from '../syntax/phrases.js'
import type { Matches } from './matches.js'

export interface Written extends Converted {
  /** What the text is in. */
  readonly target: Target
}

/** `isAsked` is false for a default target, which gives way to JSON if it cannot hold the result. */
export function writeMatches(matches: Matches, target: Target, isAsked: boolean): Written {
  return write(
    matches,
    matches.found.map(({ value }) => value),
    'matches',
    target,
    isAsked,
  )
}

/** As `writeMatches`, for the one value of `findOne`. */
export function writeOne(matches: Matches, target: Target, isAsked: boolean): Written {
  const { path, value } = matches.found[0]!
  return write(matches, value, path.findLast((step) => typeof step === 'string') ?? 'items', target, isAsked)
}

/** For the one value of `findOne`, after another writer has had it. */
export function findingsOfOne(matches: Matches, outcome: Outcome): Findings {
  return withReading(outcome, matches.source.document, skippedInside(matches))
}

/** A format whose top level is always an object gets the value under `name`. */
function write(matches: Matches, value: Value, name: string, target: Target, isAsked: boolean): Written {
  const skipped = skippedInside(matches)
  const attempt = (data: Value, to: Target, ...notices: string[]): Written => {
    const converted = convertSource({ ...matches.source, value: data, skipped }, to.format, to.options)
    // Nobody expects a file's comments in a piece of its data.
    return {
      ...converted,
      notices: [...converted.notices.filter((notice) => notice !== COMMENTS_DROPPED), ...notices],
      target: to,
    }
  }
  const bare = attempt(value, target)
  if (bare.lossCount === skipped.length) return bare
  const named = attempt(
    new Map([[name, value]]),
    target,
    `${target.label} needs a key for this, so it is under ${quote(name)}.`,
  )
  if (named.lossCount === skipped.length) return named
  if (isAsked) return bare
  const json = attempt(value, targetById('json')!, `${target.label} cannot hold this result, so it is in JSON.`)
  return json.lossCount < bare.lossCount ? json : bare
}

/** What is not data is a loss only where it lies inside a match. */
function skippedInside({ source, found }: Matches): Matches['source']['skipped'] {
  const matched = new Set(source.skipped.length > 0 ? found.map(({ path }) => formatPath(path)) : [])
  return source.skipped.filter(({ node }) => {
    const { path } = source.document.node(node)
    return matched.has('') || path.some((_, index) => matched.has(formatPath(path.slice(0, index + 1))))
  })
}
