import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import Ajv from 'ajv/dist/2020.js'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { formatByFileName } from '../../server/src/formats/registry.js'
import { SourceHasErrors, parse, schema } from '../../server/src/index.js'
import { nodeHost } from '../../server/src/node/host.js'
import { Projects } from '../../server/src/project/projects.js'
import { findViolations } from '../../server/src/schema/violations.js'
import { CLEAN, SURPLUS_CELL, project } from '../cli/support.js'
import { check, jsonValue } from '../support/generators.js'
import { FULL_CAPABILITIES, startClient } from '../support/lsp-client.js'

const $schema = 'https://json-schema.org/draft/2020-12/schema'
const json = (value) => parse(JSON.stringify(value), 'json')
const inferred = async (...values) => (await schema(values.map(json))).schema
const typesOf = async (value, options) => (await schema(json(value), { to: 'typescript', ...options })).text

let serial = 0
function violations(document, value) {
  const root = 'file:///s.json'
  return findViolations(document, {
    serial: --serial,
    root,
    files: new Map([[root, { schema: value, base: root, source: root }]]),
  })
}

describe('an inferred schema', () => {
  it('joins what stands in one place, and requires the keys that are always there', async () => {
    expect(
      await inferred(
        {
          boats: [
            { id: 1, draft: 2 },
            { id: 2, draft: 2.5, note: null },
          ],
        },
        { boats: [], open: true },
        { boats: [{ id: 3, draft: 1, note: 'new' }] },
      ),
    ).toEqual({
      $schema,
      type: 'object',
      properties: {
        boats: {
          type: 'array',
          items: {
            type: 'object',
            properties: { id: { type: 'integer' }, draft: { type: 'number' }, note: { type: ['string', 'null'] } },
            required: ['id', 'draft'],
          },
        },
        open: { type: 'boolean' },
      },
      required: ['boats'],
    })
  })

  it('does not list keys that are data', async () => {
    const berths = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`berth${index}`, { depth: index }]))
    expect((await inferred(berths)).additionalProperties.required).toEqual(['depth'])
    expect((await inferred({ 2030: 'a', 2031: 'b' })).additionalProperties).toEqual({ type: 'string' })
  })

  it('is passed by its data, in Pith and in Ajv', () =>
    check(
      fc.asyncProperty(fc.array(jsonValue, { minLength: 1, maxLength: 3 }), async (values) => {
        const result = await inferred(...values)
        const validate = new Ajv({ allowUnionTypes: true, validateSchema: false }).compile(result)
        for (const value of values) expect([validate(value), await violations(json(value), result)]).toEqual([true, []])
      }),
      50,
    ))

  it.for([
    ['json', '{"__proto__":{"constructor":1},"big":[1e999,123456789012345678901234567890]}'],
    ['yaml', 'a: [.inf, .nan, 1]'],
  ])('is passed by odd %s', async ([id, text]) => {
    const document = parse(text, id)
    expect(await violations(document, JSON.parse((await schema(document)).text))).toEqual([])
  })

  it('needs sound documents and options', async () => {
    await expect(schema(parse(SURPLUS_CELL, 'toon'))).rejects.toThrow(SourceHasErrors)
    await expect(schema([])).rejects.toThrow(RangeError)
    await expect(schema(json(1), { to: 'zod' })).rejects.toThrow('to must be "json-schema" or "typescript"')
    await expect(typesOf({ $schema, $ref: 'boat.json' })).rejects.toThrow(
      'refers to boat.json, and the library reads no',
    )
  })
})

describe('types', () => {
  const fleet = {
    $schema,
    description: 'Not the end */ of a comment.',
    type: 'object',
    properties: {
      boats: { type: 'array', items: { $ref: '#/$defs/small-boat' } },
      place: {
        type: ['array', 'null'],
        prefixItems: [{ type: 'number' }, { enum: ['N', 'S'] }],
        minItems: 1,
        items: false,
      },
      'by berth': { additionalProperties: { type: 'integer' }, deprecated: true },
    },
    required: ['boats'],
    $defs: {
      'small-boat': {
        type: 'object',
        properties: { tender: { $ref: '#/$defs/small-boat' } },
        oneOf: [{ properties: { rig: { const: 'sloop' } }, required: ['rig'] }, { required: ['engine'] }],
      },
      loop: { anyOf: [{ $ref: '#/$defs/loop' }, { type: 'string' }] },
    },
  }

  it('name the root and the definitions, and keep descriptions', async () => {
    expect(await typesOf(fleet, { name: 'fleet' })).toMatchInlineSnapshot(`
      "/** Not the end *\\/ of a comment. */
      export interface Fleet {
        boats: SmallBoat[];
        place?: [number, ("N" | "S")?] | null;
        /** @deprecated */
        "by berth"?: { [key: string]: number };
      }

      export type SmallBoat = {
        tender?: SmallBoat;
      } & ({
        rig: "sloop";
      } | {
        engine: unknown;
      });

      export type Loop = unknown;
      "
    `)
  })

  it('take their data, and refuse other data, in tsc', async () => {
    const typed = (types, ...lines) => [types, ...lines].join('\n')
    const refused = (value) => `// @ts-expect-error\nvoid (${JSON.stringify(value)} satisfies Root)`
    const taken = (value) => `void (${JSON.stringify(value)} satisfies Root)`
    const files = {
      'tsconfig.json': { compilerOptions: { strict: true, noEmit: true, types: [], lib: ['es5'] } },
      'fleet.ts': typed(
        await typesOf(fleet),
        taken({ boats: [{ rig: 'sloop', tender: { engine: 4 } }], place: [1, 'N'], 'by berth': { a: 1 } }),
        ...[{}, { boats: [{ rig: 'yawl' }] }, { boats: [], place: [] }, { boats: [], 'by berth': { a: '' } }].map(
          refused,
        ),
      ),
      'boats.ts': typed(
        await typesOf([{ id: 1 }, { id: 2, new: true }]),
        refused([{ id: '1' }]),
        refused([{ new: true }]),
      ),
    }
    for (const [index, value] of fc.sample(jsonValue, { seed: 1, numRuns: 200 }).entries())
      files[`${index}.ts`] = typed(await typesOf(value), taken(value))
    const { stdout, status } = spawnSync(resolve('node_modules/.bin/tsc'), {
      cwd: project(files).root,
      encoding: 'utf8',
    })
    expect({ stdout, status }).toEqual({ stdout: '', status: 0 })
  })
})

describe('pith schema', () => {
  it('infers from files in several formats, and names types after the first', async () => {
    const { pith } = project({ 'old-boats.toon': CLEAN, 'more.yaml': 'boats:\n- id: 3' })
    expect(JSON.parse((await pith('schema old-boats.toon more.yaml')).stdout).properties.boats.items.required).toEqual([
      'id',
    ])
    expect((await pith('schema old-boats.toon more.yaml --to typescript')).stdout).toBe(
      'export interface OldBoats {\n  boats: {\n    id: number;\n    name?: string;\n  }[];\n}\n',
    )
    expect((await pith('schema - --from json --to typescript', { stdin: '[1]' })).stdout).toBe(
      'export type Root = number[];\n',
    )
  })

  it('gives types for a schema in any format, with the files that it refers to', async () => {
    const { pith } = project({
      'fleet.schema.hjson': 'items: { $ref: "parts/sail boat.json" }',
      'parts/sail boat.json': { enum: ['sloop', null] },
      'boat.schema.tonl': '@schema v1\nname: str required\ncrew: list<str>\n',
      'plain.json': { type: 'array', items: { type: 'string' } },
    })
    const types = async (args) => (await pith(`schema --to typescript ${args}`)).stdout
    expect(await types('fleet.schema.hjson')).toBe(
      'export type Fleet = SailBoat[];\n\nexport type SailBoat = "sloop" | null;\n',
    )
    expect(await types('boat.schema.tonl')).toBe(
      'export interface Boat {\n  name: string;\n  crew?: string[] | null;\n}\n',
    )
    expect(JSON.parse((await pith('schema boat.schema.tonl')).stdout).required).toEqual(['name'])
    expect(await types('plain.json --name Names')).toBe('export type Names = string[];\n')
    expect(await types('plain.json --as data')).toContain('items: {')
  })

  it.for([
    ['', 2, 'Name one or more files'],
    ['a.toon broken.toon', 1, 'broken.toon:2:'],
    ['a.toon a.schema.json', 2, 'a.schema.json is a schema. Give one schema, or only data.'],
    ['a.schema.json --to typescript', 2, 'The schema cannot be used: a.schema.json#/type must be one of'],
  ])('writes nothing for "%s"', async ([args, code, message]) => {
    const { pith } = project({ 'a.toon': CLEAN, 'broken.toon': SURPLUS_CELL, 'a.schema.json': { type: 'boat' } })
    expect(await pith(`schema ${args}`)).toEqual({ code, stdout: '', stderr: expect.stringContaining(message) })
  })
})

describe('the action', () => {
  const capabilities = structuredClone(FULL_CAPABILITIES)
  capabilities.workspace.workspaceEdit.resourceOperations = ['create']
  capabilities.textDocument.codeAction.disabledSupport = true
  const actions = (document, context = { only: ['refactor.extract.schema'] }) =>
    document.request('codeAction', { context: { diagnostics: [], ...context } })
  const examples = readdirSync('examples').filter(
    (name) => formatByFileName(name)?.lineComment && !/^(arrivals|notices)/.test(name),
  )

  it.for(examples)('links %s to a schema that it passes', async (name) => {
    const client = await startClient({ capabilities })
    const text = readFileSync(`examples/${name}`, 'utf8').replace(/^.*pith: schema=.*\n/, '')
    const document = await client.open(name, text, formatByFileName(name).id)
    const before = await document.diagnostics()
    const [{ edit }] = await actions(document)
    const [created, content, link] = edit.documentChanges
    const schemaName = name.replace(/\..*/, '.schema.json')
    expect(created).toEqual({ kind: 'create', uri: client.uriOf(schemaName) })
    client.write(schemaName, JSON.parse(content.edits[0].newText))
    await document.change({ text: document.applied(link.edits) })
    expect(await document.diagnostics()).toHaveLength(before.length)
    expect(await actions(document)).toMatchObject([{ disabled: { reason: 'This file has a schema already.' } }])
  })

  it.for([
    ['a (1).aton', 'examples/arrivals.aton', {}, { schemas: { './a \\(1\\).aton': './a (1).schema.json' } }],
    [
      'b/a.ceson',
      'examples/notices.ceson',
      { 'pith.config.json': { ignore: [] } },
      { ignore: [], schemas: { './b/a.ceson': './b/a.schema.json' } },
    ],
  ])('links %s in the configuration, since it cannot start with a comment', async ([name, sample, files, expected]) => {
    const client = await startClient({ capabilities, files })
    const [{ edit }] = await actions(await client.open(name, readFileSync(sample, 'utf8')))
    const { textDocument, edits } = edit.documentChanges.at(-1)
    const before = TextDocument.create('', '', 1, JSON.stringify(files['pith.config.json']) ?? '')
    const config = TextDocument.applyEdits(before, edits)
    expect([textDocument.uri, JSON.parse(config)]).toEqual([client.uriOf('pith.config.json'), expected])
    client.write('pith.config.json', config)
    const { schemaUri } = await new Projects(nodeHost(() => false)).settingsFor(client.uriOf(name))
    expect(schemaUri).toBe(edit.documentChanges[0].uri)
  })

  it('takes a free name, and stays away from saving and from the light bulb', async () => {
    const client = await startClient({ capabilities, files: { 'a.schema.json': {} } })
    const document = await client.open('a.toon', 'b: 1')
    const [{ edit }] = await actions(document, { triggerKind: 1 })
    expect(document.applied(edit.documentChanges[2].edits)).toBe('# pith: schema=./a-2.schema.json\nb: 1')
    const kinds = async (context) => (await actions(document, context)).map(({ kind }) => kind)
    for (const context of [{ triggerKind: 2 }, { only: ['source'] }])
      expect(await kinds(context)).not.toContain('refactor.extract.schema')
  })

  it.for([
    ['a.toon', SURPLUS_CELL, 'has errors'],
    ['untitled:a.toon', CLEAN, 'Save this file first'],
    ['a.schema.tonl', '@schema v1\nname: str', 'is a schema'],
  ])('says why not for %s', async ([name, text, reason]) => {
    const document = await (await startClient({ capabilities })).open(name, text)
    expect((await actions(document))[0].disabled.reason).toContain(reason)
  })
})
