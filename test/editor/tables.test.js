import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, inject, it } from 'vitest'
import { openCodeServer } from './harness/code-server.js'
import { tokensOf } from './harness/expectations.js'
import { useWorkbench } from './harness/suite.js'

const rows = ['Tern,9.5,sloop', 'Skua,12,ketch', 'Auk,14,yawl']
const harbour = (lines = rows, columns = 'name,length,rig') =>
  `port: Oban\nboats[${lines.length}]{${columns}}:\n  # by age\n${lines.map((line) => `  ${line}\n`).join('')}open: true\n`
const inMarkdown = (block) => `# Fleet\n\n${`\`\`\`toon\n${block}\`\`\``.replace(/^/gm, '> ')}\n`
const LONG = 3000
const long = `t[${LONG}]{id,depth}:\n${Array.from({ length: LONG }, (_, id) => `  ${id},5\n`).join('')}`

const files = {
  'harbour.toon': harbour(),
  'saved.toon': harbour(),
  'changed.toon': harbour(),
  'fleet.md': inMarkdown(harbour()),
  'long.toon': long,
  'crew.hedl': '%VERSION: 1.0\n---\ncrew: @Crew[id,role]\n  |ada,cook\n  |bo,mate\n',
}

const workbench = useWorkbench(() => openCodeServer({ vsix: inject('vsix'), files }))

const sourceOf = (code, name) => code.text(code.page.locator(`.editor-instance > .monaco-editor[data-uri$="/${name}"]`))
const copy = (code, text) => code.page.evaluate((copied) => navigator.clipboard.writeText(copied), text)
const columnItem = (code) => code.statusBar.locator('[id$="pith.column"]')
const list = (code) => code.page.locator('.quick-input-widget')

async function openAt(name, line, column) {
  const code = workbench()
  await code.open(name)
  await code.goTo(line, column)
  // The server has read the file once it names the column.
  await columnItem(code).waitFor()
  return code
}

describe('the grid', () => {
  async function openGrid(name, line = 4, column = 6) {
    const code = await openAt(name, line, column)
    await code.run('Pith: Open As Table')
    await focusedCell(code).waitFor()
    return code
  }
  const focusedCell = (code) => code.webview.locator('.tabulator-tableholder:focus #cursor')
  async function fill(code, ...texts) {
    for (const [index, text] of texts.entries()) {
      await code.type(text)
      await code.press(index < texts.length - 1 ? 'Tab' : 'Enter')
    }
  }
  const cells = (code, index) => code.webview.locator(`.tabulator-cell[tabulator-field="${index}"]`).allInnerTexts()

  it('changes cells, rows and columns by keyboard, without waiting between keys', async () => {
    const code = await openGrid('harbour.toon')
    await code.press('ArrowDown')
    await fill(code, 'Skua, Great', '12.5')
    await code.press('Control+Shift+K', 'Control+Enter')
    await fill(code, 'Gull', '7', '12')
    const edited = ['Tern,9.5,sloop', '"Skua, Great",12.5,ketch', 'Gull,7,"12"']
    await expect.poll(() => sourceOf(code, 'harbour.toon')).toBe(harbour(edited))

    await code.press('Control+Alt+Enter')
    await code.type('berth\nA4')
    await code.press('Enter', 'Home', 'ArrowRight', 'Control+Alt+K')
    const reshaped = ['Tern,sloop,null', '"Skua, Great",ketch,null', 'Gull,"12",A4']
    await expect.poll(() => sourceOf(code, 'harbour.toon')).toBe(harbour(reshaped, 'name,rig,berth'))
    await expect.poll(() => cells(code, 2)).toEqual(['null', 'null', 'A4'])
  })

  it('undoes, redoes and saves through VS Code', async () => {
    const code = await openGrid('saved.toon')
    await code.press('Control+Shift+K')
    await expect.poll(() => sourceOf(code, 'saved.toon')).toBe(harbour(rows.slice(1)))
    await code.press('Control+z')
    await expect.poll(() => cells(code, 0)).toEqual(['Tern', 'Skua', 'Auk'])
    expect(await sourceOf(code, 'saved.toon')).toBe(harbour())
    await focusedCell(code).waitFor()
    await code.press('Control+y')
    await expect.poll(() => cells(code, 0)).toEqual(['Skua', 'Auk'])
    await focusedCell(code).waitFor()
    await code.press('F2')
    await code.type('s')
    await code.press('Control+s')
    await expect.poll(() => code.read('saved.toon')).toBe(harbour(['Skuas,12,ketch', rows[2]]))
  })

  it('edits the right row when sorted and filtered, and by mouse', async () => {
    const code = await openGrid('harbour.toon')
    await code.webview.getByRole('button', { name: 'name', exact: true }).click()
    await code.press('Control+f')
    await code.type('u\n')
    await expect.poll(() => cells(code, 0)).toEqual(['Auk', 'Skua'])
    await code.webview.getByText('ketch').dblclick()
    await code.type('es\n')
    await code.webview.getByText('yawl').click()
    await code.webview.getByRole('button', { name: 'Delete Row' }).click()
    await expect.poll(() => sourceOf(code, 'harbour.toon')).toBe(harbour([rows[0], 'Skua,12,ketches']))
  })

  it('refuses an edit of rows that have since changed', async () => {
    const code = await openGrid('changed.toon')
    await code.type('Gull')
    writeFileSync(join(code.folder, 'changed.toon'), harbour(rows.slice(1)))
    await expect.poll(() => cells(code, 0)).toEqual(['Skua', 'Auk'])
    await code.press('Enter')
    await code.webview.getByText(/the file changed .* You typed: Gull/).waitFor()
    expect(await sourceOf(code, 'changed.toon')).toBe(harbour(rows.slice(1)))
  })

  it('says why an edit is refused, and shows the old value again', async () => {
    const code = await openGrid('crew.hedl')
    await code.type('bo\n')
    await code.webview.getByRole('alert').getByText('Nothing was changed').waitFor()
    await expect.poll(() => cells(code, 0)).toEqual(['ada', 'bo'])
  })

  it('edits far down a long table', async () => {
    const code = await openGrid('long.toon', 2, 3)
    await code.press('Control+End', 'ArrowUp')
    await code.type('77\n')
    await expect.poll(() => sourceOf(code, 'long.toon')).toContain(`${LONG - 2},77\n  ${LONG - 1},5`)
    await code.press('Control+Enter')
    await code.type('-1')
    await code.press('Tab')
    await expect.poll(async () => (await cells(code, 0)).slice(-2)).toEqual([`${LONG - 1}`, '-1'])
    await expect.poll(() => focusedCell(code).innerText()).toBe('null')
  })

  it('edits a block of Markdown', async () => {
    const code = await openGrid('fleet.md', 7, 8)
    await code.press('Control+Enter')
    await fill(code, 'Gull', '7', 'cat')
    await expect.poll(() => sourceOf(code, 'fleet.md')).toBe(inMarkdown(harbour(rows.toSpliced(1, 0, 'Gull,7,cat'))))
  })
})

describe.each([
  ['harbour.toon', 4, 4, (text) => text],
  ['fleet.md', 7, 6, inMarkdown],
])('in %s', (name, line, column, wrapped) => {
  it("names the cursor's column", async () => {
    const code = await openAt(name, line, column)
    const item = columnItem(code)
    await item.getByText('name').waitFor()
    await code.press('End')
    await item.getByText('rig').waitFor()
    await code.press('Control+End')
    await item.waitFor({ state: 'hidden' })
  })

  it('pastes cells and records as rows, each in one undo step', async () => {
    const code = await openAt(name, line, column)
    await copy(code, 'Gull, Little\t7\tcat\r\n')
    await code.run('Pith: Paste As Current Format')
    const once = wrapped(harbour(rows.toSpliced(1, 0, '"Gull, Little",7,cat')))
    await expect.poll(() => code.text()).toBe(once)

    await copy(code, '[{"rig":"junk","name":"Shag","crew":2,"length":5}]')
    await code.run('Pith: Paste As Current Format')
    await code.dialog.getByText('crew').waitFor()
    await code.press('Enter')
    await expect.poll(() => code.text()).toMatch(/boats\[5\]\{name,length,rig,crew\}.*sloop,null\n.*Shag,5,junk,2/s)
    await code.focusEditor()
    await code.press('Control+z')
    await expect.poll(() => code.text()).toBe(once)
  })

  it('copies and converts the table at the cursor', async () => {
    const code = await openAt(name, line, column)
    await code.run('Pith: Copy As…')
    await list(code).getByText('Table as CSV').waitFor()
    await code.press('Enter')
    await expect
      .poll(() => code.page.evaluate(() => navigator.clipboard.readText()))
      .toBe(`name,length,rig\n${rows.join('\n')}\n`)
    await code.run('Pith: Convert To…')
    await code.pick('Table in another format…')
    await code.page.getByPlaceholder('Convert the table boats to').waitFor()
    await code.pick('JSON Lines')
    await expect.poll(() => code.text()).toMatch(/^\{"name":"Tern","length":9.5,"rig":"sloop"\}\n/)
  })

  it('queries as you type, and selects or opens the matches', async () => {
    const code = await openAt(name, line, column)
    await code.run('Pith: Query…', 'A JSONPath')
    await code.type('boats[?@.length > 10')
    await list(code).getByText('The path is wrong at column').waitFor()
    await code.type('].name')
    await list(code)
      .getByText(`${tokensOf('[2]: Skua,Auk')} as TOON`)
      .waitFor()
    await list(code).getByText('boats[2].name').waitFor()
    await code.press('ArrowDown', 'Enter')
    await expect.poll(() => code.text()).toBe('[2]: Skua,Auk')
    await columnItem(code).waitFor({ state: 'hidden' })

    await code.run('View: Revert and Close Editor')
    // The palette has the command for Markdown only once the extension has seen the editor come back.
    await columnItem(code).waitFor()
    await code.run('Pith: Query…', 'A JSONPath')
    await code.type('$..rig\n')
    await code.statusBar.getByText('3 selections').waitFor()
    await code.type('-')
    await expect.poll(() => code.text()).toBe(wrapped(harbour(rows.map((row) => row.replace(/\w+$/, '-')))))
  })
})
