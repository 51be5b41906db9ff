import { describe, expect, it } from 'vitest'
import { expectDiagnostics, expectFix, expectValue, parse } from '../../support/documents.js'

describe('one mistake, one diagnostic', () => {
  it('reports three separate mistakes and understands the rest', () => {
    const document = expectDiagnostics(
      'toon',
      `
      name: "North
            ^^^^^^ syntax
      boats[3]{id,name}:
            ^ count-mismatch
        1,Tern,9
               ^ row-width
        2,Skua
      open: true
    `,
    )
    expect(document.toValue()).toMatchObject({
      boats: [
        { id: 1, name: 'Tern' },
        { id: 2, name: 'Skua' },
      ],
      open: true,
    })
  })

  it('marks repeated keys, columns and row keys', () => {
    expectDiagnostics(
      'toon',
      `
      a: 1
      "a": 2
      ^^^ duplicate-key
      t[1]{x,g{x,y,y}}:
                   ^ duplicate-key
        1,2,3,4
      k[2:]{x}:
        n: 1
        n: 2
        ^ duplicate-key
    `,
    )
  })

  it('blames the header when all rows agree against it', () => {
    expectDiagnostics('toon', `t[4]{idname}:\n    ^^^^^^^^ row-width${'\n  1,Tern'.repeat(4)}`)
  })

  it('takes a shifted block for one mistake', () => {
    expectDiagnostics(
      'toon',
      `
      a:
        b:
           c: 1
      ^^^^^ syntax
           d:
             e: 2
        f: 3
    `,
    )
  })

  it('keeps a table whole around a row that lost its indentation', () => {
    const document = expectDiagnostics(
      'toon',
      `
      t[3]{a,b}:
        1,2
      3,4
      ^^^ syntax
        5,6
    `,
    )
    expect(document.toValue().t).toHaveLength(3)
  })

  it('reads the members under a key that lacks its colon', () => {
    const document = expectDiagnostics(
      'toon',
      `
      quay
      ^^^^ syntax
        depth: 4
    `,
    )
    expect(document.toValue()).toEqual({ quay: { depth: 4 } })
  })

  it('does not blame the count for an item that lacks its hyphen', () => {
    expectDiagnostics(
      'toon',
      `
      boats[2]:
        - id: 1
          name: Tern
        id: 2
        ^^^^^ syntax
          name: Skua
    `,
    )
  })

  it('takes wrapped text for one mistake', () => {
    expectDiagnostics(
      'toon',
      `
      note: the tide turns
        at six and again
        ^^^^^^^^^^^^^^^^ syntax
        at noon
      open: true
    `,
    )
  })

  it('says that a short table may be cut off, and names missing columns', () => {
    const [count, width] = parse('toon', 'boats[3]{id,name,berth}:\n  1').diagnostics
    expect(count.message).toBe('"boats" declares 3, but has 1 row. It may be cut short; if not, update the count.')
    expect(width.message).toBe('This row has 1 cell, but "boats" has 3 columns. Missing: name, berth.')
  })

  it('warns once of another unit, and errs on mixed units', () => {
    expectDiagnostics(
      'toon',
      `
      a:
          b: 1
      ^^^^ indent-size (warning)
      c:
          d:
              e: 1
    `,
    )
    expectDiagnostics(
      'toon',
      `
      a:
          b: 1
      ^^^^ syntax
      c:
        d: 1
    `,
    )
    expectDiagnostics('toon', 'a:\n    b: 1', { indentSize: 4 })
  })
})

describe('fixes', () => {
  it.for([
    ['a stale count', 't[3]{a}:\n  1\n  2', 't[2]{a}:\n  1\n  2', 'unsafe'],
    ['no count', 'k[]: a,b', 'k[2]: a,b', 'safe'],
    ['a comma in the brackets', 'k[2,]: a,b', 'k[2]: a,b', 'safe'],
    ['a length marker', 'k[#2|]: a|b', 'k[2|]: a|b', 'safe'],
    ['a table with no brackets', 't{a,b}:\n  1,2', 't[1]{a,b}:\n  1,2', 'safe'],
    ['a list as in YAML', 'k:\n  - a\n  - b', 'k[2]:\n  - a\n  - b', 'safe'],
    ['records as in YAML', 'k:\n  - a: 1\n    b: 2', 'k[1]:\n  - a: 1\n    b: 2', 'safe'],
    ['rows at the depth of the header', 't[2]{a,b}:\n1,2\n3,4\nx: 1', 't[2]{a,b}:\n  1,2\n  3,4\nx: 1', 'safe'],
    ['items at the depth of the header', 'k[2]:\n- a: 1\n  b: 2\n- c', 'k[2]:\n  - a: 1\n    b: 2\n  - c', 'safe'],
    [
      'the older layout',
      'k[1]:\n  - t[2]{a}:\n    1\n    2\n    x: 1',
      'k[1]:\n  - t[2]{a}:\n      1\n      2\n    x: 1',
      'safe',
    ],
    ['a Markdown fence', '```toon\nt[1]{a}:\n  1\n```\n', 't[1]{a}:\n  1\n', 'safe'],
    ['a fence with talk around it', 'Here it is:\n\n```toon\na: 1\n```\nAnything else?', 'a: 1\n', 'unsafe'],
    [
      'a row that starts with #',
      't[2]{c,n}:\n  #f00,red\n  #0f0,green',
      't[2]{c,n}:\n  "#f00",red\n  "#0f0",green',
      'unsafe',
    ],
    [
      'a comma in prose',
      't[1]{id,note,n}:\n  1,calm, then gusts,4',
      't[1]{id,note,n}:\n  1,"calm, then gusts",4',
      'unsafe',
    ],
    ['a comma in a number', 't[2]{a,b,c}:\n  x,5,y\n  x,1,200,y', 't[2]{a,b,c}:\n  x,5,y\n  x,"1,200",y', 'unsafe'],
    ['a trailing comma', 't[1]{a,b}:\n  1,2,', 't[1]{a,b}:\n  1,2', 'unsafe'],
    ['a short row', 't[1]{a,b}:\n  1', 't[1]{a,b}:\n  1,null', 'unsafe'],
    ['a colon in the first cell', 't[1]{at,m}:\n  06:10,4', 't[1]{at,m}:\n  "06:10",4', 'unsafe'],
    ['an inch mark', 't[1]{a,b}:\n  5" cleat,2', 't[1]{a,b}:\n  "5\\" cleat",2', 'unsafe'],
    ['an undeclared delimiter', 't[1]{a|b}:\n  1|2', 't[1|]{a|b}:\n  1|2', 'unsafe'],
    ['fields with the wrong delimiter', 't[1|]{a,b}:\n  1|2', 't[1|]{a|b}:\n  1|2', 'unsafe'],
    ['a header with no colon', 't[1]{a}\n  1', 't[1]{a}:\n  1', 'safe'],
    ['a space before the brackets', 'k [1]: a', 'k[1]: a', 'safe'],
    ['an unclosed field list', 't[1]{a,b:\n  1,2', 't[1]{a,b}:\n  1,2', 'safe'],
    ['a Windows path', 'p: "C:\\dock\\log"', 'p: "C:\\\\dock\\\\log"', 'unsafe'],
    ['a surrogate escape', 'p: "\\ud83d\\ude00"', 'p: "😀"', 'unsafe'],
    ['quotes inside quotes', 'p: "the "Tern" ferry"', 'p: "the \\"Tern\\" ferry"', 'unsafe'],
    ['a comment with slashes', 'a: 1\n// note', 'a: 1\n# note', 'safe'],
    ['a comment after a string', 'a:\n  b: "x" # note', 'a:\n  # note\n  b: "x"', 'safe'],
    ['a comment after a key', 'a: # note\n  b: 1', '# note\na:\n  b: 1', 'safe'],
    ['a comment after a header', 't[1]{a}: // note\n  1', '# note\nt[1]{a}:\n  1', 'safe'],
    ['a comment after a count', 'k[1]: # note\n  - 1', '# note\nk[1]:\n  - 1', 'safe'],
    ['a row with another delimiter', 't[1]{a,b}:\n  1|2', 't[1]{a,b}:\n  1,2', 'unsafe'],
    [
      'all rows with another delimiter',
      `t[4|]{a|b}:${'\n  1;2'.repeat(4)}`,
      `t[4|]{a|b}:${'\n  1|2'.repeat(4)}`,
      'unsafe',
    ],
    ['a row of column names', 't[1]{a,b}:\n  a,b\n  1,2', 't[1]{a,b}:\n  1,2', 'unsafe'],
    ['a field at the depth of its item', 'l[1]:\n  - a: 1\n  b: 2', 'l[1]:\n  - a: 1\n    b: 2', 'unsafe'],
    ['a record with no hyphen', 'l[2]:\n  - a: 1\n  a: 2', 'l[2]:\n  - a: 1\n  - a: 2', 'unsafe'],
    ['a pair with no colon', 'a: 1\nname "x"', 'a: 1\nname: "x"', 'unsafe'],
    ['an array as in JSON', 'k: [a, "b, c"]', 'k[2]: a,"b, c"', 'unsafe'],
    ['a header and pipes', 'id|tag\n1|red\n2|a', '[2|]{id|tag}:\n  1|red\n  2|a', 'safe'],
    ['a blank line among rows', 't[2]{a}:\n  1\n\n  2', 't[2]{a}:\n  1\n  2', 'safe'],
    ['tabs', 'a:\n\tb:\n\t\tc: 1', 'a:\n  b:\n    c: 1', 'safe'],
    ['curly quotes', 't[1]{a,b}:\n  “x, y”,2', 't[1]{a,b}:\n  "x, y",2', 'unsafe'],
    ['no-break spaces as indentation', 't[1]{a,b}:\n\u00a0\u00a01,2', 't[1]{a,b}:\n  1,2', 'unsafe'],
  ])('mends %s', ([, broken, fixed, safety]) => expectFix('toon', broken, fixed, safety))
})

describe('values', () => {
  it('reads a BOM, CRLF and a lone CR', () => {
    expectValue('toon', '\ufeffa: x\ry\r\nt[1]{b}:\r\n  1\r\n', { a: 'x\ry', t: [{ b: 1 }] })
  })

  it('keeps every digit, the order of keys, and __proto__', () => {
    const value = parse('toon', '10: 12345678901234567890\n2: 1.10\n__proto__: 1').toExactValue()
    expect(Array.from(value, ([key, { text }]) => [key, text])).toEqual([
      ['10', '12345678901234567890'],
      ['2', '1.10'],
      ['__proto__', '1'],
    ])
  })
})

it.for(['t[2](a,b):', 't[2][a,b]:', 't[2]a,b}:', 't{a,b}[2]:', 't: [2]{a,b}:', 't[2]: {a,b}'])(
  'puts the parts of the header %s in their places',
  (header) => expectFix('toon', `${header}\n  1,2\n  3,4\nb: 1`, 't[2]{a,b}:\n  1,2\n  3,4\nb: 1', 'unsafe'),
)

it.for([
  't[2]{a,b}:\n  a: 1\n  b: 2\n  a: 3\n  b: 4',
  't[2]{a,b}:\n  - a: 1\n    b: 2\n  - a: 3\n    b: 4',
  't[2:]{a}:\n  1\n  2',
  't: "one\n  two"',
])('gives one error for %j, and reads on', (text) => {
  const document = parse('toon', `${text}\nlast: 1`)
  expect([document.diagnostics.map(({ code }) => code), document.toValue().last]).toEqual([['syntax'], 1])
})

it('warns of a number that a double rounds to zero', () => {
  expectDiagnostics(
    'toon',
    `
    a[3]: 1e-400,0e-400,1e-300
          ^^^^^^ reference-misread (warning)
  `,
  )
})

it.for(['N', 'M', '<count>', '{n}', '${x}', '...', '{{ rows | length }}', '{n:d}', '${all[0].length}', '%d', '2-5'])(
  'gives the placeholder [%s] one error, and reads the rest as usual',
  (count) => {
    const text = `t[${count}]{a,b}:\n  1,2\nk[${count}|]: x|y\nl[${count}]:\n  - 1\n  - m[${count}]: 2`
    const document = parse('toon', text)
    expect(document.diagnostics.map(({ start, end }) => text.slice(start, end).replace('|]', ']'))).toEqual(
      Array(4).fill(`[${count}]`),
    )
    expect(new Set(document.diagnostics.map(({ message }) => message)).size).toBe(1)
    expect(document.toValue()).toEqual({ t: [{ a: 1, b: 2 }], k: ['x', 'y'], l: [1, { m: [2] }] })
  },
)
