import { describe, expect, it } from 'vitest'
import { formatPath } from '../../../server/src/data/path.js'
import { expectValue, parse } from '../../support/documents.js'
import { ref, v1, v2 } from './support.js'

const expectPair = (text, value) => expectValue('hedl', v2(`---\nk: ${text}`), { k: value })
const expectCell = (text, value) =>
  expectValue('hedl', v2(`---\nl:@B[id,v,w]\n |tern,${text},1`), { l: [{ id: 'tern', v: value, w: 1 }] })

describe('a value', () => {
  // prettier-ignore
  it.for([
    ['~', null], ['true', true], ['True', 'True'], ['null', 'null'], ['^', '^'], ['007', 7], ['2.5e3', 2500], ['-.5', -0.5],
    ['2e3', '2e3'], ['+1', '+1'], ['.5', '.5'], ['5.', '5.'], ['1.0e999', '1.0e999'], ['-', '-'], ['$5', '$5'],
    ['9223372036854775808', '9223372036854775808'], ['"a""b\\n"', 'a"b\\n'], ['"#1" # first', '#1'], ['a.org/#top', 'a.org/'],
    ['[[1, 2], [.5, 04,]]', [[1, 2], [0.5, 4]]], ['[a, b]', '[a, b]'], ['()', []], ['(a, "b, c", 1, ~)', ['a', 'b, c', 1, null]],
    ['$( f(a,(b)).c )', '$(f(a, b).c)'], ['$(g(1.0, "#"))', '$(g(1, "#"))'],
  ])('%s in a pair', ([text, value]) => expectPair(text, value))

  // prettier-ignore
  it.for([
    ['"a\\"b\\n\\\\"', 'a"b\n\\'], ['"a,b"', 'a,b'], [' x ', 'x'], ['', ''], ['[1,2]', [1, 2]], ['(a,b)', ['a', 'b']],
    ['f(a,b)', 'f(a,b)'], ['$(f(a,"b"))', '$(f(a, "b"))'], ['@tern', ref('@tern')], ['a|b', 'a|b'],
  ])('%s in a cell', ([text, value]) => expectCell(text, value))

  it('keeps all 64 bits', () => {
    expect(parse('hedl', v2('---\nk: -9223372036854775808')).toExactValue().get('k').text).toBe('-9223372036854775808')
  })

  it('is text in 1.0 where 2.0 has a list, and keeps unknown escapes', () => {
    expectValue('hedl', v1('---\nk: (a, b)\nl: @B[id, v]\n  |a,"\\d\\r"'), {
      k: '(a, b)',
      l: [{ id: 'a', v: '\\d\r' }],
    })
  })

  it('takes everything between the quotes of a block string, with any line ends', () => {
    const text = v1('---\nk: """ \n  # a\n\n  ---\n  """ # b\nn: 1\n')
    for (const saved of [text, `\ufeff${text.replaceAll('\n', '\r\n')}`])
      expectValue('hedl', saved, { k: '\n  # a\n\n  ---\n  ', n: 1 })
  })

  it('expands aliases to booleans, numbers and strings only', () => {
    const header = '%A:%a:"true"\n%A:%b:"07"\n%A:%c:"~"\n%A:%d:"""x"\n---\n'
    expectValue('hedl', v2(`${header}a: %a\nb: %b\nc: %c\nd: %d`), { a: true, b: 7, c: '~', d: '"x' })
  })

  it('honours another null character, but not in lists', () => {
    expectValue('hedl', '%V:2.0\n%NULL:-\n%QUOTE:"\n---\na: -\nb: ~\nc: (-, ~)', { a: null, b: '~', c: ['-', null] })
  })

  it('reads an old header with one space by the 2.0 rules', () => {
    expectValue('hedl', v1('---\na:\n b: (1, 2)\n l:@B[id]\n  | x'), { a: { b: [1, 2], l: [{ id: 'x' }] } })
  })
})

describe('a list', () => {
  it('ends at the next key', () => {
    expectValue('hedl', v2('---\na:@A[id]\n |x\nb:@B[id]\n |x\nc:@C[id]'), {
      a: [{ id: 'x' }],
      b: [{ id: 'x' }],
      c: [],
    })
  })

  it('copies dittos from the row above in the same list', () => {
    const text = v1(`
      %STRUCT: Boat: [id, at]
      %STRUCT: Trip: [id, kg]
      %NEST: Boat > Trip
      ---
      boats: @Boat
        |[2] tern,[1,2]
          |t1,5
          |t2,^
        |skua,^
        |gull,^
    `)
    const trips = ['t1', 't2'].map((id) => ({ id, kg: 5 }))
    const at = [1, 2]
    expectValue('hedl', text, {
      boats: [
        { id: 'tern', at, Trip: trips },
        { id: 'skua', at },
        { id: 'gull', at },
      ],
    })
  })

  const family = v2(`
    %S:Boat:[id]
    %S:Trip:[id,kg]
    %S:Net:[id,mesh,m]
    %N:Boat>Trip
    %N:Boat>Net
    ---
    boats:@Boat
     |tern
      @Trip#2:|t1,1|t2,"2|"
      |n1,80,200
      |t3,3
      @Trip#1:
       |t4,4
      more: @Trip
       |t5,5
     |skua
      @Trip#0:
      @Net#0:|
  `)

  it('joins the blocks of one child type, however they are written', () => {
    const Trip = [1, '2|', 3, 4, 5].map((kg, index) => ({ id: `t${index + 1}`, kg }))
    expectValue('hedl', family, {
      boats: [
        { id: 'tern', Trip, Net: [{ id: 'n1', mesh: 80, m: 200 }] },
        { id: 'skua', Net: [] },
      ],
    })
  })

  it('gives each child its place in the joined array', () => {
    const document = parse('hedl', family)
    const paths = ['t2', 'n1', 't3', 't5'].map((id) => formatPath(document.nodeAt(family.indexOf(id)).path))
    expect(paths).toEqual(['Trip[1]', 'Net[0]', 'Trip[2]', 'Trip[4]'].map((path) => `boats[0].${path}.id`))
  })

  it('numbers the columns of children whose type is not declared', () => {
    expectValue('hedl', v1('---\nl: @A[id]\n  |a\n    toys: @B[name, kg]\n      |b,1'), {
      l: [{ id: 'a', B: [{ id: 'b', field_0: 1 }] }],
    })
  })

  it('leads from references, aliases and dittos to what they stand for', () => {
    const text = v1('%ALIAS: %q: "Quay"\n---\nl: @B[id, v, w]\n  |a,@c,%q\n  |b,^,^\n  |c,^,^')
    const document = parse('hedl', text)
    const targets = [text.indexOf('@c'), text.lastIndexOf('%q'), text.length].map(
      (at) => document.nodeAt(at).target.source,
    )
    expect(targets).toEqual(['|c,^,^', '"Quay"', '%q'])
  })
})

describe('nesting', () => {
  const levels = (count, line) =>
    Array.from({ length: count }, (_, level) => ' '.repeat(level) + line(level)).join('\n')

  it('reaches the limit, with one warning about the reference parser', () => {
    const document = parse('hedl', v2(`%S:B:[id]\n%N:B>B\n---\n${levels(999, (n) => (n ? `|b${n}` : 'l:@B'))}`))
    expect(document.diagnostics.map(({ code }) => code)).toEqual(['reference-misread'])
    expect(JSON.stringify(document.toValue())).toContain('b998')
  })

  it.for([
    ['objects', levels(1_100, () => 'a:')],
    ['a tensor', `a: ${'['.repeat(100_000)}1${']'.repeat(100_000)}`],
    ['an expression', `a: $${'('.repeat(100_000)}1${')'.repeat(100_000)}`],
  ])('stops past the limit in %s', ([, body]) => {
    expect(parse('hedl', v2(`---\n${body}`)).diagnostics.map(({ code }) => code)).toEqual(['limit'])
  })
})
