/** The worker thread of `ThreadRunner`. */
import { parentPort } from 'node:worker_threads'
import { nodeHost } from '../node/host.js'
import { callJob, type JobCall } from './background/background.js'
import { Jobs } from './background/jobs.js'
import type { JobOutcome } from './background/thread-runner.js'

// Jobs read data files and never load code, so they need no trust.
const jobs = new Jobs(nodeHost(() => false))
const answer = (outcome: JobOutcome): void => parentPort?.postMessage(outcome)

parentPort?.on('message', (call: JobCall) => {
  callJob(jobs, call).then(
    (result) => answer({ result }),
    (error: unknown) => answer({ error: error instanceof Error ? error.message : String(error) }),
  )
})
