import type { Format } from '../format.js'
import { DELIMITERS } from '../shared/delimited/detect.js'
import { parseDelimited } from '../shared/delimited/parse.js'
import { splitDelimited, writeDelimited } from '../shared/delimited/write.js'

export const csv: Format = {
  id: 'csv',
  name: 'CSV',
  extensions: ['.csv'],
  conversionOnly: true,
  parse: (parsing) => void parseDelimited(parsing, DELIMITERS, true),
  duplicates: { columns: 'error' },
  write: (value, writing) => writeDelimited(value, writing, 'CSV', ','),
  splitList: splitDelimited,
}
