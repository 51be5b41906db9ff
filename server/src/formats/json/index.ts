import { jsonText, quoteJson } from '../../data/json-text.js'
import type { Value } from '../../data/value.js'
import type { Format, Writing } from '../format.js'
import { parseJson } from '../shared/json-family/json.js'
import { reportNonFinite, spellingInStyle } from '../shared/json-family/write.js'

export const json: Format = {
  id: 'json',
  name: 'JSON',
  extensions: ['.json'],
  conversionOnly: true,
  parse: parseJson,
  duplicates: { keys: 'warning' },
  write: writeJson,
  variants: [{ id: 'json-compact', label: 'JSON, compact', options: { compact: true } }],
  spelling: spellingInStyle({ key: quoteJson, string: quoteJson }),
}

function writeJson(value: Value, writing: Writing): string {
  const { compact, indentSize = 2 } = writing.options
  reportNonFinite(value, writing)
  return compact ? jsonText(value) : `${jsonText(value, indentSize)}\n`
}
