import fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { formatPath } from '../../../server/src/data/path.js'
import { ExactNumber, fromPlain, sameValue } from '../../../server/src/data/value.js'
import { formatDocument } from '../../../server/src/document/format-document.js'
import { hedl } from '../../../server/src/formats/hedl/index.js'
import { corpusFiles, hasCorpus } from '../../support/corpus.js'
import { errorsOf, parse } from '../../support/documents.js'
import { check, jsonValue, scalar } from '../../support/generators.js'
import { ref, v1, v2 } from './support.js'

/** Also checks what holds for every value: the text is sound and formatted, and without a loss it reads back equal. */
function write(value, version) {
  const [losses, notices] = [[], []]
  const lose = (path) => losses.push(formatPath(path))
  const text = hedl.write(value, { options: { version }, lose, notice: (message) => notices.push(message) })
  const document = parse(hedl, text)
  expect(errorsOf(document), text).toEqual([])
  expect(formatDocument(document).text).toBe(text)
  if (losses.length === 0) expect(sameValue(document.toExactValue(), value), text).toBe(true)
  return { text, losses, notices }
}

const written = (plain, version) => write(fromPlain(plain), version)
const versions = fc.constantFrom('1.0', '2.0')

describe('the writer', () => {
  const harbour = {
    port: { name: 'Skerry', at: [58.4, -3], best: ref('@Boat:tern') },
    boats: [
      { id: 'tern', note: 'a, b', Trip: [{ id: 't1', kg: 5 }] },
      { id: 'skua', note: null },
    ],
  }

  it('writes 2.0 by default', () => {
    expect(written(harbour)).toEqual({
      text: v2(
        '%S:Boat:[id,note]\n%S:Trip:[id,kg]\n%N:Boat>Trip\n---\nport:\n name: Skerry\n at: [58.4, -3]\n best: @Boat:tern\n' +
          'boats:@Boat\n |tern,"a, b"\n  |t1,5\n |skua,~\n',
      ),
      losses: [],
      notices: [],
    })
  })

  it('writes 1.0 on request', () => {
    expect(written({ boats: harbour.boats }, '1.0').text).toBe(
      v1(
        '%STRUCT: Boat: [id, note]\n%STRUCT: Trip: [id, kg]\n%NEST: Boat > Trip\n---\n' +
          'boats: @Boat\n  |tern,"a, b"\n    |t1,5\n  |skua,~\n',
      ),
    )
  })

  it('keeps the order of keys unless the first cannot be the ID', () => {
    expect(written({ l: [{ name: 'a', id: 'x' }] }).text).toContain('[name,id]')
    const moved = written({ l: [{ kg: 1, id: 'x' }] })
    expect(moved).toMatchObject({ text: expect.stringContaining('[id,kg]'), losses: [], notices: [expect.any(String)] })
  })

  it.for([
    [{ a: '"quoted" text', b: '\n  block\n', c: '$(f(a, b))', d: [], e: ['x, y', 1e21], ['__proto__']: 1 }],
    [{ a: 1, b: { c: {} } }],
    [
      {
        ships: [{ id: 'x' }],
        hands: [{ id: 'x' }, { id: 'y' }],
        a: ref('@Vessel:x'),
        b: ref('@Crew:y'),
        c: ref('@Crew:x'),
      },
    ],
    [{ old: [{ id: 'x', mate: ref('@y') }], fresh: [{ id: 'y', mate: null }] }],
    [{ l: [{ id: 'x', A: [{ id: 'a', A: [{ id: 'b' }] }], B: [{ id: 'a' }], C: [] }] }],
  ])('holds %j', ([plain]) => expect(written(plain).losses).toEqual([]))

  it.for([
    [[{ id: 'a' }], ['']],
    [{ homePort: 1 }, ['homePort']],
    [{ a: {} }, ['a']],
    [{ a: 'two\nlines' }, ['a']],
    [{ a: ref('@nobody') }, ['a']],
    [{ l: [{ id: 1 }] }, ['l[0].id']],
    [{ l: [{ kg: 1 }] }, ['l']],
    [{ l: [{ id: 'a', kg: 1 }, { id: 'b' }] }, ['l[1].kg']],
    [{ l: [{ id: 'a', at: { x: 1 } }] }, ['l[0].at']],
    [{ l: [{ id: 'a', trips: [{ id: 't' }] }] }, ['l[0].trips']],
    [{ l: [{ id: 'a', tags: ['x', 'y, z'] }] }, ['l[0].tags[1]']],
  ])('names the loss in %j', ([plain, paths]) => expect(written(plain).losses).toEqual(paths))

  it('keeps every digit, and names an integer past 64 bits', () => {
    const numbers = ['9223372036854775807', '0.12345678901234567890123', '1e-7', '9223372036854775808']
    expect(write(new Map(numbers.map((text, index) => [`n${index}`, new ExactNumber(text)]))).losses).toEqual(['n3'])
  })

  it('writes 1,000 levels', () => {
    let value = 1
    for (let level = 0; level < 1_000; level++) value = { a: value }
    expect(written(value).losses).toEqual([])
  })

  it('reads back equal or names a loss', () => {
    check(fc.property(jsonValue, versions, (value, version) => void written({ k: value }, version)))
  })

  it('does so for nested records with references', () => {
    const id = fc.constantFrom('a', 'b', 'c', 'd', 'E')
    const reference = fc
      .tuple(fc.constantFrom('', 'Boat:', 'Net:', 'Ship:'), id)
      .map(([type, name]) => ref(`@${type}${name}`))
    const cell = fc.oneof(scalar, reference, fc.array(fc.oneof(scalar, reference), { maxLength: 2 }))
    const { rows } = fc.letrec((tie) => ({
      rows: fc.oneof(
        { maxDepth: 2 },
        fc.constant([]),
        fc.array(
          fc.record(
            { id, v: cell, Net: tie('rows'), Boat: tie('rows'), nets: tie('rows') },
            { requiredKeys: ['id', 'v'] },
          ),
          { maxLength: 2 },
        ),
      ),
    }))
    check(
      fc.property(
        fc.record({ boats: rows, nets: rows, k: cell }),
        versions,
        (value, version) => void written(value, version),
      ),
    )
  })

  it('never loses plain records with an ID', () => {
    const cell = scalar.filter((value) => !String(value).includes('\r'))
    const boats = fc.uniqueArray(fc.record({ kg: cell, id: fc.string(), note: cell }), { selector: ({ id }) => id })
    check(
      fc.property(boats, versions, (value, version) => {
        expect(written({ boats: value }, version).losses).toEqual([])
      }),
    )
  })

  it('gives back its own example', () => {
    const text = readFileSync(new URL('../../../examples/fleet.hedl', import.meta.url), 'utf8')
    expect(write(parse(hedl, text).toExactValue())).toMatchObject({ losses: [], notices: [] })
  })

  it.skipIf(!hasCorpus)('gives back every valid file of the corpus', () => {
    for (const { name, text } of corpusFiles('hedl', 'valid'))
      expect(write(parse(hedl, text).toExactValue()).losses, name).toEqual([])
  })
})
