import { formatDocument } from '../../document/format-document.js'
import { isError } from '../../syntax/diagnostic.js'
import { formatCount } from '../../syntax/phrases.js'
import type { Call } from '../commands.js'
import { Failure } from '../failure.js'
import { HOST_WITHOUT_PLUGINS, findInputs, forEachInput, hasBrokenConfig } from '../inputs.js'
import { reportErrors } from '../reports/text.js'
import { ExitCode, type Session } from '../session.js'
import { parseSource, readSource, rewriteSource, type Source } from '../source.js'
import { printable, writeData } from '../terminal.js'

export async function run({ paths, flags }: Call<'fmt'>, session: Session): Promise<void> {
  const { io } = session
  const inputs = await findInputs(paths, flags.from, HOST_WITHOUT_PLUGINS, session)
  let [changed, unchanged] = [0, 0]
  await forEachInput(inputs, session, async (input) => {
    if (hasBrokenConfig(input)) return
    const source = readSource(input, io)
    const text = await formattedText(source, session)
    if (text === undefined) return
    if (input.path === undefined && !flags.check) return writeData(io.stdout, text)
    if (text === source.text) {
      unchanged++
      return
    }
    if (flags.check) session.raise(ExitCode.Findings)
    else rewriteSource(source, text)
    io.stdout.write(`${printable(input.name)}\n`)
    changed++
  })
  if (paths[0] === '-' || (changed + unchanged === 0 && session.exitCode === ExitCode.Failure)) return
  session.tell(summary(changed, unchanged, inputs.length - changed - unchanged, flags.check ?? false))
}

/** Undefined if the source has errors that stop formatting, which are reported. */
async function formattedText(source: Source, session: Session): Promise<string | undefined> {
  if (source.error) {
    reportErrors(source, [source.error], session)
    return undefined
  }
  const document = parseSource(source)
  const { text, refusal } = formatDocument(document, await source.input.settings.formatOptions())
  if (refusal === 'syntax') {
    reportErrors(source, document.diagnostics.filter(isError), session)
    return undefined
  }
  if (refusal)
    throw new Failure(`${source.input.name} was left as it is, because formatting would change its data or comments.`)
  return text
}

function summary(changed: number, unchanged: number, skipped: number, isCheck: boolean): string {
  const parts = [
    changed > 0 && `${formatCount(changed, 'file')} ${isCheck ? 'not formatted' : 'formatted'}`,
    unchanged > 0 && `${formatCount(unchanged, 'file')} already formatted`,
    skipped > 0 && `${formatCount(skipped, 'file')} skipped because of errors`,
  ]
  return `${parts.filter(Boolean).join(', ') || 'No files to format'}.`
}
