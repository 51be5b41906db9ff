import { quoteJson } from '../../data/json-text.js'
import type { Format } from '../format.js'
import { findOtherQuotes } from '../shared/other-quotes.js'
import { layoutHoney } from './layout.js'
import { parseHoney } from './parse.js'
import { isKey, spellScalar, writeHoney } from './write.js'

export const honey: Format = {
  id: 'honey',
  name: 'HONEY',
  extensions: ['.hny', '.honey'],
  parse: parseHoney,
  readsInParts: true,
  duplicates: { keys: 'warning' },
  findSwallowedText: findOtherQuotes,
  layout: layoutHoney,
  write: writeHoney,
  lineComment: '//',
  keysNeedColoring: true,
  hasValuesBelowKeys: true,
  spelling: {
    key: (name) => (isKey(name) ? name : undefined),
    scalar: spellScalar,
    quoted: quoteJson,
    afterKey: '\n\t',
  },
}
