import { quoteJson } from '../../data/json-text.js'
import type { Format } from '../format.js'
import { layoutWith } from '../shared/json-family/layout.js'
import { spellingInStyle, writeInStyle, type Style } from '../shared/json-family/write.js'
import { parseZzson } from './parse.js'

const STYLE: Style = {
  key: (name) => (/^(?!(?:true|false|null)$)[A-Za-z_$][\w$-]*$/.test(name) ? name : quoteJson(name)),
  // Bare values are left out of the format's guide, so they are read but not written.
  string: quoteJson,
  omitsCommas: true,
}

export const zzson: Format = {
  id: 'zzson',
  name: 'zzson',
  extensions: ['.zzson'],
  parse: parseZzson,
  duplicates: { keys: 'warning' },
  layout: layoutWith({}),
  write: (value, writing) => writeInStyle(value, writing, STYLE),
  lineComment: '//',
  spelling: spellingInStyle(STYLE),
}
