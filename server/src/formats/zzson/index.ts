import { quoteJson } from '../../data/json-text.js'
import type { Format } from '../format.js'
import { layoutWith } from '../shared/json-family/layout/layout.js'
import { avoidTrap } from '../shared/json-family/warnings.js'
import { spellingInStyle, writeInStyle, type Style } from '../shared/json-family/write.js'
import { LONG_ESCAPE, parseZzson } from './parse.js'

const quoteString = (text: string): string => avoidTrap(quoteJson(text), LONG_ESCAPE)

const STYLE: Style = {
  key: (name) => (/^(?!(?:true|false|null)$)[A-Za-z_$][\w$-]*$/.test(name) ? name : quoteString(name)),
  // Bare values are left out of the format's guide, so they are read but not written.
  string: quoteString,
  omitsCommas: true,
}

export const zzson: Format = {
  id: 'zzson',
  name: 'zzson',
  extensions: ['.zzson'],
  parse: parseZzson,
  readsInParts: true,
  duplicates: { keys: 'warning' },
  layout: layoutWith({}),
  write: (value, writing) => writeInStyle(value, writing, STYLE),
  lineComment: '//',
  spelling: spellingInStyle(STYLE),
}
