/** Reads, parses and rewrites one input. */
import { closeSync, fstatSync, openSync, readFileSync, type Stats } from 'node:fs'
import { getHeapStatistics } from 'node:v8'
import type { Document } from '../document/document.js'
import type { ParseOptions } from '../formats/format.js'
import { fileSizeMessage, parseDocument } from '../document/parse-document.js'
import { DEFAULT_LIMITS } from '../syntax/limits.js'
import { parseDelimiter } from './arguments.js'
import type { Call } from './commands.js'
import { declaredEncoding, decode, encode, encodingByLabel, type Decoded } from '../node/encoding.js'
import { Failure } from './failure.js'
import type { Input, InputFile } from './inputs.js'
import { readToEnd, type Io } from './io.js'
import { describeError } from '../node/system-errors.js'
import { writeFileAtomically } from './write-file.js'

/** With an `error`, the file is too large or not valid in its encoding, and must be neither parsed nor rewritten. */
export interface Source<File extends InputFile = Input> extends Decoded {
  readonly input: File
  readonly stats?: Stats | undefined
}

export function readSource<File extends InputFile>(
  input: File,
  io: Io,
  encodingOf?: (bytes: Buffer) => string | undefined,
): Source<File> {
  const limit = input.settings.config.limits?.fileSize ?? DEFAULT_LIMITS.fileSize
  try {
    const { bytes, stats } = input.path === undefined ? { bytes: io.readStdin(limit) } : readFile(input.path, limit)
    if (bytes) return { input, stats, ...decode(bytes, encodingOf?.(bytes)) }
  } catch (error) {
    throw new Failure(`${input.name} cannot be read. ${describeError(error)}`)
  }
  const message = fileSizeMessage(limit)
  return { input, text: '', encoding: 'utf-8', error: { code: 'limit', severity: 'error', message, start: 0, end: 0 } }
}

/** No bytes if there are more than `limit`. */
function readFile(path: string, limit: number): { bytes: Buffer | undefined; stats?: Stats } {
  const descriptor = openSync(path, 'r')
  try {
    const stats = fstatSync(descriptor)
    if (!stats.isFile()) return { bytes: readToEnd(descriptor, limit), stats }
    return { bytes: stats.size > limit ? undefined : readFileSync(descriptor), stats }
  } finally {
    closeSync(descriptor)
  }
}

export function parseSource({ input, text }: Source, options?: ParseOptions): Document {
  const format = input.isFormatGiven ? input.format : (input.settings.formatOf(text) ?? input.format)
  return parseDocument(text, format, { ...input.settings.parseOptions(format), ...options })
}

/** Puts `text` in the place of a source that is a file, in the same encoding. */
export function rewriteSource({ input, encoding, stats }: Source<InputFile>, text: string): void {
  try {
    if (!stats?.isFile()) throw new Error('It is not a regular file.')
    writeFileAtomically(input.path!, encode(text, encoding), stats)
  } catch (error) {
    throw new Failure(`${input.name} was left as it is, because it cannot be written. ${describeError(error)}`)
  }
}

export type SourceFlags = Pick<
  Call<'tokens'>['flags'],
  'encoding' | 'from-delimiter' | 'decimal' | 'no-header' | 'text'
>

export function parseOptionsOf(flags: SourceFlags): ParseOptions {
  return {
    delimiter: parseDelimiter('--from-delimiter', flags['from-delimiter']),
    decimal: flags.decimal,
    header: flags['no-header'] ? false : undefined,
    text: flags.text?.flatMap((names) => names.split(/(?<!\\),/)).map((name) => name.trim().replaceAll('\\,', ',')),
    heapSize: getHeapStatistics().heap_size_limit,
  }
}

/** Reads for a command that has the flags which settle an ambiguous source. */
export function readWithFlags(input: Input, flags: SourceFlags, io: Io): { source: Source; options: ParseOptions } {
  const encoding = encodingOf(flags)
  const options = parseOptionsOf(flags)
  return { source: withEncodingAdvice(readSource(input, io, (bytes) => encoding ?? declaredEncoding(bytes))), options }
}

export function encodingOf({ encoding: label }: SourceFlags): string | undefined {
  const encoding = label && encodingByLabel(label)
  if (!label || encoding) return encoding
  throw new Failure(`--encoding cannot be "${label}". It takes a name such as windows-1252 or shift_jis.`)
}

export function withEncodingAdvice<Read extends Decoded>(read: Read): Read {
  const { error, likelyEncoding } = read
  if (error?.code !== 'encoding' || !likelyEncoding) return read
  const message = `${error.message} Or name its encoding, such as --encoding ${likelyEncoding}.`
  return { ...read, error: { ...error, message } }
}
