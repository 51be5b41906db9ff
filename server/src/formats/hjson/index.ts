import type { Format } from '../format.js'
import { layoutWith } from '../shared/json-family/layout/layout.js'
import { spellingInStyle } from '../shared/json-family/write.js'
import { moveBlockString } from './block-strings.js'
import { parseHjson, parseMindustry } from './parse.js'
import { HJSON_STYLE, writeHjson, writeMindustry } from './write.js'

export const hjson: Format = {
  id: 'hjson',
  name: 'Hjson',
  extensions: ['.hjson'],
  settings: {
    extensions: {
      description: 'The optional kinds of bare value that are read, as the hjson package reads them.',
      choices: ['hex', 'math', 'date'],
      isList: true,
    },
  },
  parse: parseHjson,
  readsInParts: true,
  duplicates: { keys: 'warning' },
  layout: layoutWith({ bareStringsEndLines: true, moveString: moveBlockString }),
  write: writeHjson,
  lineComment: '#',
  spelling: spellingInStyle(HJSON_STYLE),
}

export const hjsonMindustry: Format = {
  id: 'hjson-mindustry',
  name: 'Hjson (Mindustry)',
  extensions: ['.hjson'],
  dialectOf: 'hjson',
  home: {
    manifests: ['mod.hjson', 'mod.json', 'plugin.hjson', 'plugin.json'],
    folder: 'content',
    signature: /\bminGameVersion\b/,
  },
  parse: parseMindustry,
  readsInParts: true,
  duplicates: { keys: 'warning' },
  layout: layoutWith({ bareStringsEndLines: true, moveString: moveBlockString }),
  write: writeMindustry,
  lineComment: '#',
  spelling: spellingInStyle(HJSON_STYLE),
}
