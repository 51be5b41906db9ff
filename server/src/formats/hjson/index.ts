import type { Format } from '../format.js'
import { layoutWith } from '../shared/json-family/layout.js'
import { spellingInStyle } from '../shared/json-family/write.js'
import { moveBlockString } from './block-strings.js'
import { parseHjson } from './parse.js'
import { HJSON_STYLE, writeHjson } from './write.js'

export const hjson: Format = {
  id: 'hjson',
  name: 'Hjson',
  extensions: ['.hjson'],
  parse: parseHjson,
  readsInParts: true,
  duplicates: { keys: 'warning' },
  layout: layoutWith({ bareStringsEndLines: true, moveString: moveBlockString }),
  write: writeHjson,
  lineComment: '#',
  spelling: spellingInStyle(HJSON_STYLE),
}
