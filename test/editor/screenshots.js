// `npm run docs:images`: remakes docs/images/ and the walkthrough's pictures in a real VS Code.
// A folder as argument gets the scenes of the docs in both themes instead.
import { rmSync, writeFileSync } from 'node:fs'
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
const prompt = `# Berth the arrivals

These berths are free:

\`\`\`toon
${berths}\`\`\`

Answer in this shape:

\`\`\`toon
plan[N]{boat,berth,reason}:
  {name},<code>,{{why}}
  ...
\`\`\`

> \`\`\`toon
> tides[4]: 0.9,3.8,1.1
> \`\`\`
`

const files = {
  'berth.prompt.md': prompt,
  'harbour.toon': harbour,
  'arrivals.toon': mistaken,
  'berths.toon': berths,
  'boats.toon': harbour.slice(harbour.indexOf('boats')),
  'crew.hjson': '{\n  skipper: Ada\n  mate: "Grace\n}\n',
  'tides.toon': 'port: Oban\ntides[4]{time,height}:\n  "05:12",0.9\n  "11:30",3.8\n  "17:41",1.1\n',
  'berths.schema.json': { properties: { berths: { items: { properties: { power } } } } },
  'pith.config.json': { schemas: { 'berths.toon': './berths.schema.json' } },
}

const settings = {
  'breadcrumbs.enabled': false,
  'editor.hover.above': false,
  'editor.lightbulb.enabled': 'off',
  'editor.minimap.enabled': false,
  'editor.occurrencesHighlight': 'off',
  'editor.scrollBeyondLastLine': false,
  'workbench.activityBar.location': 'hidden',
}

const docsScenes = {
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
    height: 830,
    async stage(code) {
      await code.run('Pith: Compare Tokens')
      await code.webview.locator('main[aria-busy="false"]').waitFor()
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
  markdown: {
    theme: 'dark',
    file: 'berth.prompt.md',
    height: 720,
    async stage(code) {
      // A later move of the mouse would close the hover.
      await code.page.mouse.move(0, 0)
      await code.goTo(...placeOf(prompt, '[4]:'))
      await code.hover('count-mismatch')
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

const showsAlone = (code) => code.run('View: Close Editors in Other Groups')

/** By the id of the step. */
const walkthroughScenes = {
  fix: {
    file: 'tides.toon',
    async stage(code) {
      await code.goTo(5, 3)
      await code.offeredFix('Change the count to 3')
    },
  },
  rows: { file: 'boats.toon', stage() {} },
  compare: {
    file: 'boats.toon',
    height: 600,
    async stage(code) {
      await code.run('Pith: Compare Tokens')
      await code.webview.locator('main[aria-busy="false"]').waitFor()
      await code.webview.getByRole('heading').first().click()
      await showsAlone(code)
    },
  },
  grid: {
    file: 'boats.toon',
    async stage(code) {
      await code.run('Pith: Open As Table')
      await code.webview.getByRole('button', { name: 'length' }).first().click()
      await showsAlone(code)
    },
  },
  workspace: {
    file: 'boats.toon',
    async stage(code) {
      await code.run('Pith: Check Workspace')
      await code.page.locator('.markers-panel').getByText('tides.toon').waitFor()
      await code.run('Notifications: Clear All Notifications')
      await code.run('View: Toggle Maximized Panel')
    },
    part: '.part.panel',
    async leave(code) {
      await code.run('View: Toggle Maximized Panel')
      await code.press('Control+j')
    },
  },
}

/** Half the size, which counts in what the extension ships. */
async function toWebp(page, png) {
  const bytes = await page.evaluate(async (given) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(given)]))
    const canvas = new OffscreenCanvas(image.width, image.height)
    canvas.getContext('2d').drawImage(image, 0, 0)
    const blob = await canvas.convertToBlob({ type: 'image/webp', quality: 0.85 })
    return [...new Uint8Array(await blob.arrayBuffer())]
  }, Array.from(png))
  return Buffer.from(bytes)
}

async function capture(code, { file, width = 1100, height, stage, leave, part = '.part.editor' }, theme, path) {
  const { page } = code
  await page.emulateMedia({ colorScheme: theme })
  await page.locator(theme === 'dark' ? '.monaco-workbench.vs-dark' : '.monaco-workbench.vs').waitFor()
  await page.setViewportSize({ width: 1100, height: 900 })
  await code.open(file)
  await code.press('Control+b')
  await code.editor.locator('.codelens-decoration a').first().waitFor()
  if (!file.endsWith('.md')) await code.statusBar.getByText(/\d tokens/).waitFor()
  await code.statusBar.getByText('Activating Extensions').waitFor({ state: 'hidden' })
  await page.setViewportSize({ width, height })
  // Before the scene too, since a mouse that leaves the editor closes its hover.
  await page.mouse.move(0, 0)
  await stage(code)
  await page.mouse.move(0, 0)
  // Colours and hints give no sign that they have all arrived.
  await page.waitForTimeout(3000)
  const { y } = await page.locator(part).boundingBox()
  const png = await page.screenshot({ clip: { x: 0, y, width, height: height - y } })
  writeFileSync(path, path.endsWith('.webp') ? await toWebp(page, png) : png)
  await page.setViewportSize({ width: 1100, height: 900 })
  await leave?.(code)
  await code.reset()
  await code.press('Control+b')
  console.log(path)
}

const THEMES = ['light', 'dark']
const inBothThemes = (scenes, folder, extension, size) =>
  Object.entries(scenes).flatMap(([name, scene]) =>
    THEMES.map((theme) => [{ ...size, ...scene }, theme, join(folder, `${name}-${theme}.${extension}`)]),
  )

const [reviewFolder] = process.argv.slice(2)
const pictures = reviewFolder
  ? inBothThemes(docsScenes, reviewFolder, 'png')
  : [
      ...Object.entries(docsScenes).map(([name, scene]) => [
        scene,
        scene.theme,
        join(root, 'docs/images', `${name}.png`),
      ]),
      // Last, since the check of the workspace leaves its problems in the status bar.
      ...inBothThemes(walkthroughScenes, join(root, 'assets/walkthrough'), 'webp', { width: 620, height: 400 }),
    ]
const scratch = temporaryFolder()
const code = await openCodeServer({
  vsix: packageExtension(scratch),
  files,
  settings,
  view: { deviceScaleFactor: 1.5 },
})
try {
  for (const picture of pictures) await capture(code, ...picture)
} finally {
  await code.close()
  rmSync(scratch, { recursive: true })
}
