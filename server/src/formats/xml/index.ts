import type { Format } from '../format.js'
import { parseXml } from './parse.js'
import { writeXml } from './write.js'

export const xml: Format = {
  id: 'xml',
  name: 'XML',
  extensions: ['.xml'],
  conversionOnly: true,
  parse: parseXml,
  write: writeXml,
}
