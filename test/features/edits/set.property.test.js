import { readFileSync, readdirSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { EditRefused, Kind, convert, parse, set } from '../../../server/src/index.js'
import { FORMATS, formatByFileName } from '../../../server/src/formats/registry.js'
import { errorsOf } from '../../support/documents.js'
import { check, jsonObject, jsonValue, records, scalar } from '../../support/generators.js'

const isContainer = (value) => typeof value === 'object' && value !== null
const pathsOf = (value, path = []) => [
  path,
  ...(isContainer(value) ? Object.keys(value) : []).flatMap((key) =>
    pathsOf(value[key], [...path, Array.isArray(value) ? Number(key) : key]),
  ),
]
const at = (value, path) => path.reduce((inner, step) => inner[step], value)
const spell = (path) => `$${path.map((step) => `[${JSON.stringify(step)}]`).join('')}`
const written = (data, id) => convert(parse(JSON.stringify(data), 'json'), id, { escapeFormulas: false })
const comments = (document) => Array.from(document.nodes(Kind.Comment), ({ source }) => source)

/** Picks a change, and makes it on plain data. */
function operation(data, pick, kind, value) {
  const paths = pathsOf(data).filter((path) => (kind === 'add' ? isContainer(at(data, path)) : path.length > 0))
  fc.pre(paths.length > 0)
  let path = paths[pick % paths.length]
  if (kind === 'add') path = [...path, Array.isArray(at(data, path)) ? at(data, path).length : 'fresh']
  const expected = structuredClone(data)
  const [owner, step] = [at(expected, path.slice(0, -1)), path.at(-1)]
  if (kind !== 'delete') owner[step] = value
  else if (Array.isArray(owner)) owner.splice(step, 1)
  else delete owner[step]
  return { path, expected, old: at(data, path) }
}

const change = fc.tuple(fc.nat(), fc.constantFrom('change', 'add', 'delete'), fc.oneof(scalar, scalar, jsonValue))

describe.each(FORMATS.map(({ id }) => id))('set in %s', (id) => {
  const data = /^(?:csv|tsv|jsonl)$/.test(id)
    ? records
    : id === 'aton'
      ? fc.record({ a: records, b: records })
      : jsonObject

  it('makes every change that the format can hold, and no other', () =>
    check(
      fc.asyncProperty(data, change, fc.boolean(), async (before, [pick, kind, value], hasReturns) => {
        const { text, lossCount } = written(before, id)
        fc.pre(lossCount === 0)
        const document = parse(hasReturns ? text.replaceAll('\n', '\r\n') : text, id)
        fc.pre(errorsOf(document).length === 0)
        const { path, expected, old } = operation(document.toValue(), pick, kind, value)
        const result = await set(document, spell(path), value, { delete: kind === 'delete' }).catch((error) => error)
        if (result instanceof EditRefused) {
          // Declared types and IDs are kept, though a writer that starts afresh could choose others.
          if (!/new error|Correct it|type would be lost/.test(result.message))
            expect(written(expected, id).lossCount, result.message).toBeGreaterThan(0)
          return
        }
        if (result instanceof Error) throw result
        const after = parse(result.text, id)
        expect(errorsOf(after)).toEqual([])
        expect(after.toValue()).toEqual(JSON.parse(JSON.stringify(expected)))
        const isWord = (one) => typeof one === 'string' && /^[A-Z][\w ]+$/.test(one)
        if (kind === 'change' && isWord(old) && isWord(value) && id !== 'toon-packed') {
          expect(result.edits.length).toBeLessThan(2)
          for (const { start, end } of result.edits) expect(end - start).toBeLessThan(old.length + 3)
        }
      }),
      40,
    ))
})

const EXAMPLES = new URL('../../../examples/', import.meta.url)

it.each(
  readdirSync(EXAMPLES).filter((name) => formatByFileName(name)?.conversionOnly !== true && formatByFileName(name)),
)('keeps the comments of %s, and every line but those of the value and its counts', (name) => {
  const document = parse(readFileSync(new URL(name, EXAMPLES), 'utf8'), formatByFileName(name).id)
  if (errorsOf(document).length > 0) return expect(set(document, '$.a', 1)).rejects.toThrow('error')
  return check(
    fc.asyncProperty(fc.nat(), fc.constantFrom('Tern', 'a, b: c', 7, true), async (pick, value) => {
      const { path, expected, old } = operation(document.toValue(), pick, 'change', value)
      fc.pre(!isContainer(old) && !/\n|.{60}/.test(old) && typeof old === typeof value && path.at(-1) !== '@ref')
      const result = await set(document, spell(path), value).catch((error) => error)
      // An ID that something refers to, or a variable that is used twice.
      fc.pre(!(result instanceof EditRefused))
      const after = parse(result.text, document.format.id)
      expect(after.toValue()).toEqual(expected)
      expect(comments(after)).toEqual(comments(document))
      const lines = new Set(document.text.split('\n'))
      expect(result.text.split('\n').filter((line) => !lines.has(line)).length).toBeLessThan(2)
    }),
    15,
  )
})
