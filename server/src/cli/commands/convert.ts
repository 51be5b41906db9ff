import { getHeapStatistics } from 'node:v8'
import { SourceHasErrors, type ConvertOptions } from '../../convert/convert.js'
import type { Findings } from '../../convert/outcome.js'
import type { Piece } from '../../convert/pieces.js'
import { convertRecords } from '../../convert/records.js'
import { TARGETS, targetById, type Target } from '../../convert/targets.js'
import type { Document } from '../../document/document.js'
import { FORMATS, formatByFileName } from '../../formats/registry.js'
import { settingOf } from '../../lint/engine/settings.js'
import { describeError } from '../../node/system-errors.js'
import { HIGHEST_INDENT_SIZE } from '../../project/config.js'
import type { JsonPath } from '../../query/json-path.js'
import { isDoubt, type Diagnostic } from '../../syntax/diagnostic.js'
import { TooLarge } from '../../syntax/memory.js'
import { formatCount, formatList } from '../../syntax/phrases.js'
import { parseDelimiter } from '../arguments.js'
import type { Call } from '../commands.js'
import { ByteSource } from '../conversion/byte-source.js'
import { deliver, tellLosses, tellNotices } from '../conversion/deliver.js'
import { recordFile, type Flags, type Job, type ResultWriter } from '../conversion/job.js'
import { convertLive } from '../conversion/live.js'
import { Spool } from '../conversion/spool.js'
import { parquetWriter, textWriter } from '../conversion/writers.js'
import { Failure } from '../failure.js'
import { findInput, isParquet, type Input, type InputFile } from '../inputs.js'
import { parsePath, withPath } from '../json-path.js'
import { Progress } from '../progress.js'
import { reportErrorsIn } from '../reports/text.js'
import { ExitCode, type Session } from '../session.js'
import { parseSource, readWithFlags, type Source } from '../source.js'

export async function run({ paths, flags }: Call<'convert'>, session: Session): Promise<void> {
  const target = isParquet(flags.to, flags.output) ? undefined : targetOf(flags, ['parquet'])
  const asked = writeOptionsOf(flags)
  if (target) checkDelimiter(target, asked.delimiter)
  const path = flags.path === undefined ? undefined : await parsePath(flags.path, session)
  if (flags.path !== undefined && !path) return
  const isFromParquet = isParquet(flags.from, paths[0])
  // Of Parquet's input only the place and the settings are used.
  const input = await findInput(paths, isFromParquet ? { ...flags, from: 'json' } : flags, session)
  if (!input) return
  checkSource(input, flags, isFromParquet)

  const job: Job = {
    input,
    flags,
    session,
    output: flags.output === '-' ? undefined : flags.output,
    result: new Spool(),
  }
  const writer = target
    ? textWriter(job, { ...target, options: { ...target.options, ...asked } })
    : await parquetWriter(job)
  const isInPieces = isFromParquet || flags.stream || (input.format.recordReader && writer.takesRecords && !path)
  const bytes = isInPieces ? new ByteSource(input, session.io) : undefined
  try {
    if (bytes && flags.stream) return convertLive(job, bytes, writer)
    const convertBytes = isFromParquet ? convertParquet : convertInPieces
    const ending = bytes ? await convertBytes(writer, bytes, job) : convertDocument(job, writer, path)
    bytes?.close()
    conclude(job, writer, ending)
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error
    refusePieces(input, errorInFile('limit', error), session)
  } finally {
    bytes?.close()
    job.result.clear()
  }
}

function checkSource({ format }: Input, { stream, path }: Flags, isFromParquet: boolean): void {
  if (path !== undefined && (stream || isFromParquet))
    throw new Failure(`--path cannot go with ${stream ? '--stream' : 'a Parquet source'}, which is never read whole.`)
  if (!stream || format.recordReader) return
  const names = FORMATS.filter((other) => 'recordReader' in other).map(({ name }) => name)
  throw new Failure(`--stream reads only files of records: ${formatList(names)}.`)
}

/** Findings, or the pieces of the source that have errors. */
type Ending = Findings | readonly Piece[]

function convertDocument({ input, flags, session }: Job, writer: ResultWriter, path: JsonPath | undefined): Ending {
  const { source, options } = readWithFlags(input, flags, session.io)
  const { text } = source
  if (source.error) return [{ text, errors: [source.error], linesBefore: 0 }]
  const progress = new Progress(session.io.stderr, text.length)
  try {
    const document = parseSource(source, { ...options, onProgress: progress.step('Reading') })
    const findings = withPath(input.name, () => writer.write(document, path, progress.step('Converting')))
    return { ...findings, notices: [...warningNotices(document, input), ...findings.notices] }
  } catch (error) {
    if (!(error instanceof SourceHasErrors)) throw error
    return [{ text, errors: error.diagnostics, linesBefore: 0 }]
  } finally {
    progress.clear()
  }
}

function convertInPieces(writer: ResultWriter, bytes: ByteSource, job: Job): Ending {
  const progress = new Progress(job.session.io.stderr, bytes.size ?? 0)
  try {
    return convertRecords(recordFile(job, bytes, progress.step('Converting')), () => writer.newConsumer())
  } finally {
    progress.clear()
  }
}

async function convertParquet(writer: ResultWriter, bytes: ByteSource): Promise<Ending> {
  const { NotParquet, readParquet } = await import('../../convert/parquet/read.js')
  try {
    return await readParquet(bytes.seekable(), writer.newConsumer(), { heapSize: getHeapStatistics().heap_size_limit })
  } catch (error) {
    if (!(error instanceof NotParquet)) throw error
    return errorInFile('syntax', error)
  }
}

function errorInFile(code: string, { message }: Error): Piece[] {
  return [{ text: '', errors: [{ code, severity: 'error', message, start: 0, end: 0 }], linesBefore: 0 }]
}

function conclude({ input, flags, output, result, session }: Job, writer: ResultWriter, ending: Ending): void {
  if (!('losses' in ending)) return refusePieces(input, ending, session)
  tellLosses(ending, input.name, session)
  if (ending.lossCount > 0 && !flags.lossy) {
    // They often tell the cause of a loss.
    tellNotices(
      { ...ending, notices: ending.notices.filter((notice) => notice.startsWith('Line ')) },
      input.name,
      session,
    )
    const losses = formatCount(ending.lossCount, 'loss', 'losses')
    session.tell(
      `Nothing was written: ${writer.label} cannot hold all of the data (${losses}). Add --lossy to accept that.`,
    )
    return session.raise(ExitCode.Findings)
  }
  tellNotices(ending, input.name, session)
  deliver(result, output, writer.destination !== undefined, session.io)
}

/** `otherIds` are those that the command takes besides. */
export function targetOf({ to, output }: Pick<Flags, 'to' | 'output'>, otherIds: readonly string[] = []): Target {
  const id = to?.toLowerCase() ?? formatByFileName(output ?? '')?.id
  const target = id === undefined ? undefined : targetById(id)
  if (target) return target
  const fault = to === undefined ? 'Name the format to write with --to.' : `--to cannot be "${to}".`
  throw new Failure(`${fault} It takes ${[...TARGETS.map((known) => known.id), ...otherIds].join(', ')}.`)
}

/** Only the options that were given, so that the others stay as the target and the configuration have them. */
function writeOptionsOf(flags: Flags): ConvertOptions {
  const options: ConvertOptions = {
    wrap: flags.wrap,
    delimiter: parseDelimiter('--delimiter', flags.delimiter),
    indentSize: parseIndentSize(flags['indent-size']),
    compact: flags.compact,
    version: flags['hedl-version'],
    escapeFormulas: flags['no-escape-formulas'] ? false : undefined,
  }
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined))
}

/** Only a writer knows which delimiters it takes, so it is tried on no data before a large file is read. */
function checkDelimiter({ format }: Target, delimiter: string | undefined): void {
  try {
    if (delimiter) format.write([], { options: { delimiter }, lose: () => {}, notice: () => {} })
  } catch (error) {
    throw new Failure(`--delimiter cannot be "${delimiter}". ${describeError(error)}`)
  }
}

function parseIndentSize(value: string | undefined): number | undefined {
  if (value === undefined) return undefined
  if (/^[1-9]\d*$/.test(value) && Number(value) <= HIGHEST_INDENT_SIZE) return Number(value)
  throw new Failure(`--indent-size cannot be "${value}". It takes a whole number from 1 to ${HIGHEST_INDENT_SIZE}.`)
}

export function refuseSource({ input, text }: Source, errors: readonly Diagnostic[], session: Session): void {
  refusePieces(input, [{ text, errors, linesBefore: 0 }], session)
}

function refusePieces(input: Input, pieces: readonly Piece[], session: Session): void {
  reportErrorsIn(input, pieces, session)
  const isOne = pieces.length === 1 && pieces[0]!.errors.length === 1
  session.tell(`Nothing was written: ${input.name} has ${isOne ? 'an error' : 'errors'}.`)
}

/** A warning can mean that the text does not say what its author meant. Doubts are notices already. */
export function warningNotices(document: Document, { settings }: InputFile): string[] {
  const warnings = document.diagnostics.filter(
    (found) =>
      found.severity === 'warning' && !isDoubt(found) && settingOf(settings.config, found.code).severity !== 'off',
  )
  const [first] = warnings
  if (!first || document.format.conversionOnly) return []
  const others = warnings.length > 1 ? ' "pith check" shows more warnings.' : ''
  return [`Line ${document.lines.lineAt(first.start) + 1}: ${first.message}${others}`]
}
