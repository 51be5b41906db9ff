import { expect, inject, it } from 'vitest'
import { openCodeServer } from './harness/code-server.js'
import { useWorkbench } from './harness/suite.js'

const rows = (count) => Array.from({ length: count }, (_, index) => `  s${index},at${index},deep${index}\n`).join('')

const workbench = useWorkbench(() =>
  openCodeServer({
    vsix: inject('vsix'),
    files: {
      'growing.toon': 'soundings[1]{id,place,depth}:\n  first,Bay,low\n',
      'large.toon': `soundings[30000]{id,place,depth}:\n${rows(30_000)}`,
    },
  }),
)

const colours = async (code, ...words) => new Set(await Promise.all(words.map((word) => code.colourOf(word)))).size

it('goes on colouring the columns of a file that grows large while it is open', async () => {
  const code = workbench()
  await code.open('growing.toon')
  await expect.poll(() => colours(code, 'first', 'Bay', 'low')).toBe(3)
  await code.press('Control+End')
  await code.paste(rows(30_000))
  await expect.poll(() => colours(code, 's29999', 'at29999', 'deep29999')).toBe(3)
  await code.goTo(20_003, 1)
  await expect.poll(() => colours(code, 's20000', 'at20000', 'deep20000')).toBe(3)
})

it('marks a mistake far down a large file, and takes the mark back', async () => {
  const code = workbench()
  await code.open('large.toon')
  await code.goTo(20_002, 1)
  await expect.poll(() => colours(code, 's20000', 'at20000', 'deep20000')).toBe(3)
  await code.press('End')
  await code.type(',more')
  await code.editor.locator('.squiggly-error').waitFor()
  await code.press(...Array.from(',more', () => 'Backspace'))
  await code.editor.locator('.squiggly-error').waitFor({ state: 'detached' })
})
