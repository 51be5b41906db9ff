/** Text that turns up in every format: merge conflicts, the fence around a model's answer, and another format's syntax. */
import { isError, withFixes } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import { contentStart, lineEndAt, lineStartAt, nextLineStart, type Span } from '../../syntax/text.js'
import { findBorrowedSyntax } from './borrowed-syntax.js'
import { findBrokenStrings } from './broken-strings.js'
import type { Document } from '../document.js'
import type { ForeignText } from '../../formats/shared/hidden-text.js'

export function findForeignText(document: Document): ForeignText[] {
  // A library reads these, so its tree cannot show what lies inside a string. Only a fence on top is certain.
  if (document.format.conversionOnly) return /^\ufeff?\s*```/.test(document.text) ? findFence(document) : []
  const conflicts = findConflicts(document)
  if (conflicts.length > 0) return conflicts
  const fence = findFence(document)
  if (fence.length > 0) return fence
  const borrowed = findBorrowedSyntax(document)
  return borrowed.length > 0 ? borrowed : findBrokenStrings(document)
}

/** Our side of each conflict is read, and theirs is not. */
function findConflicts(document: Document): ForeignText[] {
  const { text } = document
  if (!text.includes('<<<<<<<')) return []
  const conflicts: ForeignText[] = []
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

function findFence(document: Document): ForeignText[] {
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
