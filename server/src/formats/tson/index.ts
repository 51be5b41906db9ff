import type { Format } from '../format.js'
import { layoutWith } from '../shared/json-family/layout.js'
import { quoteForScripts, spellingInStyle, writeInStyle, type Style } from '../shared/json-family/write.js'
import { parseTson } from './parse.js'

const STYLE: Style = {
  key: (name) => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : quoteString(name)),
  string: quoteString,
}

export const tson: Format = {
  id: 'tson',
  name: 'TSON',
  extensions: ['.tsn'],
  parse: parseTson,
  duplicates: { keys: 'warning' },
  layout: layoutWith({}),
  write: (value, writing) => writeInStyle(value, writing, STYLE),
  lineComment: '//',
  spelling: spellingInStyle(STYLE),
}

/** The reference takes a comment marker for a comment even inside a string, so markers are broken up by an escape. */
function quoteString(text: string): string {
  return quoteForScripts(text).replace(/(?<=\/)[/*]/g, (second) => (second === '/' ? '\\/' : '\\u002a'))
}
