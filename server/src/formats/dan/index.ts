import type { Node } from '../../data/node.js'
import { Kind } from '../../syntax/kind.js'
import { indentationAt, lineEndingOf, type Edit } from '../../syntax/text.js'
import type { Format } from '../format.js'
import { findCommentsAsData } from '../shared/cut-by-comment.js'
import { findOtherQuotes } from '../shared/other-quotes.js'
import { indentUnit } from '../shared/indent-unit.js'
import { layoutDan } from './layout.js'
import { parseDan } from './parse.js'
import { INLINE, Place } from './scan.js'
import { quoted, spellName, spelling } from './spelling.js'
import { columnsOf, writeDan } from './write.js'

export const dan: Format = {
  id: 'dan',
  name: 'DAN',
  extensions: ['.dan'],
  parse: parseDan,
  readsInParts: true,
  duplicates: { keys: 'warning', columns: 'warning' },
  findSwallowedText: (reading) => [...findOtherQuotes(reading), ...findCommentsAsData(reading, spelling)],
  layout: layoutDan,
  write: writeDan,
  lineComment: '#',
  spelling,
  tableSnippet: '${1:name}: table(${2:id}, ${3:column}) [\n\t${4:1}, ${5:value}\n]',
  rowSyntax: () => ({ opener: '', delimiter: ', ' }),
  rewriteAsTable,
}

/** Cells keep their spelling. */
function rewriteAsTable(array: Node): Edit[] | undefined {
  const { tree } = array.reading
  const records = array.toExactValue()
  if (array.parent?.kind !== Kind.Member || array.parent.parent?.has(INLINE) || !Array.isArray(records))
    return undefined
  const names = columnsOf(records)?.map((column) => spellName(column, Place.Column))
  if (!names || names.includes(undefined)) return undefined
  const rows: string[] = []
  for (const record of array.children()) {
    const cells = Array.from(record.children(), (member) => member.value && spellCell(member.value))
    // A comment has no cells, and would be lost.
    if (cells.length !== names.length || cells.includes(undefined)) return undefined
    rows.push(cells.join(', '))
  }
  const lineBreak = lineEndingOf(tree.text) + indentationAt(tree.text, array.start)
  const rowBreak = lineBreak + indentUnit(tree, {})
  const text = `table(${names.join(', ')}) [${rowBreak}${rows.join(rowBreak)}${lineBreak}]`
  return [{ start: array.start, end: array.end, text }]
}

/** Some bare text is safe between braces, but not at either end of a line. */
function spellCell({ kind, source }: Node): string | undefined {
  return kind === Kind.String && /^[\]/]|[[{]$/.test(source) ? quoted(source, Place.Row) : source
}
