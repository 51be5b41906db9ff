import { expect, inject, it } from 'vitest'
import { openCodeServer } from './harness/code-server.js'
import { tokensOf } from './harness/expectations.js'
import { useWorkbench } from './harness/suite.js'

const list = 'boats[2]:\n  - id: 1\n    name: "tern"\n  # Away\n  - id: 2\n    name: "skua"\n'
const table = 'boats[2]{id,name}:\n  1,tern\n  # Away\n  2,skua\n'

const workbench = useWorkbench(() => openCodeServer({ vsix: inject('vsix'), files: { 'boats.toon': list } }))

it('shrinks a file through an action that names the saving', async () => {
  const code = workbench()
  await code.open('boats.toon')
  await code.editor.locator('.codelens-decoration').first().waitFor()
  await code.goTo(2, 1)
  await code.run('Source Action...')
  const action = code.page.locator('.action-widget .monaco-list-row.focused').filter({ hasText: 'Shrink' })
  expect(await action.innerText()).toContain(`${parseInt(tokensOf(list))} → ${tokensOf(table)}`)
  await code.press('Enter')
  await expect.poll(() => code.text()).toBe(table)
})
