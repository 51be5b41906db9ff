// What surrounds the file being edited: Git, closed files, schemas on disk, and the pages that a new user reads.
import { execFileSync } from 'node:child_process'
import { renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, inject, it } from 'vitest'
import { openCodeServer } from './harness/code-server.js'
import { writeFiles } from './harness/files.js'
import { useWorkbench } from './harness/suite.js'

const depthOf = (type) => ({ properties: { depth: { type, description: 'Metres at low water.' } } })
const berth = (body) => `# pith: schema=./schemas/berth.json\n${body}`
const soundings = Array.from({ length: 150_000 }, (_, index) => `  ${index},Bay ${index % 97},${index % 13}.5\n`)

const workbench = useWorkbench(() =>
  openCodeServer({
    vsix: inject('vsix'),
    files: {
      '.gitignore': 'build\n',
      'berth.toon': berth('depth: 3\ntides[3]: 4,5\n'),
      'schemas/berth.json': depthOf('number'),
      'closed/short.toon': 'tides[3]: 4,5\n',
      'closed/deep.hjson': '# pith: schema=../schemas/berth.json\ndepth: deep\n',
      'build/short.toon': 'tides[3]: 4,5\n',
      'soundings.toon': `soundings[${soundings.length}]{id,place,depth}:\n${soundings.join('')}`,
    },
    prepare(folder) {
      const git = (...args) =>
        execFileSync('git', ['-c', 'user.name=Pith', '-c', 'user.email=', ...args], { cwd: folder })
      git('init', '--quiet')
      git('add', '.')
      git('commit', '--quiet', '--message', 'Start')
      writeFiles(folder, { 'berth.toon': berth('depth: 4\ntides[2]: 4,5\n') })
    },
  }),
)

/** The number of errors that the status bar shows for the whole window. */
async function errorCount(code) {
  return parseInt(await code.statusBar.locator('[id="status.problems"]').innerText())
}

describe('Git: Open Changes', () => {
  it('shows no problems for the old revision, and finds its schema', async () => {
    const code = workbench()
    await code.open('berth.toon')
    await code.run('Git: Open Changes')
    const old = code.page.locator('.monaco-diff-editor .monaco-editor[data-uri^="git:"]')
    await old.getByText('depth').click()
    const hover = code.page.locator('.monaco-hover').filter({ hasText: 'Metres at low water.' })
    await expect.poll(async () => (await code.press('Control+k', 'Control+i'), hover.count())).toBeGreaterThan(0)
    expect(await errorCount(code)).toBe(0)
    expect(await code.page.locator('.notification-toast').count()).toBe(0)
  })
})

describe("a schema's folder", () => {
  it('is noticed when it is moved away, and when another takes its place', async () => {
    const code = workbench()
    const move = (from, to) => renameSync(join(code.folder, from), join(code.folder, to))
    await code.open('berth.toon')
    await code.goTo(2, 2)
    await code.hover('Metres at low water.')
    const squiggles = code.editor.locator('.squiggly-error, .squiggly-warning')
    move('schemas', 'kept')
    await squiggles.waitFor()

    writeFiles(code.folder, { 'other/berth.json': depthOf('string') })
    move('other', 'schemas')
    await code.goTo(2, 8)
    expect(await code.hover('(schema)')).toContain('string')

    move('schemas', 'other')
    move('kept', 'schemas')
    await squiggles.waitFor({ state: 'detached' })
  })
})

describe('closed files', () => {
  it('are listed by Check Workspace, once each, until they are mended', async () => {
    const code = workbench()
    await code.run('Pith: Check Workspace')
    await code.page
      .locator('.notification-toast')
      .getByText('Pith checked 4 files, and found 2 problems in 2 files.')
      .waitFor()
    const problems = code.page.locator('.markers-panel')
    await problems.getByText('deep.hjson').waitFor()
    await problems.getByText('declares 3').click()
    await code.editor.locator('.codelens-decoration a').waitFor()
    await expect.poll(() => errorCount(code)).toBe(2)
    await code.reset()
    await expect.poll(() => errorCount(code)).toBe(2)

    writeFiles(code.folder, { 'closed/short.toon': 'tides[2]: 4,5\n' })
    await expect.poll(() => errorCount(code)).toBe(1)
    rmSync(join(code.folder, 'closed'), { recursive: true })
    await expect.poll(() => errorCount(code)).toBe(0)
    await code.press('Control+j')
  })

  it('are checked continuously with the setting', async () => {
    const code = workbench()
    writeFiles(code.folder, {
      'first.dan': 'a: {',
      '.vscode/settings.json': { 'pith.checkWorkspace.continuously': true },
    })
    await expect.poll(() => errorCount(code)).toBe(1)
    writeFiles(code.folder, { 'new/second.toon': 'tides[3]: 4,5\n' })
    await expect.poll(() => errorCount(code)).toBe(2)
    writeFiles(code.folder, { '.vscode/settings.json': {} })
    await expect.poll(() => errorCount(code)).toBe(0)
  })

  it('show progress, and stop being checked on Cancel', async () => {
    const code = workbench()
    // A rule that holds the check up until the test has cancelled it.
    const rule = `import { existsSync } from 'node:fs'
      const check = () => { while (!existsSync(new URL('go', import.meta.url))) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50) }
      export default [{ id: 'wait', description: 'Waits.', severity: 'warning', check }]`
    writeFiles(code.folder, {
      'held/a.toon': 'a: 1',
      'held/rule.mjs': rule,
      'held/pith.config.json': { plugins: ['./rule.mjs'] },
    })
    await code.run('Pith: Check Workspace')
    const toast = code.page.locator('.notification-toast')
    await toast.getByText(/Checking the workspace: \d of 5/).waitFor()
    await toast.getByRole('button', { name: 'Cancel' }).click()
    writeFiles(code.folder, { 'held/go': '' })
    await toast.getByText(/Pith stopped after \d of 5 files/).waitFor()
  })
})

describe('Compare Tokens on a large file', () => {
  /** The server's processor time, once it has stopped growing. */
  async function ticksAtRest(code) {
    const samples = []
    const isAtRest = () => samples.push(code.serverTicks()) > 10 && samples.at(-1) === samples.at(-10)
    await expect.poll(isAtRest, { timeout: 400_000 }).toBe(true)
    return samples.at(-1)
  }

  it('stops when it is closed, shows JSON and TOON first, and sets Packed TOON apart', async () => {
    const code = workbench()
    await code.open('soundings.toon')
    await code.editor.locator('.codelens-decoration a').first().waitFor()
    const before = await ticksAtRest(code)
    await code.run('Pith: Compare Tokens')
    await code.webview.locator('#open-json-compact').waitFor()
    await code.page.locator('.tab').filter({ hasText: 'Tokens' }).click({ button: 'middle' })
    const afterClosing = await ticksAtRest(code)

    await code.run('Pith: Compare Tokens')
    const main = code.webview.locator('main[aria-busy]')
    await main.evaluate((element) => {
      window.seen = []
      const note = () => window.seen.push([...element.querySelectorAll('button')].map(({ id }) => id))
      new MutationObserver(note).observe(element, { childList: true })
    })
    await expect.poll(() => main.getAttribute('aria-busy'), { timeout: 400_000 }).toBe('false')
    const seen = await main.evaluate(() => window.seen)
    const isEarly = (ids) => ids.includes('open-toon') && ids.includes('open-json-compact') && !ids.includes('open-xml')
    expect(seen.some(isEarly)).toBe(true)
    expect(seen.at(-1).at(-1)).toBe('open-toon-packed')
    await code.webview.getByText('Not readable by a model').waitFor()
    expect(await code.webview.locator('.lossy:is(#open-yaml, #open-xml, #open-toon-packed)').count()).toBe(0)
    expect(afterClosing - before).toBeLessThan(0.7 * (code.serverTicks() - afterClosing))
  })
})

describe('the first minute', () => {
  it("has an extension's page with nothing broken on it", async () => {
    const code = workbench()
    await code.press('Control+Shift+x')
    await code.page.locator('.extension-list-item').filter({ hasText: 'Pith' }).first().click()
    await code.webview.getByRole('heading', { name: 'While you type' }).waitFor()
    expect(await code.webview.locator('body').innerText()).not.toContain('npm')
    expect(await code.webview.locator('img, a[href]:not([href^="#"])').count()).toBe(0)
    await code.press('Control+Shift+e')
  })

  it('has a walkthrough with a picture for each step, which opens a tour that quick fixes mend', async () => {
    const code = workbench()
    await code.run('Pith: Get Started')
    const steps = code.page.locator('.getting-started-step')
    await steps.first().waitFor()
    const picture = code.page.locator('.getting-started-media img')
    for (const step of (await steps.all()).reverse()) {
      await step.click({ position: { x: 60, y: 12 } })
      const id = (await step.getAttribute('data-step-id')).split('#').at(-1)
      await expect
        .poll(() => picture.evaluate((image) => image.naturalWidth > 0 && image.currentSrc))
        .toContain(`${id}-light.webp`)
    }
    await code.page.getByRole('button', { name: 'Open the Tour' }).click()
    const squiggles = code.editor.locator('.squiggly-error')
    for (const [left, line] of [
      [3, 7],
      [2, 6],
      [1, 5],
    ]) {
      await expect.poll(() => squiggles.count()).toBe(left)
      await code.goTo(line, 10)
      await code.quickFix(/./)
    }
    await expect.poll(async () => (await code.lenses())[0]).toContain('compact JSON')
  })
})
