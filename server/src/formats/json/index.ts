import { quoteJson } from '../../data/json-text.js'
import type { Format } from '../format.js'
import { parseJson } from '../shared/json-family/json.js'
import { spellingInStyle } from '../shared/json-family/write.js'
import { firstComment, parseJsonc, parseMisnamedJsonc } from './comments.js'
import { jsonListWriter, writeJson } from './write.js'

const common = {
  conversionOnly: true,
  duplicates: { keys: 'warning' },
  write: writeJson,
  listWriter: jsonListWriter,
  spelling: spellingInStyle({ key: quoteJson, string: quoteJson }),
} satisfies Partial<Format>

export const jsonc: Format = {
  ...common,
  id: 'jsonc',
  name: 'JSON with Comments',
  extensions: ['.jsonc', '.code-workspace'],
  parse: parseJsonc,
  writtenAs: 'json',
}

export const json: Format = {
  ...common,
  id: 'json',
  name: 'JSON',
  extensions: ['.json', '.geojson', '.topojson', '.jsonld', '.webmanifest', '.har', '.ipynb'],
  parse: parseJson,
  inFiles: { ...jsonc, parse: parseMisnamedJsonc, recognizes: (text) => firstComment(text) >= 0 },
  variants: [{ id: 'json-compact', label: 'JSON, compact', options: { compact: true } }],
}
