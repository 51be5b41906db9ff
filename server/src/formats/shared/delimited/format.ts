import type { Format } from '../../format.js'
import type { Flavor } from './detect.js'
import { DelimitedReader } from './parse.js'
import { DelimitedWriter } from './write.js'

export function delimitedFormat(id: string, extensions: readonly string[], flavor: Flavor): Format {
  const { name, delimiter = ',' } = flavor
  return {
    id,
    name,
    extensions,
    conversionOnly: true,
    isUntyped: true,
    parse(parsing) {
      const reader = new DelimitedReader(flavor, parsing.options)
      reader.parse(parsing)
      for (const doubt of reader.doubts()) parsing.problems.doubt('ambiguous-scalar', 0, 0, doubt)
    },
    recordReader: (options) => new DelimitedReader(flavor, options),
    write: (value, writing) => new DelimitedWriter(name, delimiter, writing.options).whole(value, writing),
    listWriter: (options) => (options.key === undefined ? new DelimitedWriter(name, delimiter, options) : undefined),
  }
}
