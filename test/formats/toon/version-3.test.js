import fc from 'fast-check'
import { decode } from 'toon-3'
import { describe, expect, it } from 'vitest'
import { convert, lint, parse } from '../../../server/src/index.js'
import { fixAll } from '../../../server/src/lint/fixes/fix-all.js'
import { applyEdits } from '../../../server/src/syntax/text.js'
import { project } from '../../cli/support.js'
import { errorsOf } from '../../support/documents.js'
import { check, jsonValue, slipped } from '../../support/generators.js'

const OLD = { version: '3' }
const parseOld = (text) => parse(text, 'toon', OLD)
const warningsOf = (document) => document.diagnostics.filter(({ code }) => code === 'newer-syntax')
const write = (value, options) => convert(parse(JSON.stringify(value), 'json'), 'toon', options).text
const plain = (value) => JSON.parse(JSON.stringify(value))
const delimiter = fc.constantFrom(',', '|', '\t')

describe('writing', () => {
  it('uses neither field groups nor keyed tables', () => {
    expect(write({ a: [{ b: { c: 1 } }], d: { x: { e: 1 }, y: { e: 2 } }, f: [{ g: '\u00a0' }] }, OLD)).toBe(
      'a[1]:\n  - b:\n      c: 1\nd:\n  x:\n    e: 1\n  y:\n    e: 2\nf[1]{g}:\n  "\u00a0"',
    )
  })

  it('is read back equal by the older decoder, and draws no warning', () => {
    check(
      fc.property(jsonValue, delimiter, (value, delimiter) => {
        const text = write(value, { ...OLD, delimiter })
        expect(plain(decode(text))).toEqual(plain(parse(write(value), 'toon').toValue()))
        expect(parseOld(text).diagnostics).toEqual([])
      }),
    )
  })
})

describe('reading', () => {
  it.for([
    ['t[2:]{a}:\n  x: 1.50\n  y: 2', 't:\n  x:\n    a: 1.50\n  y:\n    a: 2'],
    ['[2:|]{a}:\r\n  x: 1,2\r\n  y: 2', 'x:\r\n  a: 1,2\r\ny:\r\n  a: 2'],
    [
      'l[1]:\n  - t[1]{a,b{c}}:\n      1,2\n    z: 1',
      'l[1]:\n  - t[1]:\n      - a: 1\n        b:\n          c: 2\n    z: 1',
    ],
    ['[1]{a{b}}:\n  1\n', '[1]:\n  - a:\n      b: 1\n'],
    ['# One\n# Two\na: 1', 'a: 1'],
    ['a: +1', 'a: "+1"'],
    ['a[2]: x\u00a0,y', 'a[2]: "x\u00a0",y'],
    ['a: see [1]: b', 'a: "see [1]: b"'],
    ['a[1]:\n  - []', 'a[1]:\n  - [0]:'],
    ['"a" : 1', '"a": 1'],
    ['\uFEFF"a": 1', '"a": 1'],
  ])('warns about %j, with a fix', ([text, fixed]) => {
    expect(warningsOf(parse(text, 'toon'))).toEqual([])
    const warnings = warningsOf(parseOld(text))
    expect(warnings).toMatchObject([{ severity: 'warning' }])
    expect(applyEdits(text, warnings[0].fixes[0].edits)).toBe(fixed)
    expect(plain(decode(fixed))).toEqual(parseOld(text).toValue())
  })

  it('never drops a comment unasked, nor a row that looks like one', () => {
    for (const text of ['# Note\na: 1', 't[2:]{a}:\n  x: 1\n  # Note\n  y: 2']) {
      expect(fixAll(parseOld(text)).document.text).toBe(text)
    }
    expect(fixAll(parseOld('t[2]{a,b}:\n  x,1\n  #f00,2'), {}, { unsafe: true }).document.text).toContain('f00')
  })

  it('suggests no table that needs a group', () => {
    const text = 'a[2]:\n  - b:\n      c: 1\n  - b:\n      c: 2'
    expect([lint(parse(text, 'toon')).length, lint(parseOld(text)).length]).toEqual([1, 0])
  })

  it('mends all that version 4 writes', () => {
    check(
      fc.property(jsonValue, delimiter, (value, delimiter) => {
        const document = parseOld(write(value, { delimiter }))
        expect(plain(decode(fixAll(document).document.text))).toEqual(plain(document.toValue()))
      }),
    )
  })

  it('is silent only on text that the older decoder reads the same', () => {
    check(
      fc.property(
        slipped(
          jsonValue.map((value) => write(value, OLD)),
          2,
        ),
        (text) => {
          const document = parseOld(text)
          if (errorsOf(document).length > 0 || lint(document).some(({ severity }) => severity === 'warning')) return
          expect(plain(decode(text))).toEqual(plain(document.toValue()))
        },
      ),
    )
  })
})

it('is asked for by the configuration or by a flag', async () => {
  const files = { 'a.json': [{ a: { b: 1 } }], 'b.toon': '# Note\na: 1\n' }
  const [old, current] = ['[1]:\n  - a:\n      b: 1', '[1]{a{b}}:\n  1']
  const configured = project({ ...files, 'pith.config.json': { toon: OLD } })
  const { pith } = project(files)
  expect((await configured.pith('convert a.json --to toon')).stdout.trim()).toBe(old)
  expect((await configured.pith('convert a.json --to toon --toon-version 4')).stdout.trim()).toBe(current)
  expect((await pith('convert a.json --to toon --toon-version 3')).stdout.trim()).toBe(old)
  expect((await configured.pith('check')).stdout).toContain('newer-syntax')
  expect((await pith('check --toon-version 3')).stdout).toContain('newer-syntax')
  expect((await pith('check')).stdout).toBe('')
  const cost = async (flags) =>
    JSON.parse((await pith(`tokens a.json --compare --format json ${flags}`)).stdout).comparison.find(
      ({ id }) => id === 'toon',
    ).bytes
  expect([await cost('--toon-version 3'), await cost('')]).toEqual([old.length, current.length])
})
