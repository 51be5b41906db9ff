/** What holds for every format, taken from the registry so that a new one is covered at once. */
import { readFileSync, readdirSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { fromPlain, sameValue } from '../../server/src/data/value.js'
import { formatDocument } from '../../server/src/document/format-document.js'
import { FORMATS, formatByFileName } from '../../server/src/formats/registry.js'
import { lint } from '../../server/src/lint/engine/lint.js'
import { errorsOf, parse } from '../support/documents.js'
import { EXTREME_INPUTS } from '../support/extremes.js'
import { check, jsonObject, slipped } from '../support/generators.js'
import { assertInvariants } from '../support/invariants.js'

const FOLDER = new URL('../../examples/', import.meta.url)
const EXAMPLES = readdirSync(FOLDER)
  .filter((name) => formatByFileName(name))
  .map((name) => parse(formatByFileName(name).id, readFileSync(new URL(name, FOLDER), 'utf8'), { fileName: name }))
  .concat(parse('hjson-mindustry', readFileSync(new URL('tidal-mod/mod.hjson', FOLDER), 'utf8')))
const write = (format, value) => format.write(fromPlain(value), { options: {}, lose() {}, notice() {} })

describe.for(FORMATS.filter((format) => format.layout !== undefined))('$name', (format) => {
  const example = EXAMPLES.find((document) => document.format === format)

  it('has an example that is clean and formatted', () => {
    expect(lint(example)).toEqual([])
    expect(formatDocument(example).edits).toEqual([])
  })

  it('gives the same data with a BOM, CRLF, mixed line ends or no final line break, and formatting keeps each', () => {
    const { text } = example
    let lines = 0
    for (const saved of [
      `\ufeff${text}`,
      text.replaceAll('\n', '\r\n'),
      text.replaceAll('\n', () => (lines++ % 2 ? '\r\n' : '\n')),
      text.trimEnd(),
    ]) {
      const document = parse(format.id, saved)
      expect(errorsOf(document)).toEqual([])
      expect(sameValue(document.toExactValue(), example.toExactValue())).toBe(true)
      expect(formatDocument(document).text).toBe(saved)
    }
  })

  it('parses and formats soundly after any slips', () => {
    const texts = fc.oneof(
      fc.constant(example.text),
      jsonObject.map((value) => write(format, value)),
    )
    check(
      fc.property(fc.oneof(texts, slipped(texts), slipped(texts, 5)), (text) => assertInvariants(parse(format, text))),
      400,
    )
  })

  it('keeps within the limits on extreme inputs', () => {
    for (const makeText of Object.values(EXTREME_INPUTS)) {
      expect(lint(parse(format, makeText(format.id, 0.012))).length).toBeLessThanOrEqual(10_000)
    }
  })

  it('reads, formats and writes data nested nearly to the limit, and refuses it past the limit', () => {
    const nested = (levels) => {
      let value = { b: 'x' }
      while (levels-- > 0) value = { a: value }
      return write(format, { boats: [{ id: 'tern' }, { id: 'skua' }], ...value })
    }
    const document = parse(format, nested(990))
    expect(errorsOf(document)).toEqual([])
    expect(formatDocument(document).refusal).toBeUndefined()
    expect(write(format, document.toValue())).toBe(document.text)
    expect(parse(format, nested(1_010)).diagnostics).toMatchObject([{ code: 'limit' }])
    expect(parse(format, example.text, { limits: { fileSize: 10 } }).diagnostics).toMatchObject([{ code: 'limit' }])
  })
})
