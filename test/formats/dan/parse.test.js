import { describe, expect, it } from 'vitest'
import { dan } from '../../../server/src/formats/dan/index.js'
import { Kind } from '../../../server/src/syntax/kind.js'
import { applyEdits } from '../../../server/src/syntax/text.js'
import { expectDiagnostics, expectFix, expectFormatted, expectValue, parse } from '../../support/documents.js'

const codesOf = (text) => parse(dan, text).diagnostics.map(({ code }) => code)

describe('DAN values', () => {
  it.for([
    ['', {}],
    ['\ufeffa: 1\r\nb: x, y\nc: "C:\\new\\"', { a: 1, b: 'x, y', c: 'C:\\new\\' }],
    ['a: [+5, .5, 5., 007, 1.5e3, -0x1, 1.0.0]', { a: [5, 0.5, 5, 7, 1500, '-0x1', '1.0.0'] }],
    ['a: "say "hi" now" # note', { a: 'say "hi" now' }],
    ['a: [1,"",2]\nb: [[1], [2]]', { a: [1, '', 2], b: [[1], [2]] }],
    ['my-block {\n}', { 'my-block': {} }],
    ['t: table(a, b) [\nk: v,\n]', { t: [{ a: 'k: v', b: '' }] }],
  ])('reads %j', ([text, value]) => {
    expectValue(dan, text, value)
    expect(codesOf(text)).toEqual([])
  })

  it.for([
    ['u: "http://x"', { u: 'http://x' }, 'gives ‹"http:›'],
    ['a: ["x, y"]', { a: ['x, y'] }, '‹"x› ‹y"›'],
    ['a: [[1, 2], [3]]', { a: [[1, 2], [3]] }, '‹[1› ‹2]›'],
    ['t: table(a, b) [\n1, [x, y]\n]', { t: [{ a: 1, b: ['x', 'y'] }] }, '‹[x› ‹y]›'],
    ['t: table(a) [\n1,\n]', { t: [{ a: 1 }] }, '"undefined"'],
    ['e: {k: [1, 2], j: "x, y"}', { e: { k: [1, 2], j: 'x, y' } }, 'as text'],
    ['t: table(a) []', { t: [] }, 'a string'],
    ['a: [1, 2,]', { a: [1, 2] }, 'one more item'],
    ['__proto__: 1', JSON.parse('{"__proto__":1}'), 'loses'],
    ['a: [\n  1, # one\n  2\n  3\n]', { a: [1, 2, 3] }, 'loses the items'],
    ['o: {\n}', { o: {} }, '"o:"'],
    ['o { a: 1 }', { o: { a: 1 } }, 'drops'],
    ['é.x-y: 1', { 'é.x-y': 1 }, 'drops'],
    ['"a b": 1', { 'a b': 1 }, 'drops'],
    ['a : 1', { a: 1 }, 'drops'],
    ['"a b" {\n}', { 'a b': {} }, '‹"a b"›'],
    ['a: [1,\r2]', { a: [1, 2] }, 'lone CR'],
    ['a: [1]{', { a: '[1]{' }, 'opens a block'],
    ['a: b {', { a: 'b {' }, 'opens a block'],
    ['a: [x] [y]', { a: '[x] [y]' }, 'an array'],
    ['a: 1\u00a0', { a: '1\u00a0' }, '"1"'],
  ])('says what the reference makes of %j', ([text, value, outcome]) => {
    expectValue(dan, text, value)
    expect(parse(dan, text).diagnostics).toMatchObject([
      { code: 'reference-misread', severity: 'warning', message: expect.stringContaining(outcome) },
    ])
  })

  it('reads numbers as JavaScript does, with a hint where decoders differ', () => {
    const text = 'a: [0x1F, 0b11, 0o7, +Infinity]'
    expectValue(dan, text, { a: [31, 3, 7, Infinity] })
    expect(codesOf(text)).toEqual(Array(4).fill('ambiguous-scalar'))
  })

  it('warns of text that is probably not what was meant', () => {
    expectDiagnostics(
      dan,
      `
      a: null
         ^^^^ ambiguous-scalar (hint)
      b: 'x'
         ^^^ nonstandard (warning)
      c: "x\\ny"
           ^^ ambiguous-scalar (hint)
      d: [x] y
         ^^^^^ nonstandard (warning)
      e: [1e3, 1_000]
          ^^^ ambiguous-scalar (hint)
               ^^^^^ ambiguous-scalar (hint)
      e: table(a, b) [
      ^ duplicate-key (warning)
        1
        ^ row-width (warning)
        1, 2, 3
              ^ row-width (warning)
      ]
    `,
    )
  })
})

describe('DAN errors', () => {
  it('blames the block that indentation points to', () => {
    const document = expectDiagnostics(
      dan,
      `
      port {
        office {
               ^ syntax
          channel: 12
        quay {
          berths: 4
        }
      }
      open: true
    `,
    )
    expect(document.diagnostics[0].message).toContain('"office"')
    expect(document.toValue()).toEqual({ port: { office: { channel: 12 }, quay: { berths: 4 } }, open: true })
  })

  it('blames the surplus brace that indentation points to', () => {
    expectDiagnostics(
      dan,
      `
      port {
        quay {
        }
        }
        ^ syntax
        open: true
      }
    `,
    )
  })

  it('gives three errors for three mistakes, and reads the rest', () => {
    const document = expectDiagnostics(
      dan,
      `
      boats: table(id) [
                       ^ syntax
        tern
      name: "North
            ^^^^^^ syntax
      zones: [a, b
             ^ syntax
      tides: table(at) [
        6
      ]
    `,
    )
    expect(document.toValue()).toMatchObject({ boats: [{ id: 'tern' }], zones: ['a', 'b'], tides: [{ at: 6 }] })
  })

  it.for(['a {\n  b {\n  }}', 'a {\n  de{pth: 4\n}', '{\na: 1', '/*t: table(a) [\n  1\n]', 'a: "x\ny"'])(
    'gives one error for %j',
    (text) => expect(codesOf(text)).toEqual(['syntax']),
  )

  it('keeps the pairs in a block comment', () => {
    const document = expectDiagnostics(
      dan,
      `
      /* not in
      ^^^^^^^^^ syntax
      use now
      a: 1
      */
    `,
    )
    expect(document.toValue()).toEqual({ a: 1 })
  })

  it('does not search a line again for each unclosed key', () => {
    expect(codesOf(`a: [${'{"a},'.repeat(100_000)}]`)).toEqual(['syntax'])
  })

  it('stops at the depth limit', () => {
    expect(codesOf(`a: ${'['.repeat(100_000)}`)).toEqual(['limit'])
    expect(codesOf('a {\n'.repeat(100_000))).toEqual(['limit'])
  })
})

describe('DAN fixes', () => {
  it.for([
    ['a: [1, 2,]', 'a: [1, 2]', 'safe'],
    ['a: [\n  1,\n  2\n]', 'a: [1, 2]', 'safe'],
    ['t: table(a) []', 't: table(a) [\n]', 'safe'],
    ['o: {\n}', 'o {\n}', 'safe'],
    ['o { a: 1, b: x }', 'o {\n  a: 1\n  b: x\n}', 'safe'],
    ['"a" : 1', 'a: 1', 'safe'],
    ['a: 1\nb {\n},', 'a: 1\nb {\n}', 'safe'],
    ['my-key: 1', 'my_key: 1', 'unsafe'],
    ["a: 'x'", 'a: "x"', 'unsafe'],
    ['c: #fff', 'c: "#fff"', 'unsafe'],
    ['a = 1', 'a: 1', 'unsafe'],
    ['a: "x', 'a: "x"', 'unsafe'],
    ['a: [1, 2)', 'a: [1, 2]', 'unsafe'],
    ['a {\n  b: 1 # one\nc: 2', 'a {\n  b: 1 # one\n}\nc: 2', 'unsafe'],
    ['a {\n  b: 1 }', 'a {\n  b: 1\n}', 'unsafe'],
    ['a {\n  b: 1\n]', 'a {\n  b: 1\n}', 'unsafe'],
    ['a\n{\n  b: 1\n}', 'a {\n  b: 1\n}', 'unsafe'],
    ['a:\n  b: 1\nc: 2', 'a {\n  b: 1\n}\nc: 2', 'unsafe'],
    ['a\n  b: 1\n}', 'a {\n  b: 1\n}', 'unsafe'],
    ['t: table(a) [\n  1\n}', 't: table(a) [\n  1\n]', 'unsafe'],
    ['t: table(a) [\n  1\nb: 2', 't: table(a) [\n  1\n]\nb: 2', 'unsafe'],
    ['t: table (a, b)\n  1, 2\n]', 't: table(a, b) [\n  1, 2\n]', 'unsafe'],
    ['/* a\n   b */', '# /* a\n   # b */', 'unsafe'],
  ])('mends %j', ([text, fixed, safety]) => expectFix(dan, text, fixed, safety))

  it('rewrites records as a table', () => {
    const document = parse(dan, 'boats: [{id: 007, name: "Tern"}, {id: 2, name: Skua}]')
    const [array] = document.nodes(Kind.Array)
    expect(applyEdits(document.text, dan.rewriteAsTable(array))).toBe(
      'boats: table(id, name) [\n  007, "Tern"\n  2, Skua\n]',
    )
  })
})

describe('DAN layout', () => {
  it('indents by brackets and does not pad cells', () => {
    expectFormatted(
      dan,
      '\ufeffa{   # one\r\nb:[ 1.10 ,"","x  y" ]\r\n\r\n\r\n t:table( a,b )[\r\n1   ,2\r\n# two\r\n   ]\r\n   }\r\n',
      '\ufeffa { # one\r\n  b: [1.10, "", "x  y"]\r\n\r\n  t: table(a, b) [\r\n    1, 2\r\n    # two\r\n  ]\r\n}\r\n',
    )
  })

  it('indents once for several brackets on a line', () => expectFormatted(dan, 'a: [[\n1]]', 'a: [[\n  1]]'))

  it('leaves a comment that touches bare text', () => expectFormatted(dan, 'u:http://x\nv:1', 'u:http://x\nv: 1'))
})

it('gives one error for a table without its brackets', () => {
  expectFix(dan, 't: table(a, b)\n  1, 2\n  3, 4\nc: 1', 't: table(a, b) [\n  1, 2\n  3, 4\n]\nc: 1', 'unsafe')
})
