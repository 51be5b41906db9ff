import type { Node } from '../../data/node.js'
import { Kind } from '../../syntax/kind.js'
import { indentationAt, lineEndingOf, type Edit } from '../../syntax/text.js'
import type { Format, ParseOptions } from '../format.js'
import { layoutToon } from './layout.js'
import { parseToon } from './parse.js'
import { findSwallowedText } from './recovery/swallowed.js'
import { quoteText, spellKey } from './strings.js'
import { reportNewerSyntax } from './version-3.js'
import { ToonListWriter, spellScalar, tableLines, writeToon } from './write.js'

export const toon: Format = {
  id: 'toon',
  name: 'TOON',
  extensions: ['.toon'],
  settings: {
    version: { description: 'With "3", Pith writes and checks for decoders before TOON 4.0.', choices: ['3', '4'] },
  },
  parse(parsing) {
    parseToon(parsing)
    reportNewerSyntax(parsing)
  },
  readsInParts: true,
  duplicates: { keys: 'error', columns: 'error' },
  findSwallowedText,
  layout: layoutToon,
  write: writeToon,
  listWriter: (options) => new ToonListWriter(options),
  variants: [
    { id: 'toon-tab', label: 'TOON, tabs', options: { delimiter: '\t' } },
    { id: 'toon-pipe', label: 'TOON, pipes', options: { delimiter: '|' } },
  ],
  lineComment: '#',
  spelling: {
    key: spellKey,
    scalar: (value, within) => spellScalar(value, delimiterAt(within)),
    quoted: quoteText,
    afterKey: ': ',
  },
  tableSnippet: '${1:name}[1]{${2:id},${3:column}}:\n\t${4:1},${5:value}',
  rowSyntax: (table) => ({ opener: '', delimiter: delimiterAt(table) }),
  rewriteAsTable,
}

function delimiterAt(node: Node): string {
  const count = node.closest(Kind.Array, Kind.Table)?.child(Kind.Count)
  return (count && /^:?([|\t])/.exec(node.reading.tree.text.slice(count.end, count.end + 2))?.[1]) ?? ','
}

function rewriteAsTable(array: Node, { version }: ParseOptions = {}): Edit[] | undefined {
  const { text } = array.reading.tree
  const records = array.toExactValue()
  const [first] = array.values()
  // A table without a key cannot be an item of a list.
  if (!first || !Array.isArray(records) || array.parent?.kind === Kind.Array) return undefined
  const lines = tableLines(records, { delimiter: delimiterAt(array), indentSize: 0, version })
  return (
    lines && [
      { start: array.start, end: array.end, text: lines.join(lineEndingOf(text) + indentationAt(text, first.start)) },
    ]
  )
}
