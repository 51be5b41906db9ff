import { describe, expect, it } from 'vitest'
import { ExactCollector } from '../../../server/src/data/collect.js'
import { walk } from '../../../server/src/data/walk.js'
import { tson } from '../../../server/src/formats/tson/index.js'
import { expectDiagnostics, expectFix, expectFormatted, expectValue, parse } from '../../support/documents.js'

describe('TSON', () => {
  it.for([
    ["{ 0x10: 1_0.5e1, é: '\\u{1F600}\\0\\q\\\n', get: `a\r\nb` }", { 16: 105, é: '😀\0q', get: 'a\nb' }],
    ['{ f(a) { return /[/}]/.test(`${`}`}`) }, async *g() {}, n: 1 }', { n: 1 }],
    ['[x => x ? 1 : 2, function () { /* ] */ }, [1].map(String), 1n, 2]', [null, null, null, null, 2]],
    ['{ "\\"(": 1, "m"() {} }', { '"(': 1 }],
    ['{ ...a, ...b, [k]: 1, u: undefined, n: NaN }', { n: null }],
  ])('reads %j', ([text, value]) => expectValue(tson, text, value))

  it('tells a sink of everything that is not data', () => {
    const document = parse(tson, '{ f: () => 1, a: [undefined, , -Infinity], d: new Date() }')
    const skipped = []
    walk(
      document,
      Object.assign(new ExactCollector(), { skipped: (_, node) => skipped.push(document.tree.source(node)) }),
    )
    expect(skipped).toEqual(['() => 1', 'undefined', '', '-Infinity', 'new Date()'])
  })

  it('reports each mistake once', () => {
    expectDiagnostics(
      tson,
      `
      {
        f: x => x
        hour: 60 * 60,
        ^^^^ syntax
              ^^^^^^^ unevaluated (warning)
        g: (a: number) => a,
             ^ syntax
        name: tern,
              ^^^^ syntax
        short,
        ^^^^^ syntax
        f: 1,
        ^ duplicate-key (warning)
      }
      `,
    )
  })

  it.for([
    ['{ a: 1 } as const', '{ a: 1 }'],
    ['{ a: 1 };', '{ a: 1 }'],
    ['{ a-b: 1 }', '{ "a-b": 1 }'],
    ['"http://quay.example/*"', '"http:/\\/quay.example/\\u002a"'],
  ])('repairs %j', ([text, fixed]) => expectFix(tson, text, fixed, 'safe'))

  it('leaves code as it is when formatting', () => {
    expectFormatted(tson, '{f(a){\nreturn  a},...b,c:`x\ny`}', '{\n  f(a){\nreturn  a},\n  ...b,\n  c: `x\ny`\n}')
  })
})
