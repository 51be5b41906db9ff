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

it('has the licences of libraries that are deferred, or built into another', () => {
  const licences = readFileSync('dist/THIRD-PARTY-LICENSES.txt', 'utf8')
  for (const name of ['yaml', '@modelcontextprotocol/server', 'content-type'])
    expect(licences).toMatch(new RegExp(`^${name} \\d`, 'm'))
})

it.for([
  ['cli.js', 7],
  ['index.js', 12],
  ['server.js', 16],
])('starts %s from at most %d files, without the libraries that load on first use', ([entry, most]) => {
  const files = new Set([entry])
  for (const file of files) {
    const text = readFileSync(join('dist', file), 'utf8').replaceAll('\\\n', '')
    for (const [, name] of text.matchAll(/(?:from|import)\s*"\.\/([^"]+)"/g)) files.add(name)
    expect(text).not.toMatch(/must NOT have additional|tools\/call|pre_tokenize/)
  }
  expect(files.size).toBeGreaterThan(1)
  expect(files.size).toBeLessThanOrEqual(most)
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
