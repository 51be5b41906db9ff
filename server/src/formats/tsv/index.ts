import type { Format, Parsing } from '../format.js'
import { parseDelimited } from '../shared/delimited/parse.js'
import { splitDelimited, writeDelimited } from '../shared/delimited/write.js'
import { restart } from '../shared/restart.js'

export const tsv: Format = {
  id: 'tsv',
  name: 'TSV',
  extensions: ['.tsv'],
  conversionOnly: true,
  parse: parseTsv,
  duplicates: { columns: 'error' },
  write: (value, writing) => writeDelimited(value, writing, 'TSV', '\t'),
  splitList: splitDelimited,
}

/** Spreadsheets quote cells as in CSV. Databases do not, and to them a quote is text like any other. */
function parseTsv(parsing: Parsing): void {
  if (parseDelimited(parsing, ['\t'], true)) return
  const { problems } = parsing
  const { start, end } = problems.finish().find(({ code }) => code === 'syntax') ?? { start: 0, end: 0 }
  restart(parsing)
  problems.warning('nonstandard', start, end, 'This quote does not enclose its cell, so all quotes are read as text.')
  parseDelimited(parsing, ['\t'], false)
}
