import fc from 'fast-check'
import { expect, it } from 'vitest'
import { consumeList, convert } from '../../server/src/convert/convert.js'
import { ListConversion } from '../../server/src/convert/list-conversion.js'
import { Outcome, TextDraft } from '../../server/src/convert/outcome.js'
import { TARGETS } from '../../server/src/convert/targets.js'
import { writeAndCheck } from '../../server/src/convert/write-and-check.js'
import { DataReader } from '../../server/src/data/view.js'
import { jsonText } from '../../server/src/data/json-text.js'
import { FORMATS, formatById } from '../../server/src/formats/registry.js'
import { fromJson } from '../support/conversions.js'
import { parse } from '../support/documents.js'
import { check, jsonValue, records, scalar } from '../support/generators.js'

const viewsOf = (document) => new DataReader(document, {}, 0).data()

it.for(TARGETS)('writes $label from views as from values, and knows of a loss without reading back', (target) => {
  const property = fc.property(jsonValue, (value) => {
    const document = parse('json', JSON.stringify(value))
    const [outcome, draft] = [new Outcome(), new TextDraft({})]
    writeAndCheck(viewsOf(document), target, outcome, draft)
    const whole = convert(document, target.format, target.options)
    expect({ text: draft.text, ...outcome.findings() }).toEqual(whole)
    const named = whole.losses.filter(({ reason }) => !/ would (?:not )?(?:read back|be left out|gain)/.test(reason))
    expect(named.length > 0).toBe(whole.lossCount > 0)
  })
  check(property, 60)
})

it.for(FORMATS)('reads $name through views as whole', (format) => {
  const property = fc.property(jsonValue, (value) => {
    const document = parse(format.id, fromJson(JSON.stringify(value), format.id).text)
    expect(jsonText(viewsOf(document))).toBe(jsonText(document.toExactValue()))
  })
  check(property, 30)
})

const sparse = fc.record({ id: scalar, name: scalar, berth: scalar }, { requiredKeys: [] })
const lists = fc.oneof(
  fc.tuple(records, fc.array(jsonValue, { maxLength: 1 })).map((parts) => parts.flat()),
  fc.array(sparse, { maxLength: 6 }),
  fc.array(jsonValue, { maxLength: 5 }),
)

it.for(TARGETS.filter(({ format }) => 'listWriter' in format))('writes $label in batches as whole', (target) => {
  const property = fc.property(lists, fc.constantFrom(undefined, 'boats', 'a b'), (list, wrap) => {
    // A batch of the real size holds any list that TONL puts on one line.
    fc.pre(target.id !== 'tonl' || list.some((item) => item instanceof Object))
    const document = parse('json', JSON.stringify(list))
    const options = { ...target.options, wrap }
    const draft = new TextDraft({})
    const outcome = consumeList(document.toExactValue(), new ListConversion({ ...target, options }, draft, 1))
    const whole = convert(document, { ...target.format, listWriter: undefined }, options)
    const { losses, notices } = outcome.findings()
    expect([draft.text, losses, notices.toSorted()]).toEqual([whole.text, whole.losses, whole.notices.toSorted()])
  })
  check(property, 150)
})

it.for([
  [',a,', []],
  [-5, [expect.stringMatching(/^Pith reads this HONEY back, but not every program will. Line 2: /)]],
])('writes %s as HONEY so that no warning comes unannounced', ([value, notices]) => {
  const converted = fromJson(JSON.stringify({ tide: value }), 'honey')
  expect(converted).toMatchObject({ losses: [], notices })
  expect(parse('honey', converted.text).diagnostics).toHaveLength(notices.length)
})

it('refuses a result that would not fit the heap as one text', () => {
  const document = parse('json', JSON.stringify({ tides: Array(100_000).fill([1, 2]) }), { heapSize: 4_000_000 })
  expect(() => convert(document, formatById('json'))).toThrow(/more memory than the limit of 2 MB/)
})

it.for([
  ['toon-packed', { tides: Array(30_000).fill([1]) }],
  ['hedl', { boats: Array(30_000).fill({ id: 1 }) }],
  ['toon', '\n'.repeat(200_000)],
])('refuses what it would have to hold for %s, if that would not fit the heap', ([id, value]) => {
  const document = parse('json', JSON.stringify(value), { heapSize: 10_000_000 })
  expect(() => convert(document, formatById(id))).toThrow(/more memory than the limit of 4 MB/)
})

it('names losses and reordered keys in a result that is too long to read back', () => {
  const boats = [...Array(20_000).fill({ id: 1, name: 'Tern' }), { name: '\ud83d', id: 2 }]
  const document = parse('json', JSON.stringify(boats), { heapSize: 10_000_000 })
  for (const id of ['toon', 'csv'])
    expect(convert(document, formatById(id))).toMatchObject({
      lossCount: 1,
      notices: [expect.stringContaining('order')],
    })
  expect(convert(document, formatById('tonl')).losses).toEqual([
    { path: '', reason: expect.stringContaining('surrogate') },
  ])
})
