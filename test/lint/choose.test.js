import { expect, it } from 'vitest'
import { parseDocument } from '../../server/src/document/parse-document.js'
import { formatById } from '../../server/src/formats/registry.js'
import { lint } from '../../server/src/lint/engine/lint.js'

/** Findings of a table with one row too wide, and the length of each text that is parsed from then on. */
function watched(rows) {
  const toon = formatById('toon')
  const lengths = []
  const format = { ...toon, parse: (parsing) => (lengths.push(parsing.text.length), toon.parse(parsing)) }
  const lines = Array.from({ length: rows }, (_, id) => `  ${id},${id === rows / 2 ? 'Smith, John' : 'Ann Lee'},Oslo`)
  const document = parseDocument([`t[${rows}]{id,name,city}:`, ...lines].join('\n'), format)
  lengths.length = 0
  return { findings: lint(document), lengths }
}

it('tries no repair until someone asks for the fixes', () => {
  const { findings, lengths } = watched(10)
  expect([findings.length, lengths]).toEqual([1, []])
  expect(findings[0].fixes[0].title).toBe('Quote "Smith, John" as one cell of "name"')
  expect(lengths).not.toEqual([])
})

it('tries repairs on a few rows, however long the table is', () => {
  const { findings, lengths } = watched(10_000)
  expect(findings[0].fixes[0]).toMatchObject({ title: 'Quote "Smith, John" as one cell of "name"', safe: false })
  expect(Math.max(...lengths)).toBeLessThan(1_000)
})
