import addFormats from 'ajv-formats'
import Ajv from 'ajv/dist/2020.js'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { formatDocument } from '../../../server/src/document/format-document.js'
import { tonl } from '../../../server/src/formats/tonl/index.js'
import { corpusFiles, hasCorpus } from '../../support/corpus.js'
import { dedent, errorsOf, expectDiagnostics, parse } from '../../support/documents.js'
import { check, slipped } from '../../support/generators.js'
import { assertInvariants } from '../../support/invariants.js'

const options = { fileName: 'boats.schema.tonl' }

function validator(text) {
  const ajv = addFormats(new Ajv({ strictTypes: false, multipleOfPrecision: 9 }))
  return ajv.compile(tonl.toJsonSchema(parse(tonl, text, options)))
}

const fleet = dedent(`
  @schema v1
  @description "A fleet"

  Boat: obj
    id: u32 required # never reused
    name: str min:2 default:"no name"
    tender: Boat?
    engine: obj sealed:true
      kw: f64 positive:true
  boats: list<Boat> required nonempty:true
`)

describe('a TONL schema', () => {
  it.for([
    ['u32', [0, null, undefined], [-1, 1.5, 2 ** 32, '1']],
    ['i32 required range:-2,2', [-2, 2], [3, null, undefined]],
    ['f64 multipleOf:0.01 negative', [-29.99], [0, -0.001]],
    ['str length:2 pattern:^[a-z\\_]+$', ['a_'], ['a', 'AB']],
    ['str pattern:email', ['dock@example.com'], ['dock']],
    ['str pattern:date', ['2026-01-02T03:04:05Z'], ['Monday']],
    ['str pattern:uuid', ['123e4567-e89b-12d3-a456-426614174000'], ['uuid']],
    ['str enum:1|b', ['1', null], [1, 'c']],
    ['list<list<bool?>> max:1', [[[true, null]]], [[null], [[1]], [[], []]]],
    ['list<str> unique:true', [['a']], [['a', 'a']]],
    ['obj requiredKeys:a,b', [{ a: 1, b: 2 }], [{ a: 1 }, []]],
    ['Side required\nSide: str enum:port|starboard', ['port'], ['aft', null]],
    ['Side\nSide: str enum:port|starboard', [null], ['aft']],
    ['Loop required\nLoop: Loop', [1], [null]],
  ])('validates x: %s', ([definition, good, bad]) => {
    const validate = validator('x: '.concat(definition))
    expect(good.filter((x) => !validate({ x }))).toEqual([])
    expect(bad.filter((x) => validate({ x }))).toEqual([])
  })

  it('follows declared types and nested fields', () => {
    const validate = validator(fleet)
    expect(validate({ boats: [{ id: 1, tender: { id: 2, tender: null }, engine: { kw: 9 }, other: 1 }] })).toBe(true)
    const bad = [[], [null], [{ id: 1, tender: {} }], [{ id: 1, engine: { hp: 9 } }]]
    expect(bad.filter((boats) => validate({ boats }))).toEqual([])
  })

  it('is not what a data file is', () => expect(tonl.toJsonSchema(parse(tonl, 'id: u32'))).toBeUndefined())

  it('reports what cannot be applied', () => {
    expectDiagnostics(
      tonl,
      `
      a: u16
         ^^^ unresolved-reference (warning)
      b: str min:two requierd
             ^^^^^^^ type-mismatch
                     ^^^^^^^^ nonstandard (warning)
        max:3
        ^^^^^ nonstandard (warning)
      c: list<str # required
         ^^^^^^^^ syntax
                  ^^^^^^^^^^ reference-misread (warning)
      Server {
      ^^^^^^^^ syntax
        port: u16
      }
    `,
      options,
    )
  })

  it('is formatted with spaces', () => {
    const document = parse(tonl, 'Boat : obj   # one\n\tid:u32   default:"a  b"\n', options)
    expect(formatDocument(document).text).toBe('Boat: obj # one\n  id: u32 default:"a  b"\n')
  })

  it('gives a sound tree and a valid JSON Schema after any slips', () => {
    const ajv = new Ajv()
    check(
      fc.property(slipped(fc.constant(fleet), 4), (text) => {
        const document = parse(tonl, text, options)
        assertInvariants(document)
        expect(ajv.validateSchema(tonl.toJsonSchema(document))).toBe(true)
      }),
    )
  })

  it.skipIf(!hasCorpus)('gives the corpus its verdicts', () => {
    const schemas = Object.fromEntries(corpusFiles('tonl', 'schemas').map(({ name, text }) => [name, text]))
    for (const text of Object.values(schemas)) expect(errorsOf(parse(tonl, text, options))).toEqual([])
    const passes = (schema, data) =>
      validator(schemas[`${schema}.schema.tonl`])(
        parse(tonl, corpusFiles('tonl', 'valid').find(({ name }) => name === `repo-${data}.tonl`).text).toValue(),
      )
    expect([
      passes('simple', 'simple-test'),
      passes('simple', 'breaks-simple-schema'),
      passes('ecommerce-order', 'ecommerce-order'),
    ]).toEqual([true, false, true])
  })
})
