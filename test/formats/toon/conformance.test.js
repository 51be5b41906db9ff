import { readFileSync, readdirSync } from 'node:fs'
import { decode, encode } from '@toon-format/toon'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { fromPlain } from '../../../server/src/data/value.js'
import { formatDocument } from '../../../server/src/document/format-document.js'
import { toon } from '../../../server/src/formats/toon/index.js'
import { errorsOf, parse } from '../../support/documents.js'
import { check, jsonValue, slipped } from '../../support/generators.js'
import { assertInvariants } from '../../support/invariants.js'

function fixtures(kind) {
  const folder = new URL(`../../../node_modules/@toon-format/spec/tests/fixtures/${kind}/`, import.meta.url)
  return readdirSync(folder).flatMap((name) => JSON.parse(readFileSync(new URL(name, folder), 'utf8')).tests)
}

const write = (value, options = {}) => toon.write(fromPlain(value), { options, lose: expect.unreachable, notice() {} })

/** What the specification rejects is an error, or one of the two warnings that formatting mends. */
function expectVerdict(document, decodeStrictly) {
  if (errorsOf(document).length > 0) return expect(() => decodeStrictly(document.text)).toThrow()
  const codes = document.diagnostics.map(({ code }) => code)
  if (codes.includes('reference-misread')) return
  if (codes.includes('indent-size') || codes.includes('blank-line'))
    expect(() => decodeStrictly(document.text)).toThrow()
  else expect(document.toValue()).toEqual(decodeStrictly(document.text))
  expect(decodeStrictly(formatDocument(document).text)).toEqual(document.toValue())
}

describe('the fixtures of the specification', () => {
  it.for(fixtures('decode').filter(({ options }) => options?.strict !== false))('$name', (fixture) => {
    const document = parse('toon', fixture.input, fixture.options)
    assertInvariants(document)
    if (fixture.shouldError) {
      expect(document.diagnostics).not.toEqual([])
      expectVerdict(document, (text) => decode(text, fixture.options))
    } else {
      expect(document.diagnostics).toEqual([])
      expect(document.toValue()).toEqual(fixture.expected)
    }
  })

  it.for(fixtures('encode').filter(({ shouldError }) => !shouldError))('$name', ({ input, options, expected }) => {
    expect(write(input, options)).toBe(expected)
  })
})

describe('against the reference package', () => {
  const options = fc.record({ delimiter: fc.constantFrom(',', '|', '\t') })
  const encoded = fc.tuple(jsonValue, options).map(([value, chosen]) => encode(value, chosen))

  it('writes the same text', () => {
    check(
      fc.property(jsonValue, options, (value, chosen) => {
        expect(write(value, chosen)).toBe(encode(value, chosen))
      }),
    )
  })

  it('gives the same verdict and value, whole and after slips', () => {
    const agrees = (text) => {
      const document = parse('toon', text)
      assertInvariants(document)
      expectVerdict(document, decode)
    }
    check(fc.property(fc.oneof(encoded, slipped(encoded), slipped(encoded, 4)), agrees), 3000)
  })
})
