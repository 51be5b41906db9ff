import type { Format } from '../format.js'
import { layoutWith } from '../shared/json-family/layout/layout.js'
import { spellingInStyle } from '../shared/json-family/write.js'
import { moveMultilineString } from './multiline.js'
import { parseQjson } from './parse.js'
import { QJSON_STYLE, writeQjson } from './write.js'

export const qjson: Format = {
  id: 'qjson',
  name: 'qjson',
  extensions: ['.qjson'],
  parse: parseQjson,
  readsInParts: true,
  duplicates: { keys: 'warning' },
  layout: layoutWith({ moveString: moveMultilineString }),
  write: writeQjson,
  lineComment: '#',
  spelling: spellingInStyle(QJSON_STYLE),
}
