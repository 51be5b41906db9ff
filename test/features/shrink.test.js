import { readFileSync, readdirSync } from 'node:fs'
import { decode as decodeToon } from '@toon-format/toon'
import fc from 'fast-check'
import Hjson from 'hjson'
import { decodeTONL } from 'tonl'
import { describe, expect, it } from 'vitest'
import { jsonText } from '../../server/src/data/json-text.js'
import { economiesOf } from '../../server/src/formats/economies.js'
import { FORMATS, formatByFileName } from '../../server/src/formats/registry.js'
import { Kind, convert, countTokens, lint, parse, shrink } from '../../server/src/index.js'
import { applyEdits } from '../../server/src/syntax/text.js'
import { check, jsonObject, slipped } from '../support/generators.js'

const EDITED = FORMATS.filter((format) => !format.conversionOnly && 'layout' in format)
const shrunk = async (id, text, options) => (await shrink(parse(text, id, options))).text
const lines = (...texts) => texts.flat().join('\n')
const times = (count, line) => Array.from({ length: count }, (_, index) => line(index))
const QUAY = 'Fishermen’s Quay by the old lighthouse'
const V2 = ['%V:2.0', '%NULL:~', '%QUOTE:"']

describe('what it rewrites', () => {
  // prettier-ignore
  it.each([
    ['a list as a table, with the comments between its rows', 'toon',
      'boats[2]:\n  - id: 1\n    length: 9.50\n  # Away\n  - id: 2\n    length: 12\n',
      'boats[2]{id,length}:\n  1,9.50\n  # Away\n  2,12\n'],
    ['an object of records as a keyed table', 'toon',
      'lights:\n  east:\n    range: 4\n    height: 9\n  west:\n    range: 6\n    height: 7\n  north:\n    range: 1\n    height: 2',
      'lights[3:]{range,height}:\n  east: 4,9\n  west: 6,7\n  north: 1,2'],
    ['a list of scalars on one line', 'toon', 'n[3]:\n  - 1\n  - 2\n  - 3', 'n[3]: 1,2,3'],
    ['needless quotes, and no others', 'toon',
      '"name": "red boat, old"\ncode: "007"\non: "True"\nurl: "https://example.org"',
      'name: red boat, old\ncode: "007"\non: "True"\nurl: "https://example.org"'],
    ['lines that end in CRLF', 'toon', 't[2]:\r\n  - a: 1\r\n    b: 2\r\n  - a: 3\r\n    b: 4\r\n', 't[2]{a,b}:\r\n  1,2\r\n  3,4\r\n'],
    ['indexed records as a table', 'tonl',
      't[2]:\n  [0]{a,b}:\n    a: 1\n    b: 2\n  [1]{a,b}:\n    a: 3\n    b: 4\n', 't[2]{a,b}:\n 1,2\n 3,4\n'],
    ['inline objects as a table', 'dan', 't: [{id: 1, n: 2}, {id: 3, n: 4}, {id: 5, n: 6}]\n', 't: table(id,n) [\n1,2\n3,4\n5,6\n]\n'],
    ['quotes and indentation beside comments', 'hjson',
      '{\n  # The name\n  "name": "red boat",\n  "size": [\n    1,\n    2\n  ]\n}\n', '{\n# The name\nname:red boat\nsize:[1,2]\n}\n'],
    ['a list of numbers as JSON', 'honey', 'n\n  - 1\n  - 2\n  - 3\n  - 4\n', 'n\n  [1,2,3,4]\n'],
    ['the labels of ends', 'aton-at', '@@BEGIN:watch\n@a:1\n@@END: watch\n', '@@BEGIN:watch\n@a:1\n@@END\n'],
  ])('%s', async (_, id, text, expected) => {
    expect(await shrunk(id, text)).toBe(expected)
  })

  it.each(['toon', 'tonl'])('takes the cheapest delimiter in %s', async (id) => {
    const text = lines(
      'crew[20]{id,name,ports,age}:',
      times(20, (index) => `  ${index},"return, if","public, not",${index}`),
    )
    expect(await shrunk(id, text)).toMatch(/19\treturn, if\tpublic, not\t19$/)
  })

  it('uses dittos in HEDL 1.0, and aliases in 2.0, which has no dittos', async () => {
    const old = lines(
      '%VERSION: 1.0',
      '---',
      'boats: @Boat[id,quay]',
      times(4, (index) => `  |b${index},${QUAY}`),
    )
    expect(await shrunk('hedl', old)).toContain(`|b0,${QUAY}\n  |b1,^\n  |b2,^`)
    const modern = lines(
      V2,
      '%S:Boat:[id,quay]',
      '---',
      'boats:@Boat',
      times(4, (index) => ` |b${index},${QUAY}`),
    )
    expect(await shrunk('hedl', modern)).toBe(
      lines(
        V2,
        `%A:%a:"${QUAY}"`,
        '---',
        'boats:@Boat[id,quay]',
        times(4, (index) => ` |b${index},%a`),
      ),
    )
  })

  it('uses defaults for the last fields of ATON, and a dictionary for text without a colon', async () => {
    const rows = times(12, (index) => `  ${index}, "${QUAY}", "https://example.org/${index % 2}", ${index > 0}`)
    const text = await shrunk('aton', lines('@schema[id:int, quay:str, url:str, in:bool]', 'boats(12):', rows))
    expect(text).toContain(`@dict[#0:"${QUAY}"]\n`)
    expect(text).toContain('\n@defaults[in:true]\n')
    expect(text).toMatch(/\n0, ?#0, ?"https:\/\/example.org\/0", ?false\n1, ?#0, ?"https:\/\/example.org\/1"\n/)
  })
})

describe('what it leaves', () => {
  it.each([
    ['a comment inside a record', 'b[2]:\n  - id: 1\n    # Metres\n    length: 9\n  - id: 2\n    length: 7'],
    ['keys in another order', 'b[2]:\n  - id: 1\n    length: 9\n  - length: 7\n    id: 2'],
  ])('%s', async (_, text) => {
    expect(await shrunk('toon', text)).toBe(text)
  })

  it('forms that decoders before TOON 4.0 lack, where the project has one', async () => {
    const text = 'lights:\n  east:\n    range: 4\n    height: 9\n  west:\n    range: 6\n    height: 7'
    expect(await shrunk('toon', text, { version: '3' })).toBe(text)
  })

  it('doubted text, which it names', async () => {
    const doubted = 'depths[2]:\n  - 4 # at low water\n  - 6\n'
    const result = await shrink(parse(`${doubted}n[2]:\n  - 1\n  - 2`, 'toon'))
    expect(result.text).toBe(`${doubted}n[2]: 1,2`)
    expect(result.doubts[0].code).toBe('swallowed-text')
  })

  it('the value that a repeated key hides', async () => {
    expect(await shrunk('hjson', '{\n  "a": 1\n  "a": 2\n}')).toMatch(/1\n.*2/)
  })

  it.each([
    ['errors', 'toon', 'n[3]:\n  - "a"\n  - "b"', {}],
    ['template', 'toon', 'n[N]:\n  - "a"\n  - "b"', { allowsPlaceholders: true }],
    ['format', 'json', '{ "a": 1 }', {}],
  ])('a whole text, for the reason "%s"', async (refusal, id, text, options) => {
    const tokens = await countTokens(text)
    expect(await shrink(parse(text, id, options))).toMatchObject({ text, refusal, before: tokens, after: tokens })
  })

  it('a bad option unused', async () => {
    await expect(shrink(parse('', 'toon'), { tokenizer: 5 })).rejects.toThrow('tokenizer must be a string')
  })
})

/** Whether the reference gives the same for both texts. Its own misreadings of the first are not held against the second. */
const REFERENCES = { toon: decodeToon, hjson: Hjson.parse, tonl: decodeTONL }

function referenceReading(id, text) {
  try {
    return JSON.stringify(REFERENCES[id]?.(text))
  } catch {
    return undefined
  }
}

async function expectSound(id, text, options) {
  const document = parse(text, id)
  const result = await shrink(document, options)
  const after = parse(result.text, id)
  const comments = (of) => Array.from(of.nodes(Kind.Comment), ({ source }) => source)
  const warnings = (of) => lint(of, { minimumSeverity: 'warning' }).length
  expect(jsonText(after.toExactValue())).toBe(jsonText(document.toExactValue()))
  expect(comments(after)).toEqual(comments(document))
  expect(warnings(after)).toBeLessThanOrEqual(warnings(document))
  expect(applyEdits(text, result.edits)).toBe(result.text)
  expect([result.before, result.after]).toEqual([
    await countTokens(text, options?.tokenizer),
    await countTokens(result.text, options?.tokenizer),
  ])
  if (result.text !== text) expect(result.after).toBeLessThan(result.before)
  expect((await shrink(after, options)).text).toBe(result.text)
  const value = JSON.stringify(document.toValue())
  if (referenceReading(id, text) === value) expect(referenceReading(id, result.text)).toBe(value)
}

describe('it keeps the data and comments, never adds a token, and leaves nothing for a second run', () => {
  const cell = fc.constantFrom(QUAY, 'smith, john', 'a|b', 'https://example.org/a', '#0', '007', 'tern', 4, 1.5, true)
  const table = fc
    .array(fc.tuple(cell, cell), { minLength: 1, maxLength: 8 })
    .map((rows) => rows.map(([quay, note], index) => ({ id: `b${index}`, quay, note })))
  const data = fc.oneof(jsonObject, fc.record({ boats: table, ferries: table }))

  it.each(EDITED.map((format) => [format.id, format]))('in %s', async (id, format) => {
    expect(economiesOf(format)).toBeDefined()
    const property = fc.asyncProperty(
      data,
      fc.array(fc.nat(30), { maxLength: 3 }),
      fc.boolean(),
      async (value, places, isOld) => {
        const source = parse(JSON.stringify(value), 'json')
        const target = format.writtenAs ?? id
        const written = convert(source, target, isOld && id === 'hedl' ? { version: '1.0' } : {}).text.split('\n')
        const comment = (line) => `${/^ */.exec(line)[0]}${format.lineComment} note\n`
        const text = written.map((line, index) => (places.includes(index) ? comment(line) : '') + line).join('\n')
        await expectSound(id, text)
      },
    )
    await check(property, 40)
  })

  const folder = new URL('../../examples/', import.meta.url)
  const examples = readdirSync(folder).filter((name) => EDITED.includes(formatByFileName(name)))

  it.each(examples)('in %s, with a slip or without', async (name) => {
    const { id } = formatByFileName(name)
    const text = readFileSync(new URL(name, folder), 'utf8')
    await expectSound(id, text, { tokenizer: 'cl100k_base' })
    await check(
      fc.asyncProperty(slipped(fc.constant(text)), (edited) => expectSound(id, edited)),
      15,
    )
  })
})
