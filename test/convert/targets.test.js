import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { convert } from '../../server/src/convert/convert.js'
import { TARGETS, targetById } from '../../server/src/convert/targets.js'
import { jsonText } from '../../server/src/data/json-text.js'
import { ExactNumber, fromPlain, sameValue } from '../../server/src/data/value.js'
import { errorsOf, parse } from '../support/documents.js'
import { check, jsonValue, records, scalar, trickyText } from '../support/generators.js'

// prettier-ignore
const AWKWARD_TEXT = [
  '__proto__', 'constructor', '10', '2', '<<', '@id', '#text', '_root', '_type', 'item', 'a:b', 'a.b', 'sep=;', '=1+1', "'=1", 'TRUE', 'no', '01067', '1,5',
  '1:30', '---', '&a', '*a', '<b>', ']]>', '\0', '\x1b', '\x7f', '\u0085', '\u2028', '\ufeff', '\ufeffa', '\ufffe', '\ud83d', 'a\n b\n', ' a\n\n', '\n', '```', '<<<<<<< a',
]
const NUMBERS = [
  '12345678901234567890123',
  '9007199254740993',
  '0.1000000000000000000001',
  '1e400',
  '1E5',
  '-0',
  '1.50',
]

const text = fc.oneof(fc.constantFrom(...AWKWARD_TEXT), trickyText)
const exactScalar = fc.oneof(
  text,
  scalar.map(fromPlain),
  fc.constantFrom(...NUMBERS).map((digits) => new ExactNumber(digits)),
)
const mapOf = (values) => fc.array(fc.tuple(text, values), { maxLength: 3 }).map((entries) => new Map(entries))
const { exact } = fc.letrec((tie) => ({
  exact: fc.oneof({ maxDepth: 3 }, exactScalar, fc.array(tie('exact'), { maxLength: 3 }), mapOf(tie('exact'))),
}))
const table = fc
  .uniqueArray(text, { minLength: 1, maxLength: 3 })
  .chain((keys) => fc.array(fc.tuple(...keys.map((key) => fc.tuple(fc.constant(key), exactScalar))), { maxLength: 3 }))
  .map((rows) => rows.map((row) => new Map(row)))
const bare = fc.oneof(jsonValue.map(fromPlain), records.map(fromPlain), exact, table)
const jsonSource = fc
  .oneof(
    bare,
    bare.map((value) => new Map([['boats', value]])),
  )
  .map((value) => jsonText(value))

describe.for(TARGETS)('$id', ({ format, options }) => {
  it('is valid, and reads back equal or has a loss that its writer named', () => {
    const holds = (json) => {
      const source = parse('json', json)
      const { text: written, losses, notices } = convert(source, format, options)
      const readBack = parse(format, written)
      expect(errorsOf(readBack)).toEqual([])
      expect(written.isWellFormed()).toBe(true)
      // The writer's own losses come first, and know the cause.
      expect(losses[0]?.reason ?? '').not.toContain(`In ${format.name} this would`)
      if (losses.length > 0) return
      expect(sameValue(readBack.toExactValue(), source.toExactValue())).toBe(true)
      if (notices.length === 0) expect(keysOf(readBack.toExactValue())).toEqual(keysOf(source.toExactValue()))
    }
    check(fc.property(jsonSource, holds))
  })

  it('takes the deepest data that can be read', () => {
    for (const json of ['{"a":'.repeat(1_000) + '1' + '}'.repeat(1_000), '['.repeat(1_000) + ']'.repeat(1_000)]) {
      const { losses } = convert(parse('json', json), format, options)
      expect(losses.filter(({ reason }) => reason.includes('would not read back'))).toEqual([])
    }
  })
})

function keysOf(value) {
  if (value instanceof Map) return [...value].map(([key, member]) => [key, keysOf(member)])
  return Array.isArray(value) ? value.map(keysOf) : null
}

it.for(['toon', 'hedl', 'hjson', 'dan', 'json', 'yaml', 'xml', 'toon-packed'])(
  'puts plain records into %s with no loss',
  (id) => {
    const boats = [
      { id: 'tern', name: 'Tern, the', length: 9.5, moored: true, note: 'x' },
      { id: 'skua', name: '007', length: 12, moored: false, note: '' },
    ]
    expect(convert(parse('json', JSON.stringify({ boats })), targetById(id).format).losses).toEqual([])
  },
)

it('gives each target an id of its own', () => {
  expect(new Set(TARGETS.map(({ id }) => id)).size).toBe(TARGETS.length)
})
