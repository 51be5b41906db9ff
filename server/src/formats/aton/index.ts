import { Kind } from '../../syntax/kind.js'
import type { Format } from '../format.js'
import { atonFlavor } from '../shared/aton-flavor.js'
import { findOtherQuotes } from '../shared/other-quotes.js'
import { layoutAton } from './layout.js'
import { parseAton } from './parse.js'
import { mendName, quoteText, spellScalar, widen, writeAton } from './write.js'

export const aton: Format = {
  id: 'aton',
  name: 'ATON',
  extensions: ['.aton'],
  recognizes: (text) => atonFlavor(text) === 'adaptive',
  parse: parseAton,
  // Only in object values. The parser reports repeated tables and columns.
  duplicates: { keys: 'warning' },
  findSwallowedText: findOtherQuotes,
  layout: layoutAton,
  write: writeAton,
  lineComment: '#',
  spelling: {
    key: (name) => (mendName(name) === name ? name : undefined),
    scalar: spellScalar,
    // Quotes around a table's name would make its header a row.
    quoted: (text, place) =>
      place.kind === Kind.Member && [...place.children(Kind.Table)].length > 0 ? undefined : quoteText(text),
    afterKey: ':',
  },
  tableSnippet: '@schema[${2:id}:int, ${3:column}:str]\n${1:name}(1):\n\t${4:1}, "${5:value}"',
  columnType: (sample) => `:${sample === null ? 'str' : widen(undefined, sample)}`,
  rowSyntax: () => ({ opener: '', delimiter: ', ' }),
}
