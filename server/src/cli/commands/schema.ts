import { COMMENTS_DROPPED, sourceNotices } from '../../convert/source-notices.js'
import type { Document } from '../../document/document.js'
import { generate } from '../../schema/generate/index.js'
import { Schemas } from '../../schema/schemas.js'
import { isError } from '../../syntax/diagnostic.js'
import type { Call } from '../commands.js'
import { Failure } from '../failure.js'
import { HOST, findInput, type Input } from '../inputs.js'
import { reportErrors } from '../reports/text.js'
import { ExitCode, type Session } from '../session.js'
import { parseSource, readWithFlags } from '../source.js'
import { writeData } from '../terminal.js'
import { warningNotices } from './convert.js'

export async function run({ paths, flags }: Call<'schema'>, session: Session): Promise<void> {
  if (paths.length === 0) throw new Failure('Name one or more files, or - for standard input.')
  const sources: { input: Input; document: Document }[] = []
  for (const path of new Set(paths)) {
    const input = await findInput([path], flags, session)
    if (!input) continue
    const { source, options } = readWithFlags(input, flags, session.io)
    const document = parseSource(source, options)
    const errors = source.error ? [source.error] : document.diagnostics.filter(isError)
    if (errors.length > 0) reportErrors(source, errors, session)
    else
      for (const notice of [...sourceNotices(document), ...warningNotices(document, input)])
        if (notice !== COMMENTS_DROPPED) session.tell(`${input.name}: note: ${notice}`)
    sources.push({ input, document })
  }
  if (session.exitCode !== ExitCode.Fine) return

  const { uri, path } = sources[0]!.input
  const name = flags.name ?? (path === undefined ? '' : undefined)
  const documents = sources.map(({ document }) => document)
  try {
    const { text } = await generate(documents, { ...flags, name }, { uri, reader: new Schemas(HOST).reader })
    writeData(session.io.stdout, text)
  } catch (error) {
    throw error instanceof RangeError ? new Failure(error.message) : error
  }
}
