// The packaged extension in a real VS Code. It has no peer, since VS Code gives JSON of this size no diagnostics.
import { rmSync } from 'node:fs'
import { setTimeout as pause } from 'node:timers/promises'
import { openCodeServer, packageExtension } from '../editor/harness/code-server.js'
import { temporaryFolder } from '../editor/harness/files.js'
import { LARGE, fleet, write } from './data.js'
import { figure, median, ms, table, time } from './measure.js'

const ROUNDS = 9

/** By the page's clock: from the last key that `keys` presses until a squiggle is there, or with `shows` false, gone. */
async function untilSquiggle({ page }, shows, keys) {
  await page.evaluate((wanted) => {
    let pressed
    window.addEventListener('keydown', (event) => (pressed = event.timeStamp), true)
    window.squiggleTime = new Promise((resolve) => {
      const look = () => {
        const isThere = document.querySelector('.squiggly-error') !== null
        if (pressed && isThere === wanted) resolve(performance.now() - pressed)
        else requestAnimationFrame(look)
      }
      look()
    })
  }, shows)
  await keys()
  const taken = await page.evaluate(() => window.squiggleTime)
  await pause(2_000)
  return taken
}

export default async function editor() {
  const text = write(fleet(LARGE), 'toon')
  const row = table(`${figure(text.length / 1e6)} MB of TOON in VS Code`, 'From', 'To', 'Time')
  const folder = temporaryFolder()
  const code = await openCodeServer({ vsix: packageExtension(folder), files: { 'fleet.toon': text } })
  try {
    const firstLens = await time(async () => {
      await code.open('fleet.toon')
      await code.editor.locator('.codelens-decoration a').first().waitFor()
    })
    row('Opening it, with the extension not yet started', 'The first lens', ms(firstLens))

    await code.goTo(LARGE / 2, 1)
    const [left, mended, paused] = [[], [], []]
    for (let round = 0; round < ROUNDS; round++) {
      await code.press('End')
      left.push(await untilSquiggle(code, true, () => code.press(',', 'ArrowDown')))
      await code.press('ArrowUp', 'End')
      mended.push(await untilSquiggle(code, false, () => code.press('Backspace')))
      paused.push(await untilSquiggle(code, true, () => code.press(',')))
      await untilSquiggle(code, false, () => code.press('Backspace'))
    }
    row('Leaving a line right after a mistake', 'Its squiggle', ms(median(left)))
    row('A mistake, staying on its line', 'Its squiggle', ms(median(paused)))
    row('The key that mends it', 'No squiggle', ms(median(mended)))
  } finally {
    await code.close()
    rmSync(folder, { recursive: true })
  }
}
