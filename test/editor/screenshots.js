// `npm run docs:images`: remakes docs/images/ in a real VS Code. A folder as argument gets every scene in both themes.
import { mkdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../../scripts/root.js'
import { openCodeServer, packageExtension } from './harness/code-server.js'
import { placeOf } from './harness/expectations.js'
import { temporaryFolder } from './harness/files.js'

const harbour = `port: Oban
tides[4]: 0.9,3.8,1.1,4
boats[10]{id,name,rig,length,berth,paid}:
  1,Tern,sloop,9.5,A1,true
  2,Great Skua,ketch,12.2,A4,true
  3,Auk,catboat,6,B2,false
  4,Storm Petrel,cutter,10.4,B3,true
  5,Fulmar,yawl,11,C1,true
  6,Kittiwake,sloop,8.1,C2,false
  7,Gannet,schooner,18.6,D1,true
  8,Puffin,gaffer,7.3,D2,true
  9,Razorbill,ketch,14,D4,false
  10,Shearwater,sloop,9.9,D5,true
`
const mistaken = harbour.replace('9.9', '1O.5')
const berths = 'berths[4]{code,depth,power}:\n  A1,3.5,mains\n  A4,4.2,mains\n  B2,2.8,solar\n  C1,3,none\n'
const power = { enum: ['mains', 'none'], description: 'The shore power at this berth.' }

const files = {
  'harbour.toon': harbour,
  'arrivals.toon': mistaken,
  'berths.toon': berths,
  'berths.schema.json': { properties: { berths: { items: { properties: { power } } } } },
  'pith.config.json': { schemas: { 'berths.toon': './berths.schema.json' } },
}

const settings = {
  'breadcrumbs.enabled': false,
  'editor.hover.above': false,
  'editor.lightbulb.enabled': 'off',
  'editor.occurrencesHighlight': 'off',
  'editor.scrollBeyondLastLine': false,
  'workbench.activityBar.location': 'hidden',
}

const scenes = {
  editor: {
    theme: 'dark',
    file: 'arrivals.toon',
    height: 520,
    async stage(code) {
      await code.goTo(...placeOf(mistaken, '1O.5'))
      await code.hover('column-type')
    },
  },
  comparison: {
    theme: 'dark',
    file: 'harbour.toon',
    height: 760,
    async stage(code) {
      await code.run('Pith: Compare Tokens')
      await code.webview.locator('#open-toon').hover()
    },
  },
  columns: { theme: 'light', file: 'harbour.toon', height: 400, stage() {} },
  table: {
    theme: 'light',
    file: 'harbour.toon',
    height: 420,
    async stage(code) {
      await code.run('Pith: Open As Table')
      await code.webview.getByRole('button', { name: 'length' }).click()
      await code.webview.getByLabel('Filter length').fill('> 9')
      await code.webview.getByText('7 of 10 rows').waitFor()
      await code.webview.getByText('Storm Petrel').click()
    },
  },
  schema: {
    theme: 'dark',
    file: 'berths.toon',
    height: 400,
    async stage(code) {
      await code.goTo(...placeOf(berths, 'solar'))
      await code.hover('(schema)')
      await code.hover(power.description)
    },
  },
}

async function capture(code, { file, height, stage }, theme, path) {
  const { page } = code
  await page.emulateMedia({ colorScheme: theme })
  await page.locator(theme === 'dark' ? '.monaco-workbench.vs-dark' : '.monaco-workbench.vs').waitFor()
  await page.setViewportSize({ width: 1100, height })
  await code.open(file)
  await code.press('Control+b')
  await code.editor.locator('.codelens-decoration a').first().waitFor()
  await code.statusBar.getByText(/\d tokens/).waitFor()
  await code.statusBar.getByText('Activating Extensions').waitFor({ state: 'hidden' })
  await page.mouse.move(0, 0)
  await stage(code)
  // Colours and hints give no sign that they have all arrived.
  await page.waitForTimeout(2000)
  const { y } = await page.locator('.part.editor').boundingBox()
  await page.screenshot({ path, clip: { x: 0, y, width: 1100, height: height - y } })
  await code.reset()
  await code.press('Control+b')
  console.log(path)
}

const [reviewFolder] = process.argv.slice(2)
const folder = reviewFolder ?? join(root, 'docs', 'images')
mkdirSync(folder, { recursive: true })
const scratch = temporaryFolder()
const code = await openCodeServer({
  vsix: packageExtension(scratch),
  files,
  settings,
  view: { deviceScaleFactor: 1.5 },
})
try {
  for (const [name, scene] of Object.entries(scenes)) {
    for (const theme of reviewFolder ? ['light', 'dark'] : [scene.theme]) {
      await capture(code, scene, theme, join(folder, reviewFolder ? `${name}-${theme}.png` : `${name}.png`))
    }
  }
} finally {
  await code.close()
  rmSync(scratch, { recursive: true })
}
