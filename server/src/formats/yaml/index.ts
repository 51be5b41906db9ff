import type { Format } from '../format.js'
import { findComments, parseYaml } from './parse.js'
import { YamlListWriter, writeYaml } from './write.js'

export const yaml: Format = {
  id: 'yaml',
  name: 'YAML',
  extensions: ['.yaml', '.yml'],
  conversionOnly: true,
  parse: parseYaml,
  findComments,
  write: writeYaml,
  listWriter: ({ key }) => (key === undefined ? new YamlListWriter() : undefined),
}
