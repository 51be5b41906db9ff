import { Worker } from 'node:worker_threads'
import type { JobCall, Runner } from './background.js'

export type JobOutcome = { result: unknown } | { error: string }

/** Does jobs on a worker thread, which starts on first use and again after a crash. */
export class ThreadRunner implements Runner {
  private worker: Worker | undefined
  private settle: ((outcome: JobOutcome) => void) | undefined

  constructor(private readonly script: URL) {}

  run(call: JobCall): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.settle = (outcome) => {
        this.settle = undefined
        if ('error' in outcome) reject(new Error(outcome.error))
        else resolve(outcome.result)
      }
      this.worker ??= this.start()
      this.worker.postMessage(call)
    })
  }

  abort(): void {
    this.fail('The job was stopped.')
  }

  private start(): Worker {
    // The server's own output may be the wire.
    const worker = new Worker(this.script, { stdout: true })
    worker.on('message', (outcome: JobOutcome) => worker === this.worker && this.settle?.(outcome))
    worker.on('error', (error) => worker === this.worker && this.fail(error.message))
    worker.unref()
    return worker
  }

  private fail(error: string): void {
    void this.worker?.terminate()
    this.worker = undefined
    this.settle?.({ error })
  }
}
