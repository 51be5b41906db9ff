// Typing as a user does: key by key, with VS Code's own settings.
import { readFileSync } from 'node:fs'
import { describe, expect, inject, it } from 'vitest'
import { parse } from '../../server/src/index.js'
import { openCodeServer } from './harness/code-server.js'
import { tokensOf } from './harness/expectations.js'
import { writeFiles } from './harness/files.js'
import { useWorkbench } from './harness/suite.js'

const EXAMPLES = ['harbour.toon', 'fleet.hedl', 'marina.hjson', 'moorings.dan']
const ROWS = '  1,Tern,9.5\n  2,Great Skua,12\n'
const boats = `boats[2]{id,name,length}:\n${ROWS}`
const long = (count) => {
  const rows = Array.from(
    { length: count },
    (_, index) => `  ${index},${index % 977 === 5 ? 'Far Rock' : 'Bay'},${index % 7}\n`,
  )
  return `soundings[${count}]{n,at,depth}:\n${rows.join('')}`
}

const workbench = useWorkbench(() =>
  openCodeServer({
    vsix: inject('vsix'),
    files: {
      ...Object.fromEntries(EXAMPLES.map((name) => [name, ''])),
      'empty.toon': '',
      'quote.hedl': '# Quotes\n\nlast: 7',
      'quote.hjson': '# Quotes\n\nlast: 7',
      'boats.toon': boats,
      'disk.toon': boats,
      'saved.toon': boats,
      'cut.toon': `boats[5]{id,name,length}:\n${ROWS}`,
      'broken.toon': 'port:    Oban\nname: "Tern\n',
      'tabs.toon': 'boats[2\t]{id\tname\tlength}:\n  1\tTern\t9.5\n  2\tGreat Skua\t12\n',
      'totals.hedl': '%V:2.0\n%NULL:~\n%QUOTE:"\n%S:Boat:[id,name]\n%C:Boat.total=1\n---\nboats:@Boat\n |tern,Tern',
      'long.toon': long(150_000),
      'notes.md': `# Boats\n\n> \`\`\`toon\n${boats.replace(/^(?=.)/gm, '> ')}> \`\`\`\n`,
      'types.md': '```hedl\n%V:2.0\n%NULL:~\n%QUOTE:"\n%S:Boat:[id]\n---\nboats:\n```\n',
      'users.toon': 'users: 2\nroles[2]{id,role}:\n  1,administrator\n',
      'harbour.schema.json': readFileSync('examples/harbour.schema.json', 'utf8'),
    },
  }),
)

/** Opens a file, and waits until the extension has answered about it. */
async function open(name) {
  const code = workbench()
  await code.open(name)
  await code.editor.locator('.codelens-decoration a').first().waitFor()
  return code
}

const shows = (code, text) => expect.poll(async () => (await code.text()).trimEnd()).toBe(text.trimEnd())

async function isLevel(code, ...words) {
  const lefts = await Promise.all(words.map((word) => code.leftOf(word)))
  return Math.max(...lefts) - Math.min(...lefts) < 2
}

describe('typing', () => {
  it.each(EXAMPLES)('gives the data of %s', async (name) => {
    const code = await open(name)
    const example = readFileSync(`examples/${name}`, 'utf8')
    for (const [index, line] of example.trimEnd().split('\n').entries()) {
      // The editor may have written the closing bracket already.
      if (/^\s*[\]}]$/.test(line) && (await code.text()).split('\n')[index]?.trim() === line.trim()) {
        await code.press('ArrowDown', 'End')
        continue
      }
      // What is typed replaces the editor's guess at the indentation.
      if (index > 0) await code.press('Enter', 'Shift+Home')
      await code.type(line)
      await code.statusBar.getByText(`Ln ${index + 1},`).waitFor()
      await code.page.evaluate(() => new Promise(requestAnimationFrame))
    }
    await code.press('Control+s')
    await expect.poll(() => code.read(name)).not.toBe('')
    const format = name.split('.')[1]
    const typed = parse(code.read(name), format)
    expect(typed.diagnostics).toEqual([])
    expect(typed.toValue()).toEqual(parse(example, format).toValue())
  })

  it.each([
    ['quote.hedl', '%QUOTE:"', '%QUOTE:"'],
    ['quote.hedl', 'a: "', 'a: ""'],
    ['quote.hedl', 'a: """', 'a: """'],
    ['quote.hjson', "a: '''", "a: '''"],
  ])('in %s, of %s leaves %s', async (name, keys, line) => {
    const code = await open(name)
    // VS Code closes nothing in a line that it has not coloured yet.
    await expect.poll(async () => (await code.colourOf('#')) !== (await code.colourOf('7'))).toBe(true)
    await code.goTo(2, 1)
    await code.type(keys)
    await shows(code, `# Quotes\n${line}\nlast: 7`)
  })

  it('takes Enter for a new line while suggestions are showing, and for the suggestion once one is chosen', async () => {
    const code = await open('users.toon')
    const suggestion = code.page.locator('.suggest-widget.visible').getByText('administrator')
    await code.goTo(3, 99)
    await code.type('\n2,admin')
    await suggestion.first().waitFor()
    await code.type('\n3,admin')
    await suggestion.first().waitFor()
    await code.press('Backspace', 'Escape', 'Control+Space')
    await code.page.locator('.suggest-widget.visible .monaco-list-row.focused').waitFor()
    const chosen = await code.page.locator('.suggest-widget .focused .label-name').innerText()
    await code.press('Enter', 'Control+End')
    await code.type('role: user\nend: 1')
    await shows(code, `users: 2\nroles[3]{id,role}:\n  1,administrator\n  2,admin\n  3,${chosen}\nrole: user\nend: 1`)
  })

  it('takes Enter for a new line in a block of Markdown too, which suggests when asked', async () => {
    const code = await open('types.md')
    await code.goTo(7, 99)
    await code.type('@Boat')
    // The lens comes later than a list of suggestions would.
    const block = '%V:2.0\n%NULL:~\n%QUOTE:"\n%S:Boat:[id]\n---\nboats:@Boat'
    await expect.poll(async () => (await code.lenses())[0]).toContain(tokensOf(block))
    await code.press('Enter')
    await code.statusBar.getByText('Ln 8,').waitFor()
    await code.type('more:@')
    await code.press('Control+Space')
    await code.page.locator('.suggest-widget.visible .codicon-symbol-struct').waitFor()
  })

  it('marks a half-typed line only after a pause, or once it is left', async () => {
    const code = await open('boats.toon')
    await code.goTo(3, 99)
    await code.type('\n')
    await code.page.evaluate(() => {
      document.addEventListener('keydown', () => (window.typedAt = performance.now()), { capture: true, once: true })
      new MutationObserver(() => {
        if (document.querySelector('.squiggly-error')) window.markedAt ??= performance.now()
      }).observe(document.body, { childList: true, subtree: true })
    })
    await code.type('3')
    await code.editor.locator('.squiggly-error').waitFor()
    expect(await code.page.evaluate(() => window.markedAt - window.typedAt)).toBeGreaterThan(900)
    await code.type(',Auk,6')
    await code.editor.locator('.squiggly-error').waitFor({ state: 'detached' })
    // Typing on in the next line is no pause.
    await code.type('\n4\n5,A')
    await expect
      .poll(async () => (await code.type('a'), code.editor.locator('.squiggly-error').count()))
      .toBeGreaterThan(0)
  })
})

describe('a count that was right', () => {
  const withRows = (rows) => `boats[${rows.split('\n').length - 1}]{id,name,length}:\n${rows}`
  const duplicate = 'Control+Shift+Alt+ArrowDown'

  it.each([
    ['duplicated', (code) => code.press(duplicate), `${ROWS}  2,Great Skua,12\n`],
    ['deleted', (code) => code.press('Control+Shift+k'), '  1,Tern,9.5\n'],
    ['pasted', (code) => code.paste('\n  3,Auk,6\n  4,Puffin,4'), `${ROWS}  3,Auk,6\n  4,Puffin,4\n`],
    ['typed', (code) => code.type('\n3'), `${ROWS}  3\n`],
  ])('follows a %s row, in one step of Undo and Redo', async (_, edit, rows) => {
    const code = await open('boats.toon')
    await code.goTo(3, 99)
    await edit(code)
    await shows(code, withRows(rows))
    await code.press('Control+z')
    await shows(code, boats)
    await code.press('Control+Shift+z')
    await shows(code, withRows(rows))
    await code.press('Control+z')
    await shows(code, boats)
  })

  it('keeps up with a burst of rows and a save', async () => {
    const code = await open('saved.toon')
    await code.goTo(3, 99)
    await code.press(...Array(9).fill(duplicate), 'Control+s')
    const rows = ROWS + '  2,Great Skua,12\n'.repeat(9)
    await shows(code, withRows(rows))
    // A save waits a second at most.
    await code.press('Control+s')
    await expect.poll(() => code.read('saved.toon')).toBe(withRows(rows))
  })

  it('follows in a directive', async () => {
    const code = await open('totals.hedl')
    await code.press('Control+End')
    await code.type('\n|skua,Skua')
    await expect.poll(() => code.text()).toContain('%C:Boat.total=2')
  })

  it('follows in a block of Markdown, whose columns line up too', async () => {
    const code = await open('notes.md')
    await expect.poll(() => isLevel(code, 'length', '9.5', '12')).toBe(true)
    await code.goTo(6, 1)
    await code.press(duplicate)
    await expect.poll(() => code.text()).toContain('> boats[3]{')
    await code.press('Control+z')
    await shows(code, code.read('notes.md'))
  })

  /** The lens is counted after the follower has had its answer. */
  async function staysWrong(code, text) {
    await expect.poll(async () => (await code.lenses())[0]).toBe(tokensOf(text))
    await code.editor.locator('.squiggly-error').first().waitFor()
    await shows(code, text)
  }

  it('shows that the file on disk, or a text pasted over it, is cut short', async () => {
    const code = await open('disk.toon')
    const cut = 'boats[2]{id,name,length}:\n  1,Tern,9.5\n'
    await code.goTo(3, 1)
    writeFiles(code.folder, { 'disk.toon': cut })
    await staysWrong(code, cut)
    await open('boats.toon')
    await code.press('Control+a')
    await code.paste(cut)
    await staysWrong(code, cut)
  })

  it('is the only kind that follows, and any row offers to mend the others first', async () => {
    const code = await open('cut.toon')
    await code.goTo(3, 99)
    await code.type('\n3,Auk')
    await staysWrong(code, `boats[5]{id,name,length}:\n${ROWS}  3,Auk\n`)
    await code.quickFix('Change the count to 3')
    await shows(code, withRows(`${ROWS}  3,Auk\n`))
  })

  it('stays when the setting is off', async () => {
    const code = await open('boats.toon')
    // The lens's other baseline shows that the settings have arrived.
    const settings = { 'pith.counts.followRows': false, 'pith.codeLens.baseline': 'pretty-json' }
    writeFiles(code.folder, { '.vscode/settings.json': settings })
    await expect.poll(async () => (await code.lenses())[0]).toContain('pretty JSON')
    await code.goTo(3, 1)
    await code.press('Control+Shift+k')
    await staysWrong(code, 'boats[2]{id,name,length}:\n  1,Tern,9.5\n')
    writeFiles(code.folder, { '.vscode/settings.json': {} })
    await code.press('Control+z')
    await expect.poll(async () => (await code.lenses())[0]).toContain('compact JSON')
  })
})

describe('lenses', () => {
  it('claim nothing of an empty file, and move no line while it is typed', async () => {
    const code = await open('empty.toon')
    expect(await code.lenses()).toEqual(['Compare tokens'])
    const { y } = await code.caret()
    await code.type('p')
    await shows(code, 'p')
    expect((await code.caret()).y).toBe(y)

    await code.type('ort: Oban\nboats[1]{id,name}:\n')
    // VS Code indents only after lines that it has had the time to colour.
    await code.press('Shift+Home')
    await code.type('  1,Tern')
    const text = 'port: Oban\nboats[1]{id,name}:\n  1,Tern'
    await expect.poll(async () => (await code.lenses())[0]).toMatch(`${tokensOf(text)} · `)
    const { y: typedY, height } = await code.caret()
    expect(typedY).toBeCloseTo(y + 2 * height, 0)
    await code.press('Control+s')
    await expect.poll(() => code.lenses()).toHaveLength(2)
  })
})

describe('alignment', () => {
  it.each(['boats.toon', 'tabs.toon'])('lines up %s with nothing drawn in the gaps', async (name) => {
    const code = await open(name)
    await expect.poll(() => isLevel(code, 'length', '9.5', '12')).toBe(true)
    expect(await isLevel(code, 'name', 'Tern', 'Great')).toBe(true)
    const backgrounds = await code.editor
      .locator('.view-line span')
      .evaluateAll((spans) => spans.map((span) => getComputedStyle(span).backgroundColor))
    expect(new Set(backgrounds)).toEqual(new Set(['rgba(0, 0, 0, 0)']))
  })

  it('goes when inlay hints are switched off', async () => {
    const code = await open('boats.toon')
    await expect.poll(() => isLevel(code, 'length', '9.5')).toBe(true)
    writeFiles(code.folder, { '.vscode/settings.json': { 'editor.inlayHints.enabled': 'off' } })
    await expect.poll(() => isLevel(code, 'length', '9.5')).toBe(false)
    writeFiles(code.folder, { '.vscode/settings.json': {} })
    await expect.poll(() => isLevel(code, 'length', '9.5')).toBe(true)
  })

  it('moves the caret by one character for each key, and lines the row up once it is left', async () => {
    const code = await open('boats.toon')
    await expect.poll(() => isLevel(code, 'length', '9.5')).toBe(true)
    await code.goTo(3, 99)
    await code.type('\n')
    await code.statusBar.getByText('Ln 4, Col 3').waitFor()
    const { x } = await code.caret()
    const row = '3,Northern Storm Petrel,7.25'
    await code.type(row)
    // Each answer of the server has had its effect by the time that the lens has.
    const text = `boats[3]{id,name,length}:\n${ROWS}  ${row}\n`
    await expect.poll(async () => (await code.lenses())[0]).toContain(tokensOf(text))
    const characterWidth = ((await code.leftOf('7.25')) - x) / row.indexOf('7.25')
    expect(await code.leftOf('Northern')).toBeCloseTo(x + 2 * characterWidth, -1)
    expect((await code.caret()).x).toBeCloseTo(x + row.length * characterWidth, -1)
    await code.press('ArrowDown')
    await expect.poll(() => isLevel(code, 'length', '9.5', '7.25')).toBe(true)
  })
})

describe('a table of 150,000 rows', () => {
  it('stays still under its sticky header while a row is typed, and its count follows', async () => {
    const code = await open('long.toon')
    await code.goTo(97_707, 99)
    const header = code.editor.locator('.sticky-widget')
    await header.getByText('depth').waitFor()
    const offBy = async (name, cell) => Math.abs((await code.leftOf(name, header)) - (await code.leftOf(cell)))
    await expect.poll(() => offBy('at,', 'Far')).toBeLessThan(2)
    expect(await offBy('n,', '97705')).toBeLessThan(2)

    // In each frame, where the last cell of a row near the cursor stands.
    await code.editor.evaluate((editor) => {
      window.places = new Set()
      const note = () => {
        const row = [...editor.querySelectorAll('.view-line')].find((line) => line.textContent.includes('97700,'))
        window.places.add(Math.round(row.firstChild.getBoundingClientRect().right))
        window.frame = requestAnimationFrame(note)
      }
      note()
    })
    await code.type('\n7,Reef,3')
    await header.getByText('150001').waitFor()
    await code.press('ArrowDown')
    await expect.poll(() => isLevel(code, 'Far', 'Reef')).toBe(true)
    await code.press('Control+Shift+k')
    await header.getByText('150000').waitFor()
    await code.press('Control+z')
    await header.getByText('150001').waitFor()
    await expect.poll(() => code.text()).toContain('7,Reef,3\n  97706,')
    expect(await code.page.evaluate(() => (cancelAnimationFrame(window.frame), window.places.size))).toBe(1)
  })
})

describe('a file that the formatter will not touch', () => {
  it('says why in the status bar when asked to format, and nothing on save', async () => {
    const code = await open('broken.toon')
    const reason = code.statusBar.getByText('Not formatted: line 2 has a syntax error.')
    await code.press('Control+Shift+i')
    await reason.waitFor()

    writeFiles(code.folder, {
      '.vscode/settings.json': { 'editor.formatOnSave': true, 'pith.codeLens.enabled': false },
    })
    await expect.poll(() => code.lenses()).toEqual([])
    await code.type('#\n')
    await code.press('Control+s')
    await expect.poll(() => code.read('broken.toon')).toMatch(/^#/)
    await reason.waitFor({ state: 'detached' })
    // The mark on a half-typed line comes later than the message would.
    await code.press('Control+End')
    await code.type('tides[2]: 4')
    await expect.poll(() => code.editor.locator('.squiggly-error').count()).toBe(2)
    expect(await code.statusBar.innerText()).not.toContain('Not formatted')
    expect(await code.page.locator('.notification-toast').count()).toBe(0)
  })
})
