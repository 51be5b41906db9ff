import type { Format } from '../format.js'
import { layoutWith } from '../shared/json-family/layout/layout.js'
import { avoidTrap } from '../shared/json-family/warnings.js'
import { quoteForScripts, spellingInStyle, writeInStyle, type Style } from '../shared/json-family/write.js'
import { parseTson } from './parse.js'
import { COMMENT_MARKER } from './tokens.js'

const STYLE: Style = {
  key: (name) => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : quoteString(name)),
  string: quoteString,
}

export const tson: Format = {
  id: 'tson',
  name: 'TSON',
  extensions: ['.tsn'],
  parse: parseTson,
  readsInParts: true,
  duplicates: { keys: 'warning' },
  layout: layoutWith({}),
  write: (value, writing) => writeInStyle(value, writing, STYLE),
  lineComment: '//',
  spelling: spellingInStyle(STYLE),
}

function quoteString(text: string): string {
  return avoidTrap(quoteForScripts(text), COMMENT_MARKER)
}
