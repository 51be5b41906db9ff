import { describe, expect, it } from 'vitest'
import { expectDiagnostics, expectFix, parse } from '../../support/documents.js'
import { v1, v2 } from './support.js'

const BOATS = '%S:Boat:[id,mate]\n%S:Trip:[id,kg,day]\n%N:Boat>Trip\n---\nboats:@Boat\n |tern,~\n'

describe('diagnostics', () => {
  it('reports each mistake once, and reads on', () => {
    const document = expectDiagnostics(
      'hedl',
      v2(`
      %S:Boat:[id,name,mate]
      ---
      boats:@Boat
       |tern,Tern,@skau
                  ^^^^^ unresolved-reference
       |skua,Skua,~,9
                    ^ row-width
       |tern,"Tern II",@skua
        ^^^^ duplicate-id
       |7,Gull,~
        ^ invalid-id
      homePort:
      ^^^^^^^^ syntax
       quay: %north
             ^^^^^^ unresolved-reference
       quay: 2
       ^^^^ duplicate-key
      last: true
    `),
    )
    expect(document.toValue().last).toBe(true)
  })

  it('reports declarations that conflict', () => {
    expectDiagnostics(
      'hedl',
      v2(`
      %S:Boat:[id,name]
      %S:Boat:[id,name]
      %S:Boat:[id]
         ^^^^ conflicting-declaration
      %S:Net:[id,id]
                 ^^ duplicate-key
      %A:%a:"1"
      %A:%a:"2"
         ^^ conflicting-declaration
      %PROMPT: "a"
      %PROMPT: "b"
      ^^^^^^^ conflicting-declaration
      %ENUM: x
      ^^^^^ syntax
      %X-PORT: any
      ^^^^^^^ nonstandard (warning)
      ---
      a:@Boat[id]
             ^^^^ conflicting-declaration
    `),
    )
  })

  it('warns of counts that have gone stale', () => {
    expectDiagnostics(
      'hedl',
      v1(`
      %STRUCT: Boat (3): [id]
                     ^ count-mismatch (warning)
      %STRUCT: Trip (1): [id, kg]
      %NEST: Boat > Trip
      ---
      boats(1): @Boat
            ^ count-mismatch (warning)
        |[2] tern
          ^ count-mismatch (warning)
          |t1,5
        |[0] skua
    `),
    )
  })

  it('warns where the reference parser loses or misreads text', () => {
    expectDiagnostics(
      'hedl',
      v2(`
      ---
      a: "x" y
             ^ swallowed-text (warning)
      b: (020) 555
               ^^^ swallowed-text (warning)
      c: ("7", 2e3, @nobody)
          ^^^ reference-misread (warning)
               ^^^ reference-misread (warning)
                    ^^^^^^^ unresolved-reference (warning)
      d: "a""""b"
         ^^^^^^^^ reference-misread (warning)
      e: """ # note
             ^^^^^^ swallowed-text (warning)
      """
    `),
    )
  })

  it('warns where the reference parser misplaces expanded children', () => {
    expectDiagnostics(
      'hedl',
      v2(`
      %S:Boat:[id]
      %S:Trip:[id,kg]
      %S:Net:[id,m]
      %N:Boat>Trip
      %N:Boat>Net
      ---
      boats:@Boat
       |tern
        @Net#1:
        |n1,5
        ^^^^^ reference-misread (warning)
        @Trip#1:
        ^^^^^^^^ reference-misread (warning)
        |t1,5
    `),
    )
  })

  it('reports mistakes on neighbouring lines apart', () => {
    expect(parse('hedl', v2('---\na: "x\n{\n???\nb: 1')).diagnostics).toHaveLength(3)
  })

  it('does not take a word of a quoted ID for an ID', () => {
    const { diagnostics } = parse('hedl', v2('---\nl:@B[id,v]\n |"two words",@two'))
    expect(diagnostics.map(({ code }) => code)).toEqual(['nonstandard', 'unresolved-reference'])
  })

  it('blames the schema when every row disagrees with it', () => {
    expectDiagnostics('hedl', v2('%S:B:[id,v]\n      ^^^^ row-width\n---\nl:@B\n |a\n |b\n |c\n |d'))
  })

  it('names the types that a bare reference could mean', () => {
    const [{ message, fixes }] = parse('hedl', v2('---\na:@A[id]\n |x\nb:@B[id]\n |x\nk: @x')).diagnostics
    expect(message).toBe('"x" is an ID of several types: A, B. Name one, as in @A:x.')
    expect(fixes.map(({ title }) => title)).toEqual(['Qualify it as @A:x', 'Qualify it as @B:x'])
  })

  it.for([
    ['an empty file', ''],
    ['a control character in a comment', v2('---\n# \u0007\na: 1')],
    ['an alias that is a lone quote', v2('%A:%a:"\n---\na: %a')],
    ['a ragged tensor', v2('---\na: [[1, 2], [3]]')],
    ['a tensor of mixed depth', v2('---\na: [[1], 2]')],
    ['a nested list', v2('---\na: (1, (2))')],
    ['a quoted item in a cell', v2(`${BOATS} |skua,("a, b")`)],
    ['a quote in an expression in a 1.0 cell', v1('---\nl: @B[id, v]\n  |a,$(f("x"))')],
    ['a pair among rows', v2(`${BOATS} name: x\n`)],
    ['a child with no parent', v2('%S:A:[id]\n%S:B:[id,v]\n%N:A>B\n---\nl:@A\n  |b,1\n  |c,2\n |a')],
    ['rows with no list', v2('---\n |a,1\n |b,2\nk: @a')],
    ['a second child type in 1.0', v1('%STRUCT: A: [id]\n%STRUCT: B: [id]\n%NEST: A > A\n%NEST: A > B\n---')],
    ['an unclosed block string', v1('---\na: """\nb: 1\n')],
    ['a slip in a schema', v2('%S:Bo at:[id]\n---\nl:@Boat\n |a\nk: @Boat:a')],
  ])('gives one error for %s', ([, text]) => {
    expect(parse('hedl', text).diagnostics.map(({ severity }) => severity)).toEqual(['error'])
  })
})

describe('fixes', () => {
  const eleven = Array.from({ length: 11 }, (_, index) => `|t${index},1,2`)

  it.for([
    ['%V:2.0\n---\n', v2('---\n'), 'safe'],
    ['a: 1', v2('---\na: 1'), 'safe'],
    ['a:\n  b: 1', v1('---\na:\n  b: 1'), 'safe'],
    [v2('a: 1'), v2('---\na: 1'), 'safe'],
    [v2('----\na: 1'), v2('---\na: 1'), 'safe'],
    [v2('%STRUCT: B: [id]\n---\nl:@B'), v2('%S:B: [id]\n---\nl:@B'), 'safe'],
    [v1('%STRUCT:B: [id]\n---'), v1('%STRUCT: B: [id]\n---'), 'safe'],
    [v1('%STRUTC: B: [id]\n---\nl: @B'), v1('%STRUCT: B: [id]\n---\nl: @B'), 'unsafe'],
    [v1('%STRUCT: B: [id,]\n---'), v1('%STRUCT: B: [id]\n---'), 'safe'],
    [v2('%C:B:0\n---'), v2('%C:B.total=0\n---'), 'safe'],
    ['%V:2.0\n%NULL:~\n%QUOTE:" # c\n---', '%V:2.0\n%NULL:~\n# c\n%QUOTE:"\n---', 'safe'],
    [v2('---\na:\n  b:\n    c: """\n  x"""'), v2('---\na:\n b:\n  c: """\n  x"""'), 'safe'],
    [v1('---\na:\n\tb:\n\t\tc: 1'), v1('---\na:\n  b:\n    c: 1'), 'safe'],
    [v1('---\na:\n  b: 1\nc:\n   d: 1\n   e: 1'), v1('---\na:\n  b: 1\nc:\n  d: 1\n  e: 1'), 'unsafe'],
    [v2('---\n a: 1\n b:\n  c: 1'), v2('---\na: 1\nb:\n c: 1'), 'unsafe'],
    [v2('---\na:1'), v2('---\na: 1'), 'safe'],
    [v1('---\nl:@B[id]\n  |a'), v1('---\nl: @B[id]\n  |a'), 'safe'],
    [v2('---\nport\n a: 1'), v2('---\nport:\n a: 1'), 'unsafe'],
    [v2('---\nhomePort: 1'), v2('---\nhome_port: 1'), 'unsafe'],
    [v2('---\na:\nb:'), v2('---\na:\nb: ~'), 'unsafe'],
    [v2('---\na: $(b + 1)'), v2('---\na: "$(b + 1)"'), 'unsafe'],
    [v2('---\na: "x'), v2('---\na: "x"'), 'unsafe'],
    [v2('---\na: "x\\"y\\""'), v2('---\na: "x""y"""'), 'unsafe'],
    [v2('---\na: 5" nail'), v2('---\na: "5"" nail"'), 'safe'],
    [v2('---\na: []'), v2('---\na: ()'), 'unsafe'],
    [v2('---\na: [ice, fuel]'), v2('---\na: (ice, fuel)'), 'unsafe'],
    [v1('---\na: [1, 2'), v1('---\na: [1, 2]'), 'unsafe'],
    [v2('---\na: (1, 2,)'), v2('---\na: (1, 2)'), 'unsafe'],
    [v2('%A:%home:"x"\n---\na: %hoem'), v2('%A:%home:"x"\n---\na: %home'), 'unsafe'],
    [v2('%S:B:[id]\n---\nl: @B[0]'), v2('%S:B:[id]\n---\nl: @B'), 'safe'],
    [v2('%S:Boat:[id]\n---\nl:@Baot\nm:@Baot'), v2('%S:Boat:[id]\n---\nl:@Boat\nm:@Boat'), 'unsafe'],
    [
      v2('%S:A:[id]\n%S:B:[id,v]\n---\nl:@A\n |a\n  |b,1'),
      v2('%S:A:[id]\n%S:B:[id,v]\n%N:A>B\n---\nl:@A\n |a\n  |b,1'),
      'unsafe',
    ],
  ])('%j', ([text, fixed, safety]) => expectFix('hedl', text, fixed, safety))

  it.for([
    [' | skua,~', ' |skua,~', 'safe'],
    [' skua,~', ' |skua,~', 'unsafe'],
    [' |skua,^', ' |skua,~', 'safe'],
    [' |[0] skua,~', ' |skua,~', 'unsafe'],
    [' |skua,~,', ' |skua,~', 'unsafe'],
    [' |skua,', ' |skua,""', 'unsafe'],
    [' |skua', ' |skua,~', 'unsafe'],
    [' |skua,a, b', ' |skua,"a, b"', 'unsafe'],
    [' |skua,5" nail', ' |skua,"5"" nail"', 'unsafe'],
    [' |skua,"C:\\dock"', ' |skua,"C:\\\\dock"', 'unsafe'],
    [' |skua,@tren', ' |skua,@tern', 'unsafe'],
    [' |skua,@Baot:tern', ' |skua,@Boat:tern', 'unsafe'],
    ['  |t1,@tern,1', '  |t1,@Boat:tern,1', 'unsafe'],
    ['  |t1,sad :(,1', '  |t1,"sad :(",1', 'unsafe'],
    ['  @Trip#2:|t1,1,2', '  @Trip#1:|t1,1,2', 'unsafe'],
    ['  @Trip#2:\n  |t1,1,2', '  @Trip#1:\n  |t1,1,2', 'unsafe'],
    ['  @Trip:\n  |t1,1,2', '  @Trip#1:\n  |t1,1,2', 'unsafe'],
    ['  @Trip#1:| t1,1,2', '  @Trip#1:|t1,1,2', 'safe'],
    ['  @Trip#1: # c\n  |t1,1,2', '  # c\n  @Trip#1:\n  |t1,1,2', 'safe'],
    [`  @Trip#11:${eleven.join('')}`, `  @Trip#11:\n   ${eleven.join('\n   ')}`, 'safe'],
    ['best: @tren', 'best: @Boat:tern', 'unsafe'],
  ])('%j under a row', ([line, fixed, safety]) => expectFix('hedl', v2(BOATS + line), v2(BOATS + fixed), safety))
})

it.for([
  '---\nboats[2]{id,name}:\n tern,Tern\n skua,Skua\n',
  BOATS.replace(' |tern,~\n', '  |tern,~\n  |spring,4,1\n  |autumn,5,2\n |skua,~\n'),
])('gives one error for %j', (text) => {
  expect(parse('hedl', v2(text)).diagnostics.map(({ code }) => code)).toEqual(['syntax'])
})
