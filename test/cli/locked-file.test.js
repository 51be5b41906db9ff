import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { expect, it, onTestFinished, vi } from 'vitest'
import { CLEAN, UNFORMATTED, project } from './support.js'

function failRenames(code, times, meanwhile) {
  const rename = vi.spyOn(fs, 'renameSync')
  syncBuiltinESMExports()
  onTestFinished(() => {
    rename.mockRestore()
    syncBuiltinESMExports()
  })
  for (let count = 0; count < times; count++) {
    rename.mockImplementationOnce(() => {
      meanwhile?.()
      throw Object.assign(new Error(code), { code })
    })
  }
}

it.for(['EPERM', 'EBUSY'])('renames again after %s', async (code) => {
  const { pith, read } = project({ 'a.toon': UNFORMATTED })
  failRenames(code, 3)
  expect((await pith('fmt')).code).toBe(0)
  expect(read('a.toon')).toBe(CLEAN)
})

it.for([
  ['EPERM', 8],
  ['EIO', 1],
])('gives up on a lasting %s, and leaves only the old file', async ([code, attempts]) => {
  const { pith, read, root } = project({ 'a.toon': UNFORMATTED })
  failRenames(code, 20)
  expect((await pith('fmt')).code).toBe(2)
  expect(fs.renameSync).toHaveBeenCalledTimes(attempts)
  expect([fs.readdirSync(root), read('a.toon')]).toEqual([['a.toon'], UNFORMATTED])
})

it('keeps what the program with the lock has written', async () => {
  const { pith, read, path } = project({ 'a.toon': UNFORMATTED })
  failRenames('EPERM', 1, () => fs.writeFileSync(path('a.toon'), 'theirs: 1'))
  expect((await pith('fmt')).stderr).toContain('Another program has changed it meanwhile.')
  expect(read('a.toon')).toBe('theirs: 1')
})
