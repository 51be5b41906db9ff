import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { decodeTONL, encodeTONL } from 'tonl'
import { describe, expect, it } from 'vitest'
import { formatDocument } from '../../../server/src/document/format-document.js'
import { tonl } from '../../../server/src/formats/tonl/index.js'
import { applyEdits } from '../../../server/src/syntax/text.js'
import { fromJson } from '../../support/conversions.js'
import { describeCorpus } from '../../support/corpus.js'
import { errorsOf, parse } from '../../support/documents.js'
import { check, jsonValue, slipped } from '../../support/generators.js'
import { assertInvariants } from '../../support/invariants.js'

const example = readFileSync(new URL('../../../examples/tide-gauges.tonl', import.meta.url), 'utf8')
const delimiters = fc.constantFrom(',', '|', ';', '\t')

function write(value, options = {}) {
  const { text, losses, notices } = fromJson(JSON.stringify(value), 'tonl', options)
  expect(losses).toEqual([])
  return { text, notices }
}

function reference(text) {
  try {
    return JSON.parse(JSON.stringify(decodeTONL(text)))
  } catch (error) {
    return error
  }
}

const written = fc.tuple(jsonValue, delimiters).map(([value, delimiter]) => write(value, { delimiter }).text)
const encoded = fc
  .tuple(jsonValue, delimiters, fc.boolean())
  .map(([value, delimiter, includeTypes]) => encodeTONL(value, { delimiter, includeTypes }))
const texts = fc.oneof(fc.constant(example), written, encoded)
/** The reference gives strings for these. */
const hasHugeInteger = (text) => /(?<![.\d])\d{16}/.test(text)

describeCorpus(tonl)

describe('any TONL text', () => {
  it('gives a sound tree and formats safely', () => {
    check(
      fc.property(slipped(texts, 4), (text) => assertInvariants(parse(tonl, text))),
      1000,
    )
  })

  it('is read as the reference reads it, or draws an error or a warning', () => {
    let compared = 0
    check(
      fc.property(fc.oneof(encoded, slipped(texts)), (text) => {
        const document = parse(tonl, text)
        if (hasHugeInteger(text) || document.diagnostics.some(({ severity }) => severity !== 'hint')) return
        compared++
        expect(JSON.parse(JSON.stringify(document.toValue()))).toEqual(reference(text))
        expect(reference(formatDocument(document).text)).toEqual(reference(text))
      }),
      1000,
    )
    expect(compared).toBeGreaterThan(200)
  })

  it('keeps its data under a safe fix', () => {
    check(
      fc.property(slipped(texts, 2), (text) => {
        const document = parse(tonl, text)
        if (errorsOf(document).length > 0) return
        for (const fix of document.diagnostics.flatMap(({ fixes = [] }) => fixes).filter(({ safe }) => safe)) {
          const fixed = parse(tonl, applyEdits(text, fix.edits))
          expect(errorsOf(fixed)).toEqual([])
          expect(fixed.toValue()).toEqual(document.toValue())
        }
      }),
    )
  })
})

describe('the TONL writer', () => {
  it('writes formatted text that reads back equal, in the reference too unless it gives notice', () => {
    check(
      fc.property(jsonValue, delimiters, (value, delimiter) => {
        const { text, notices } = write(value, { delimiter })
        const document = parse(tonl, text)
        expect(errorsOf(document)).toEqual([])
        expect(formatDocument(document).text).toBe(text)
        expect(JSON.stringify(document.toValue())).toBe(JSON.stringify(value))
        if (notices.length === 0 && !hasHugeInteger(text)) expect(reference(text)).toEqual(value)
      }),
      1000,
    )
  })

  it('finds forms that the reference reads', () => {
    const value = { boats: [{ id: '007', name: '' }, { name: 'Tern' }], zones: ['[a', 1], note: 'a;b' }
    expect(write(value)).toEqual({
      text: '#version 1.0\nroot{boats,zones,note}:\n  boats[2]{id,name}:\n    """007""",""""""\n    ,Tern\n  zones[2]:\n    [0]: "[a"\n    [1]: 1\n  note: a;b\n',
      notices: [],
    })
    expect(reference(write(value).text)).toEqual(value)
  })

  it('handles 1,000 levels', () => {
    const nest = (wrap) => ({ a: Array.from({ length: 999 }).reduce(wrap, 1) })
    for (const value of [nest((a) => ({ a })), nest((item) => [item])]) {
      const document = parse(tonl, write(value).text)
      expect(errorsOf(document)).toEqual([])
      assertInvariants(document)
    }
  })
})

it('has a clean TONL example', () => {
  const document = parse(tonl, example)
  expect([...document.diagnostics, ...formatDocument(document).edits]).toEqual([])
})
