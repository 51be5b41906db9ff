import type { Node } from '../../data/node.js'
import type { Scalar } from '../../data/value.js'
import { Kind } from '../../syntax/kind.js'
import { indentationAt, lineEndingOf, lineStartAt, type Edit } from '../../syntax/text.js'
import type { Format } from '../format.js'
import { findOtherQuotes } from '../shared/other-quotes.js'
import { layoutData } from './layout.js'
import { delimiterOf, parseData } from './parse.js'
import { layoutSchema } from './schema/layout.js'
import { schemas } from './schema/model.js'
import { parseSchema } from './schema/parse.js'
import { toJsonSchema } from './schema/to-json-schema.js'
import { spellCell, spellKey, spellValue } from './spelling.js'
import { quoteText } from './tokens.js'
import { tonlListWriter } from './write-list.js'
import { tableLines, writeTonl } from './write.js'

export const tonl: Format = {
  id: 'tonl',
  name: 'TONL',
  extensions: ['.tonl'],
  parse: (parsing) => (isSchema(parsing.text, parsing.options.fileName) ? parseSchema : parseData)(parsing),
  duplicates: { keys: 'warning', columns: 'warning' },
  findSwallowedText: (reading) => (schemas.has(reading.tree) ? [] : findOtherQuotes(reading)),
  layout: (reading, gaps, options) => (schemas.has(reading.tree) ? layoutSchema : layoutData)(reading, gaps, options),
  write: writeTonl,
  listWriter: tonlListWriter,
  lineComment: '#',
  spelling: { key: spellKey, scalar: spellScalar, quoted: quoteText, afterKey: ': ' },
  tableSnippet: '${1:name}[1]{${2:id},${3:column}}:\n\t${4:1},${5:value}',
  rowSyntax: (table) => ({ opener: '', delimiter: delimiterOf(table.reading.tree) }),
  rewriteAsTable,
  toJsonSchema({ tree }) {
    const schema = schemas.get(tree)
    return schema && toJsonSchema(schema)
  },
}

/** A text without a file name, as from standard input, is a schema if it opens as one. */
function isSchema(text: string, fileName: string | undefined): boolean {
  return fileName?.toLowerCase().endsWith('.tonl')
    ? /\.schema\.tonl$/i.test(fileName)
    : /^\s*@schema v\d/.test(text.slice(0, 200))
}

function spellScalar(value: Scalar, within: Node): string | undefined {
  const { tree } = within.reading
  const delimiter = delimiterOf(tree)
  if (within.kind === Kind.Root || schemas.has(tree)) return undefined
  const hasHints = within.kind === Kind.Row && within.parent?.columns.some((column) => column.child(Kind.Name))
  const takesTripleQuotes =
    (within.kind === Kind.Row || within.kind === Kind.Array) &&
    !hasHints &&
    within.closest(Kind.Table, Kind.Array)?.child(Kind.Count)
  return takesTripleQuotes ? spellCell(value, delimiter, within.kind === Kind.Row) : spellValue(value, delimiter)
}

function rewriteAsTable(array: Node): Edit[] | undefined {
  const { tree } = array.reading
  const { text } = tree
  const records = array.toExactValue()
  const [first] = array.values()
  const lines = first && Array.isArray(records) && array.child(Kind.Count) && tableLines(records, delimiterOf(tree))
  if (!lines || lineStartAt(text, first.start) <= array.start) return undefined
  for (let id = array.id; id < tree.after(array.id); id++)
    if (tree.kind(id) === Kind.Comment || tree.kind(id) === Kind.Directive) return undefined
  const table = `[${lines.length - 1}]${lines.join(lineEndingOf(text) + indentationAt(text, first.start))}`
  return [{ start: array.start, end: array.end, text: table }]
}
