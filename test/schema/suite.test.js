// The required tests of json-schema-org/JSON-Schema-Test-Suite, where a copy lies beside the checkout.
import { existsSync, readFileSync, readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { describe, expect, it } from 'vitest'
import { Schemas } from '../../server/src/schema/schemas.js'
import { findViolations } from '../../server/src/schema/violations.js'
import { parse } from '../support/documents.js'

const SUITE = fileURLToPath(new URL('../../../shared/json-schema-test-suite/', import.meta.url))

/** The suite's remote files come from its folder, so nothing is downloaded. */
function schemasWith(schema) {
  return new Schemas({
    trusted: true,
    readText: async (uri) => (uri === 'file:///suite/s.json' ? JSON.stringify(schema) : undefined),
    download: async (url) => ({ url, status: 200, body: [readFileSync(`${SUITE}remotes${new URL(url).pathname}`)] }),
  })
}

describe.skipIf(!existsSync(SUITE))('the JSON-Schema-Test-Suite', () => {
  it.for([
    ['draft4', 'http://json-schema.org/draft-04/schema#'],
    ['draft6', 'http://json-schema.org/draft-06/schema#'],
    ['draft7', 'http://json-schema.org/draft-07/schema#'],
    ['draft2019-09', 'https://json-schema.org/draft/2019-09/schema'],
    ['draft2020-12', 'https://json-schema.org/draft/2020-12/schema'],
  ])('%s', async ([draft, $schema], { annotate }) => {
    const wrong = []
    let total = 0
    for (const file of readdirSync(`${SUITE}tests/${draft}`).filter((name) => name.endsWith('.json'))) {
      for (const { description, schema, tests } of JSON.parse(readFileSync(`${SUITE}tests/${draft}/${file}`, 'utf8'))) {
        const schemas = schemasWith(typeof schema === 'object' ? { $schema, ...schema } : schema)
        for (const test of tests) {
          const verdict = await schemas
            .load({ location: 's.json' }, 'file:///suite/data.json')
            .then((set) => findViolations(parse('json', JSON.stringify(test.data)), set))
            .then((violations) => violations.length === 0, String)
          total++
          if (verdict !== test.valid) wrong.push(`${file}: ${description}: ${test.description}: ${verdict}`)
        }
      }
    }
    await annotate(`${total - wrong.length} of ${total}`)
    expect(total).toBeGreaterThan(600)
    // Pith checks `format` in every draft, where 2020-12 has it off by default.
    expect(wrong.filter((name) => !/^format\.json: .* only an annotation by default: false$/.test(name))).toEqual([])
  })
})
