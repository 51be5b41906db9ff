import type { Format } from '../format.js'
import { parseXml } from './parse.js'
import { writeXml } from './write.js'

export const xml: Format = {
  id: 'xml',
  name: 'XML',
  extensions: ['.xml', '.svg', '.xsd', '.xsl', '.xslt', '.xhtml', '.rss', '.atom', '.kml', '.gpx', '.plist', '.csproj'],
  conversionOnly: true,
  isUntyped: true,
  parse: parseXml,
  write: writeXml,
}
