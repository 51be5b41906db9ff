import { decodeTONL } from 'tonl'
import { describe, expect, it } from 'vitest'
import { tonl } from '../../../server/src/formats/tonl/index.js'
import { Kind } from '../../../server/src/syntax/kind.js'
import { applyEdits } from '../../../server/src/syntax/text.js'
import { expectDiagnostics, expectFix, expectFormatted, expectValue, parse } from '../../support/documents.js'

const codesOf = (text) => parse(tonl, text).diagnostics.map(({ code }) => code)

function reference(text) {
  try {
    return decodeTONL(text)
  } catch (error) {
    return error
  }
}

describe('TONL values', () => {
  it.for([
    ['', {}],
    ['root: 1', 1],
    ['l[7]: 007,.5,1e3,+5,1.,0x1F,a\\,b', { l: [7, 0.5, 1000, '+5', '1.', '0x1F', 'a,b'] }],
    ['t[2]{a:str,b:u32}:\n  007,"5"\n  ,null', { t: [{ a: '007', b: 5 }, { b: null }] }],
    ['t[1]{a,b}:\n  @tern,[x,y]', { t: [{ a: '@tern', b: '[x,y]' }] }],
    ['#delimiter \\t\r\nt[1]{a,b}:\r\n  x, y\t\r\n', { t: [{ a: 'x, y' }] }],
    ['o{a,b}: a: 1 b: two words', { o: { a: 1, b: 'two words' } }],
    ['o:\n  #schema s{a,b[],c}\n    1,[x,2],"""{"k":1}"""', { o: { s: [{ a: 1, b: ['x', 2], c: { k: 1 } }] } }],
    ['s: """a\n  b"""', { s: 'a\n  b' }],
  ])('reads %j as the reference does', ([text, value]) => {
    expectValue(tonl, text, value)
    expect(codesOf(text)).toEqual([])
    expect(reference(text)).toEqual(value)
  })

  it.for([
    ['o:\n  a: 1\nb: 2', { o: { a: 1 }, b: 2 }],
    ['#delimiter ";"\nl[2]: a;b', { l: ['a', 'b'] }],
    ['\ufeff#delimiter |\nn: x\nl[2]: a|b', { n: 'x', l: ['a', 'b'] }],
    ['n: a;b\nl[2]: a,b', { n: 'a;b', l: ['a', 'b'] }],
    ['n: x\nt[1]{a,b}:\n  1|2', { n: 'x', t: [{ a: 1, b: 2 }] }],
    ['l[2]:\n  a\n  b', { l: ['a', 'b'] }],
    ['l[1]: "007"', { l: ['007'] }],
    ['t[1]{a}:\n  ""', { t: [{ a: '' }] }],
    ['t[1]{a:str,b}:\n  "x" ,1', { t: [{ a: 'x', b: 1 }] }],
    ['t[1]{a:f64}:\n  1e30', { t: [{ a: 1e30 }] }],
    ['t[1]{a,b}:\n  5",6', { t: [{ a: '5"', b: 6 }] }],
    ['t[1]{a,b}:\n  [x,6', { t: [{ a: '[x', b: 6 }] }],
    ['q: "a ""b"" c"', { q: 'a "b" c' }],
    ['s: """a\\\\nb"""', { s: 'a\\nb' }],
    ['o:\n  s: """\n  a\n\n  """', { o: { s: '\n  a\n\n  ' } }],
    ['"a b": 1', { 'a b': 1 }],
    ['a-b{c}:\n  c: 1', { 'a-b': { c: 1 } }],
    ['k[2]{a,b}:\n  a: 1\n  b: 2\n  a: 3', { k: [{ a: 1, b: 2 }, { a: 3 }] }],
    ['o:\n  k{a}: a: 1', { o: { k: { a: 1 } } }],
    ['k{a,b}: a: "x y: z" b: 2', { k: { a: 'x y: z', b: 2 } }],
    ['a: "x[1]: y"', { a: 'x[1]: y' }],
    ['__proto__: 1', JSON.parse('{"__proto__":1}')],
    ['@dict: a\nb: 1', { b: 1 }],
    ['logs[]{t}:\n  1\n  2', { logs: [{ t: 1 }, { t: 2 }] }],
    ['#schema s{a}\n  1', { s: [{ a: 1 }] }],
    ['o:\n  a: 1\n# note\n  b: 2', { o: { a: 1, b: 2 } }],
    ['l[1]:\n  [0]: a,b', { l: ['a,b'] }],
    ['l[1]:\n  [0]:', { l: [{}] }],
    ['a: 1e999', { a: Infinity }],
    ['o:\n  p:\n    s: """a\nb"""', { o: { p: { s: 'a\nb' } } }],
    ['a: undefined', { a: 'undefined' }],
  ])('warns that the reference misreads %j', ([text, value]) => {
    expectValue(tonl, text, value)
    expect(codesOf(text)).toEqual(['reference-misread'])
    expect(reference(text)).not.toEqual(value)
  })

  it('leaves the root wrapper out of paths', () => {
    const document = parse(tonl, 'root{boats}:\n  boats[2]:\n    [1]: tern\n    [0]: skua')
    expect(document.toValue()).toEqual({ boats: ['skua', 'tern'] })
    expect(document.nodeAt(document.text.indexOf('tern')).path).toEqual(['boats', 1])
  })

  it('suggests and explains hints', () => {
    const { meaning, tree } = parse(tonl, 't[0]{id:u32}:')
    expect(meaning.suggest(9, 10)).toContainEqual(expect.objectContaining({ label: 'u32', start: 8, end: 9 }))
    expect(meaning.explain(tree.at(9))).toContain('4294967295')
  })
})

describe('TONL diagnostics', () => {
  it('checks each cell against its hint, but not in a row of the wrong width', () => {
    expectDiagnostics(
      tonl,
      `
      t[5]{id:u32,ok:bool,kg:f64,at:date}:
                                    ^^^^ nonstandard (warning)
        -4,true,1.5,x
        ^^ type-mismatch
        1,yes,1.5kg,x
          ^^^ type-mismatch
              ^^^^^ type-mismatch
        2,true
        ^^^^^^ row-width (warning)
        true,1.5,x
        ^^^^^^^^^^ row-width
        3,true,1,x,y
                   ^ row-width
    `,
    )
  })

  it('gives three errors for three mistakes, and reads the rest', () => {
    const document = expectDiagnostics(
      tonl,
      `
      name: "North
            ^^^^^^ syntax
      l[3]: a,b
        ^ count-mismatch
      t[2{a,b}:
      ^^^^^^^^^ syntax
        1,2
        3,4
      o:
        a: 1
    `,
    )
    expect(document.toValue()).toMatchObject({ l: ['a', 'b'], o: { a: 1 } })
  })

  it('does not take a broken header for a row of the table above', () => {
    expect(codesOf('t[]{a,b}:\n  1,2\no{c,d:\n  c: 1\n  d: 2')).toEqual(['reference-misread', 'syntax'])
  })

  it('warns of text that is probably not what was meant', () => {
    expectDiagnostics(
      tonl,
      `
      a: [1, 2]
         ^^^^^^ nonstandard (warning)
      b: NaN
         ^^^ ambiguous-scalar (hint)
      c:
      ^^ ambiguous-scalar (hint)
      d{zip:str,town}:
       ^^^^^^^^^^^^^^ nonstandard (warning)
        zip: 1067
             ^^^^ type-mismatch (warning)
          zip2: x
          ^^^^ indent-size (warning)
      e[3]:
        [0]: a
        [2]: b
        ^^^ nonstandard (warning)
    `,
    )
  })
})

describe('TONL fixes', () => {
  it.for([
    ['o:\n  s: 1\n\nb: 2', 'root:\n  o:\n    s: 1\n\n  b: 2', 'safe'],
    ['#delimiter "|"', '#delimiter |', 'safe'],
    ['n: a;b\nl[2]: a,b', '#delimiter ,\nn: a;b\nl[2]: a,b', 'safe'],
    ['k[1]{a,b}:\n  a: 1\n  b: 2', 'k[1]:\n  [0]{a,b}:\n    a: 1\n    b: 2', 'safe'],
    ['l[1]: "007"', 'l[1]: """007"""', 'safe'],
    ['o{a}:\n  a: 1\n  b: 2', 'o{a,b}:\n  a: 1\n  b: 2', 'safe'],
    ['t[1]{a}\n  1', 't[1]{a}:\n  1', 'safe'],
    ['l[3]: a,b', 'l[2]: a,b', 'unsafe'],
    ['l[two]: a,b', 'l[2]: a,b', 'unsafe'],
    ['l[]{a}:\n  1', 'l[1]{a}:\n  1', 'unsafe'],
    ['l[3]:\n  [0]: a\n  [2]: b', 'l[2]:\n  [0]: a\n  [1]: b', 'unsafe'],
    ['t[2]{a,b}:\n  x,1\n  #f00,2', 't[2]{a,b}:\n  x,1\n  "#f00",2', 'unsafe'],
    ['t[1]{a,b}:\n  1,Tern, the elder', 't[1]{a,b}:\n  1,"Tern, the elder"', 'unsafe'],
    ['a: [1, 2]', 'a[2]: 1,2', 'unsafe'],
    ['h 3', 'h: 3', 'unsafe'],
  ])('mends %j', ([text, fixed, safety]) => {
    expectFix(tonl, text, fixed, safety)
    expect(codesOf(fixed)).toEqual([])
  })

  it('leaves the lines of a long string alone when it adds the wrapper', () => {
    expectFix(tonl, 'o{}:\ns: """a\nb"""', 'root:\n  o{}:\n  s: """a\nb"""', 'safe')
  })

  it('rewrites records as a table', () => {
    const document = parse(tonl, 'boats[2]:\n  [0]{id}:\n    id: 1\n  [1]{id}:\n    id: 2\n')
    const [array] = document.nodes(Kind.Array)
    expect(applyEdits(document.text, tonl.rewriteAsTable(array))).toBe('boats[2]{id}:\n  1\n  2\n')
  })
})

describe('TONL layout', () => {
  it.for([
    [
      'o{ a , t }:\n   a:1.50\n\n\n   t[1]{x : u32,y}:\n        1 , "b"  \n',
      'o{a,t}:\n  a: 1.50\n\n  t[1]{x:u32,y}:\n    1,"b"\n',
    ],
    ['#delimiter \\t\nt[1]{a,b,c}:\n\t1\t x\t\n', '#delimiter \\t\nt[1]{a,b,c}:\n  1\t x\t\n'],
    ['o:\n a: 1\n     # in\n# out\n b:  """x\n y"""', 'o:\n  a: 1\n  # in\n# out\n  b: """x\n y"""'],
    ['o:\n #schema s{a,b[]}\n   1, [x, y]', 'o:\n  #schema s{a,b[]}\n    1,[x,y]'],
    ['k{a,b}:  a:1   b:  2\nl[2]:a\\ , b', 'k{a,b}: a: 1 b: 2\nl[2]: a\\ ,b'],
  ])('formats %j', ([text, formatted]) => expectFormatted(tonl, text, formatted))
})

it('blames the header if all rows have a cell more', () => {
  const { diagnostics } = parse(tonl, `t[4]{ab,c}:${'\n  1,2,3'.repeat(4)}`)
  expect(diagnostics.map(({ code, start }) => [code, start])).toEqual([['row-width', 4]])
})
