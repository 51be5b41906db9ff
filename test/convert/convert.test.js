import { encode } from '@toon-format/toon'
import { describe, expect, it } from 'vitest'
import { SourceHasErrors, convert } from '../../server/src/convert/convert.js'
import { BATCH_WEIGHT } from '../../server/src/convert/list-conversion.js'
import { json } from '../../server/src/formats/json/index.js'
import { FORMATS } from '../../server/src/formats/registry.js'
import { toon } from '../../server/src/formats/toon/index.js'
import { fromJson, toJson } from '../support/conversions.js'
import { parse } from '../support/documents.js'

it('refuses a source with errors', () => {
  const document = parse('toon', 'boats[3]: 1,2')
  expect(() => convert(document, json)).toThrow(SourceHasErrors)
  expect(() => convert(document, toon)).toThrow(expect.objectContaining({ diagnostics: document.diagnostics }))
})

it('gives one notice for all comments', () => {
  expect(toJson('toon', '# a\nb: 1\n# c')).toEqual({
    text: '{"b":1}',
    losses: [],
    lossCount: 0,
    notices: ['Comments are not carried over.'],
  })
})

it('tells when keys change places', () => {
  expect(fromJson('[{"a":1,"b":2},{"b":3,"a":4}]', 'toon')).toMatchObject({
    losses: [],
    notices: ['TOON puts some keys in another order.'],
  })
})

describe('reading back', () => {
  const source = parse('json', '{"a":[1,{"b":"2"}],"c":true}')
  const lossesIf = (text, named = []) =>
    convert(source, { ...json, write: (_, writing) => (named.forEach((path) => writing.lose(path, 'Named.')), text) })
      .losses

  it.for([
    ['{"a":[1.5,{"b":"2"}],"c":true}', 'a[0]', 'read back as the number 1.5'],
    ['{"a":[1,{"b":2}],"c":true}', 'a[1].b', 'read back as the number 2'],
    ['{"a":[1,{}],"c":true}', 'a[1].b', 'be left out'],
    ['{"a":[1],"c":true}', 'a', 'read back as an array of 1, not 2'],
    ['{"a":[1,{"b":"2"}],"c":{"d":[1]}}', 'c', 'read back as an object'],
    ['{"a":[1,{"b":"2"}],"c":true,"d":1}', '', 'gain the key "d"'],
  ])('finds what the writer of %s did not name', ([text, path, outcome]) => {
    expect(lossesIf(text)).toEqual([{ path, reason: `In JSON this would ${outcome}.` }])
  })

  it('names a loss once', () => {
    expect(lossesIf('{"a":[2,{}],"c":null}', [['a']]).map(({ path }) => path)).toEqual(['a', 'c'])
  })

  it('names text that is not valid', () => {
    expect(lossesIf('{')).toEqual([{ path: '', reason: expect.stringContaining('would not read back') }])
  })
})

it('lists a repeated loss 1,000 times, and a new one after that', () => {
  const { losses, lossCount } = fromJson(JSON.stringify([...Array(5_000).fill({ a: [] }), {}]), 'csv')
  expect([losses.length, lossCount, losses.at(-1).path]).toEqual([1_001, 5_001, '[5000].a'])
})

describe('a long list', () => {
  const BATCH_SIZE = BATCH_WEIGHT / 4
  const boats = Array.from({ length: 2 * BATCH_SIZE + 1 }, (_, id) => ({ id, port: { name: 'Leith' } }))

  it.for([
    ['of like records', boats],
    ['whose last record differs', [...boats, { id: 0, name: 'Tern' }]],
    [
      'whose later records have their keys in another order',
      boats.map((boat, id) => (id < BATCH_SIZE ? boat : { port: boat.port, id })),
    ],
    ['that ends in a scalar', [...boats, 1]],
  ])('%s is written as if whole, with progress', ([, list]) => {
    const fractions = []
    const { text, losses } = fromJson(JSON.stringify(list), 'toon', {
      delimiter: '|',
      onProgress: (part) => fractions.push(part),
    })
    expect([text, losses]).toEqual([encode(list, { delimiter: '|' }), []])
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b))
    expect([fractions[0] > 0 && fractions[0] < 1, fractions.at(-1)]).toEqual([true, 1])
  })

  it.for(FORMATS.filter((format) => 'listWriter' in format))('is the same in $name in batches as whole', (format) => {
    const document = parse('json', JSON.stringify(boats.map(({ id }) => ({ id, note: 'a\n\n' }))))
    expect(convert(document, format)).toEqual(convert(document, { ...format, listWriter: undefined }))
  })

  it('is never held whole', () => {
    const sizes = []
    function listWriter(options) {
      const writer = toon.listWriter(options)
      const items = writer.items.bind(writer)
      return Object.assign(writer, { items: (batch, ...rest) => (sizes.push(batch.length), items(batch, ...rest)) })
    }
    convert(parse('json', JSON.stringify(boats)), { ...toon, listWriter })
    expect([Math.max(...sizes), sizes.reduce((sum, size) => sum + size)]).toEqual([BATCH_SIZE, boats.length])
  })

  it('has its losses at their own index', () => {
    const list = boats.with(BATCH_SIZE + 5, { id: '\ud83d', port: { name: '' } })
    expect(fromJson(JSON.stringify(list), 'toon').losses).toMatchObject([{ path: `[${BATCH_SIZE + 5}].id` }])
  })
})
