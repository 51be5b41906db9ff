/** The worker thread of `ThreadRunner`. */
import { Console } from 'node:console'
import { parentPort } from 'node:worker_threads'
import { freeLargeGarbage } from '../node/garbage.js'
import { nodeHost } from '../node/host.js'
import { callJob, type JobCall } from './background/background.js'
import { Jobs } from './background/jobs.js'
import type { JobOutcome } from './background/thread-runner.js'

// What a plugin logs goes where the server's own log goes, and its stray promise must not end the thread.
globalThis.console = new Console(process.stderr)
process.on('unhandledRejection', (reason) => console.error(reason))

// Jobs read data files without trust. They are told of a plugin only once the server has loaded it.
const [untrusted, trusted] = [nodeHost(() => false), nodeHost(() => true)]
const jobs = new Jobs({ ...untrusted, importModule: async (uri) => trusted.importModule?.(uri) })

function answer(outcome: JobOutcome): void {
  parentPort?.postMessage(outcome)
  freeLargeGarbage()
}

parentPort?.on('message', (call: JobCall) => {
  callJob(jobs, call).then(
    (result) => answer({ result }),
    (error: unknown) => answer({ error: error instanceof Error ? error.message : String(error) }),
  )
})
