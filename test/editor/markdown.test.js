import { expect, inject, it } from 'vitest'
import { openCodeServer } from './harness/code-server.js'
import { placeOf, tokensOf } from './harness/expectations.js'
import { useWorkbench } from './harness/suite.js'

const F = '```'
const boats = 'boats[2]{name,length}:\n  Tern,9.5\n  Skua,12'
const berths = 'berths[2]{code,depth}:\n  A1,3.5\n  B2,4'
const block = (text, tag = 'toon') => `${F}${tag}\n${text}\n${F}`
const quoted = (text) => text.replace(/^/gm, '> ')
const prompt = `# Boats\n\n${quoted(block(boats.replace('[2]', '[3]')))}\n\n${block(berths)}\n`
const json = '{\n  "tides": [4, 5]\n}'

const files = {
  'plain.md': `# Plain\n\n${block(json, 'json')}\n`,
  'boats.md': prompt,
  'SKILL.md': prompt,
  'rules.mdc': prompt,
  'untidy.md': `Some   prose\n\n- ${F}toon\n  tides[2]:   4, 5\n  ${F}\n`,
  'typed.md': quoted(block('port:\n  name: Oban\n  ta')),
}
const settings = { '[markdown]': { 'editor.codeActionsOnSave': { 'source.pith.formatBlocks': 'explicit' } } }

const workbench = useWorkbench(() => openCodeServer({ vsix: inject('vsix'), files, settings }))

it('starts the server only when a first fence is typed', async () => {
  const code = workbench()
  await code.open('plain.md')
  await code.run('Developer: Show Running Extensions')
  await code.page.locator('.runtime-extensions-editor').getByText(/^Pith/).first().waitFor()
  await code.press('Escape')
  await code.page.locator('.runtime-extensions-editor').waitFor({ state: 'hidden' })
  await code.append('\nMore prose.\n\n')
  expect(code.serverIsRunning()).toBe(false)
  await code.type('~~~toon\ntides[3]: 4,5')
  await code.editor.locator('.squiggly-error').waitFor()
  expect(code.serverIsRunning()).toBe(true)
})

it.for(['boats.md', 'SKILL.md', 'rules.mdc'])('checks, fixes, hovers and counts a block in %s', async (name) => {
  const code = workbench()
  await code.open(name)
  await code.editor.locator('.squiggly-error').waitFor()
  await code.goTo(...placeOf(prompt, '[3]'))
  await code.quickFix(/2/)
  await expect.poll(() => code.text()).toBe(prompt.replace('[3]', '[2]'))
  await code.editor.locator('.squiggly-error').waitFor({ state: 'detached' })
  await code.goTo(...placeOf(prompt, 'Skua'))
  await code.hover('boats[1].name')
  await expect
    .poll(() => code.lenses())
    .toEqual([boats, berths].map((text) => expect.stringContaining(`${tokensOf(text)} · `)))
  await expect.poll(async () => (await code.colourOf('Tern')) === (await code.colourOf('A1'))).toBe(true)
  await expect.poll(async () => (await code.colourOf('9.5')) === (await code.colourOf('Tern'))).toBe(false)
})

it('compares the block under a lens, and shows the one at the cursor as a grid', async () => {
  const code = workbench()
  await code.open('boats.md')
  await code.editor.locator('.codelens-decoration a', { hasText: '·' }).click()
  await code.webview.getByText('block 2 of boats.md').waitFor()
  await code.webview.getByText(`${tokensOf(berths)} and`).waitFor()
  await code.reset()
  await code.open('boats.md')
  await code.goTo(...placeOf(prompt, 'B2'))
  await code.run('Pith: Open As Table')
  await code.webview.getByRole('button', { name: 'depth' }).waitFor()
})

it('converts the block at the cursor', async () => {
  const code = workbench()
  await code.open('boats.md')
  await code.goTo(...placeOf(prompt, 'B2'))
  await code.run('Pith: Convert To…', /Convert block 2 of boats.md/)
  await code.pick('YAML')
  await expect.poll(() => code.text()).toMatch(/^berths:\n +- code: A1\n/)
})

it('completes a table inside a quote', async () => {
  const code = workbench()
  await code.open('typed.md')
  await code.editor.locator('.codelens-decoration a').waitFor()
  await code.goTo(4, 7)
  await code.press('Control+Space')
  await code.editor.locator('.suggest-widget .monaco-list-row', { hasText: 'table' }).click()
  await expect.poll(() => code.text()).toBe(quoted(block('port:\n  name: Oban\n  name[1]{id,column}:\n    1,value')))
})

it("formats blocks on save, and is not Markdown's formatter", async () => {
  const code = workbench()
  await code.open('untidy.md')
  await code.editor.locator('.codelens-decoration a').waitFor()
  await code.press('Control+Shift+i')
  await code.page.getByText("There is no formatter for 'markdown' files installed.").first().waitFor()
  await code.press('Escape')
  await code.append('End')
  await code.press('Control+s')
  await expect.poll(() => code.read('untidy.md')).toBe(`${files['untidy.md'].replace('  4, 5', '4,5')}End`)
})

it('starts the server for the refactoring of a JSON block', async () => {
  const code = workbench()
  await code.page.reload()
  await expect.poll(() => code.serverIsRunning()).toBe(false)
  await code.open('plain.md')
  await code.goTo(5, 3)
  await code.quickFix(/Convert block to TOON \(saves \d tokens\)/)
  await expect.poll(() => code.text()).toBe(`# Plain\n\n${block('tides[2]: 4,5')}\n`)
})
