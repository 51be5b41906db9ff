import { execFileSync } from 'node:child_process'
import { readFileSync, rmSync, symlinkSync } from 'node:fs'
import { delimiter, join, resolve } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { tokensOf } from './harness/expectations.js'
import { temporaryFolder, writeFiles } from './harness/files.js'
import { samples } from './samples.js'

const [toon] = samples

it('works in Neovim, set up as docs/editors.md says', () => {
  const [, setup] = /```lua\n(.*?)```/s.exec(readFileSync('docs/editors.md', 'utf8'))
  const folder = writeFiles(temporaryFolder(), { 'init.lua': setup, [toon.file]: `${toon.text}${toon.mistake}\n` })
  onTestFinished(() => rmSync(folder, { recursive: true }))
  symlinkSync(resolve('dist/cli.js'), join(folder, 'pith'))

  const script = resolve('test/editor/neovim.lua')
  execFileSync('nvim', ['--headless', '--clean', '-n', '-u', 'init.lua', toon.file, '-c', `luafile ${script}`], {
    cwd: folder,
    env: { PATH: folder + delimiter + process.env.PATH, HOME: folder },
    stdio: 'pipe',
    timeout: 500_000,
  })

  expect(JSON.parse(readFileSync(join(folder, 'result.json'), 'utf8'))).toEqual({
    diagnostic: { line: 4, column: 6, code: 'count-mismatch' },
    hover: expect.objectContaining({ value: expect.stringContaining(toon.path) }),
    lens: expect.stringContaining(tokensOf(toon.text)),
  })
  expect(readFileSync(join(folder, toon.file), 'utf8')).toBe(toon.tidy)
})
