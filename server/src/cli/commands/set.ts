import { EditRefused } from '../../features/edits/edit-refused.js'
import { setValue } from '../../features/edits/set.js'
import { readJsonValue } from '../../formats/shared/json-family/json.js'
import { isError } from '../../syntax/diagnostic.js'
import { formatCount } from '../../syntax/phrases.js'
import type { Call } from '../commands.js'
import { Failure } from '../failure.js'
import { findInput } from '../inputs.js'
import { parsePath, withPath } from '../json-path.js'
import { reportErrors } from '../reports/text.js'
import { ExitCode, type Session } from '../session.js'
import { parseSource, readSource, rewriteSource } from '../source.js'
import { writeData } from '../terminal.js'

export async function run({ paths: operands, flags }: Call<'set'>, session: Session): Promise<void> {
  const [file = '', pathText = '', valueText] = operands
  if (operands.length !== (flags.delete ? 2 : 3)) {
    const [wanted, last] = flags.delete ? ['a file and a path', '--delete'] : ['a file, a path and a value', 'Tern']
    throw new Failure(`Name ${wanted}, as in: pith set boats.toon '$.boats[0].name' ${last}`)
  }
  const json = valueText === undefined ? undefined : readJsonValue(valueText)
  const value = json === undefined ? valueText : json
  const path = await parsePath(pathText, session)
  const input = path && (await findInput([file], flags, session))
  if (!input) return
  const source = readSource(input, session.io)
  const document = source.error ? undefined : parseSource(source)
  const errors = document?.diagnostics.filter(isError) ?? [source.error!]
  if (!document || errors.length > 0) {
    reportErrors(source, errors, session)
    return session.tell(`Nothing was changed: ${input.name} has ${errors.length === 1 ? 'an error' : 'errors'}.`)
  }

  try {
    const { text, count } = withPath(input.name, () => setValue(document, path, value, flags.all ?? false, '--all'))
    if (input.path === undefined) return writeData(session.io.stdout, text)
    if (text === source.text) return session.tell(`${input.name} has that value already.`)
    rewriteSource(source, text)
    session.tell(`${flags.delete ? 'Deleted' : 'Set'} ${formatCount(count, 'value')} in ${input.name}.`)
  } catch (error) {
    if (!(error instanceof EditRefused)) throw error
    session.tell(`${input.name}: ${error.message}`)
    session.raise(ExitCode.Findings)
  }
}
