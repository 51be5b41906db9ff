import { readFileSync } from 'node:fs'
import { expect, inject, it } from 'vitest'
import { openCodeServer } from './harness/code-server.js'
import { placeOf, tokensOf } from './harness/expectations.js'
import { useWorkbench } from './harness/suite.js'
import { samples } from './samples.js'

const { contributes } = JSON.parse(readFileSync('package.json', 'utf8'))

const workbench = useWorkbench(() =>
  openCodeServer({
    vsix: inject('vsix'),
    files: Object.fromEntries(samples.map(({ file, text }) => [file, text])),
    settings: {
      'editor.formatOnSave': true,
      // Neither of these may reach Pith's languages.
      'editor.tabSize': 8,
      'editor.defaultFormatter': 'vscode.json-language-features',
    },
  }),
)

it('has a sample of every language', () => {
  expect(samples.map(({ language }) => language)).toEqual(contributes.languages.map(({ aliases }) => aliases[0]))
})

it.each(samples)('$language: a lens, a hover, format-on-save and a squiggle', async (sample) => {
  const code = workbench()
  const { file, text, tidy, language, path, mistake } = sample
  await code.open(file)
  await expect.poll(() => code.language()).toBe(language)

  const firstLens = new RegExp(`^${tokensOf(text)} · .* compact JSON`)
  await expect.poll(async () => (await code.lenses())[0]).toMatch(firstLens)

  await code.goTo(...placeOf(text, 'Tern'))
  expect(await code.hover(path)).toContain('Tern')
  await code.press('Escape')
  expect(await code.editor.locator('.squiggly-error').count()).toBe(0)

  await code.press('Control+s')
  await expect.poll(() => [text, ''].includes(code.read(file))).toBe(false)
  expect(code.read(file).replace(/\s/g, '')).toBe(text.replace(/\s/g, ''))
  expect(code.read(file).length).toBeLessThan(text.length)
  if (tidy) expect(code.read(file)).toBe(tidy)

  await code.append(mistake)
  await code.editor.locator('.squiggly-error').first().waitFor()
})
