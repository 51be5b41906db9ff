import { afterEach, expect, it, vi } from 'vitest'
import { Background } from '../../server/src/lsp/background/background.js'

afterEach(() => vi.useRealTimers())

/** A runner whose jobs end only when the test says so. */
function manualRunner() {
  const started = []
  const run = (call) => new Promise((resolve, reject) => started.push({ ...call, resolve, reject }))
  return { started, run, abort: () => started.at(-1).reject(new Error('Stopped.')) }
}

it('drops a job that went stale while it waited', async () => {
  const runner = manualRunner()
  const background = new Background(runner)
  let version = 1
  const jobs = [1, 1, 2].map((own, index) => background.run('count', [index], () => own !== version))
  await vi.waitFor(() => expect(runner.started).toHaveLength(1))
  version = 2
  runner.started[0].resolve(10)
  await expect(jobs[1]).rejects.toMatchObject({ code: -32801 })
  await vi.waitFor(() => expect(runner.started.map(({ parameters }) => parameters[0])).toEqual([0, 2]))
  runner.started[1].resolve(12)
  expect([await jobs[0], await jobs[2]]).toEqual([10, 12])
})

it('stops a long job only once nobody waits for it', async () => {
  vi.useFakeTimers()
  let isStale = false
  const outcome = vi.fn()
  new Background(manualRunner()).run('count', [], () => isStale).catch(outcome)
  await vi.advanceTimersByTimeAsync(60_000)
  expect(outcome).not.toHaveBeenCalled()
  isStale = true
  await vi.advanceTimersByTimeAsync(5_000)
  expect(outcome).toHaveBeenCalledWith(expect.objectContaining({ code: -32801 }))
})
