/** What can be wrong with a token that opens with a quote. */
import { unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { nameOfMark } from '../../../syntax/marks.js'
import { Char, insertion } from '../../../syntax/text.js'
import type { Parsing } from '../../format.js'
import { closingQuote, skipSpaces } from '../scan.js'
import { quoteText, unescapeText } from '../strings.js'
import { opensComment, reportTrailingComment } from './trailing-comment.js'

export function checkQuoted(parsing: Parsing, start: number, end: number): void {
  const { text } = parsing
  const closer = closingQuote(text, start, end)
  if (closer === end) return reportUnclosedQuote(parsing, start, end)
  if (closer === end - 1) return checkEscapes(parsing, start, end)
  const rest = skipSpaces(text, closer + 1, end)
  if (text.charCodeAt(closer + 1) === Char.Space && opensComment(text, rest))
    return reportTrailingComment(parsing, rest, end)
  const message = 'Text follows the closing quote. Put all of it in quotes, and write a quote inside them as \\".'
  parsing.problems.error('syntax', rest, end, message, () => {
    const source = text.slice(start, end)
    // In `"a" or "b"` the outer quotes belong to the words, and in `"the "Tern" ferry"` to the whole.
    const isEnclosed = source.endsWith('"') && !/^"[^"]*[^\s"(=]" /.test(source)
    const whole = isEnclosed ? unescapeText(source.slice(1, -1)) : source
    const quoted = unsafeFix('Quote all of it', { start, end, text: quoteText(whole) })
    // As JSON and JavaScript end a line.
    const mark = /^[,;]$/.test(text.slice(rest, end)) ? nameOfMark(text[rest]!) : undefined
    return mark ? [unsafeFix(`Remove the ${mark}`, { start: closer + 1, end, text: '' }), quoted] : [quoted]
  })
}

export function reportUnclosedQuote({ text, problems }: Parsing, start: number, end: number): void {
  const message = 'This string is never closed. End it with " on the same line; write a line break as \\n.'
  problems.error('syntax', start, end, message, (): Fix[] => {
    const closed = `${text.slice(start, end)}"`
    // After a backslash the new quote would only be an escape.
    const canClose = closingQuote(closed, 0, closed.length) < closed.length
    return canClose ? [unsafeFix('Close the string', insertion(end, '"'))] : []
  })
}

function checkEscapes({ text, problems }: Parsing, start: number, end: number): void {
  const source = text.slice(start, end)
  const escapes = /\\ud[89ab][\da-f]{2}\\ud[c-f][\da-f]{2}|\\u[\da-f]{4}|\\[^]/giu
  const invalid = [...source.matchAll(escapes)].filter(
    ([escape]) => !/^\\(?:[nrt"\\]|u(?![dD][89a-fA-F])\w{4})$/.test(escape),
  )
  const [first] = invalid
  if (!first) return
  const isSurrogate = /^\\u[dD]/.test(first[0])
  const message = isSurrogate
    ? 'TOON has no surrogate escapes. Write the character itself.'
    : `${first[0]} is not an escape in TOON, which has \\n, \\r, \\t, \\", \\\\ and \\uXXXX. Write a backslash as \\\\.`
  problems.error('syntax', start + first.index, start + first.index + first[0].length, message, () => {
    const edits = invalid.map(({ 0: escape, index }) => ({
      start: start + index,
      end: start + index + escape.length,
      text: repairEscape(escape),
    }))
    return [unsafeFix(isSurrogate ? 'Write the character itself' : 'Repair the escapes', ...edits.slice(0, 10_000))]
  })
}

function repairEscape(escape: string): string {
  if (/^(?:\\u\w{4}){2}$/.test(escape)) return unescapeText(escape)
  return escape === "\\'" || escape === '\\/' ? escape.slice(1) : escape.replaceAll('\\', '\\\\')
}
