import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { fromPlain } from '../../../server/src/data/value.js'
import { dan } from '../../../server/src/formats/dan/index.js'
import { formatDocument } from '../../../server/src/document/format-document.js'
import { applyEdits } from '../../../server/src/syntax/text.js'
import { describeCorpus } from '../../support/corpus.js'
import { errorsOf, parse } from '../../support/documents.js'
import { check, jsonObject, jsonValue, slipped } from '../../support/generators.js'
import { assertInvariants } from '../../support/invariants.js'

const example = readFileSync(new URL('../../../examples/moorings.dan', import.meta.url), 'utf8')

function write(value) {
  const [losses, notices] = [[], []]
  const writing = { options: {}, lose: (path) => losses.push(path), notice: (message) => notices.push(message) }
  return { text: dan.write(fromPlain(value), writing), losses, notices }
}

const texts = fc.oneof(
  fc.constant(example),
  jsonObject.map((value) => write(value).text),
)

describeCorpus(dan)

describe('any DAN text', () => {
  it('gives a sound tree and formats safely', () => {
    check(
      fc.property(slipped(texts, 4), (text) => assertInvariants(parse(dan, text))),
      1000,
    )
  })

  it('keeps its data under a safe fix', () => {
    check(
      fc.property(slipped(texts, 2), (text) => {
        const document = parse(dan, text)
        if (errorsOf(document).length > 0) return
        for (const fix of document.diagnostics.flatMap(({ fixes = [] }) => fixes).filter(({ safe }) => safe)) {
          const fixed = parse(dan, applyEdits(text, fix.edits))
          expect(errorsOf(fixed)).toEqual([])
          expect(fixed.toValue()).toEqual(document.toValue())
        }
      }),
    )
  })

  it('has at most one error after 99 in 100 slips', () => {
    const slips = fc.sample(slipped(fc.constant(example)), { seed: 1, numRuns: 2000 })
    expect(slips.filter((text) => errorsOf(parse(dan, text)).length > 1).length).toBeLessThan(20)
  })
})

describe('the DAN writer', () => {
  it('writes formatted text that reads back equal, or names a loss', () => {
    check(
      fc.property(fc.oneof(jsonObject, jsonValue), (value) => {
        const { text, losses, notices } = write(value)
        const document = parse(dan, text)
        expect(errorsOf(document)).toEqual([])
        expect(formatDocument(document).text).toBe(text)
        expect(JSON.stringify(document.toValue()) === JSON.stringify(value)).toBe(losses.length === 0)
        if (losses.length > 0) return
        expect(notices.length).toBe(Number(document.diagnostics.some(({ code }) => code === 'reference-misread')))
      }),
      1000,
    )
  })

  it('writes records as a table, and objects as blocks', () => {
    const value = { port: { open: true, quays: {} }, boats: [{ id: 'tern', name: 'Arctic Tern', code: '007' }] }
    expect(write(value)).toEqual({
      text: 'port {\n  open: true\n  quays {\n  }\n}\nboats: table(id, name, code) [\n  tern, "Arctic Tern", "007"\n]\n',
      losses: [],
      notices: [],
    })
  })

  it('gives the path of each loss', () => {
    expect(write({ a: [{ b: null, c: 'x\ny' }] }).losses).toEqual([
      ['a', 0, 'b'],
      ['a', 0, 'c'],
    ])
    expect(write([1])).toMatchObject({ text: 'items: [1]\n', losses: [[]] })
  })

  it('handles 1,000 levels', () => {
    const nest = (wrap) => ({ a: Array.from({ length: 999 }).reduce(wrap, 1) })
    for (const value of [nest((a) => ({ a })), nest((item) => [item])]) {
      const document = parse(dan, write(value).text)
      expect(document.diagnostics).toEqual([])
      assertInvariants(document)
    }
  })
})

it('has a clean DAN example', () => {
  const document = parse(dan, example)
  expect([...document.diagnostics, ...formatDocument(document).edits]).toEqual([])
})
