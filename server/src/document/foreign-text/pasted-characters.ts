/** Chats and word processors swap quotes and spaces for ones that look the same, so an error there looks like nonsense. */
import { isError, withFixes, type Diagnostic } from '../../syntax/diagnostic.js'
import type { Edit } from '../../syntax/text.js'

const PASTED = /[\u00a0\u202f\u2018\u2019\u201c\u201d\u201e]/g
/** How far from an error its line is searched, so that many errors on one long line stay cheap. */
const REACH = 200

/** Adds the likely cause, and a fix, to each error on a line with a no-break space or a curly quote. */
export function namePastedCharacters(text: string, diagnostics: Diagnostic[]): Diagnostic[] {
  if (!diagnostics.some(isError) || text.search(PASTED) < 0) return diagnostics
  return diagnostics.map((diagnostic) => {
    if (!isError(diagnostic) || /no-break|curly/i.test(diagnostic.message)) return diagnostic
    const edits =
      diagnostic.code === 'syntax' || diagnostic.code === 'row-width' ? plainEdits(text, diagnostic.start) : []
    if (edits.length === 0) return diagnostic
    const names = [
      ...(edits.some((edit) => edit.text === ' ') ? ['a no-break space'] : []),
      ...(edits.some((edit) => edit.text !== ' ') ? ['curly quotes'] : []),
    ].join(' and ')
    const { code, severity, start, end } = diagnostic
    const message = `${diagnostic.message} The line has ${names}, as text pasted from a chat or a word processor often does.`
    const fix = { title: `Replace ${names} with the plain kind`, safe: false, edits }
    return withFixes({ code, severity, start, end, message }, () => [fix, ...(diagnostic.fixes ?? [])])
  })
}

function plainEdits(text: string, offset: number): Edit[] {
  const before = text
    .slice(Math.max(0, offset - REACH), offset)
    .split('\n')
    .at(-1)!
  const line = before + text.slice(offset, offset + REACH).split('\n', 1)[0]!
  const start = offset - before.length
  const edits: Edit[] = []
  for (const { 0: char, index } of line.matchAll(PASTED)) {
    // With no opener it is an apostrophe, and data.
    if (char === '\u2019' && !line.includes('\u2018')) continue
    const plain = char === '\u00a0' || char === '\u202f' ? ' ' : '"'
    edits.push({ start: start + index, end: start + index + 1, text: plain })
  }
  return edits
}
