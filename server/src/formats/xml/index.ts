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
  // Declarations and processing instructions are no data either.
  findComments: (text) =>
    Array.from(text.matchAll(/<!\[CDATA\[[^]*?\]\]>|(<!--[^]*?-->|<\?[^]*?\?>|<!DOCTYPE[^[>]*(?:\[[^\]]*\])?\s*>)/g))
      .filter((found) => found[1])
      .map((found) => ({ start: found.index, end: found.index + found[0].length })),
  write: writeXml,
}
