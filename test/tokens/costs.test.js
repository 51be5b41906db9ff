import { encode } from '@toon-format/toon'
import fc from 'fast-check'
import { countTokens } from 'gpt-tokenizer/encoding/o200k_base'
import { describe, expect, it } from 'vitest'
import { convert } from '../../server/src/convert/convert.js'
import { TARGETS } from '../../server/src/convert/targets.js'
import { jsonText } from '../../server/src/data/json-text.js'
import { walk } from '../../server/src/data/walk.js'
import { Kind } from '../../server/src/syntax/kind.js'
import { compare } from '../../server/src/tokens/compare.js'
import { columnCost, documentCost } from '../../server/src/tokens/costs.js'
import { JsonBaseline } from '../../server/src/tokens/json-baseline.js'
import { loadTokenizer } from '../../server/src/tokens/tokenizer.js'
import { parse } from '../support/documents.js'
import { check, jsonValue } from '../support/generators.js'

const tokenizer = await loadTokenizer('o200k_base')
const boats = Array.from({ length: 300 }, (_, id) => ({ id, name: `Måke ⛵ ${id}`, port: { code: `P${id % 7}` } }))
const harbour = { name: 'North quay', boats, tags: ['a', 'b'], tides: { high: 4.2, low: 0.3 }, spare: boats.slice(9) }

describe('documentCost', () => {
  describe.for([
    ['compact-json', 0],
    ['pretty-json', 2],
  ])('against %s', ([baseline, indent]) => {
    const asJson = (value) => countTokens(JSON.stringify(value, null, indent))

    it.for([tokenizer, { name: 'uncached', count: (text) => countTokens(text) }])('counts with $name', (counter) => {
      const text = encode(harbour)
      const parts = ['boats', 'tides', 'spare'].map((key) => {
        const own = encode({ [key]: harbour[key] })
        const start = text.indexOf(own)
        return { start, end: start + own.length, tokens: countTokens(own), baseline: asJson({ [key]: harbour[key] }) }
      })
      expect(documentCost(parse('toon', text), counter, baseline)).toEqual({
        tokens: countTokens(text),
        baseline: asJson(harbour),
        parts,
      })
    })

    it('writes the same JSON as conversion does', () => {
      const holds = (value) => {
        const document = parse('json', JSON.stringify(value))
        const json = new JsonBaseline(indent, 0)
        walk(document, json)
        expect(json.text).toBe(jsonText(document.toExactValue(), indent))
      }
      check(fc.property(jsonValue, holds))
    })

    it('counts a repeated key once', () => {
      expect(documentCost(parse('json', '{"a":"North quay","a":2}'), tokenizer, baseline).baseline).toBe(
        asJson({ a: 2 }),
      )
    })
  })

  it('has no baseline for a document with errors', () => {
    const text = 'boats[3]{id}:\n  1\n  2'
    const tokens = countTokens(text)
    expect(documentCost(parse('toon', text), tokenizer, 'compact-json')).toEqual({
      tokens,
      parts: [{ start: 0, end: text.length, tokens }],
    })
  })

  it('stops at 100 parts', () => {
    const text = Array.from({ length: 150 }, (_, index) => `k${index}:\n  a: 1`).join('\n')
    expect(documentCost(parse('toon', text), tokenizer, 'compact-json').parts).toHaveLength(100)
  })
})

it.for([0, 1, 2])('tells what dropping column %i would save', (index) => {
  const document = parse('toon', encode(harbour))
  const [table] = document.nodes(Kind.Table)
  const without = boats.map((boat) => Object.fromEntries(Object.entries(boat).toSpliced(index, 1)))
  expect(columnCost(document, table, index, tokenizer)).toEqual({
    tokens: countTokens(document.text) - countTokens(encode({ ...harbour, boats: without })),
    tableTokens: countTokens(encode({ boats })),
  })
})

it('compares every target, cheapest first and the compressed one last', () => {
  const document = parse('toon', encode({ boats: boats.slice(0, 5) }))
  const { source, rows } = compare(document, tokenizer)
  expect(source).toEqual({ tokens: countTokens(document.text), bytes: Buffer.byteLength(document.text) })
  expect(new Set(rows.map((row) => row.target))).toEqual(new Set(TARGETS))
  const readable = rows.slice(0, -1).map((row) => row.tokens)
  expect(readable).toEqual(readable.toSorted((a, b) => a - b))
  expect(rows.at(-1).target.id).toBe('toon-packed')
  for (const { target, tokens, losses } of rows) {
    const converted = convert(document, target.format, target.options)
    expect({ tokens, losses }).toEqual({ tokens: countTokens(converted.text), losses: converted.losses })
  }
})
