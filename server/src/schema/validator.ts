import type { AnySchema, Options, ValidateFunction } from 'ajv'
import { isPlainObject, type PlainValue } from '../data/value.js'
import { isMetaSchema, lenientRegExp, withoutFragment, type SchemaSet } from './schema-set.js'

const MOST_COMPILED = 20
const compiled = new Map<number, Promise<ValidateFunction>>()

const OPTIONS: Options = {
  allErrors: true,
  verbose: true,
  // Real schemas carry keywords and formats of their own.
  strict: false,
  logger: false,
  ownProperties: true,
  // Otherwise 0.07 is no multiple of 0.01.
  multipleOfPrecision: 9,
  code: {
    regExp: Object.assign((pattern: string, flags: string) => lenientRegExp(pattern, flags), { code: 'lenientRegExp' }),
  },
}

/** It rejects with the reason if the set is no valid schema. */
export function compile(set: SchemaSet): Promise<ValidateFunction> {
  const validate = compiled.get(set.serial) ?? compileAfresh(set)
  compiled.set(set.serial, validate)
  if (compiled.size > MOST_COMPILED) compiled.delete(compiled.keys().next().value!)
  return validate
}

async function compileAfresh({ root, files }: SchemaSet): Promise<ValidateFunction> {
  const draft = draftOf(root, files.get(withoutFragment(root)))
  const Validator =
    draft === '2020-12'
      ? (await import('ajv/dist/2020.js')).default
      : draft === '2019-09'
        ? (await import('ajv/dist/2019.js')).default
        : (await import('ajv')).default
  const ajv = new Validator(OPTIONS)
  ;(await import('ajv-formats')).default(ajv)
  for (const [uri, schema] of files) ajv.addSchema(forValidator(schema, uri), uri)
  const validate = ajv.getSchema(isMetaSchema(root) ? META_SCHEMAS[draft] : root)
  if (!validate) throw new Error(`there is nothing at ${root}`)
  return validate
}

const META_SCHEMAS = {
  '7': 'http://json-schema.org/draft-07/schema',
  '2019-09': 'https://json-schema.org/draft/2019-09/schema',
  '2020-12': 'https://json-schema.org/draft/2020-12/schema',
}

/** A schema that names no draft gets 2019-09, which reads draft 7 too, unless it uses what only 2020-12 has. */
function draftOf(root: string, schema: PlainValue | undefined): keyof typeof META_SCHEMAS {
  const named = isPlainObject(schema) && typeof schema.$schema === 'string' ? schema.$schema : root
  if (!isMetaSchema(named))
    return /"(?:prefixItems|\$dynamicRef)":/.test(JSON.stringify(schema)) ? '2020-12' : '2019-09'
  return named.includes('2020-12') ? '2020-12' : named.includes('2019-09') ? '2019-09' : '7'
}

/** All files of a set are read as the root's draft, and none may make validation asynchronous. */
function forValidator(schema: PlainValue, uri: string): AnySchema {
  if (typeof schema === 'boolean') return schema
  if (!isPlainObject(schema)) throw new Error('a schema is an object')
  const { $schema: _draft, $async: _async, ...rest } = schema
  // A relative `$id` is taken from where the file is.
  return typeof rest.$id === 'string' && URL.canParse(rest.$id, uri)
    ? { ...rest, $id: new URL(rest.$id, uri).href }
    : rest
}
