import { expect, inject, it } from 'vitest'
import { openCodeServer } from './harness/code-server.js'
import { useWorkbench } from './harness/suite.js'

const workbench = useWorkbench(() =>
  openCodeServer({
    vsix: inject('vsix'),
    files: { 'short.toon': 'tides[3]: 4,5\n' },
    settings: { 'pith.checkWorkspace.continuously': true },
  }),
)

it('lists the problems of a workspace in which no file was opened', async () => {
  const code = workbench()
  await code.press('Control+Shift+m')
  expect(await code.page.locator('.markers-panel').getByText('declares').innerText()).toContain('declares 3, but has 2')
})
