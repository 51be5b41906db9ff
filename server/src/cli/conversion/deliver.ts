/** Where a conversion's result and its findings go. */
import { resolve } from 'node:path'
import { StringDecoder } from 'node:string_decoder'
import type { Findings } from '../../convert/outcome.js'
import { describeError } from '../../node/system-errors.js'
import { formatNumber } from '../../syntax/phrases.js'
import { Failure } from '../failure.js'
import type { Io } from '../io.js'
import type { Session } from '../session.js'
import { printableLines } from '../terminal.js'
import { writeFileAtomically } from '../write-file.js'
import type { Spool } from './spool.js'

export function tellLosses({ losses, lossCount }: Findings, name: string, session: Session): void {
  for (const { path, reason } of losses) session.tell(`${name}: loss at ${path || 'the root'}: ${reason}`)
  if (lossCount > losses.length) session.tell(`${name}: and ${formatNumber(lossCount - losses.length)} more.`)
}

export function tellNotices({ notices }: Findings, name: string, session: Session): void {
  for (const notice of notices) session.tell(`${name}: note: ${notice}`)
}

/** To the file `output`, in one step, or else to standard output. */
export function deliver(result: Spool, output: string | undefined, isText: boolean, io: Io): void {
  if (output !== undefined)
    return writingTo(output, () => writeFileAtomically(resolve(io.cwd, output), result.chunks()))
  const { stdout } = io
  const decoder = new StringDecoder()
  let last = ''
  for (const chunk of result.chunks()) {
    if (isText) last = decoder.write(chunk)
    stdout.write(!isText ? chunk : stdout.isTerminal ? printableLines(last) : last)
    if (stdout.isClosed) return
  }
  if (stdout.isTerminal && last !== '' && !last.endsWith('\n')) stdout.write('\n')
}

export function writingTo<Result>(output: string, write: () => Result): Result {
  try {
    return write()
  } catch (error) {
    throw new Failure(`${output} cannot be written. ${describeError(error)}`)
  }
}
