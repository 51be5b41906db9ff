import type { Format } from '../format.js'
import { parseYaml } from './parse.js'
import { findComments, findEntries } from './places.js'
import { YamlListWriter, writeYaml } from './write.js'

export const yaml: Format = {
  id: 'yaml',
  name: 'YAML',
  extensions: ['.yaml', '.yml'],
  conversionOnly: true,
  parse: parseYaml,
  findComments,
  findEntries,
  write: writeYaml,
  listWriter: (options) => (options.key === undefined ? new YamlListWriter(options) : undefined),
}
