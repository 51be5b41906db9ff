/** A line of names and lines of cells, all joined by pipes. Some guides call it TOON, so people and models write it. */
import { Kind } from '../../../syntax/kind.js'
import { Char, insertion, type Edit } from '../../../syntax/text.js'
import type { Parsing } from '../../format.js'
import { LineCursor } from '../line-cursor.js'
import { quoteText } from '../strings.js'
import { NOT_FOUND, countCells, findUnquoted } from '../scan.js'

/** If the document is such a table, reports that and returns true. */
export function tryReportPipeTable({ text, tree, problems }: Parsing, unit: string): boolean {
  const line = new LineCursor(text, unit.length, false)
  const { start, end, lineStart } = line
  const names = text.slice(start, end)
  if (line.done || !names.includes('|') || /[:[{]/.test(names)) return false
  const width = countCells(text, start, end, Char.Pipe)
  const edits: Edit[] = []
  let rows = 0
  for (line.advance(); !line.done; line.advance(), rows++) {
    if (countCells(text, line.start, line.end, Char.Pipe) !== width) return false
    edits.push({ start: line.lineStart, end: line.start, text: unit })
    const pipe = findUnquoted(text, line.start, line.end, Char.Pipe)
    if (findUnquoted(text, line.start, pipe, Char.Colon) === NOT_FOUND) continue
    edits.push({ start: line.start, end: pipe, text: quoteText(text.slice(line.start, pipe).trim()) })
  }
  if (rows === 0) return false
  edits.push({ start: lineStart, end: start, text: `[${rows}|]{` }, insertion(end, '}:'))
  const message = `This table has no TOON header. Write the first line as [${rows}|]{…}: and indent the rows.`
  const hasEmptyName = /(?:^|\|) *(?:\||$)/.test(names)
  problems.error(
    'syntax',
    start,
    end,
    message,
    hasEmptyName ? [] : [{ title: 'Write the header and indent the rows', safe: true, edits }],
  )
  tree.leaf(Kind.Error, start, text.length)
  return true
}
