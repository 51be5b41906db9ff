import { resolve } from 'node:path'
import { SourceHasErrors, convert, type ConvertOptions, type Converted } from '../../convert/convert.js'
import { TARGETS, targetById, type Target } from '../../convert/targets.js'
import type { Document } from '../../document/document.js'
import { isDoubt } from '../../document/doubts.js'
import type { ParseOptions } from '../../formats/format.js'
import { formatByFileName } from '../../formats/registry.js'
import { settingOf } from '../../lint/engine/settings.js'
import { HIGHEST_INDENT_SIZE, formatSettings } from '../../project/config.js'
import type { JsonPath } from '../../query/json-path.js'
import { findOne } from '../../query/matches.js'
import { writeOne } from '../../query/write-matches.js'
import type { Diagnostic } from '../../syntax/diagnostic.js'
import { formatCount, formatNumber } from '../../syntax/phrases.js'
import { parseDelimiter } from '../arguments.js'
import type { Call } from '../commands.js'
import { Failure } from '../failure.js'
import { findInput, type InputFile } from '../inputs.js'
import { parsePath, withPath } from '../json-path.js'
import { Progress } from '../progress.js'
import { reportErrors } from '../reports/text.js'
import { ExitCode, type Session } from '../session.js'
import { parseSource, readWithFlags, type Source } from '../source.js'
import { describeError } from '../../node/system-errors.js'
import { writeData } from '../terminal.js'
import { writeFileAtomically } from '../write-file.js'

type Flags = Call<'convert'>['flags']

export async function run({ paths, flags }: Call<'convert'>, session: Session): Promise<void> {
  const { io } = session
  const target = targetOf(flags)
  const asked = writeOptionsOf(flags)
  checkDelimiter(target, asked.delimiter)
  const path = flags.path === undefined ? undefined : await parsePath(flags.path, session)
  if (flags.path !== undefined && !path) return
  const input = await findInput(paths, flags, session)
  if (!input) return
  const { source, options } = readWithFlags(input, flags, io)
  if (source.error) return refuseSource(source, [source.error], session)

  const writeOptions = { ...formatSettings(input.settings.config, target.format), ...target.options, ...asked }
  const converted = convertSource(source, options, { ...target, options: writeOptions }, path, session)
  if (!converted) return
  const { text, lossCount } = converted
  tellLosses(converted, input.name, session)
  if (lossCount > 0 && !flags.lossy) {
    const losses = formatCount(lossCount, 'loss', 'losses')
    session.tell(
      `Nothing was written: ${target.label} cannot hold all of the data (${losses}). Add --lossy to accept that.`,
    )
    return session.raise(ExitCode.Findings)
  }
  for (const notice of converted.notices) session.tell(`${input.name}: note: ${notice}`)
  if (flags.output === undefined || flags.output === '-') return writeData(io.stdout, text)
  try {
    writeFileAtomically(resolve(io.cwd, flags.output), Buffer.from(text))
  } catch (error) {
    throw new Failure(`${flags.output} cannot be written. ${describeError(error)}`)
  }
}

export function targetOf({ to, output }: Pick<Flags, 'to' | 'output'>): Target {
  const id = to?.toLowerCase() ?? formatByFileName(output ?? '')?.id
  const target = id === undefined ? undefined : targetById(id)
  if (target) return target
  const fault = to === undefined ? 'Name the format to write with --to.' : `--to cannot be "${to}".`
  throw new Failure(`${fault} It takes ${TARGETS.map((known) => known.id).join(', ')}.`)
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

/** Undefined if the source has errors, which are reported. */
function convertSource(
  source: Source,
  options: ParseOptions,
  target: Target,
  path: JsonPath | undefined,
  session: Session,
): Converted | undefined {
  const progress = new Progress(session.io.stderr, source.text.length)
  try {
    const document = parseSource(source, { ...options, onProgress: progress.step('Reading') })
    const converted = path
      ? withPath(source.input.name, () => writeOne(findOne(document, path), target, true))
      : convert(document, target.format, { ...target.options, onProgress: progress.step('Converting') })
    progress.clear()
    return { ...converted, notices: [...warningNotices(document, source.input), ...converted.notices] }
  } catch (error) {
    progress.clear()
    if (!(error instanceof SourceHasErrors)) throw error
    refuseSource(source, error.diagnostics, session)
    return undefined
  }
}

export function refuseSource(source: Source, errors: readonly Diagnostic[], session: Session): void {
  reportErrors(source, errors, session)
  session.tell(`Nothing was written: ${source.input.name} has ${errors.length === 1 ? 'an error' : 'errors'}.`)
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

export function tellLosses({ losses, lossCount }: Converted, name: string, session: Session): void {
  for (const { path, reason } of losses) session.tell(`${name}: loss at ${path || 'the root'}: ${reason}`)
  if (lossCount > losses.length) session.tell(`${name}: and ${formatNumber(lossCount - losses.length)} more.`)
}
