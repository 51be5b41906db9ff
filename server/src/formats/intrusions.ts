/** Text that belongs to no format but turns up in all of them: merge conflicts, and the fence around a model's answer. */
import { isError, withFixes, type Diagnostic } from '../syntax/diagnostic.js'
import { Kind } from '../syntax/kind.js'
import { applyEdits, contentStart, lineEndAt, lineStartAt, nextLineStart, type Span } from '../syntax/text.js'
import type { Document } from './document.js'

export interface Intrusion {
  readonly diagnostic: Diagnostic
  /** What the parser should not see, in source order. */
  readonly hidden: readonly Span[]
}

export function findIntrusions(document: Document): Intrusion[] {
  // A library reads these, so its tree cannot show what lies inside a string. Only a fence on top is certain.
  if (document.format.conversionOnly) return /^\ufeff?\s*```/.test(document.text) ? findFence(document) : []
  const conflicts = findConflicts(document)
  return conflicts.length > 0 ? conflicts : findFence(document)
}

/** Offsets and line breaks stay as they are. */
export function blankOut(text: string, spans: readonly Span[]): string {
  const blanks = ({ start, end }: Span): string => text.slice(start, end).replace(/[^\r\n]/g, ' ')
  return applyEdits(
    text,
    spans.map((span) => ({ ...span, text: blanks(span) })),
  )
}

/** `hidden` is in source order. */
export function isHidden({ start }: Span, hidden: readonly Span[]): boolean {
  let [low, high] = [0, hidden.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (hidden[middle]!.end <= start) low = middle + 1
    else high = middle
  }
  return (hidden[low]?.start ?? Infinity) <= start
}

/** Our side of each conflict is read, and theirs is not. */
function findConflicts(document: Document): Intrusion[] {
  const { text } = document
  if (!text.includes('<<<<<<<')) return []
  const conflicts: Intrusion[] = []
  let opener: Span | undefined
  let theirs: number | undefined
  // No `m` flag: it would end lines at U+2028 and at a lone CR too.
  for (const { index: start } of text.matchAll(/(?<=^\ufeff?|\n)(?:<{7}|\|{7}|={7}|>{7})(?= |\r?\n|$)/g)) {
    const marker = text[start]
    if (marker === '<') {
      opener = isInsideLongText(document, start) ? undefined : { start, end: lineEndAt(text, start) }
      theirs = undefined
    } else if (marker !== '>') {
      theirs ??= start
    } else if (opener && theirs !== undefined) {
      const message =
        'This is an unresolved merge conflict. Keep the lines that you want, and remove the three markers.'
      conflicts.push({
        diagnostic: { code: 'merge-conflict', severity: 'error', message, ...opener },
        hidden: [
          { start: opener.start, end: nextLineStart(text, opener.start) },
          { start: theirs, end: nextLineStart(text, start) },
        ],
      })
      opener = undefined
    }
  }
  return conflicts
}

function findFence(document: Document): Intrusion[] {
  const { text } = document
  const start = text.indexOf('```')
  if (start < 0 || start !== lineStartAt(text, start) || isInsideLongText(document, start)) return []
  const end = lineEndAt(text, start)
  const ticks = /^(`+)[ \t]*[\w-]*[ \t]*$/.exec(text.slice(start, Math.min(end, start + 200)))?.[1]
  const before = { start: contentStart(text), end: nextLineStart(text, start) }
  if (!ticks || before.end === text.length) return []
  const opensText = text.slice(0, start).trim() === ''
  if (!opensText && !document.diagnostics.some(isError)) return []

  // A model that ran out of tokens never closes its fence.
  const closer = text.indexOf(`\n${ticks}`, end) + 1 || text.length
  const after = { start: closer, end: text.length }
  const alone = opensText && /^`*$/.test(text.slice(closer).trim())
  const message = `The document is inside a Markdown code fence, which is not part of ${document.format.name}. Remove the fence.`
  const unwrap = {
    title: alone ? 'Remove the fence' : 'Remove the fence and the text around it',
    safe: alone,
    edits: [before, after].map((span) => ({ ...span, text: '' })),
  }
  return [
    {
      diagnostic: withFixes({ code: 'syntax', severity: 'error', message, start, end }, [unwrap]),
      hidden: [before, after],
    },
  ]
}

/** In a string or comment of several lines, such text is the author's own. */
function isInsideLongText({ tree }: Document, offset: number): boolean {
  const id = tree.at(offset)
  const kind = tree.kind(id)
  return (kind === Kind.String || kind === Kind.Comment) && tree.start(id) < offset
}
