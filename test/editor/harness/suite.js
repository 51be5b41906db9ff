import { join } from 'node:path'
import { afterAll, afterEach, beforeAll } from 'vitest'
import { temporaryFolder } from './files.js'

/** One VS Code for all the tests of a file. Each test starts with no editor open, and a failure leaves a picture. */
export function useWorkbench(open) {
  let workbench
  beforeAll(async () => {
    workbench = await open()
  })
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') {
      const path = join(temporaryFolder(), 'failure.png')
      await workbench.page.screenshot({ path })
      console.error(`The window as "${task.name}" failed: ${path}`, workbench.errors)
    }
    workbench.errors.clear()
    await workbench.reset()
  })
  afterAll(() => workbench?.close())
  return () => workbench
}
