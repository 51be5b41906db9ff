/** Repairs of a mark that stands in for the right one, by habit from another language or keyboard. */
import type { Document } from '../../document/document.js'
import { unsafeFix, type Fix } from '../../syntax/diagnostic.js'
import { nameOfMark, unpairedMarks } from '../../syntax/marks.js'
import { quote } from '../../syntax/phrases.js'
import { indentationAt, insertion, lineEndingOf, type Edit, type Span } from '../../syntax/text.js'

const MOST_PLACES = 20
const OTHER_QUOTES = /(?<=^|[\s,:|[({])(?:'[^'"]*'|“[^”"]*”|‘[^’"]*’)(?=$|[\s,:|\])}])/g
const FULL_WIDTH = /[，：；｜（）［］｛｝]/g
const EQUALS_AFTER_KEY = /(?<=^@?[\w.-]+)[ \t]*=[ \t]*/g
const TRAILING_COMMENT = /(?<=\S)(?=[ \t]+[#/])(?<=^[^"]*(?:"[^"]*"[^"]*)*)[ \t]+(?:#|\/\/)[ \t]+(\S[^"]*)$/

/** `line` is the content of the doubted line. */
export function substitutions(document: Document, line: Span): Fix[] {
  const source = document.text.slice(line.start, line.end)
  const edits = (pattern: RegExp, spell: (found: string) => string): Edit[] =>
    Array.from(source.matchAll(pattern), ({ index, 0: found }) => ({
      start: line.start + index,
      end: line.start + index + found.length,
      text: spell(found),
    }))
  const each = (pattern: RegExp, text: string): Fix[] =>
    edits(pattern, () => text)
      .slice(0, MOST_PLACES)
      .map((edit) => {
        const found = quote(document.text.slice(edit.start, edit.end).trim())
        return unsafeFix(text ? `Change ${found} to a ${nameOfMark(text)}` : `Remove the ${found}`, edit)
      })
  const all = (title: string, found: Edit[]): Fix[] => (found.length > 0 ? [{ title, safe: false, edits: found }] : [])
  const unpaired = unpairedMarks(source).filter(([opener, closer]) => opener !== closer)
  const [first, second] = unpaired
  const wide = edits(FULL_WIDTH, (mark) => mark.normalize('NFKC'))
  return [
    ...all(
      'Use straight double quotes',
      edits(OTHER_QUOTES, (found) => `"${found.slice(1, -1)}"`),
    ),
    ...wide.slice(0, MOST_PLACES).map((edit) => unsafeFix(`Use a plain ${nameOfMark(edit.text)}`, edit)),
    ...(wide.length > 1 ? all('Use plain punctuation', wide) : []),
    ...each(EQUALS_AFTER_KEY, ': '),
    ...each(/;(?!$)/g, ','),
    ...each(/[,;]$/g, ''),
    // A bracket of one kind closes one of another.
    ...(first && second
      ? [...each(new RegExp(`\\${first[1]}`, 'g'), second[1]), ...each(new RegExp(`\\${second[1]}`, 'g'), first[1])]
      : []),
    ...movedComment(document, line, source),
  ]
}

function movedComment({ text, format }: Document, { start, end }: Span, source: string): Fix[] {
  const [found, words] = TRAILING_COMMENT.exec(source) ?? []
  if (!found || format.lineComment === undefined) return []
  const above = insertion(start, `${format.lineComment} ${words}${lineEndingOf(text)}${indentationAt(text, start)}`)
  return [unsafeFix('Move the comment to a line of its own', above, { start: end - found.length, end, text: '' })]
}
