import { shrink, type Shrunk } from '../../features/shrink/shrink.js'
import { describeSaving } from '../../features/shrink/saving.js'
import { Lines } from '../../syntax/lines.js'
import { formatCount } from '../../syntax/phrases.js'
import { contentStart } from '../../syntax/text.js'
import type { Tokenizer } from '../../tokens/tokenizer.js'
import type { Call } from '../commands.js'
import { contentsOf, editedText, type Content } from '../contents.js'
import { Failure } from '../failure.js'
import { HOST_WITHOUT_PLUGINS, findInputs, forEachInput, hasBrokenConfig, isMarkdownInput } from '../inputs.js'
import type { Input, MarkdownInput } from '../inputs.js'
import { reportErrors } from '../reports/text.js'
import { ExitCode, type Session } from '../session.js'
import { readSource, rewriteSource, type Source } from '../source.js'
import { printable, writeData } from '../terminal.js'
import { locateTokenizer, openTokenizer, tokenizerLabel } from '../tokenizers.js'

type Outcome = Pick<Shrunk, 'text' | 'before' | 'after'>

const MOST_NOTES = 10

export async function run({ paths, flags }: Call<'shrink'>, session: Session): Promise<void> {
  const { io } = session
  const inputs = await findInputs(paths, flags, HOST_WITHOUT_PLUGINS, session)
  const outcomes: Outcome[] = []
  const labels = new Set<string>()
  await forEachInput(inputs, session, async (input) => {
    if (hasBrokenConfig(input)) return
    const location = flags.tokenizer ? locateTokenizer(flags.tokenizer, io.cwd) : input.settings.tokenizer
    const source = readSource(input, io)
    const outcome = await shrinkSource(source, await openTokenizer(location, io.cwd), session)
    if (!outcome) return
    const shrinks = outcome.after < outcome.before
    if (input.path === undefined && !flags.check) writeData(io.stdout, outcome.text)
    else if (shrinks) {
      if (flags.check) session.raise(ExitCode.Findings)
      else rewriteSource(source, outcome.text)
      io.stdout.write(`${printable(input.name)}: ${describeSaving(outcome)}\n`)
    }
    outcomes.push(outcome)
    labels.add(tokenizerLabel(location, io.cwd))
  })
  if (outcomes.length === 0 && session.exitCode === ExitCode.Failure) return
  session.tell(summary(outcomes, inputs.length - outcomes.length, [...labels], flags.check ?? false))
}

/** Undefined if errors, which are reported, leave nothing to shrink. In Markdown they stop only their own block. */
async function shrinkSource(
  source: Source<Input | MarkdownInput>,
  tokenizer: Tokenizer,
  session: Session,
): Promise<Outcome | undefined> {
  const { input } = source
  if (source.error) {
    reportErrors(source, [source.error], session)
    return undefined
  }
  const contents = await contentsOf(source)
  const results = contents.map(({ document }) => shrink(document, tokenizer))
  for (const [index, result] of results.entries()) tellWhatStays(source, contents[index]!, result, session)
  if (!isMarkdownInput(input)) return results[0]!.refusal === 'errors' ? undefined : results[0]

  // A block's indentation and fences count too.
  const count = (text: string): number => tokenizer.count(text.slice(contentStart(text)))
  const text = editedText(source.text, contents, results)
  const [before, after] = [count(source.text), count(text)]
  return after < before ? { text, before, after } : { text: source.text, before, after: before }
}

function tellWhatStays(
  source: Source<Input | MarkdownInput>,
  content: Content,
  result: Shrunk,
  session: Session,
): void {
  const { input } = source
  const { format, lines } = content.document
  if (result.refusal === 'format' && format.conversionOnly)
    throw new Failure(`${input.name}: Pith does not shrink ${format.name}. Try "pith tokens --compare".`)
  if (result.refusal === 'errors') return reportErrors(source, content.place(result.doubts), session)
  if (result.refusal === 'template')
    session.tell(`${input.name}:${lines.lineAt(0) + 1}: note: This template has placeholders, and is left as it is.`)
  if (result.doubts.length === 0) return
  const fileLines = new Lines(source.text)
  for (const { start, message } of content.place(result.doubts.slice(0, MOST_NOTES))) {
    const place = `${input.name}:${fileLines.lineAt(start) + 1}`
    session.tell(`${place}: note: This entry is left as it is, since it may be misread. ${message}`)
  }
  if (result.doubts.length > MOST_NOTES)
    session.tell(
      `${input.name}: note: So are ${formatCount(result.doubts.length - MOST_NOTES, 'more entry', 'more entries')}.`,
    )
}

function summary(outcomes: readonly Outcome[], skipped: number, labels: readonly string[], isCheck: boolean): string {
  const shrunk = outcomes.filter(({ before, after }) => after < before).length
  const parts = [
    shrunk > 0 && `${formatCount(shrunk, 'file')} ${isCheck ? 'can shrink' : 'shrunk'}`,
    outcomes.length > shrunk && `${formatCount(outcomes.length - shrunk, 'file')} with nothing to save`,
    skipped > 0 && `${formatCount(skipped, 'file')} skipped because of errors`,
  ]
  const total = (side: 'before' | 'after'): number => outcomes.reduce((sum, outcome) => sum + outcome[side], 0)
  const tokens = `: ${describeSaving({ before: total('before'), after: total('after') })} (${labels.join(', ')})`
  return `${parts.filter(Boolean).join(', ') || 'No files to shrink'}${outcomes.length > 0 ? tokens : ''}.`
}
