import { describe, expect, inject, it } from 'vitest'
import { openCodeServer } from './harness/code-server.js'
import { placeOf, tokensOf } from './harness/expectations.js'
import { writeFiles } from './harness/files.js'
import { useWorkbench } from './harness/suite.js'

const boats = 'boats[3]{name,length,<i>note</i>}:\n  Tern,9.5,<b>new</b>\n  Skua,12,refit\n  Auk,100,sold\n'
const berths = 'berths[2]{code,depth}:\n  A1,3.5\n  B2,deep\n'
const ROWS = 100_000
const soundings = Array.from({ length: ROWS }, (_, index) => `  ${index},${(index * 7919) % ROWS}\n`)

const files = {
  'boats.toon': boats,
  'short.toon': 'tides[3]: 4,5\n',
  'berths.toon': berths,
  'berths.schema.json': {
    properties: {
      berths: { items: { properties: { depth: { type: 'number', description: 'Metres at low water.' } } } },
    },
  },
  'pith.config.json': { schemas: { 'berths.toon': './berths.schema.json' } },
  'parts.json': '[{"part":"cleat","stock":4},{"part":"shackle","stock":12}]\n',
  'parts.toon': 'kept: true\n',
  'nested.json': '{"port":{"name":"Oban","tides":[4,5]},"open":true}\n',
  'stock.csv': 'part,stock\ncleat,4\n',
  'spare.toon': 'spare:\n  ',
  'unlisted.toon': 'ports[0]{name}:\n',
  'soundings.toon': `soundings[${ROWS}]{id,depth}:\n${soundings.join('')}`,
}

const workbench = useWorkbench(() => openCodeServer({ vsix: inject('vsix'), files }))

describe('activation', () => {
  it('waits for one of its commands, which then works on a JSON file', async () => {
    const code = workbench()
    await code.open('parts.json')
    expect(code.serverIsRunning()).toBe(false)
    await code.run('Pith: Compare Tokens')
    await code.webview.getByText(`${tokensOf(files['parts.json'])} and`).waitFor()
    expect(code.serverIsRunning()).toBe(true)
  })
})

describe('diagnostics', () => {
  it('repairs a count with a quick fix', async () => {
    const code = workbench()
    await code.open('short.toon')
    await code.editor.locator('.squiggly-error').waitFor()
    await code.goTo(1, 7)
    await code.quickFix(/2/)
    await expect.poll(() => code.text()).toBe('tides[2]: 4,5\n')
    await code.editor.locator('.squiggly-error').waitFor({ state: 'detached' })
  })

  it('marks the cell that breaks a schema, and describes it', async () => {
    const code = workbench()
    await code.open('berths.toon')
    await code.editor.locator('.squiggly-error, .squiggly-warning').first().waitFor()
    await code.goTo(...placeOf(berths, 'deep'))
    expect(await code.hover('(schema)')).toContain('number')
    await code.hover('Metres at low water.')
  })

  it('follows a change of pith.config.json', async () => {
    const code = workbench()
    await code.open('unlisted.toon')
    await expect.poll(() => code.lenses()).not.toEqual([])
    expect(await code.editor.locator('.squiggly-error').count()).toBe(0)
    writeFiles(code.folder, { 'pith.config.json': { ...files['pith.config.json'], rules: { 'empty-list': 'error' } } })
    await code.editor.locator('.squiggly-error').waitFor()
  })

  it('serves an untitled document', async () => {
    const code = workbench()
    await code.run('File: New Untitled Text File')
    await code.editor.waitFor()
    await code.run('Change Language Mode', 'Select Language Mode')
    await code.pick('TOON')
    await code.append('tides[3]: 4,5')
    await code.editor.locator('.squiggly-error').waitFor()
  })
})

describe('tokens', () => {
  it('counts the file and the selection in the status bar', async () => {
    const code = workbench()
    await code.open('boats.toon')
    await code.statusBar.getByText(tokensOf(boats), { exact: true }).waitFor()
    await code.goTo(3, 3)
    await code.press('Shift+End')
    await code.statusBar.getByText(`${tokensOf('Skua,12,refit')} selected`).waitFor()
  })

  it('opens the comparison from the lens, and a format from the comparison by keyboard', async () => {
    const code = workbench()
    await code.open('boats.toon')
    await code.editor.locator('.codelens-decoration a').first().click()
    const toon = code.webview.locator('#open-toon')
    expect(await toon.getAttribute('aria-label')).toContain('Open as TOON')
    await code.webview.locator('main[aria-busy="false"]').waitFor()
    const counts = (await code.webview.locator('.row:not(.compressed) .tokens').allInnerTexts()).map(Number)
    expect(counts.length).toBeGreaterThan(10)
    expect(counts).toEqual(counts.toSorted((left, right) => left - right))

    await code.webview.locator('#open-json').press('Enter')
    await code.editor.and(code.page.locator('[data-uri$="/boats.json"]')).waitFor()
    await expect.poll(() => code.text()).toContain('"<i>note</i>": "<b>new</b>"')
  })
})

describe('conversion', () => {
  it('converts a JSON file, and leaves the file of that name alone', async () => {
    const code = workbench()
    await code.open('parts.json')
    await code.run('Pith: Convert To…', 'Convert parts.json to')
    await code.pick('TOON')
    await expect.poll(() => code.text()).toContain('shackle,12')
    await code.focusEditor()
    await code.press('Control+s')
    await expect.poll(() => code.read('parts-2.toon').trim()).toBe('[2]{part,stock}:\n  cleat,4\n  shackle,12')
    expect(code.read('parts.toon')).toBe(files['parts.toon'])
  })

  it('lists the losses and asks', async () => {
    const code = workbench()
    await code.open('nested.json')
    await code.run('Pith: Convert To…', 'Convert nested.json to')
    await code.pick('CSV')
    expect(await code.dialog.innerText()).toContain('CSV cannot hold all of this data')
    await code.dialog.getByRole('button', { name: 'Convert Anyway' }).click()
    await code.editor.and(code.page.locator('[data-uri$="/nested.csv"]')).waitFor()
  })

  it('refuses a source with errors, and shows them', async () => {
    const code = workbench()
    await code.open('short.toon')
    await code.run('Pith: Copy As…', 'Copy short.toon as')
    await code.pick('YAML')
    expect(await code.dialog.innerText()).toMatch(/because it has errors.*Line 1: /s)
  })

  it('copies CSV as JSON Lines, and pastes that as TOON', async () => {
    const code = workbench()
    await code.open('stock.csv')
    await code.run('Pith: Copy As…', 'Copy stock.csv as')
    await code.pick('JSON Lines')
    await expect
      .poll(() => code.page.evaluate(() => navigator.clipboard.readText()))
      .toBe('{"part":"cleat","stock":4}\n')
    await code.open('spare.toon')
    await code.press('Control+End')
    await code.run('Pith: Paste As Current Format')
    await expect.poll(async () => (await code.text()).trim()).toBe('spare:\n  part: cleat\n  stock: 4')
  })

  it('previews as JSON while typing, and keeps the last good data through an error', async () => {
    const code = workbench()
    await code.open('parts.toon')
    await code.run('Pith: Preview as JSON')
    const preview = code.page.locator('.monaco-editor[data-uri^="pith-preview:"]')
    await expect.poll(() => code.text(preview)).toContain('"kept": true')
    await code.append('berth: 7\n')
    await expect.poll(() => code.text(preview)).toContain('"berth": 7')
    await code.append('tides[3]: 4,5')
    await expect.poll(() => code.text(preview)).toMatch(/^\/\/ Not up to date.*"berth": 7/s)
  })
})

describe('tables', () => {
  const column = (code, index) => code.webview.locator(`.tabulator-cell[tabulator-field="${index}"]`)

  it('gives each column its own colour, the same as its header', async () => {
    const code = workbench()
    await code.open('boats.toon')
    const colours = async (...words) => new Set(await Promise.all(words.map((word) => code.colourOf(word)))).size
    await expect.poll(() => colours('name', 'length', 'note')).toBe(3)
    expect(await colours('length', '9.5', '100')).toBe(1)
  })

  it('sorts numbers as numbers, filters, reveals a cell and follows edits', async () => {
    const code = workbench()
    await code.open('boats.toon')
    await code.run('Pith: Open As Table')
    await expect.poll(() => column(code, 2).allInnerTexts()).toEqual(['<b>new</b>', 'refit', 'sold'])
    await code.webview.getByRole('button', { name: '<i>note</i>' }).waitFor()

    const length = code.webview.getByRole('button', { name: 'length' })
    await length.click()
    await length.click()
    await expect.poll(() => column(code, 1).allInnerTexts()).toEqual(['100', '12', '9.5'])
    await code.webview.getByLabel('Filter length').fill('< 50')
    await expect.poll(() => column(code, 0).allInnerTexts()).toEqual(['Skua', 'Tern'])
    await code.webview.getByText('2 of 3 rows').waitFor()

    // The click selects the cell in the source, so typing there replaces it.
    await code.webview.getByText('Skua').click()
    await code.page.locator('.monaco-editor .selected-text').first().waitFor()
    await code.page.locator('.tab[data-resource-name="boats.toon"]').click()
    await code.focusEditor()
    await code.page.keyboard.insertText('Gannet')
    await expect.poll(() => column(code, 0).allInnerTexts()).toEqual(['Gannet', 'Tern'])
  })

  it('draws only the rows in view of 100,000', async () => {
    const code = workbench()
    await code.open('soundings.toon')
    await code.run('Pith: Open As Table')
    await code.webview.getByText('100,000 rows').waitFor()
    await code.webview.getByRole('button', { name: 'depth' }).click()
    await expect.poll(async () => (await column(code, 1).allInnerTexts()).slice(0, 3)).toEqual(['0', '1', '2'])
    await code.webview.locator('.tabulator-tableholder').evaluate((holder) => holder.scrollTo(0, holder.scrollHeight))
    await expect.poll(async () => (await column(code, 1).allInnerTexts()).at(-1)).toBe('99999')
    expect(await column(code, 1).count()).toBeLessThan(300)
  })
})
