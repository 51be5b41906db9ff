import { distance } from 'fastest-levenshtein'
import { unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { quote } from '../../syntax/phrases.js'
import type { Span } from '../../syntax/text.js'

const MOST_OFFERED = 3
const LONGEST_NAME = 100
/** For types and aliases, of which no sound file has more. It bounds the work when thousands are misspelt. */
export const MOST_NAMES_COMPARED = 2_000

/** The candidates that `name` could be a misspelling of, likeliest first. */
export function nearestNames(name: string, candidates: Iterable<string>, most: number = Infinity): string[] {
  if (name.length > LONGEST_NAME) return []
  const lowerCase = name.toLowerCase()
  // Two swapped letters cost two edits.
  const allowed = name.length < 2 ? 0 : name.length < 4 ? 1 : Math.max(2, Math.floor(name.length / 3))
  const byDistance: string[][] = []
  for (const candidate of candidates) {
    if (most-- === 0) break
    if (candidate === name || Math.abs(candidate.length - name.length) > allowed) continue
    const edits = distance(lowerCase, candidate.toLowerCase())
    if (edits <= allowed && (byDistance[edits] ??= []).length < MOST_OFFERED) byDistance[edits].push(candidate)
  }
  return byDistance.flat().slice(0, MOST_OFFERED)
}

export function nearestFixes(name: string, candidates: Iterable<string>, { start, end }: Span, most?: number): Fix[] {
  return nearestNames(name, candidates, most).map((text) => unsafeFix(`Change to ${quote(text)}`, { start, end, text }))
}
