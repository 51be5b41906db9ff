import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { fromPlain } from '../../../server/src/data/value.js'
import { hjsonMindustry as mindustry } from '../../../server/src/formats/hjson/index.js'
import { describeCorpus } from '../../support/corpus.js'
import { expectFix, expectFormatted, expectValue, parse } from '../../support/documents.js'
import { check, jsonObject } from '../../support/generators.js'

describeCorpus(mindustry)

describe("Mindustry's Hjson", () => {
  it.for([
    ['a: [tin/10, 5, oak ]\nb: x, y,', { a: ['tin/10', 5, 'oak'], b: 'x, y' }],
    ['a: x,,\nb: y, \nc: z ,', { a: 'x,', b: 'y,', c: 'z' }],
    ['a: "x\r\n\ty\\#"\r\n', { a: 'x\r\n\ty#' }],
    ['a: 1.\nb: x\u00a0\n__proto__x: 1', { a: '1.', b: 'x\u00a0', __proto__x: 1 }],
    ['a: [{\n  b: x, c: y,\n}]', { a: [{ b: 'x', c: 'y' }] }],
  ])('reads %j without a word', ([text, value]) => {
    expectValue(mindustry, text, value)
    expect(parse(mindustry, text).diagnostics).toEqual([])
  })

  it.for([
    ['a: { b: x }', { a: { b: 'x' } }, 'a: { b: "x" }', 'safe'],
    ['a: kiln // note', { a: 'kiln // note' }, '# note\na: kiln', 'unsafe'],
    ['a: Mk #2', { a: 'Mk #2' }, 'a: "Mk #2"', 'safe'],
    ['a: https://example.org', { a: 'https://example.org' }, 'a: "https://example.org"', 'safe'],
    ['a: 12e045', { a: 12e45 }, 'a: "12e045"', 'unsafe'],
    ['a: [[1], x, y]', { a: [[1], 'x, y'] }, 'a: [[1], "x, y"]', 'safe'],
    ['a: []\nb: x, c: 1', { a: [], b: 'x', c: 1 }, 'a: []\nb: "x", c: 1', 'safe'],
    ["a: ''''''", { a: '' }, 'a: ""', 'safe'],
    ['\ufeffa: 1', { a: 1 }, 'a: 1', 'safe'],
  ])('warns of %j', ([text, value, fixed, safety]) => {
    expectValue(mindustry, text, value)
    expectFix(mindustry, text, fixed, safety)
  })

  it('takes a brace that closes nothing for text, as older builds do', () => {
    expectValue(mindustry, 'a: {\n  b: smile :}\n}', { a: { b: 'smile :}' } })
  })

  it('refuses a colour tag in bare text once', () => {
    expectFix(mindustry, 'a: Made of [red]tin[] and oak\nb: 1', 'a: "Made of [red]tin[] and oak"\nb: 1', 'unsafe')
  })

  it.for([
    ['a:[x,y ]\nb:Drill ,', 'a: [x, y]\nb: Drill,'],
    ['a: {\nb: x, \nc: [\ny,\nz\n]\n}', 'a: {\n  b: x, \n  c: [\n    y,\n    z\n  ]\n}'],
  ])('formats %j', ([text, formatted]) => expectFormatted(mindustry, text, formatted))

  it('reads back what it writes', () => {
    const readsBack = (value) => expectValue(mindustry, mindustry.write(fromPlain(value), { options: {} }), value)
    check(fc.property(jsonObject, readsBack), 500)
  })
})

describe('standard Hjson', () => {
  const namesDialect = (text) => parse('hjson', text).diagnostics[0].message.includes('"hjson-mindustry"')

  it.for(['a: [x]\nb: 1', 'a: [x]\nb: [\n  y\n]', 'a: "x\ny"', 'a: "x\n\ny"', 'a: "\\#"\nb: 1'])(
    'names the dialect for %j',
    (text) => expect(namesDialect(text)).toBe(true),
  )

  it.for(['a: { b: x }\nc: 1', 'a: [x]\nb: {', 'a: "x\nb: 1', 'a: "\\q"\nb: 1'])('does not for %j', (text) =>
    expect(namesDialect(text)).toBe(false),
  )
})
