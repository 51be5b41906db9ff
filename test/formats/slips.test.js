import { describe, expect, it } from 'vitest'
import { applyEdits } from '../../server/src/syntax/text.js'
import { errorsOf, expectFix, parse } from '../support/documents.js'

const SCHEMA = '@schema[id:int, boat:str]\n'
const HEDL = '%VERSION: 1.0\n%STRUCT: Boat: [id, hull]\n---\n'

/** For each format: what the slip is, a text with it, the characters that are marked, and the text after the first fix. */
const SLIPS = {
  aton: [
    ['a header with no count', `${SCHEMA}t:\n1, "a"\n2, "b"`, 't:', `${SCHEMA}t(2):\n1, "a"\n2, "b"`],
    ['a count in square brackets', `${SCHEMA}t[1]:\n1, "a"`, 't[1]:', `${SCHEMA}t(1):\n1, "a"`],
    ['an unclosed count', `${SCHEMA}t(1:\n1, "a"`, 't(1:', `${SCHEMA}t(1):\n1, "a"`],
    ['a second header with no count', `${SCHEMA}t(1):\n1, a\nu:\n2, b`, 'u:', `${SCHEMA}t(1):\n1, a\nu(1):\n2, b`],
    ['a comment after a header', `${SCHEMA}t(1): # in\n1, a`, '# in', `${SCHEMA}# in\nt(1):\n1, a`],
    ['a row after a header', `${SCHEMA}t(1): 1, a`, '1, a', `${SCHEMA}t(1):\n  1, a`],
    ['a comma after a full row', `${SCHEMA}t(2):\n1, a,\n2, b`, ',', `${SCHEMA}t(2):\n1, a\n2, b`],
    ['an open last string', `${SCHEMA}t(2):\n1, "a,\n2, b`, '"a,', `${SCHEMA}t(2):\n1, "a,"\n2, b`],
    ['an open first string', '@schema[a:str, b:int]\nt(1):\n"a, 1', '"a, 1', '@schema[a:str, b:int]\nt(1):\n"a", 1'],
    ['an open string before another', '@dict[#0:"a, #1:"b"]', '"a', '@dict[#0:"a", #1:"b"]'],
    ['a misspelt schema', '@shema[a:int]\nt(1):\n1', '@shema', '@schema[a:int]\nt(1):\n1'],
    ['a schema with no "@"', 'schema[a:int]\nt(1):\n1', 'schema', '@schema[a:int]\nt(1):\n1'],
    ["another language's type", '@schema[a:string]', 'string', '@schema[a:str]'],
  ],
  'aton-at': [
    [
      'an inner object left open',
      '@@BEGIN: a\n@@BEGIN: b\n@@END: a\n',
      '@@BEGIN: b',
      '@@BEGIN: a\n@@BEGIN: b\n@@END: b\n@@END: a\n',
    ],
    ['a misspelt opener', '@@BEGN: a\n@@END: a', 'BEGN', '@@BEGIN: a\n@@END: a'],
    ['an opener with no colon', '@@BEGIN a\n@@END: a', 'BEGIN', '@@BEGIN: a\n@@END: a'],
    ['indented properties', '@@BEGIN: a\n  @x: 1\n  @y: 2\n@@END', '@x: 1', '@@BEGIN: a\n@x: 1\n@y: 2\n@@END'],
    ['a property with no colon', '@a: 1\n@b 2', '@b 2', '@a: 1\n@b: 2'],
    ['a misspelt type', '@@TYPE:n:Integr', '@@TYPE:n:Integr', '@@TYPE:n:Integer'],
  ],
  jsonic: [
    ['an inner dict left open', 'a (\n  b (\n    c 1\n  d 2\n)', '(', 'a (\n  b (\n    c 1\n  )\n  d 2\n)'],
    ['an opener on the next line', 'a\n(\n  b 1\n)', '(', 'a (\n  b 1\n)'],
    ['a dict with no opener', 'a\n  b 1\n)\nc 2', 'a', 'a (\n  b 1\n)\nc 2'],
    ['a mark with no opener', 'm\n  b 1\n}\nm?', 'm', 'm {\n  b 1\n}\nm?'],
    ['a string with no opening quote', 'a North Quay"\nb 1', 'North Quay', 'a "North Quay"\nb 1'],
    ['a variable with no "="', 'rate 2\na rate\nb rate', 'rate', 'rate = 2\na rate\nb rate'],
    ['a misspelt variable', 'rate = 2\na rat * 2', 'rat', 'rate = 2\na rate * 2'],
    ['a misspelt mark', 'power { a 1 }\npowr?', 'powr', 'power { a 1 }\npower?'],
    ['bare words', 'a North Quay\nb 1', 'North Quay', 'a "North Quay"\nb 1'],
    ['a bare URL', 'a https://example.org/#top\nb 1', 'https://example.org/#top', 'a "https://example.org/#top"\nb 1'],
    ['a bare time', 'a 08:25', '08:25', 'a "08:25"'],
    ['a bare colour', 'a #f00\nb 1', '#f00', 'a "#f00"\nb 1'],
    ['items with no comma', 'a "x" "y"', '"y"', 'a "x", "y"'],
    ['a doubled quote', 'a ""North Quay"', '"', 'a "North Quay"'],
    ['a doubled opener', 'a ((\n  b 1\n)', '(', 'a (\n  b 1\n)'],
    ['a doubled closer', 'a (\n  b (\n    c 1\n  ))\n  d 2\n)', ')', 'a (\n  b (\n    c 1\n  )\n  d 2\n)'],
    ['an exponent', 'a 1e-3', '1e-3', 'a 0.001'],
    ['a unit', 'a 12m', '12m', 'a "12m"'],
    ['a hyphen in a name', 'high-tide 2', 'high-tide', 'high_tide 2'],
    ['a quoted name', '"a" 2', '"a"', 'a 2'],
    ['a list in brackets', 'a [1, 2]', '[', 'a 1, 2'],
    ['a comma between properties', 'a 1,\nb 2', ',', 'a 1\nb 2'],
    ['a comment with slashes', '// dues\na 1', '//', '# dues\na 1'],
    ['an open string', 'a "x\nb 1', '"x', 'a "x"\nb 1'],
  ],
  honey: [
    ['a file of pairs', 'a: 1\nb: 2', 'a: 1', 'a\n  1\nb\n  2'],
    ['a pair among keys', 'a\n  1\nb: 2', 'b: 2', 'a\n  1\nb\n  2'],
    ['a key one space too deep', 'a\n  x\n b\n  - y', ' ', 'a\n  x\nb\n  - y'],
    ['a first key one space short', 'a\n b\n    x\n  c\n    y', ' ', 'a\n  b\n    x\n  c\n    y'],
    ['an item with no space', '- a\n-b', '-b', '- a\n- b'],
    ['an open heredoc', 'a\n  """\n  x\nb\n  1', '"""', 'a\n  """\n  x\n  """\nb\n  1'],
  ],
  dan: [
    ['rows in braces', 't: table(a) {\n  1\n}\nb: 1', 't: table(a) {', 't: table(a) [\n  1\n]\nb: 1'],
    ['a bracket on the next line', 't: table(a)\n[\n  1\n]', 't: table(a)', 't: table(a) [\n  1\n]'],
    ['a misspelt table', 't: tabel(a) [\n  1\n]', 't: tabel(a) [', 't: table(a) [\n  1\n]'],
    ['items with hyphens', 'a:\n  - x\n  - y\nb: 1', 'a:', 'a: [x, y]\nb: 1'],
    ['braces around the file', '{\n  a: 1\n}\n', '{', '  a: 1\n'],
  ],
  hedl: [
    [
      'a nest rule above its schemas',
      '%VERSION: 1.0\n%NEST: A > B\n%STRUCT: A: [id]\n%STRUCT: B: [id]\n---\n',
      'A',
      '%VERSION: 1.0\n%STRUCT: A: [id]\n%STRUCT: B: [id]\n%NEST: A > B\n---\n',
    ],
    ['a schema with no colon', '%VERSION: 1.0\n%STRUCT: A [id]\n---\n', 'A', '%VERSION: 1.0\n%STRUCT: A: [id]\n---\n'],
    [
      'a schema in the body',
      '%VERSION: 1.0\n---\n%STRUCT: A: [id]\nb: 1',
      '%STRUCT: A: [id]',
      '%VERSION: 1.0\n%STRUCT: A: [id]\n---\nb: 1',
    ],
    [
      'columns with no comma',
      '%VERSION: 1.0\n---\nb: @A[id n]\n  |aa,1',
      'id n',
      '%VERSION: 1.0\n---\nb: @A[id, n]\n  |aa,1',
    ],
    [
      'a column with a space',
      '%VERSION: 1.0\n---\nb: @A[id n]\n  |aa',
      'id n',
      '%VERSION: 1.0\n---\nb: @A[id_n]\n  |aa',
    ],
    [
      'a type in small letters',
      '%VERSION: 1.0\n%STRUCT: boat: [id]\n---\nb: @boat\n  |aa',
      'boat',
      '%VERSION: 1.0\n%STRUCT: Boat: [id]\n---\nb: @Boat\n  |aa',
    ],
    ['a colour as the last cell', `${HEDL}b: @Boat\n  |tern,#fff`, '#fff', `${HEDL}b: @Boat\n  |tern,"#fff"`],
    ['a list with no "@"', `${HEDL}b: Boat\n  |tern,oak`, '|tern,oak', `${HEDL}b: @Boat\n  |tern,oak`],
    ['a comment with slashes', `${HEDL}// note: a, b\na: 1`, '// note: a, b', `${HEDL}# note: a, b\na: 1`],
  ],
  tonl: [
    ['an open field list', 't[1]{a,b:\n  1,2', 't[1]{a,b:', 't[1]{a,b}:\n  1,2'],
    ['an open count', 't[1{a}:\n  1', 't[1{a}:', 't[1]{a}:\n  1'],
  ],
}

describe.each(Object.entries(SLIPS))('%s', (format, slips) => {
  it.each(slips)('reports %s once, and mends it', (_, text, marked, fixed) => {
    const { diagnostics } = parse(format, text)
    expect(diagnostics.map(({ start, end }) => text.slice(start, end))).toEqual([marked])
    expect(applyEdits(text, diagnostics[0].fixes[0].edits)).toBe(fixed)
    expect(errorsOf(parse(format, fixed))).toEqual([])
  })
})

it.each([
  [
    'aton',
    `${SCHEMA}t:\n1, a,\n2, b`,
    {
      t: [
        { id: 1, boat: 'a' },
        { id: 2, boat: 'b' },
      ],
    },
  ],
  ['tonl', 't[1]{a,b}:\n  1,2\n o{x}:\n  x: 1', { t: [{ a: 1, b: 2 }], o: { x: 1 } }],
  ['aton-at', '@@BEGIN: a\n@@BEGIN: b\n@@END: a\n@z: 2', { a: { b: {} }, z: '2' }],
  ['jsonic', 'a (\n  b (\n    c 1\n  d 2\n)\ne 3', { a: { b: { c: 1 }, d: 2 }, e: 3 }],
])('understands the rest of a broken %s file', (format, text, value) => {
  expect(parse(format, text).toValue()).toEqual(value)
})

it('takes what looks like an ATON header for a row while one is due', () => {
  const document = parse('aton', '@schema[a:str]\nt(2):\nnote:\nschema[x]')
  expect(document.diagnostics).toEqual([])
  expect(document.toValue()).toEqual({ t: [{ a: 'note:' }, { a: 'schema[x]' }] })
})

it('reports only the first of the rows that a misspelt "@defaults" leaves short', () => {
  const { diagnostics } = parse('aton', `${SCHEMA}@default[boat:"a"]\nt(3):\n1\n2\n3`)
  expect(diagnostics.map(({ code }) => code)).toEqual(['nonstandard', 'row-width'])
})

it.each(['@@EN', '@@BEGN', ' @@END'])('offers no fix that would make an error of %j', (text) => {
  expect(parse('aton-at', text).diagnostics.flatMap(({ fixes = [] }) => fixes)).toEqual([])
})

it('takes a list as YAML writes it for one mistake in Hjson', () => {
  expectFix('hjson', 'a:\n  - x\n  - y\n  - 3\nb: 1', 'a: [\n  x\n  y\n  3\n]\nb: 1', 'unsafe')
})
