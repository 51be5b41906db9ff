import { formatSettings } from '../../project/config.js'
import { findMatches } from '../../query/matches.js'
import { ownTarget } from '../../query/query.js'
import { writeMatches } from '../../query/write-matches.js'
import { isError } from '../../syntax/diagnostic.js'
import type { Call } from '../commands.js'
import { Failure } from '../failure.js'
import { tellLosses } from '../conversion/deliver.js'
import { findInput } from '../inputs.js'
import { parsePath, withPath } from '../json-path.js'
import { reportErrors } from '../reports/text.js'
import { ExitCode, type Session } from '../session.js'
import { parseSource, readWithFlags } from '../source.js'
import { writeData } from '../terminal.js'
import { targetOf, warningNotices } from './convert.js'

export async function run({ paths: operands, flags }: Call<'query'>, session: Session): Promise<void> {
  if (operands.length !== 2)
    throw new Failure(`Name a file and a path in quotes, as in: pith query boats.toon '$.boats[*].name'`)
  const asked = flags.to === undefined ? undefined : targetOf(flags)
  const selection = { select: keysOf(flags.select), sort: flags.sort, limit: parseLimit(flags.limit) }
  const path = await parsePath(operands[1]!, session)
  const input = path && (await findInput(operands.slice(0, 1), flags, session))
  if (!input) return
  const { source, options } = readWithFlags(input, flags, session.io)
  if (source.error) return reportErrors(source, [source.error], session)
  const document = parseSource(source, options)
  const errors = document.diagnostics.filter(isError)
  if (errors.length > 0) return reportErrors(source, errors, session)

  const matches = withPath(input.name, () => findMatches(document, path, selection))
  const target = asked ?? ownTarget(document)
  const writeOptions = { ...formatSettings(input.settings.config, target.format), ...target.options }
  const written = writeMatches(matches, { ...target, options: writeOptions }, asked !== undefined)
  tellLosses(written, input.name, session)
  if (written.lossCount > 0 && !flags.lossy) {
    session.tell(
      `Nothing was written: ${written.target.label} cannot hold all of the matches. Add --lossy to accept that.`,
    )
    return session.raise(ExitCode.Findings)
  }
  for (const notice of [...warningNotices(document, input), ...written.notices])
    session.tell(`${input.name}: note: ${notice}`)
  writeData(session.io.stdout, written.text)
}

function keysOf(lists: readonly string[] | undefined): string[] | undefined {
  const keys = lists?.flatMap((list) => list.split(',').map((key) => key.trim()))
  if (keys?.includes('')) throw new Failure('--select takes keys with commas between them, such as id,name.')
  return keys
}

function parseLimit(value: string | undefined): number | undefined {
  if (value === undefined) return undefined
  if (/^\d{1,15}$/.test(value)) return Number(value)
  throw new Failure(`--limit cannot be "${value}". It takes a whole number.`)
}
