import Ajv from 'ajv'
import { expect, it } from 'vitest'
import { checkConfig, checkRules } from '../../server/src/project/check-config.js'
import { configSchema } from './config-schema.js'

it('ships a schema that is in step with the rules and formats (rewrite it with `npx vitest run test/project -u`)', async () => {
  const text = `${JSON.stringify(configSchema, undefined, 2)}\n`
  await expect(text).toMatchFileSnapshot('../../server/src/project/pith.config.schema.json')
})

const validate = new Ajv({ strictTuples: false }).compile(configSchema)

it.each([
  [true, {}],
  [true, { $schema: 'x.json', toon: { indentSize: 4 }, ignore: ['a/**', '!a/b'], plugins: ['./rules.mjs'] }],
  [true, { rules: { 'token-budget': 'off', 'row-width': ['hint'] }, schemas: { 'orders.*': './orders.json' } }],
  [true, { tokenizer: './llama/tokenizer.json', minimumSeverity: 'warning', maxDiagnostics: 5 }],
  [true, { tokenizer: 'cl100k_base', limits: { fileSize: 10, depth: 1200, diagnostics: 1 } }],
  [false, []],
  [false, { rule: {} }],
  [false, { rules: { 'row-width': 'warn' } }],
  [false, { rules: { 'row-width': ['hint', { style: 'kebab' }] } }],
  [false, { toon: { indentSize: 0 } }],
  [false, { toon: { indent: 2 } }],
  [false, { tokenizer: 'gpt' }],
  [false, { limits: { depth: 1201 } }],
  [false, { ignore: 'generated' }],
  [false, { minimumSeverity: 'off' }],
])('the schema and the reader agree: %s for %j', (isValid, config) => {
  const faults = []
  const report = (path) => faults.push(path)
  checkRules(checkConfig(config, report), { rules: [], all: true }, report)
  expect([validate(config), faults.length === 0]).toEqual([isValid, isValid])
})
