import { describe, expect, it } from 'vitest'
import { lint } from '../../server/src/lint/engine/lint.js'
import { fixAll } from '../../server/src/lint/fixes/fix-all.js'
import { HEDL_HEADER } from '../../server/src/lint/rules/shared/samples.js'
import { parse } from '../support/documents.js'
import { codesOf, expectLint, fixedTexts, lines } from './expect-lint.js'

const messagesOf = (format, text, config) => lint(parse(format, text), config).map(({ message }) => message)

describe('swallowed-text', () => {
  it('marks the text that was swallowed', () => {
    expectLint(
      'toon',
      `
      berth: 4 # for now
               ^^^^^^^^^ swallowed-text (warning)
      name: Tern,
                ^ swallowed-text (warning)
      // todo: dredge
      ^^^^^^^ swallowed-text (warning)
      `,
    )
  })

  it.for([
    ['toon', 'a:\r\n  b: 1 // note', ['a:\r\n  # note\r\n  b: 1', 'a:\r\n  b: "1 // note"']],
    ['toon', 't[1]{a,b}:\n  1,2 #note', ['t[1]{a,b}:\n  # note\n  1,2', 't[1]{a,b}:\n  1,"2 #note"']],
    ['toon', '// todo: x', ['# todo: x', '"// todo": x']],
    ['toon', 'l[1]:\n  - a: 1, b: 2', ['l[1]:\n  - a: 1\n    b: 2', 'l[1]:\n  - a: "1, b: 2"']],
    ['hjson', 'a: x /* note */', ['# note\na: x', 'a: "x /* note */"']],
    ['toon', 'a: x, b: 2 c: y', ['a: x\nb: 2\nc: y', 'a: "x, b: 2 c: y"']],
    ['hjson', 'a: x,', ['a: x', 'a: "x,"']],
    ['hjson', 'fg: #fff\nbg: 1', ['fg: "#fff"\nbg: 1']],
    ['hjson', 'a:\nb: 1', ['a: ""\nb: 1', 'a:\n"b: 1"']],
    ['hjson', 'a:\n  b: 1\nc: 2', ['a: {\n  b: 1\n}\nc: 2', 'a:\n  "b: 1"\nc: 2']],
    ['dan', 'a: 1,', ['a: 1', 'a: "1,"']],
    ['dan', 'u: http://x/#top # note', ['u: "http://x/#top" # note', 'u: http: //x/#top # note']],
    [
      'hedl',
      `${HEDL_HEADER}---\nu: a.org/#top`,
      ['u: "a.org/#top"', 'u: a.org/ #top'].map((u) => `${HEDL_HEADER}---\n${u}`),
    ],
  ])('offers each reading in %s of %j', ([format, text, fixed]) => expect(fixedTexts(format, text)).toEqual(fixed))

  it.for([
    'a: see issue #3',
    'a: Pier #3',
    'a: 1px solid #fff',
    'a: ask in #harbour for a berth',
    'a: written in C# and F#',
    'a: src/**/*.ts',
    'a: cp logs/* out',
    'a: https://example.org/#top',
    'a: When the tide is high enough,',
    'a: Note: keep left',
    'a: "4 # quoted"',
    't[1]{a,b}:\n  x # y,2',
  ])('leaves %j alone', (text) => expect(codesOf('toon', text)).toEqual([]))

  it('takes prose for a slip where its neighbours have commas too', () => {
    expect(codesOf('hjson', 'a: 1,\nb: when the tide is high enough,\nc: 2')).toEqual(['swallowed-text'])
  })
})

describe('ambiguous-scalar', () => {
  it.for([
    ['toon', 'a: True', /string "True", not as a boolean/, ['a: "True"', 'a: true']],
    ['toon', 'a: None', /not as a missing value/, ['a: "None"', 'a: null']],
    ['toon', 'a: 007', /string "007"/, ['a: "007"', 'a: 7']],
    ['toon', 'a: 1.10', /number 1\.1\./, ['a: "1.10"']],
    ['hjson', 'a: .5', /string/, ['a: ".5"', 'a: 0.5']],
    ['dan', 'a: 007', /number 7\./, ['a: "007"']],
    ['dan', 'a: None', /Quote it/, ['a: "None"']],
  ])('says how %s reads %j', ([format, text, message, fixed]) => {
    expect(messagesOf(format, text)[0]).toMatch(message)
    expect(fixedTexts(format, text)).toEqual(fixed)
  })

  it.for([
    'price: 1.10',
    'a: 9.50',
    'a: 2.0',
    'a: none',
    'a: "007"',
    'a: +4930123456',
    'a: 2026-01-05',
    't[1]{a}:\n  1.10',
  ])('leaves %j alone', (text) => expect(codesOf('toon', text)).toEqual([]))

  it.for([
    ['hjson', 'Label: None\nDepth: 4', 'Label: "None"\nDepth: 4'],
    ['hjson', 'Step: +10\nDepth: 4', 'Step: "+10"\nDepth: 4'],
    ['hjson', '[\nSome\nNone\n]', '[\nSome\n"None"\n]'],
    ['toon', 't[2]{a,b}:\n  x,1\n  True,2', 't[2]{a,b}:\n  x,1\n  "True",2'],
  ])('keeps the text of %s %j first, and fixing all leaves it', ([format, text, quoted]) => {
    expect(fixedTexts(format, text)[0]).toBe(quoted)
    expect(fixAll(parse(format, text), {}, { unsafe: true }).document.text).toBe(text)
  })

  it.for([
    ['toon', 't[2]{a,b}:\n  x,false\n  y,True', 't[2]{a,b}:\n  x,false\n  y,true'],
    ['toon', 'a[3]: 4,None,6', 'a[3]: 4,null,6'],
    ['hjson', '[\n{ a: 1 }\n{\na: +10\n}\n]', '[\n{ a: 1 }\n{\na: 10\n}\n]'],
  ])('changes the type in %s %j, as its neighbours show it', ([format, text, fixed]) => {
    expect(fixAll(parse(format, text), {}, { unsafe: true }).document.text).toBe(fixed)
  })

  it('gives bare hex one hint for the file, and quotes it only if asked', () => {
    const text = 'a: 0x1F\nb: [\n  0xff\n  0b10\n]'
    expect(messagesOf('hjson', text)).toEqual([expect.stringMatching(/^0x1F and 2 values like it.*hjson.extensions/)])
    expect(fixedTexts('hjson', text)[0]).toBe('a: "0x1F"\nb: [\n  "0xff"\n  "0b10"\n]')
    expect(fixAll(parse('hjson', text), {}, { unsafe: true }).document.text).toBe(text)
  })

  it('knows a version by its column', () => {
    expect(codesOf('toon', 't[1]{price,version}:\n  3.40,3.40')).toEqual(['ambiguous-scalar'])
  })
})

describe('unsafe-integer', () => {
  it('starts beyond 2^53', () => {
    expect(codesOf('toon', 'a[3]: 9007199254740992,-9007199254740992,0.12345678901234567890')).toEqual([])
    expect(messagesOf('toon', 'a: -9007199254740993')[0]).toContain('read it as -9007199254740992')
  })
})

describe('invisible-character', () => {
  it.for([
    ['a\u200bb: 1', 'ab: 1'],
    ['"a\u00a0b": 1', '"a b": 1'],
    ['a: 12\u200b', 'a: 12'],
    ['a: "\u202ex"', 'a: "x"'],
    ['a: \u200b[x]', 'a: "[x]"'],
    ['t[1]{a,\ufeffb}:\n  1,2', 't[1]{a,b}:\n  1,2'],
  ])('mends %j', ([text, fixed]) => expect(fixedTexts('toon', text)).toEqual([fixed]))

  it('offers no fix that would repeat a key', () => expect(fixedTexts('toon', 'ab: 1\na\u200bb: 2')).toEqual([]))

  it.for([
    '\ufeffa: 1',
    'a: 10\u00a0km',
    '"👩\u200d✈\ufe0f": 👨\u200d👩\u200d👧',
    '"می\u200cخواهم": അവന്\u200d',
    'a: \u200fשלום',
    'a: "\\u200bx"',
    '# \u200b\na: 1',
  ])('leaves %j alone', (text) => expect(codesOf('toon', text)).toEqual([]))
})

describe('column-type', () => {
  const table = (usual, ...odd) =>
    `t[${11 + odd.length}]{id,x}:\n${lines(11 + odd.length, (row) => `  ${row},${odd[row - 11] ?? usual}`)}`

  it.for([
    ['4', '1O', '10'],
    ['4', '"12"', '12'],
    ['4', 'None', 'null'],
    ['true', 'False', 'false'],
    ['Tern', '1984', '"1984"'],
  ])('among %s, makes %s into %s', ([usual, odd, fixed]) => {
    expect(fixedTexts('toon', table(usual, odd))).toEqual([table(usual, fixed)])
  })

  it('leaves nulls, empty cells and mixed columns alone', () => {
    expect(codesOf('toon', table('4', 'null'))).toEqual([])
    expect(codesOf('toon', table('4', '""'))).toEqual([])
    expect(codesOf('toon', table('4', 'a', 'b', 'c'))).toEqual([])
  })

  it('needs fewer cells against an evident slip', () => {
    const short = (last) => `t[5]{x}:\n  1\n  2\n  3\n  4\n  ${last}`
    expect(codesOf('toon', short('1O.4'))).toEqual(['column-type'])
    expect(codesOf('toon', short('auto'))).toEqual([])
  })

  it('does not add to another diagnostic', () => {
    expect(codesOf('toon', table('4', 'a,4'))).toEqual(['row-width'])
    expect(codesOf('toon', table('4', '4 # note'))).toEqual(['swallowed-text'])
  })
})

describe('empty-list', () => {
  it('needs a declaration, and no better explanation', () => {
    expect(codesOf('toon', 'a[0]:\nb: []\nc[1]:\n  - [0]:')).toEqual(['empty-list'])
    expect(codesOf('toon', 'a[2]{x}:')).toEqual(['count-mismatch'])
    expect(codesOf('hjson', 'a: []')).toEqual([])
  })
})

describe('prefer-table', () => {
  it('rewrites a list in place', () => {
    expect(fixedTexts('toon', 'a:\n  l[2]:\n    - x: 1\n      y: "p,q"\n    - x: 2\n      y: r\nb: 1')).toEqual([
      'a:\n  l[2]{x,y}:\n    1,"p,q"\n    2,r\nb: 1',
    ])
  })

  it('rewrites a long list', () => {
    const document = parse('toon', `l[3000]:\n${lines(3000, (row) => `  - x: ${row}`)}`)
    expect(fixAll(document).document.text).toBe(`l[3000]{x}:\n${lines(3000, (row) => `  ${row}`)}`)
  })

  it("never changes a number's spelling", () => {
    expect(fixAll(parse('toon', 'l[2]:\n  - x: 9.50\n  - x: 1e3')).document.text).toMatch(/9\.50[^]*1e3/)
  })

  it.for([
    'l[1]:\n  - x: 1',
    'l[2]:\n  - x: 1\n  - y: 2',
    'l[2]:\n  - x: 1\n  # note\n  - x: 2',
    'l[2]:\n  - x: 1\n    y: 1\n  - y: 2\n    x: 2',
    'l[2]:\n  - x[1]: 1\n  - x[1]: 2',
    'l[3]:\n  - x: 1\n  - x: 2',
  ])('leaves %j alone', (text) => expect(codesOf('toon', text)).not.toContain('prefer-table'))
})

describe('id-naming', () => {
  const list = (...ids) => `${HEDL_HEADER}---\nboats:@Boat[id]\n${ids.map((id) => ` |${id}`).join('\n')}`

  it('follows the majority', () => {
    expect(messagesOf('hedl', list('tern', 'sea-gull', 'great-skua', 'littleAuk', 'BigAuk'))).toEqual([
      'The ID "littleAuk" differs from most IDs here, which are kebab-case. The same goes for 1 more ID in this list.',
    ])
  })

  it.for(['item1', 'id_2', 'x', '_12'])('finds that %s says nothing', (id) => {
    expect(codesOf('hedl', list('tern', id))).toHaveLength(1)
  })

  it('leaves plain words, codes and a draw alone', () => {
    expect(codesOf('hedl', list('tern', 'skua', 'littleAuk', 'SKU-4', 'berth1'))).toEqual([])
    expect(codesOf('hedl', list('sea-tern', 'little_auk'))).toEqual([])
  })

  it('can demand a style', () => {
    const config = { rules: { 'id-naming': ['warning', { style: 'pascal' }] } }
    expect(messagesOf('hedl', list('Tern', 'sea-gull'), config)).toEqual([expect.stringContaining('not PascalCase')])
  })
})

describe('the rules on names', () => {
  it('count a use at any depth, and fade and remove the rest', () => {
    const used = '%S:Port:[id]\n%S:Quay:[id]\n%S:Boat:[id]\n%N:Port>Quay\n%N:Quay>Boat\n'
    const body = '---\nports:@Port\n |oban\n  |north\n   |tern'
    const document = parse('hedl', `${HEDL_HEADER}${used}%S:Buoy:[id]\n%A:%home:"x"\n${body}`)
    expect(lint(document)).toMatchObject([
      { code: 'unused-schema', faded: true },
      { code: 'unused-alias', faded: true },
    ])
    expect(fixAll(document).document.text).toBe(HEDL_HEADER + used + body)
  })

  it('keep the declaration that a misspelt use needs', () => {
    const document = parse('hedl', `${HEDL_HEADER}%S:Boat:[id]\n---\nboats:@Baot\n |tern`)
    expect(fixAll(document).applied).toBe(0)
    expect(fixAll(document, {}, { unsafe: true }).document.text).toBe(document.text.replace('Baot', 'Boat'))
  })

  it('qualify a reference in a pair, but not in a cell', () => {
    const rows = `${HEDL_HEADER}---\nboats:@Boat[id,tows]\n |tern,@tern\n`
    expect(fixedTexts('hedl', `${rows}flagship: @tern`)).toEqual([`${rows}flagship: @Boat:tern`])
    expect(codesOf('hedl', `${rows}flagship: @skua`)).toEqual(['unresolved-reference'])
  })
})

it.for([
  ['honey', 'note\n  Warning: keep clear\n'],
  ['aton-at', '@note:\nWarning: keep clear\n@code: 007\n@path: a // b\n'],
])('leaves alone what is ordinary text in %s', ([format, text]) => {
  expect(codesOf(format, text)).toEqual([])
})
