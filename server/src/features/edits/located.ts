/** Edits for a format whose values have no nodes, but which can say where they are written. */
import { jsonText } from '../../data/json-text.js'
import { isScalarValue, type Value } from '../../data/value.js'
import type { Document } from '../../document/document.js'
import type { WrittenEntry } from '../../formats/format.js'
import { lineEndAt, lineStartAt, skipBlanks, type Edit, type Span } from '../../syntax/text.js'
import { opensLine } from '../opens-line.js'
import { isKept, type Change } from './changes.js'
import { lineRemoval } from './entries.js'
import type { Fragments } from './fragments.js'
import { inQuotesOf } from './speller.js'

/** Replaces and removes values in place: first as their neighbours are spelled, and then as JSON. It adds none. */
export function* locatedEdits(
  document: Document,
  root: Change,
  fragments: Fragments,
  released: Span[],
): Generator<Edit[] | undefined> {
  const { format, text } = document
  if (!format.findEntries) return
  const changes = leavesOf(root)
  if (changes.some(({ place }) => !place)) return
  const entries = format.findEntries(
    text,
    changes.map(({ place }) => place!.path),
  )
  if (entries.includes(undefined)) return
  for (const entry of entries) released.push(entry!.value)
  const spell = (value: Value, old: string): string | undefined => {
    if (!isScalarValue(value)) return /^[[{]/.test(old) ? jsonText(value) : undefined
    const own = (typeof value === 'string' && inQuotesOf(old, value)) || fragments.write(value, {}, true)?.trim()
    return own?.includes('\n') ? jsonText(value) : own
  }
  for (const imitates of [true, false]) {
    const edits = changes.map(({ after }, index) => {
      const entry = entries[index]!
      if (after === undefined) return removal(text, entry)
      const spelled = spell(after, text.slice(entry.value.start, entry.value.end))
      return spelled === undefined ? undefined : { ...entry.value, text: imitates ? spelled : jsonText(after) }
    })
    if (edits.every((edit) => edit !== undefined)) yield edits
  }
}

function leavesOf(change: Change): Change[] {
  return isKept(change) ? [] : (change.inner?.flatMap(leavesOf) ?? [change])
}

function removal(text: string, { start, value: { end } }: WrittenEntry): Edit {
  const next = skipBlanks(text, end)
  if (text[next] === ',') return { start, end: skipBlanks(text, next + 1), text: '' }
  if (/[\]}]/.test(text[next] ?? '')) return { start: text.slice(0, start).replace(/, *$/, '').length, end, text: '' }
  // A comment beside it stays.
  if (next < lineEndAt(text, end)) return { start, end: next, text: '' }
  if (opensLine(text, start)) return lineRemoval(text, lineStartAt(text, start), next)
  return { start, end: end + /^\s*/.exec(text.slice(end))![0].length, text: '' }
}
