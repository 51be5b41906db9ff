import fc from 'fast-check'
import { expect, it } from 'vitest'
import { convert } from '../../server/src/convert/convert.js'
import { ListConversion } from '../../server/src/convert/list-conversion.js'
import { TextDraft } from '../../server/src/convert/outcome.js'
import { convertRecords } from '../../server/src/convert/records.js'
import { SoundLines } from '../../server/src/formats/jsonl/sound-lines.js'
import { formatById } from '../../server/src/formats/registry.js'
import { errorsOf, parse } from '../support/documents.js'
import { check, jsonValue, records, slipped } from '../support/generators.js'

function streamed(id, text, format, chunkLength) {
  const draft = new TextDraft({})
  const chunks = () => text.match(new RegExp(`[^]{1,${chunkLength}}`, 'g'))?.map((part) => ({ text: part })) ?? []
  const file = { format: formatById(id), options: {}, chunks, pieceLength: { first: 200, later: 1 } }
  const ending = convertRecords(file, () => new ListConversion({ format, options: {} }, draft))
  if (!Array.isArray(ending)) return { text: draft.text, ...ending }
  const [{ linesBefore, text: piece, errors }] = ending
  return { line: linesBefore + parse(id, piece).lines.lineAt(errors[0].start), message: errors[0].message }
}

function whole(id, text, format) {
  const document = parse(id, text)
  const [error] = errorsOf(document)
  return error ? { line: document.lines.lineAt(error.start), message: error.message } : convert(document, format)
}

const targets = fc.constantFrom('toon', 'tonl', 'json', 'jsonl', 'csv', 'tsv', 'yaml').map(formatById)
const chunkLengths = fc.integer({ min: 1, max: 40 })

const jsonLines = fc
  .tuple(fc.oneof(records, fc.array(jsonValue, { maxLength: 4 })), fc.constantFrom('\n', '\r\n', '\n\n'))
  .map(([values, lineEnd]) => values.map((value) => JSON.stringify(value)).join(lineEnd))

it('converts JSON Lines in pieces as whole', () => {
  const lead = '{"id":1,"name":"Tern"}\n'.repeat(12)
  const texts = fc.oneof(jsonLines, jsonLines, fc.constantFrom('{"id":1,"id":2}', '{"id":', '\ufeff1'))
  const property = fc.property(fc.array(texts, { maxLength: 3 }), targets, chunkLengths, (parts, format, length) => {
    const text = lead + parts.join('\n')
    expect(streamed('jsonl', text, format, length)).toEqual(whole('jsonl', text, format))
  })
  check(property, 150)
})

it('reads sound lines as the parser does, and no others', () => {
  let sound = 0
  const property = fc.property(fc.oneof(jsonLines, slipped(jsonLines)), (text) => {
    const values = new SoundLines(100).read(text)
    if (!values) return
    const document = parse('jsonl', text)
    sound++
    expect([values, []]).toEqual([document.toExactValue(), document.diagnostics])
  })
  check(property, 1_000)
  expect(sound).toBeGreaterThan(500)
})

// prettier-ignore
const CELLS = ['7', '0E0', 'ABQ', '3.10', '3.11.2', '45.100', '9.5', '3.677.472', '01067', '', 'Tern', '"7"', '"a\r\nb"', '"say ""x"""', 'true']

it.for([
  ['csv', ','],
  ['csv', ';'],
  ['tsv', '\t'],
])('converts %s with %j in pieces as whole', ([id, delimiter]) => {
  const lead = ['id', 'size'].join(delimiter) + `\n${1_000_000}${delimiter}`.repeat(60)
  const row = fc.array(fc.constantFrom(...CELLS), { minLength: 2, maxLength: 2 }).map((cells) => cells.join(delimiter))
  const odd = fc.constantFrom('1', ['1', '2', '3'].join(delimiter), `5" tall${delimiter}1`, `"Tern" II${delimiter}1`)
  const rows = fc.array(fc.oneof({ weight: 12, arbitrary: row }, odd), { maxLength: 8 })
  const property = fc.property(rows, targets, chunkLengths, (later, format, length) => {
    const text = [lead, ...later].join('\n')
    expect(streamed(id, text, format, length)).toEqual(whole(id, text, format))
  })
  check(property, 100)
})
