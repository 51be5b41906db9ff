import type { Format } from '../format.js'
import { layoutWith } from '../shared/json-family/layout/layout.js'
import { quoteForScripts, spellingInStyle, writeInStyle, type Style } from '../shared/json-family/write.js'
import { moveJoinedString } from './joined-strings.js'
import { parseCeson } from './parse.js'

const STYLE: Style = { key: quoteForScripts, string: quoteForScripts }

export const ceson: Format = {
  id: 'ceson',
  name: 'CESON',
  extensions: ['.ceson'],
  parse: parseCeson,
  readsInParts: true,
  duplicates: { keys: 'warning' },
  layout: layoutWith({ moveString: moveJoinedString }),
  write: (value, writing) => writeInStyle(value, writing, STYLE),
  lineComment: '//',
  spelling: spellingInStyle(STYLE),
}
