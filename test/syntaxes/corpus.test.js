import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { languageIds, tokenize } from './tokenize.js'

const corpus = new URL('../../../shared/corpus/', import.meta.url)
const toonFixtures = new URL('../../node_modules/@toon-format/spec/tests/fixtures/', import.meta.url)

// A last table, a delimiter and a last value have no closer.
const openEnded = new Set(['toon', 'tonl', 'aton-at'])

function expectCleanTokens(id, text, label) {
  const { lines, openScopes, openRules } = tokenize(id, text)
  const invalid = lines.flat().filter(({ scopes }) => scopes.some((scope) => scope.startsWith('invalid')))
  expect(invalid, label).toEqual([])
  expect(
    openScopes.filter((scope) => /^(string|comment)\./.test(scope)),
    label,
  ).toEqual([])
  expect(openRules, label).toBeLessThanOrEqual(openEnded.has(id) ? 1 : 0)
  return lines.flat()
}

describe.each([
  ['decode', 'input'],
  ['encode', 'expected'],
])('TOON %s fixtures', (kind, textField) => {
  const folder = new URL(`${kind}/`, toonFixtures)
  it.each(readdirSync(folder))('%s', (file) => {
    const { tests } = JSON.parse(readFileSync(new URL(file, folder), 'utf8'))
    expect(tests).not.toEqual([])
    for (const test of tests.filter(({ shouldError }) => !shouldError)) {
      const tokens = expectCleanTokens('toon', test[textField], test.name)
      // What an encoder writes holds each number of the data once, so the colours can be held against the data.
      if (kind === 'decode') continue
      const numbers = tokens.filter(({ scopes }) => scopes.at(-1) === 'constant.numeric.toon')
      expect(numbers.length, test.name).toBe(countNumbers(test.input))
    }
  })
})

function countNumbers(value) {
  if (typeof value !== 'object' || value === null) return typeof value === 'number' ? 1 : 0
  return Object.values(value).reduce((sum, child) => sum + countNumbers(child), 0)
}

describe.skipIf(!existsSync(corpus))('valid corpus files', () => {
  it.each(languageIds.filter((id) => id !== 'toon'))('%s', (id) => {
    const folder = new URL(`${id}/valid/`, corpus)
    const files = readdirSync(folder).filter((file) => !file.endsWith('.json'))
    expect(files).not.toEqual([])
    for (const file of files) expectCleanTokens(id, readFileSync(new URL(file, folder), 'utf8'), file)
  })
})
