import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { composeEdits, narrowEdit } from '../../server/src/syntax/edits.js'
import { fixAll } from '../../server/src/lint/fixes/fix-all.js'
import { applyEdits } from '../../server/src/syntax/text.js'
import { parse } from '../support/documents.js'
import { check } from '../support/generators.js'
import { lines } from './expect-lint.js'

const fixed = (text, options, config) => fixAll(parse('toon', text), config, options).document.text

/** A rule whose fix replaces each match. */
function replacing(id, pattern, text, safe = false) {
  const check = ({ document, report }) => {
    for (const { index, 0: match } of document.text.matchAll(pattern)) {
      const span = { start: index, end: index + match.length }
      report({
        ...span,
        message: `Not ${match}.`,
        fixes: [{ title: id, safe, edits: [{ ...span, text: match.replace(/.+/, text) }] }],
      })
    }
  }
  return { id, description: 'A test.', severity: 'warning', check }
}

describe('fixAll', () => {
  const answer = '```toon\nboats[3]{name,note}:\n  Tern,old, but dry\n  Skua,new\nopen: True\n```\n'

  it('applies only safe fixes unless told otherwise', () => {
    expect(fixed(answer)).toBe('boats[3]{name,note}:\n  Tern,old, but dry\n  Skua,new\nopen: True\n')
    expect(fixed(answer, { unsafe: true })).toBe(
      'boats[2]{name,note}:\n  Tern,"old, but dry"\n  Skua,new\nopen: True\n',
    )
  })

  it('leaves what is turned off or suppressed', () => {
    expect(fixed('a: 007', {}, { rules: { 'ambiguous-scalar': 'off' } })).toBe('a: 007')
    expect(fixed('# pith-disable-next-line\na: 007\nb: 007')).toBe('# pith-disable-next-line\na: 007\nb: "007"')
  })

  it('reaches findings past every cap', () => {
    const { document, applied } = fixAll(
      parse(
        'toon',
        lines(12_000, (row) => `k${row}: 007`),
      ),
      { maxDiagnostics: 1 },
    )
    expect(applied).toBe(12_000)
    expect(document.text).toBe(lines(12_000, (row) => `k${row}: "007"`))
  })

  it('keeps a count that another error may explain', () => {
    expect(fixed('t[2]{c}:\n  red\n  #fff', { unsafe: true })).toBe('t[2]{c}:\n  red\n  "#fff"')
    const conflict = 't[2]{c}:\n<<<<<<< ours\n  a\n=======\n  a\n  b\n>>>>>>> theirs\n'
    expect(fixed(conflict, { unsafe: true })).toBe(conflict)
  })

  it('mends a cause before its effects', () => {
    expect(fixed('boat: # the old one\n  name: Tern', { unsafe: true })).toBe('# the old one\nboat:\n  name: Tern')
  })

  it('follows one fix with another', () => {
    const plugins = [replacing('first', /x/g, 'y'), replacing('second', /y/g, 'z')]
    expect(fixed('a: x', { unsafe: true, plugins })).toBe('a: z')
  })

  it.for([
    ['adds an error', [replacing('bad', /x/g, '"')]],
    ['calls a change of data safe', [replacing('bad', /x/g, 'y', true)]],
    ['grows for ever', [replacing('bad', /x+/g, '$&$&')]],
    ['undoes another', [replacing('there', /x/g, 'y'), replacing('back', /y/g, 'x')]],
  ])('drops a fix that %s, and applies the rest', ([, plugins]) => {
    expect(fixed('a: x\nb: 007', { unsafe: true, plugins })).toBe('a: x\nb: "007"')
  })

  it('holds a safe fix to the data even where the file has an error', () => {
    expect(fixed('a: x\nb[2]: 1', { plugins: [replacing('bad', /x/g, 'y', true)] })).toBe('a: x\nb[2]: 1')
  })

  it('picks the good fixes out of a mixed batch', () => {
    const plugins = [replacing('rename', /x/g, 'a')]
    expect(fixed('a: x\nx: 1\nb: x', { unsafe: true, plugins })).toBe('a: a\nx: 1\nb: a')
  })
})

describe('edits', () => {
  const piece = fc
    .array(fc.constantFrom('a', 'b', '\r\n', '\n', '😀', '😁'), { maxLength: 4 })
    .map((all) => all.join(''))
  const plan = fc.array(fc.tuple(fc.nat(3), fc.nat(3), piece), { maxLength: 5 })
  const editsOn = (text, steps) => {
    let end = 0
    return steps.map(([kept, length, written]) => {
      const start = Math.min(end + kept, text.length)
      end = Math.min(start + length, text.length)
      return { start, end, text: written }
    })
  }

  it('compose', () => {
    check(
      fc.property(fc.string(), plan, plan, (text, firstPlan, secondPlan) => {
        const first = editsOn(text, firstPlan)
        const between = applyEdits(text, first)
        const second = editsOn(between, secondPlan)
        const result = applyEdits(between, second)
        expect(applyEdits(text, composeEdits(first, second, result))).toBe(result)
      }),
    )
  })

  it('narrow without splitting a character or a CRLF', () => {
    check(
      fc.property(piece, piece, (source, text) => {
        const edit = narrowEdit(source, { start: 0, end: source.length, text })
        expect(applyEdits(source, [edit])).toBe(text)
        for (const at of [edit.start, edit.end]) expect(source.slice(0, at)).not.toMatch(/[\r\ud83d]$/)
      }),
    )
  })
})
