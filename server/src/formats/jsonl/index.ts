import type { Format } from '../format.js'
import { JsonLinesReader } from './parse.js'
import { writeJsonLines } from './write.js'

export const jsonl: Format = {
  id: 'jsonl',
  name: 'JSON Lines',
  extensions: ['.jsonl', '.ndjson'],
  conversionOnly: true,
  parse: (parsing) => new JsonLinesReader().parse(parsing),
  recordReader: () => new JsonLinesReader(),
  duplicates: { keys: 'warning' },
  write: writeJsonLines,
  listWriter: ({ key }) =>
    key === undefined
      ? { revision: 0, head: () => '', items: (batch, _firstIndex, writing) => writeJsonLines(batch, writing) }
      : undefined,
}
