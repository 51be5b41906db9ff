import type { Format } from '../format.js'
import { delimitedFormat } from '../shared/delimited/format.js'

export const tsv: Format = delimitedFormat('tsv', ['.tsv'], { name: 'TSV', delimiter: '\t', mayLackQuoting: true })
