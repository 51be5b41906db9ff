import type { Format } from '../format.js'
import { delimitedFormat } from '../shared/delimited/format.js'

export const csv: Format = delimitedFormat('csv', ['.csv'], { name: 'CSV' })
