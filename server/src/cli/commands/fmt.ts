import { formatDocument } from '../../document/format-document.js'
import { isError } from '../../syntax/diagnostic.js'
import { formatCount } from '../../syntax/phrases.js'
import type { Call } from '../commands.js'
import { contentsOf, editedText } from '../contents.js'
import { Failure } from '../failure.js'
import {
  HOST_WITHOUT_PLUGINS,
  findInputs,
  forEachInput,
  hasBrokenConfig,
  type Input,
  type MarkdownInput,
} from '../inputs.js'
import { reportErrors } from '../reports/text.js'
import { ExitCode, type Session } from '../session.js'
import { readSource, rewriteSource, type Source } from '../source.js'
import { printable, writeData } from '../terminal.js'

export async function run({ paths, flags }: Call<'fmt'>, session: Session): Promise<void> {
  const { io } = session
  const inputs = await findInputs(paths, flags, HOST_WITHOUT_PLUGINS, session)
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

/** Undefined if errors, which are reported, leave nothing to format. In Markdown they stop only their own block. */
async function formattedText(source: Source<Input | MarkdownInput>, session: Session): Promise<string | undefined> {
  if (source.error) {
    reportErrors(source, [source.error], session)
    return undefined
  }
  const contents = await contentsOf(source)
  const options = contents.length > 0 ? await source.input.settings.formatOptions() : {}
  const results = contents.map(({ document }) => formatDocument(document, options))
  if (results.some(({ refusal }) => refusal === 'unsafe')) {
    throw new Failure(`${source.input.name} was left as it is, because formatting would change its data or comments.`)
  }
  const text = editedText(source.text, contents, results)
  const broken = contents.filter((_, index) => results[index]!.refusal)
  if (broken.length === 0) return text
  reportErrors(
    source,
    broken.flatMap((content) => content.place(content.document.diagnostics.filter(isError))),
    session,
  )
  return text === source.text ? undefined : text
}

function summary(changed: number, unchanged: number, skipped: number, isCheck: boolean): string {
  const parts = [
    changed > 0 && `${formatCount(changed, 'file')} ${isCheck ? 'not formatted' : 'formatted'}`,
    unchanged > 0 && `${formatCount(unchanged, 'file')} already formatted`,
    skipped > 0 && `${formatCount(skipped, 'file')} skipped because of errors`,
  ]
  return `${parts.filter(Boolean).join(', ') || 'No files to format'}.`
}
