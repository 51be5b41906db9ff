import { describe, expect, it } from 'vitest'
import { ExactNumber } from '../../../server/src/data/value.js'
import { hjson } from '../../../server/src/formats/hjson/index.js'
import { expectDiagnostics, expectFix, expectFormatted, expectValue, parse } from '../../support/documents.js'

describe('Hjson diagnostics', () => {
  it('points at each string that swallowed a closer, and reads on', () => {
    const document = expectDiagnostics(
      hjson,
      `
      {
        zones: [north, south]
                ^^^^^^^^^^^^^ syntax
        gear: { sail: jib }
                      ^^^^^ syntax
        crew: [
          deck
          galley]
          ^^^^^^^ syntax
        depth: 4
      }
      `,
    )
    expect(document.toValue()).toEqual({
      zones: ['north', 'south'],
      gear: { sail: 'jib' },
      crew: ['deck', 'galley'],
      depth: 4,
    })
  })

  it('only warns where the brackets pair up all the same', () => {
    expectDiagnostics(
      hjson,
      `
      zones: [north]
              ^^^^^^ swallowed-text (warning)
      ports: [
        leith
      ]
      `,
    )
  })

  it('finds the opener that lacks its closer by the indentation', () => {
    expectDiagnostics(
      hjson,
      `
      {
        boats: [
          {
          ^ syntax
            id: tern
          {
            id: skua
            crew: [1, 2
                  ^ syntax
            home port: Leith
            ^^^^^^^^^ syntax
          }
        ]
        sloppy: {
      depth: 4
        }
      }
      `,
    )
  })

  it('reports a missing opener once', () => {
    expectDiagnostics(
      hjson,
      `
      {
          north
          ^^^^^ syntax
          south
        ]
        depth: 4
      }
      `,
    )
  })

  it.for([
    ['{ a: x, b: y, z }', '{ a: "x", b: "y, z" }', 'unsafe'],
    ['[{a: x}, {a: 1}, y] # c', '[{a: "x"}, {a: 1}, "y"] # c', 'unsafe'],
    ['zones: [north]', 'zones: ["north"]', 'unsafe'],
    ['a: {\n  x: y\nb: 1', 'a: {\n  x: y\n}\nb: 1', 'unsafe'],
    ['n: 1,000\nb: 1', 'n: "1,000"\nb: 1', 'unsafe'],
    ['[\n  true, mostly\n]', '[\n  "true, mostly"\n]', 'unsafe'],
    ['a: {name} joined\nb: 1', 'a: "{name} joined"\nb: 1', 'unsafe'],
    ['a: [draft] tides\nb: 1', 'a: "[draft] tides"\nb: 1', 'unsafe'],
    ['a: ::1\nb: 1', 'a: "::1"\nb: 1', 'unsafe'],
    ['name Tern\nb: 1', 'name: Tern\nb: 1', 'unsafe'],
    ['a:', 'a: ""', 'unsafe'],
    ['a: "C:\\temp"', 'a: "C:\\\\temp"', 'unsafe'],
    ['a: "x\n y"', 'a: "x\\n y"', 'unsafe'],
    ['a: 1.', 'a: 1.0', 'unsafe'],
    ['a: 1e999', 'a: "1e999"', 'unsafe'],
    ['a: 1\rb: 2 # c\rd\n', 'a: 1\nb: 2 # c\rd\n', 'unsafe'],
    ['a: 1\r\r\nb: 2\rc: 3\r\n', 'a: 1\r\nb: 2\r\nc: 3\r\n', 'unsafe'],
    ["a:\n  '''\n  x\nb:\n  '''\n  y\n  '''", "a:\n  '''\n  x\n  '''\nb:\n  '''\n  y\n  '''", 'unsafe'],
    ["a: '''\n x\n  y'''", "a: '''\n   x\n    y'''", 'unsafe'],
    ["é: '''\n    x'''", "é:\n   '''\n    x'''", 'safe'],
    ['["a" "b"]', '["a", "b"]', 'safe'],
    ['a: "x\ty"', 'a: "x\\ty"', 'safe'],
    ['a: x\u00a0', 'a: x', 'safe'],
    ['a: 1\u00a0', 'a: "1"', 'safe'],
    ['\ufeffa: 1', 'a: 1', 'safe'],
  ])('repairs %j', ([text, fixed, safety]) => expectFix(hjson, text, fixed, safety))
})

describe('Hjson values', () => {
  it.for([
    ['', {}],
    ['# only a comment', {}],
    ['c#: 8#x', { 'c#': 8 }],
    ['a: 8 x # y,', { a: '8 x # y,' }],
    ['a:\nb: 1', { a: 'b: 1' }],
    ['a b: 1', 'a b: 1'],
    ['a: 1]', 'a: 1]'],
    ["\ufeffa: '''\r\n    x\r\n   y\r\n   '''\r\n", { a: ' x\ny' }],
  ])('reads %j', ([text, value]) => expectValue(hjson, text, value))

  it('keeps __proto__, with a warning', () => {
    const document = parse(hjson, '__proto__: 1')
    expect(document.toExactValue()).toEqual(new Map([['__proto__', new ExactNumber('1')]]))
    expect(document.diagnostics.map(({ code }) => code)).toEqual(['reference-misread'])
  })
})

describe('Hjson layout', () => {
  it.for([
    ['{a:1,b : [ 1,2 ],c:{ }}', '{ a: 1, b: [1, 2], c: {} }'],
    ['{a:1.10,b:x, #1 data\n\n\n10:2   # note\n}', '{\n  a: 1.10,\n  b: x, #1 data\n\n  10: 2   # note\n}'],
    ['a: [1\r2]\nb: 1', 'a: [\n  1\n  2\n]\nb: 1'],
    ['a: [x\n,y\n]', 'a: [\n  x\n  , y\n]'],
    ['a:\n   {\nb:1}\r\n', 'a:\n{\n  b: 1\n}\r\n'],
    ['"a" /* k */ : # v\n1', '"a" /* k */: # v\n  1'],
    ['{\n/* a\n * b */\n}', '{\n  /* a\n   * b */\n}'],
    ["{\nlong:   '''\n         x \n\n        '''\n}", "{\n  long: '''\n         x \n\n        '''\n}"],
    ["{\na: '''\n    x\n   '''\n}", "{\n  a: '''\n      x\n     '''\n}"],
    ["{\nnotice: '''\n  x\n'''\n}", "{\n  notice: '''\n    x\n  '''\n}"],
  ])('formats %j', ([text, formatted]) => expectFormatted(hjson, text, formatted, { indentSize: 2 }))
})
