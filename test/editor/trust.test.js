import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, inject, it } from 'vitest'
import { openCodeServer } from './harness/code-server.js'
import { useWorkbench } from './harness/suite.js'

const plugin = `
import { writeFileSync } from 'node:fs'
writeFileSync(new URL('loaded', import.meta.url), '')

export default [{
  id: 'closed-port',
  description: 'The port is closed.',
  severity: 'warning',
  check: ({ report }) => report({ start: 6, end: 10, message: 'Oban is closed for dredging.' }),
}]
`

const workbench = useWorkbench(() =>
  openCodeServer({
    vsix: inject('vsix'),
    asksForTrust: true,
    files: {
      'fleet.toon': 'port: Oban\ntides[3]: 4,5\n',
      'pith.config.json': { plugins: ['./rules.mjs'] },
      'rules.mjs': plugin,
    },
  }),
)

it('works in Restricted Mode, and loads a plugin only once trust is granted', async () => {
  const code = workbench()
  const isLoaded = () => existsSync(join(code.folder, 'loaded'))
  await code.statusBar.getByText('Restricted Mode').waitFor()
  await code.open('fleet.toon')
  await code.editor.locator('.squiggly-error').waitFor()
  await expect.poll(() => code.lenses()).not.toEqual([])
  expect(isLoaded()).toBe(false)

  await code.statusBar.getByText('Restricted Mode').click()
  await code.page
    .locator('.workspace-trust-editor')
    .getByRole('button', { name: /^Trust(,|$)/ })
    .click()
  await code.statusBar.getByText('Restricted Mode').waitFor({ state: 'detached' })
  await expect.poll(isLoaded).toBe(true)

  // The trust editor is modal, and covers the Explorer.
  await code.run('View: Close All Editors')
  await code.page.locator('.workspace-trust-editor').waitFor({ state: 'detached' })
  await code.open('fleet.toon')
  await code.goTo(1, 8)
  await code.hover('Oban is closed for dredging.')
})
