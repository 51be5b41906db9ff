import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { characterAfter } from '../../client/src/typing/changes.js'
import { CountHistory } from '../../client/src/typing/count-history.js'
import { declaredCounts } from '../../server/src/features/counts.js'
import { Lines } from '../../server/src/syntax/lines.js'
import { parse } from '../support/documents.js'

/** A text in an editor whose counts follow, as in `typing/counts.ts`. */
class Editor {
  history = new CountHistory()
  version = 1

  constructor(format, text) {
    Object.assign(this, { format, text })
    this.follow()
  }

  /** Replaces the last `old`. */
  edit(old, text, author = 'user') {
    const start = this.text.lastIndexOf(old)
    expect(start).toBeGreaterThanOrEqual(0)
    return this.change(new Lines(this.text).range({ start, end: start + old.length }), text, author)
  }

  change(range, text, author) {
    const { start, end } = new Lines(this.text).span(range)
    this.text = this.text.slice(0, start) + text + this.text.slice(end)
    this.history.record({ version: ++this.version, changes: [{ range, text }], author })
    return this
  }

  type(keys) {
    for (const key of keys) this.edit('', key).follow()
    return this
  }

  follow() {
    const { edits } = this.history.take({
      version: this.version,
      counts: declaredCounts(parse(this.format, this.text)),
    })
    for (const { range, actual } of edits.reverse()) this.change(range, actual, 'follower')
    return this
  }
}

const HEDL = '%V:2.0\n%NULL:~\n%QUOTE:"\n%S:Boat:[id,name]\n'

describe('a count that was right', () => {
  it.each([
    ['toon', 't[#]{a,b}:\n  1,2', '\n  3,"x, y"'],
    ['toon', 't[#]: a', ',b'],
    ['toon', 't[#]:\n  - a: 1', '\n  - a: 2\n    b[2]: x,y'],
    ['toon', 't[#:]{a}:\n  x: 1', '\n  y: 2'],
    ['tonl', 't[#]{a,b}:\n  1,2', '\n  3,4'],
    ['aton', '@schema[a:int]\nt(#):\n  1', '\n  2'],
    ['hedl', `${HEDL}%C:Boat.total=#\n---\nboats:@Boat\n |a,A`, '\n |b,B'],
    ['hedl', '%VERSION: 1.0\n%STRUCT: Boat (#): [id]\n---\nboats(#): @Boat\n  |a', '\n  |b'],
  ])('follows typing in %s: %j', (format, text, keys) => {
    expect(new Editor(format, text.replaceAll('#', '1')).type(keys).text).toBe(text.replaceAll('#', '2') + keys)
  })

  it('follows several edits between two answers, and its own edit does not end that', () => {
    const editor = new Editor('toon', 'a: 1\nt[9]: 1,2,3,4,5,6,7,8,9').edit('', ',10').follow()
    expect(editor.edit('a: 1', 'a: 1\nb: 2').edit('', ',11').follow().text).toMatch(/^a: 1\nb: 2\nt\[11\]/)
  })
})

describe('a count stays', () => {
  const table = 't[2]{a}:\n  1\n  2'

  it('if it was wrong, until the rows have caught up with it', () => {
    const editor = new Editor('toon', 't[3]{a}:\n  1')
    expect(editor.type('\n  2').text).toMatch('t[3]')
    expect(editor.type('\n  3\n  4').text).toMatch('t[4]')
  })

  it('if the user writes it, pastes it or brings it to light', () => {
    expect(new Editor('toon', '').type('t[6]{a}:\n  1').text).toMatch('t[6]')
    expect(new Editor('toon', table).edit('2]', '5]').follow().type('\n  3').text).toMatch('t[5]')
    expect(new Editor('toon', table).edit(table, 't[2]{a}:\n  1').follow().text).toMatch('t[2]')
    expect(new Editor('toon', '# t[3]: 1').edit('# ', '').follow().text).toBe('t[3]: 1')
  })

  it('after a change that was not typed, even if typing follows before the answer', () => {
    expect(new Editor('toon', table).edit('\n  2', '', 'other').edit('', '0').follow().text).toBe('t[2]{a}:\n  10')
  })

  it('while the last row of a truncated table is completed', () => {
    expect(new Editor('toon', 't[9]{a,b}:\n  1,2\n  3,"x').type('y"').text).toMatch('t[9]')
  })
})

it('finds a character again after any change', () => {
  const text = fc.string({ unit: fc.constantFrom('a', '\n'), maxLength: 12 })
  fc.assert(
    fc.property(text, text, text, fc.nat(), (head, removed, inserted, seed) => {
      const before = `${head}${removed}a\na`
      const offset = seed % before.length
      const [start, end] = [head.length, head.length + removed.length]
      const change = { range: new Lines(before).range({ start, end }), text: inserted }
      const moved = offset < start ? offset : offset + inserted.length - removed.length
      const expected = offset >= start && offset < end ? undefined : new Lines(`${head}${inserted}a\na`).position(moved)
      expect(characterAfter(new Lines(before).position(offset), [change])).toEqual(expected)
    }),
  )
})
