import { expect, it } from 'vitest'
import { convert, countTokens, fix, format, lint, parse, query } from '../server/src/index.js'

const document = parse('a: 1', 'toon')
const CALLS = {
  parse: (options) => parse('a\n1', 'csv', options),
  format: (options) => format(document, options),
  convert: (options) => convert(document, 'json', options),
  fix: (options) => fix(document, options),
  lint: (options) => lint(document, options),
  query: (options) => query(document, '$.a', options),
}

it.for([
  ['parse', { decimal: 'x' }],
  ['parse', { delimiter: '::' }],
  ['parse', { limits: { depth: -1 } }],
  ['parse', { limits: { fileSize: NaN } }],
  ['parse', { limits: { diagnostics: 1.5 } }],
  ['parse', { limits: 5 }],
  ['parse', { text: 'a' }],
  ['parse', { header: 'no' }],
  ['parse', { readSibling: 'a' }],
  ['parse', { fileName: 1 }],
  ['format', { indentSize: 0 }],
  ['format', { insertFinalNewline: 'yes' }],
  ['convert', { indentSize: 1e9 }],
  ['convert', { delimiter: '' }],
  ['convert', { compact: 1 }],
  ['convert', { version: 2 }],
  ['convert', { wrap: 7 }],
  ['convert', { onProgress: true }],
  ['lint', { minimumSeverity: 'loud' }],
  ['lint', { maxDiagnostics: -1 }],
  ['lint', { rules: { 'empty-list': 'loud' } }],
  ['fix', { unsafe: 'yes' }],
  ['parse', { extensions: ['octal'] }],
  ['query', { select: 'a' }],
  ['query', { limit: -1 }],
])('%s refuses %j, and names it', async ([name, options]) => {
  const error = await Promise.resolve(options)
    .then(CALLS[name])
    .catch((thrown) => thrown)
  expect(error).toBeInstanceOf(RangeError)
  expect(error.message).toContain(Object.keys(options)[0])
})

it('refuses what only the target can judge', () => {
  expect(() => convert(document, 'tonl', { delimiter: 'x' })).toThrow(RangeError)
  expect(() => convert(document, 'hedl', { version: '9.0' })).toThrow(RangeError)
})

it('refuses other bad arguments', async () => {
  expect(() => parse(Buffer.from('a'), 'toon')).toThrow(RangeError)
  expect(() => lint(document, {}, [{ id: 'mine' }])).toThrow(RangeError)
  await expect(countTokens('a', 'no_such_base')).rejects.toThrow(RangeError)
})

it('takes options that are left out, unknown or unlimited', () => {
  expect(parse('a: 1', 'toon', { indentSize: undefined, limits: { fileSize: Infinity }, mine: 1 }).diagnostics).toEqual(
    [],
  )
  expect(lint(document, { rules: { 'from-a-plugin': 'error' } })).toEqual([])
})
