import { describe, expect, it } from 'vitest'
import { Schemas } from '../../server/src/schema/schemas.js'
import { parse } from '../support/documents.js'

const DRAFT_4 = 'http://json-schema.org/draft-04/schema#'
const DRAFT_7 = 'http://json-schema.org/draft-07/schema#'
const DRAFT_2019 = 'https://json-schema.org/draft/2019-09/schema'
const DRAFT_2020 = 'https://json-schema.org/draft/2020-12/schema'

async function messages(schema, data, others = {}) {
  const files = { 's.json': schema, ...others }
  const readText = async (uri) => JSON.stringify(files[uri.slice('file:///'.length)])
  const document = parse('json', typeof data === 'string' ? data : JSON.stringify(data))
  const found = await new Schemas({ trusted: false, readText }).validate(document, 'file:///d.json', 'file:///s.json')
  return found.map(({ message }) => message)
}

describe('draft 4', () => {
  it('has exclusive bounds that are switches', async () => {
    const items = { minimum: 0, exclusiveMinimum: true, maximum: 9, exclusiveMaximum: false }
    expect(await messages({ $schema: DRAFT_4, items }, [0, 9, 10])).toEqual([
      '0 must be more than 0.',
      '10 must be at most 9.',
    ])
  })

  it('has ids without a dollar, which a property or a default of that name is not', async () => {
    const schema = {
      $schema: DRAFT_4,
      id: 'http://harbour.invalid/s.json',
      properties: {
        id: { $ref: '#name' },
        berth: { id: 'berth', default: { id: '#name' }, items: { $ref: '#/definitions/n' } },
      },
      definitions: { name: { id: '#name', type: 'string' }, n: { type: 'number' } },
    }
    expect(await messages(schema, { id: 1, berth: [true] })).toEqual(['1 must be a string.', 'true must be a number.'])
  })

  it('stays draft 4 when a later draft refers to it', async () => {
    const old = { $schema: DRAFT_4, id: 'old.json', items: [{ type: 'null' }], additionalItems: false, prefixItems: [] }
    expect(await messages({ $schema: DRAFT_2020, $ref: 'old.json' }, [null, 2], { 'old.json': old })).toEqual([
      'This array must not have more than 1 items.',
    ])
  })
})

it.for([
  [0.01, [150000.02, 0.07, -19.99, 1e21, 0], [150000.025, 1e-9]],
  [0.1, [0.3, 98765432.1], [0.30000000001]],
  [1e-12, [3e-12, 5], [1.5e-12]],
  [3, [9e20], [1e20, 4.5]],
])('works out multiples of %d in decimal', async ([multipleOf, good, bad]) => {
  expect(await messages({ items: { multipleOf } }, [...good, ...bad])).toEqual(
    bad.map((value) => `${String(value)} must be a multiple of ${String(multipleOf)}.`),
  )
})

describe('validation goes on', () => {
  it.for([
    ['nullable without a type', { properties: { a: { nullable: true }, b: { nullable: false, type: 'null' } } }],
    ['a $ref inside an unknown keyword', { 'x-ui': { $ref: 'absent.json' }, links: [{ $ref: '#/absent' }] }],
    ['a fault in a definition that nothing uses', { $defs: { old: { $ref: 'absent.json', type: 'boat' } } }],
    [
      'an $id beside a $ref',
      { $schema: DRAFT_7, allOf: [{ $id: 'a.json', $ref: '#/definitions/a' }], definitions: { a: {} } },
    ],
    [
      'an $id beside a $ref in 2020-12',
      { $schema: DRAFT_2020, allOf: [{ $id: 'a.json', $ref: '#/$defs/a', $defs: { a: {} } }] },
    ],
    ['an id that two schemas have', { allOf: [{ $id: 'same' }, { $id: 'same', minProperties: 0 }] }],
    ['a reference that is no strict URI', { allOf: [{ $ref: '#/$defs/List<a b>' }], $defs: { 'List<a b>': {} } }],
    ['a meta-schema that cannot be had', { $schema: 'file:///absent.json' }],
  ])('past %s', async ([, schema]) => {
    expect(await messages({ ...schema, required: ['id'] }, {})).toEqual(['The required key "id" is missing.'])
  })
})

it('lets nullable add null to a type', async () => {
  expect(await messages({ items: { type: 'string', nullable: true } }, [null, 1])).toEqual([
    '1 must be a string or null.',
  ])
})

it('follows a reference into an unknown keyword', async () => {
  const components = { boat: { items: { $ref: '#/components/name' } }, name: { type: 'string' } }
  expect(await messages({ $ref: '#/components/boat', components }, [1])).toEqual(['1 must be a string.'])
})

it('reads the keywords beside a $ref from 2019-09 on', async () => {
  const schema = { $ref: '#/definitions/a', minimum: 5, definitions: { a: { maximum: 0 } } }
  expect(await messages({ $schema: DRAFT_7, ...schema }, 1)).toEqual(['1 must be at most 0.'])
  expect(await messages({ $schema: DRAFT_2019, ...schema }, 1)).toHaveLength(2)
})

it('lets the outermost $dynamicAnchor decide', async () => {
  const list = { items: { $dynamicRef: '#item' }, $defs: { item: { $dynamicAnchor: 'item' } } }
  const of = (type) => ({ $id: `${type}s.json`, $ref: 'list.json', $defs: { item: { $dynamicAnchor: 'item', type } } })
  const schema = { $schema: DRAFT_2020, properties: { names: of('string'), depths: of('number') } }
  expect(await messages(schema, { names: ['a', 1], depths: ['b', 2] }, { 'list.json': list })).toEqual([
    '1 must be a string.',
    '"b" must be a number.',
  ])
})

it('names only the key that nothing evaluated, though its neighbour is wrong', async () => {
  const schema = { allOf: [{ properties: { id: { type: 'string' }, rig: true } }], unevaluatedProperties: false }
  expect(await messages(schema, { id: 1, rig: 2, hull: 3 })).toEqual([
    '1 must be a string.',
    'The schema does not allow the key "hull".',
  ])
})

it('counts what contains matched as evaluated', async () => {
  const schema = {
    $schema: DRAFT_2020,
    contains: { type: 'string' },
    minContains: 2,
    unevaluatedItems: { type: 'null' },
  }
  expect(await messages(schema, ['a', null, 3])).toEqual([
    'This array must contain at least 2 items of the form that the schema asks for.',
    '3 must be null.',
  ])
})

it('takes the URL of any host, and nothing else', async () => {
  const urls = [
    'http://localhost:3000',
    'https://10.0.0.1/a?b',
    'http://[::1]/',
    'ftp://harbour',
    'harbour.org',
    'http://a b',
    'http://',
  ]
  expect(await messages({ items: { format: 'url' } }, urls)).toEqual(
    urls.slice(4).map((url) => `"${url}" must match format "url".`),
  )
})

it('finds a repeat in a long list, whatever the order of keys', async () => {
  const rows = [...Array.from({ length: 50_000 }, (_, id) => ({ id, a: 1 })), { a: 1, id: 1 }]
  expect(await messages({ uniqueItems: true }, rows)).toEqual([
    'This array must not repeat an item, but items 2 and 50001 are the same.',
  ])
})

it('treats the names of JavaScript’s own members as any other', async () => {
  const schema = JSON.parse(
    '{"properties": {"__proto__": {"type": "null"}}, "required": ["toString"], "enum": [{"valueOf": 1}]}',
  )
  expect(await messages(schema, '{"__proto__": 1}')).toHaveLength(3)
  expect(await messages({ const: { valueOf: 1 } }, { valueOf: 1 })).toEqual([])
})

it('checks a schema against its draft, without the network', async () => {
  expect(await messages({}, { $schema: DRAFT_4, minLength: -1 })).toEqual(['-1 must be at least 0.'])
})

it('says so when a schema goes round in a circle', async () => {
  expect(await messages({ allOf: [{ $ref: '#' }] }, 1)).toEqual([
    expect.stringContaining('refers to itself without end'),
  ])
})
