import type { Node } from '../../data/node.js'
import { Kind } from '../../syntax/kind.js'
import type { Format, Spelling } from '../format.js'
import { findCommentsAsData } from '../shared/cut-by-comment.js'
import { findOtherQuotes } from '../shared/other-quotes.js'
import { KEY, VERSION_2, indentWidth } from './dialect.js'
import { layoutHedl } from './layout.js'
import { modelOf } from './model.js'
import { parseHedl } from './parse.js'
import { spellQuoted, spellScalar, type Place } from './spelling.js'
import { writeHedl } from './write.js'

const spelling: Spelling = {
  key: (name) => (KEY.test(name) ? name : undefined),
  scalar: (value, within) => spellScalar(value, placeOf(within)),
  quoted: (text, within) => spellQuoted(text, placeOf(within)),
  afterKey: ': ',
}

export const hedl: Format = {
  id: 'hedl',
  name: 'HEDL',
  extensions: ['.hedl'],
  parse: parseHedl,
  readsInParts: true,
  duplicates: { keys: 'error', columns: 'warning' },
  findSwallowedText: (reading) => [...findOtherQuotes(reading), ...findCommentsAsData(reading, spelling)],
  layout: layoutHedl,
  write: writeHedl,
  variants: [{ id: 'hedl-1', label: 'HEDL 1.0', options: { version: '1.0' } }],
  lineComment: '#',
  spelling,
  // A tab in a snippet becomes the editor's own unit, which is the version's.
  tableSnippet: '${1:name}: @${2:Type}[${3:id},${4:column}]\n\t|${5:first},${6:value}',
  writeOptionsOf(reading) {
    const dialect = modelOf(reading)?.dialect ?? VERSION_2
    return { version: dialect.isVersion2 ? '2.0' : '1.0', indentSize: indentWidth(dialect) }
  },
  rowSyntax: () => ({ opener: '|', delimiter: ',' }),
}

function placeOf(within: Node): Place {
  return {
    dialect: modelOf(within.reading)?.dialect ?? VERSION_2,
    inCell: within.closest(Kind.Row) !== undefined,
    inList: within.kind === Kind.Array,
  }
}
