import type { ListConsumer } from '../../convert/list-conversion.js'
import type { Findings } from '../../convert/outcome.js'
import type { RecordFile } from '../../convert/pieces.js'
import type { Destination } from '../../convert/write-and-check.js'
import type { Document } from '../../document/document.js'
import type { JsonPath } from '../../query/json-path.js'
import type { Call } from '../commands.js'
import type { Input } from '../inputs.js'
import type { Session } from '../session.js'
import { encodingOf, parseOptionsOf } from '../source.js'
import type { ByteSource } from './byte-source.js'
import type { Spool } from './spool.js'

export type Flags = Call<'convert'>['flags']

/** One call of `pith convert`. */
export interface Job {
  readonly input: Input
  readonly flags: Flags
  /** The file to write, if it is not standard output. */
  readonly output: string | undefined
  readonly result: Spool
  readonly session: Session
}

/** Writes a job's result, whatever its source. */
export interface ResultWriter {
  readonly label: string
  /** Absent if the result is no text. */
  readonly destination?: Destination
  /** It can take a list of any length. */
  readonly takesRecords: boolean
  newConsumer(): ListConsumer
  write(document: Document, path: JsonPath | undefined, onProgress?: (fraction: number) => void): Findings
}

export function recordFile(
  { input, flags }: Job,
  bytes: ByteSource,
  onProgress?: (fraction: number) => void,
): RecordFile {
  const { format, settings } = input
  const encoding = encodingOf(flags)
  return {
    format,
    options: { ...settings.parseOptions(format), ...parseOptionsOf(flags) },
    chunks: () => bytes.text(encoding, flags.stream === true, onProgress),
  }
}
