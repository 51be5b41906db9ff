// What `npm run package` would ship, without the seconds that packaging takes.
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { deflateRawSync } from 'node:zlib'
import { expect, it } from 'vitest'
import manifest from '../package.json'

const below = (path) =>
  statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => below(join(path, name))) : [path]
const shipped = [...manifest.files, 'package.json'].flatMap(below)

it('fits in a .vsix of 5 MB', () => {
  const ZIP_ENTRY = 250
  const size = shipped.reduce((sum, path) => sum + deflateRawSync(readFileSync(path)).length + ZIP_ENTRY, 0)
  expect(size).toBeLessThan(5_000_000)
})

it.for(['o200k_base', 'cl100k_base'])('holds %s once', async (name) => {
  const { default: vocabulary } = await import(`gpt-tokenizer/bpeRanks/${name}`)
  const words = vocabulary.filter((token) => typeof token === 'string' && /^ [a-z]{12,}$/.test(token)).slice(-50)
  const holders = shipped.filter((path) => {
    const text = readFileSync(path, 'utf8')
    return words.every((word) => text.includes(`"${word}"`))
  })
  expect(holders).toEqual([join('dist', `${name}.js`)])
})
