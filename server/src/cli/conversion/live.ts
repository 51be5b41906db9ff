/** `pith convert --stream`. */
import { closeSync, openSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { LiveConversion, canWriteLive, type LiveOutput } from '../../convert/live-conversion.js'
import { TARGETS } from '../../convert/targets.js'
import { Failure } from '../failure.js'
import { reportErrorsIn } from '../reports/text.js'
import { ExitCode } from '../session.js'
import { printableLines } from '../terminal.js'
import type { ByteSource } from './byte-source.js'
import { deliver, tellLosses, tellNotices, writingTo } from './deliver.js'
import { recordFile, type Job, type ResultWriter } from './job.js'

export function convertLive(job: Job, bytes: ByteSource, { destination, label }: ResultWriter): void {
  const { input, output, session } = job
  if (!destination || !canWriteLive(destination)) {
    const isWrapped = destination && canWriteLive({ ...destination, options: {} })
    const fault = isWrapped ? `${label} under this --wrap` : `${label}, which needs all records before it can start`
    const others = TARGETS.filter(canWriteLive).map(({ id }) => id)
    throw new Failure(`--stream cannot write ${fault}. Leave it out, or give --to one of ${others.join(', ')}.`)
  }
  const { stdout, cwd } = session.io
  // A source that ends can still give the file all of its content in one step.
  const descriptor =
    output !== undefined && bytes.isPipe ? writingTo(output, () => openSync(resolve(cwd, output), 'w')) : undefined
  const live: LiveOutput = {
    isLossy: job.flags.lossy === true,
    get isClosed() {
      return stdout.isClosed === true
    },
    write(text) {
      if (output === undefined) stdout.write(stdout.isTerminal ? printableLines(text) : text)
      else if (descriptor === undefined) job.result.append(text)
      else writingTo(output, () => writeFileSync(descriptor, text))
    },
    tell(findings) {
      tellLosses(findings, input.name, session)
      tellNotices(findings, input.name, session)
    },
  }
  try {
    const end = new LiveConversion(recordFile(job, bytes), destination, live).run()
    bytes.close()
    const isHeld = output !== undefined && descriptor === undefined
    if (end === 'done') return isHeld ? deliver(job.result, output, true, session.io) : undefined
    if (end !== 'loss') reportErrorsIn(input, [{ ...end, errors: end.errors.slice(0, 1) }], session)
    const cause =
      end === 'loss' ? `${label} cannot hold this record. Add --lossy to go on.` : `${input.name} has an error.`
    session.tell(`${isHeld ? 'Nothing was' : 'Only the records before this were'} written: ${cause}`)
    session.raise(ExitCode.Findings)
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}
