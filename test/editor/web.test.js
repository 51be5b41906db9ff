// The Web Worker build.
import { spawn } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { unzipSync } from 'fflate'
import { describe, expect, inject, it } from 'vitest'
import { serveVscodeWeb } from '../../scripts/editors/vscode-web.js'
import { openCodeServer } from './harness/code-server.js'
import { placeOf, tokensOf } from './harness/expectations.js'
import { temporaryFolder, writeFiles } from './harness/files.js'
import { useWorkbench } from './harness/suite.js'
import { urlOf } from './harness/url-of.js'
import { testSettings, Workbench } from './harness/workbench.js'
import { samples } from './samples.js'

const [toon] = samples

describe('the oldest VS Code that Pith supports, with a workspace that is not on disk', () => {
  const workbench = useWorkbench(async () => {
    const home = writeFiles(temporaryFolder(), unzipSync(readFileSync(inject('vsix'))))
    const folder = writeFiles(join(home, 'harbour'), {
      [toon.file]: toon.text,
      'berth.toon': 'depth: deep\n',
      'tides.toon': 'tides[2]{m}:\n  4\n  5\n',
      'berth.schema.json': { properties: { depth: { type: 'number' } } },
      'pith.config.json': { schemas: { 'berth.toon': './berth.schema.json' } },
    })
    const settings = { ...testSettings, 'editor.formatOnSave': true }
    const server = await serveVscodeWeb({ folder, extension: join(home, 'extension'), settings })
    const stop = () => {
      server.stop()
      rmSync(home, { recursive: true })
    }
    return Workbench.open({ url: server.url, stop })
  })

  it('shows a lens, a hover and a squiggle, and formats on save', async () => {
    const code = workbench()
    await code.open(toon.file)
    await expect.poll(async () => (await code.lenses())[0]).toContain(tokensOf(toon.text))
    await code.goTo(...placeOf(toon.text, 'Tern'))
    await code.hover(toon.path)
    await code.press('Escape', 'Control+s')
    await expect.poll(() => code.text()).toBe(toon.tidy)
    await code.append(toon.mistake)
    await code.editor.locator('.squiggly-error').waitFor()
  })

  it('reads the config and a schema through the editor', async () => {
    const code = workbench()
    await code.open('berth.toon')
    await code.goTo(1, 9)
    expect(await code.hover('(schema)')).toContain('number')
  })

  it('compares formats, and opens one', async () => {
    const code = workbench()
    await code.open(toon.file)
    await code.run('Pith: Compare Tokens')
    await code.webview.locator('#open-yaml').click()
    await expect.poll(() => code.text()).toContain('name: Tern')
  })

  it('keeps a count in step with its rows, in one step of Undo', async () => {
    const code = workbench()
    await code.open('tides.toon')
    await expect.poll(() => code.lenses()).not.toEqual([])
    await code.goTo(2, 1)
    await code.press('Control+Shift+k')
    await expect.poll(() => code.text()).toBe('tides[1]{m}:\n  5\n')
    await code.press('Control+z')
    await expect.poll(() => code.text()).toBe('tides[2]{m}:\n  4\n  5\n')
  })

  it('queries, and edits in the grid', async () => {
    const code = workbench()
    await code.open('tides.toon')
    await code.run('Pith: Query…', 'A JSONPath')
    await code.type('$..m\n')
    await code.statusBar.getByText('2 selections').waitFor()
    await code.run('Pith: Open As Table')
    await code.webview.locator('.tabulator-tableholder:focus #cursor').waitFor()
    await code.type('7\n')
    const source = code.page.locator('.editor-instance > .monaco-editor[data-uri$="/tides.toon"]')
    await expect.poll(() => code.text(source)).toBe('tides[2]{m}:\n  7\n  5\n')
  })

  it('checks the closed files', async () => {
    const code = workbench()
    await code.run('Pith: Check Workspace')
    await code.page.locator('.markers-panel').getByText('berth.toon').waitFor()
  })

  it('comes back after a restart', async () => {
    const code = workbench()
    await code.open(toon.file)
    await code.run('Pith: Restart Server')
    await code.append(toon.mistake)
    await code.editor.locator('.squiggly-error').waitFor()
  })
})

describe('a current VS Code, with the extension installed on the remote side', () => {
  const workbench = useWorkbench(() =>
    openCodeServer({
      vsix: inject('vsix'),
      files: { [toon.file]: toon.text },
      settings: { 'remote.extensionKind': { 'pith.pith-lsp': ['web'] } },
    }),
  )

  it('runs the server in the browser', async () => {
    const code = workbench()
    await code.open(toon.file)
    await expect.poll(async () => (await code.lenses())[0]).toContain(tokensOf(toon.text))
    expect(code.serverIsRunning()).toBe(false)
  })
})

describe('npm start', () => {
  const workbench = useWorkbench(async () => {
    // With nothing on the PATH there is no desktop VS Code to find.
    const env = { ...process.env, PATH: '' }
    const start = spawn(process.execPath, ['scripts/start.js'], { env, stdio: ['ignore', 'pipe', 'pipe'] })
    return Workbench.open({ url: await urlOf(start), stop: () => start.kill() })
  })

  it('opens the tour, which has mistakes to fix', async () => {
    await expect.poll(() => workbench().text()).toMatch(/^# A tour of Pith/)
    await workbench().editor.locator('.squiggly-error').first().waitFor()
    await expect.poll(async () => (await workbench().lenses())[0]).toMatch(/^[\d,]+ tokens/)
    expect(await workbench().language()).toBe('TOON')
  })
})
