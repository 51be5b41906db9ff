import { LSPErrorCodes, ResponseError } from 'vscode-languageserver'
import { InputSender } from './input.js'
import type { Jobs } from './jobs.js'

export type JobName = Exclude<keyof Jobs, 'inputs'>

export interface JobCall {
  readonly name: JobName
  readonly parameters: readonly unknown[]
}

/** Where jobs are done: on a thread of their own, where the platform has one. It gets one call at a time. */
export interface Runner {
  run(call: JobCall): Promise<unknown>
  /** Stops the running job, which then rejects. */
  abort?(): void
}

export async function callJob(jobs: Jobs, { name, parameters }: JobCall): Promise<unknown> {
  return (jobs[name] as (...parameters: unknown[]) => unknown).apply(
    jobs,
    parameters.map((parameter) => jobs.inputs.unpack(parameter)),
  )
}

/** Stopping a job costs the loaded vocabulary, so one that nobody waits for is first given this long to end. */
const ABORT_AFTER_MILLISECONDS = 3_000

/** Runs jobs in order, and drops those that have gone stale while they waited. */
export class Background {
  private queue: Promise<unknown> = Promise.resolve()
  private wasUsed = false
  private readonly inputs = new InputSender()

  constructor(private readonly runner: Runner) {}

  /** A stale job rejects with ContentModified. */
  run<Name extends JobName>(
    name: Name,
    parameters: Parameters<Jobs[Name]>,
    isStale: () => boolean,
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    this.wasUsed = true
    const result = this.queue.then(() => this.runNow({ name, parameters }, isStale))
    // The queue must not hold on to the last result.
    this.queue = result.then(ignore, ignore)
    return result as Promise<Awaited<ReturnType<Jobs[Name]>>>
  }

  /** Frees what jobs keep of documents, without starting a thread for it. */
  forget(): void {
    if (this.wasUsed) this.run('forget', [], () => false).catch(ignore)
  }

  private async runNow(call: JobCall, isStale: () => boolean): Promise<unknown> {
    if (isStale()) throw staleError()
    const watch = setInterval(() => isStale() && this.runner.abort?.(), ABORT_AFTER_MILLISECONDS)
    try {
      const parameters = call.parameters.map((parameter) => this.inputs.pack(parameter))
      if (call.name === 'forget') this.inputs.forget()
      return await this.runner.run({ name: call.name, parameters })
    } catch (error) {
      // The thread may have ended, and its texts with it.
      this.inputs.forget()
      throw isStale() ? staleError() : error
    } finally {
      clearInterval(watch)
    }
  }
}

export function staleError(): ResponseError {
  return new ResponseError(LSPErrorCodes.ContentModified, 'The request was cancelled, or the document has changed.')
}

export function isStaleError(error: unknown): boolean {
  return error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified
}

function ignore(): void {}

/** The promise's value if it comes in time. The work goes on either way. */
export async function within<T>(milliseconds: number, promise: Promise<T>): Promise<T | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined
  try {
    return await Promise.race([
      promise,
      new Promise<undefined>((resolve) => (timer = setTimeout(() => resolve(undefined), milliseconds))),
    ])
  } finally {
    clearTimeout(timer)
  }
}
