import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { fromPlain } from '../../server/src/data/value.js'
import { FORMATS } from '../../server/src/formats/registry.js'
import { retype } from '../../server/src/document/reparse.js'
import { lint } from '../../server/src/lint/engine/lint.js'
import { Kind } from '../../server/src/syntax/kind.js'
import { corpusFiles } from '../support/corpus.js'
import { parse } from '../support/documents.js'
import { TRICKY_PIECES, check, jsonObject } from '../support/generators.js'

const EXAMPLES = { toon: 'harbour.toon', hedl: 'fleet.hedl', dan: 'moorings.dan', hjson: 'marina.hjson' }
const WORDS = [
  '',
  'x',
  'e',
  'é',
  '5',
  '.5',
  ' a',
  '-',
  '_',
  'true',
  'null',
  'inf',
  'Infinity',
  'NaN',
  'table',
  'True',
  'a@b.org',
  '@',
  '-7',
  '2024-01-02',
]

/** All that can be seen of a document. */
function observe(document) {
  const { tree, meaning } = document
  const nodes = Array.from({ length: tree.size }, (_, id) =>
    [tree.type(id), tree.start(id), tree.end(id), tree.after(id), tree.parent(id), meaning.target?.(id)].join(),
  )
  const names = [...(meaning.names?.declarations('id') ?? [])].map((declared) => [
    ...meaning.names.occurrences(declared),
  ])
  const findings = lint(document).map(({ code, start, message }) => [code, start, message])
  return JSON.stringify({ nodes, names, findings, value: document.toValue() })
}

describe.for(FORMATS.filter((format) => format.carryMeaning !== undefined))('retyping in $name', (format) => {
  const example = readFileSync(new URL(`../../examples/${EXAMPLES[format.id]}`, import.meta.url), 'utf8')
  const samples = corpusFiles(format.id, 'valid')
    .map(({ text }) => text)
    .filter((text) => text.length < 2_000)
  const written = jsonObject.map((value) => format.write(fromPlain(value), { options: {}, lose() {}, notice() {} }))
  const texts = fc.oneof(fc.constant(example), fc.constantFrom(example, ...samples), written)
  const piece = fc.oneof({ weight: 3, arbitrary: fc.constantFrom(...WORDS) }, fc.constantFrom(...TRICKY_PIECES))
  const edit = fc.record({ token: fc.nat(), at: fc.nat(), length: fc.constantFrom(0, 0, 1, 99), piece })

  it('gives what a full parse gives, edit after edit', () => {
    let retyped = 0
    const agrees = (text, edits) => {
      let document = parse(format, text)
      for (const { token, at, length, piece } of edits) {
        const values = [...document.nodes(Kind.String), ...document.nodes(Kind.Number)]
        const value = values[token % values.length] ?? document.root
        const start = length === 99 ? value.start : value.start + (at % (value.end - value.start + 1))
        const edited = document.text.slice(0, start) + piece + document.text.slice(Math.min(start + length, value.end))
        const quick = retype(document, edited)
        if (!quick) continue
        expect(observe(quick)).toBe(observe(parse(format, edited)))
        document = quick
        retyped++
      }
    }
    check(fc.property(texts, fc.array(edit, { minLength: 8 }), agrees), 200)
    expect(retyped).toBeGreaterThan(100)
  })
})

it('declines if the text also changed elsewhere, or had a diagnostic', () => {
  expect(retype(parse('toon', 'a: tern\nb: 1'), 'a: terns\nb: 1').toValue()).toEqual({ a: 'terns', b: 1 })
  expect(retype(parse('toon', 'a: tern\nb: 1'), 'a: terns\na: 1')).toBeUndefined()
  expect(retype(parse('toon', 'a: tern\na: 1'), 'a: terns\na: 1')).toBeUndefined()
})
