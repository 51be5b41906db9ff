import { createServer } from 'node:http'
import { describe, expect, it, onTestFinished } from 'vitest'
import { SchemaHints } from '../../server/src/schema/hints.js'
import { Schemas } from '../../server/src/schema/schemas.js'
import { bySpan } from '../../server/src/syntax/text.js'
import { dedent, parse, withMarks, withoutMarks } from '../support/documents.js'

const FOLDER = 'file:///harbour/'

function schemasOver(files, trusted = true, limits) {
  const readText = async (uri) => {
    const content = files[decodeURIComponent(uri.slice(FOLDER.length))]
    return typeof content === 'object' ? JSON.stringify(content) : content
  }
  return new Schemas({ trusted, readText }, limits)
}

const validate = (schemas, format, text, configured) =>
  schemas.validate(parse(format, text), `${FOLDER}data.${format}`, configured)
const messages = async (schema, text) =>
  (await validate(schemasOver({ 's.json': schema }), 'json', text, `${FOLDER}s.json`)).map(({ message }) => message)

async function expectViolations(files, format, marked, configured = `${FOLDER}s.json`) {
  const document = parse(format, withoutMarks(marked))
  const found = await schemasOver(files).validate(document, `${FOLDER}data.${format}`, configured)
  expect(withMarks(document, found.toSorted(bySpan))).toBe(dedent(marked))
}

const boat = {
  type: 'object',
  required: ['id', 'berth'],
  additionalProperties: false,
  properties: {
    id: { type: 'string' },
    berth: { type: 'integer', description: 'Where it lies.' },
    rig: { enum: ['sloop', 'ketch'] },
  },
}
const fleet = { required: ['boats'], properties: { boats: { items: boat } } }

describe('violations', () => {
  it('sit on the cell in each format', async () => {
    await expectViolations(
      { 's.json': fleet },
      'toon',
      `
      boats[2]{id,berth,rig}:
        tern,4,sloop
        skua,far,yawl
             ^^^ schema
                 ^^^^ schema
    `,
    )
    await expectViolations(
      { 's.json': fleet },
      'hedl',
      `
      %VERSION: 1.0
      ---
      boats: @Boat[id, berth]
        |tern,far
              ^^^ schema
        |skua,^
              ^ schema
    `,
    )
    await expectViolations(
      { 's.json': fleet },
      'dan',
      `
      boats: table(id, berth) [
        "tern", "4"
                ^^^ schema
      ]
    `,
    )
    await expectViolations(
      { 's.json': fleet },
      'hjson',
      `
      boats: [
        {
        ^ schema
          id: 7
              ^ schema
        }
      ]
    `,
    )
  })

  it('name a column that is not allowed once', async () => {
    await expectViolations(
      { 's.json': fleet },
      'toon',
      `
      boats[2]{id,berth,hull}:
                        ^^^^ schema
        tern,4,oak
        skua,5,ash
    `,
    )
  })

  it('are found in a broken file, but not on its broken lines', async () => {
    await expectViolations(
      { 's.json': fleet },
      'toon',
      `
      boats[2]{id,berth}:
        tern
        skua,far
             ^^^ schema
    `,
    )
  })

  it('say what is wrong and what is right', async () => {
    expect(await messages(boat, '{"id": 1, "rig": "yawl", "a/b": 0}')).toEqual([
      'The required key "berth" is missing.',
      'The schema does not allow the key "a/b". It allows id, berth, rig.',
      '1 must be a string.',
      '"yawl" must be one of "sloop", "ketch".',
    ])
  })

  it('give one message for a choice', async () => {
    expect(await messages({ anyOf: [{ type: 'string' }, { type: 'null' }] }, '4')).toEqual([
      '4 must be a string or null.',
    ])
    const kind = (name, size) => ({
      properties: { kind: { const: name }, [size]: { type: 'number' } },
      required: [size],
    })
    const mooring = {
      $defs: { buoy: kind('buoy', 'chain'), quay: kind('quay', 'length') },
      oneOf: [{ $ref: '#/$defs/buoy' }, { $ref: '#/$defs/quay' }],
    }
    expect(await messages(mooring, '{"kind": "quay", "length": "long"}')).toEqual(['"long" must be a number.'])
  })

  it.for([
    ['http://json-schema.org/draft-07/schema#', { items: [{ type: 'string' }] }],
    ['https://json-schema.org/draft/2019-09/schema', { unevaluatedItems: { type: 'string' } }],
    ['https://json-schema.org/draft/2020-12/schema', { prefixItems: [{ type: 'string' }] }],
    [undefined, { prefixItems: [{ type: 'string' }] }],
  ])('follow the draft %s', async ([$schema, keywords]) => {
    expect(await messages({ $schema, ...keywords }, '[1]')).toEqual(['1 must be a string.'])
  })
})

describe('association', () => {
  const files = { 'my schemas/s.toon': 'properties:\n  depth:\n    type: number\nadditionalProperties: false' }

  it('works by a first-line comment and by $schema, with a schema in one of our formats', async () => {
    await expectViolations(files, 'toon', '# pith: schema=./my schemas/s.toon\ndepth: x\n       ^ schema', undefined)
    await expectViolations(
      files,
      'hjson',
      '/* pith: schema=my schemas\\s.toon */\ndepth: x\n       ^ schema',
      undefined,
    )
    await expectViolations(files, 'toon', '"$schema": my schemas/s.toon\ndepth: x\n       ^ schema', undefined)
  })

  it('follows references to files beside the schema, whatever its $id, and round a circle', async () => {
    const linked = {
      's.json': {
        $id: 'https://harbour.invalid/s.json',
        properties: { next: { $ref: 'parts/next.hjson#/$defs/next' } },
      },
      'parts/next.hjson': '$defs: { next: { type: "object", allOf: [{ $ref: "../s.json" }] } }',
    }
    await expectViolations(linked, 'toon', 'next:\n  next: 1\n        ^ schema')
  })

  it.for([
    [undefined, /there is no file .*s\.json\.$/],
    ['{"type": ', /s\.json has an error on line 1/],
    [{ type: 'boat' }, /s\.json#\/type must be one of null, boolean/],
    [{ $ref: '#/nowhere' }, /refers to "#\/nowhere", where there is nothing/],
  ])('gives one warning for a schema that is %j', async ([schema, reason]) => {
    const found = await validate(schemasOver({ 's.json': schema }), 'toon', 'a: 1', `${FOLDER}s.json`)
    expect(found).toMatchObject([{ code: 'schema', severity: 'warning', message: expect.stringMatching(reason) }])
  })
})

describe('remote schemas', () => {
  async function serve(respond) {
    const served = { requests: 0 }
    const server = createServer((_request, response) => (served.requests++, respond(response)))
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
    const stop = () => (server.closeAllConnections(), server.close())
    onTestFinished(stop)
    return Object.assign(served, { url: `http://127.0.0.1:${server.address().port}/s.json`, stop })
  }
  const firstMessage = async (schemas, url) => (await validate(schemas, 'toon', 'a: 1', url))[0].message

  it('are downloaded once', async () => {
    const server = await serve((response) => response.end('{"type": "array"}'))
    const schemas = schemasOver({})
    expect(await firstMessage(schemas, server.url)).toBe('This object must be an array.')
    schemas.clear()
    expect(await firstMessage(schemas, server.url)).toBe('This object must be an array.')
    expect(server.requests).toBe(1)
  })

  it('are not asked for without trust, also through a local schema', async () => {
    const server = await serve((response) => response.end('{}'))
    const schemas = schemasOver({ 's.json': { $ref: server.url } }, false)
    expect(await firstMessage(schemas, server.url)).toMatch('trusted workspace')
    expect(await firstMessage(schemas, `${FOLDER}s.json`)).toMatch('trusted workspace')
    expect(server.requests).toBe(0)
  })

  it('have a time limit and a size limit, and read no local file', async () => {
    const [silent, large, nosy] = await Promise.all([
      serve(() => {}),
      serve((response) => response.end(' '.repeat(2_000))),
      serve((response) => response.end(JSON.stringify({ $ref: `${FOLDER}s.json` }))),
    ])
    expect(await firstMessage(schemasOver({}, true, { milliseconds: 50, bytes: 1_000 }), silent.url)).toMatch(
      'did not answer',
    )
    expect(await firstMessage(schemasOver({}, true, { milliseconds: 60_000, bytes: 1_000 }), large.url)).toMatch(
      'larger than 1,000 bytes',
    )
    expect(await firstMessage(schemasOver({ 's.json': {} }), nosy.url)).toMatch('may not refer to a local file')
  })

  it('give one warning when offline', async () => {
    const server = await serve(() => {})
    server.stop()
    expect(await firstMessage(schemasOver({}), server.url)).toMatch('Are you offline?')
  })
})

it('gives descriptions, keys and values through references and choices', async () => {
  const files = {
    's.json': { properties: { boats: { items: { anyOf: [{ $ref: 'boat.json#boat' }] } } } },
    'boat.json': { $defs: { b: { $anchor: 'boat', ...boat } } },
  }
  const hints = new SchemaHints(await schemasOver(files).load({ location: 's.json' }, `${FOLDER}data.toon`))
  expect(hints.description(['boats', 3, 'berth'])).toBe('Where it lies.')
  expect(hints.values(['boats', 0, 'rig'])).toEqual(['sloop', 'ketch'])
  expect(hints.keys(['boats', 0]).map(({ name, required }) => [name, required])).toEqual([
    ['id', true],
    ['berth', true],
    ['rig', false],
  ])
})

describe('one mistake gives one violation', () => {
  it('names a missing column once, on the table', () =>
    expectViolations(
      { 's.json': fleet },
      'toon',
      `
      boats[2]{id,rig}:
      ^^^^^ schema
        tern,sloop
        skua,ketch
      `,
    ))

  it.each([
    ['toon', 'id: tern\nberth 4'],
    ['dan', 'id: tern\nberth:\n'],
  ])('does not miss a key whose %s line is still being typed', async (format, text) => {
    expect(await validate(schemasOver({ 's.json': boat }), format, text, `${FOLDER}s.json`)).toEqual([])
  })

  it('still misses another key', async () => {
    const found = await validate(schemasOver({ 's.json': boat }), 'toon', 'id: tern\nrig sloop', `${FOLDER}s.json`)
    expect(found.map(({ message }) => message)).toEqual(['The required key "berth" is missing.'])
  })
})

it('puts bounds in words', async () => {
  expect(await messages({ items: { maximum: 30, exclusiveMinimum: 0 } }, '[40, 0]')).toEqual([
    '40 must be at most 30.',
    '0 must be more than 0.',
  ])
})
