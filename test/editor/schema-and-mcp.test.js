import { describe, expect, inject, it } from 'vitest'
import { openCodeServer } from './harness/code-server.js'
import { useWorkbench } from './harness/suite.js'

const boats = 'boats[2]{name,length}:\n  Tern,9.5\n  Skua,12\n'
const files = { 'boats.toon': boats, 'short.toon': 'tides[3]: 4,5\n' }
// The other tests switch off all that has to do with chat. This is VS Code's default.
const settings = { 'chat.disableAIFeatures': false }

const workbench = useWorkbench(() => openCodeServer({ vsix: inject('vsix'), files, settings }))

describe('the MCP server', () => {
  it('is offered before any data file is open, and starts with its tools', async () => {
    const code = workbench()
    await code.run('MCP: List Servers', 'Select an MCP Server')
    await code.pick('Pith')
    await code.pick('Start Server')
    await code.page.getByText(/Discovered.7.tools/).waitFor()
    expect(code.serverIsRunning()).toBe(false)
  })
})

describe('Create Schema from Data', () => {
  it('writes the schema beside the file, which it then checks', async () => {
    const code = workbench()
    await code.open('boats.toon')
    await code.editor.locator('.codelens-decoration').first().waitFor()
    await code.run('Pith: Create Schema from Data')
    await expect.poll(() => code.read('boats.toon')).toBe(`# pith: schema=./boats.schema.json\n${boats}`)
    await expect.poll(() => code.read('boats.schema.json')).toContain('"length"')
    await code.open('boats.toon')
    await code.goTo(3, 8)
    await code.type('x')
    expect(await code.hover('must be a number')).toContain('schema')
    expect(await code.editor.locator('.squiggly-warning').count()).toBe(0)
  })

  it('says why it cannot', async () => {
    const code = workbench()
    await code.open('short.toon')
    await code.editor.locator('.squiggly-error').waitFor()
    await code.run('Pith: Create Schema from Data')
    await code.editor.getByText('This file has errors').waitFor()
  })
})
