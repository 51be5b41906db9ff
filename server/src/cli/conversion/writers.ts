import { getHeapStatistics } from 'node:v8'
import { consumeData, convertInto } from '../../convert/convert.js'
import { ListConversion, listWriterOf } from '../../convert/list-conversion.js'
import type { Target } from '../../convert/targets.js'
import { formatSettings } from '../../project/config.js'
import { findOne } from '../../query/matches.js'
import { findingsOfOne, writeOne } from '../../query/write-matches.js'
import { Failure } from '../failure.js'
import type { Job, ResultWriter } from './job.js'

/** The target's options are those that the user asked for. */
export function textWriter({ input, result }: Job, target: Target): ResultWriter {
  const { format, label } = target
  const options = { ...formatSettings(input.settings.config, format), ...target.options }
  const destination = { format, options: { ...options, heapSize: getHeapStatistics().heap_size_limit } }
  return {
    label,
    destination,
    takesRecords: listWriterOf(destination) !== undefined,
    newConsumer: () => new ListConversion(destination, result),
    write(document, path, onProgress) {
      if (!path) return convertInto(result, document, format, { ...options, onProgress })
      const written = writeOne(findOne(document, path), { ...target, options }, true)
      result.append(written.text)
      return written
    },
  }
}

export async function parquetWriter({ flags, output, result, session }: Job): Promise<ResultWriter> {
  if (flags.wrap !== undefined) throw new Failure('--wrap cannot go with Parquet, which has no name for its table.')
  if (output === undefined && session.io.stdout.isTerminal)
    throw new Failure('Parquet is not text. Name a file with -o, or redirect the output.')
  const { ParquetConversion } = await import('../../convert/parquet/write.js')
  const newConsumer = (): InstanceType<typeof ParquetConversion> =>
    new ParquetConversion(result, { heapSize: getHeapStatistics().heap_size_limit })
  return {
    label: 'Parquet',
    takesRecords: true,
    newConsumer,
    write(document, path) {
      if (!path) return consumeData(document, (data) => newConsumer().whole(data))
      const matches = findOne(document, path)
      return findingsOfOne(matches, newConsumer().whole(matches.found[0]!.value))
    },
  }
}
