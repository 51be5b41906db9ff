import { describe, expect, it } from 'vitest'
import { fix, format, lint, parse } from '../../../server/src/index.js'
import { applyEdits } from '../../../server/src/syntax/text.js'

const complaints = (document) => lint(document).filter(({ severity }) => severity !== 'hint')

/** One diagnostic, no change from formatting or safe fixes, and the right data from unsafe ones. */
function expectRepair(id, text, data) {
  for (const written of [text, text.replaceAll('\n', '\r\n')]) {
    const document = parse(written, id)
    expect(complaints(document).map(({ message }) => message)).toHaveLength(1)
    expect([format(document), fix(document).text]).toEqual([written, written])
    const fixed = fix(document, { unsafe: true })
    expect([fixed.document.toValue(), complaints(fixed.document)]).toEqual([data, []])
  }
}

const HJSON = {
  'a string that takes its closer': [
    ['a: [\nx\ny]\nb: [\n1\n]', { a: ['x', 'y'], b: [1] }],
    ['a: [x]\nb: {\nc: 1\n}', { a: ['x'], b: { c: 1 } }],
    ['a: { k: v }\nb: [\n1\n2\n]\nc: 3', { a: { k: 'v' }, b: [1, 2], c: 3 }],
    ['planets: [north]\ncost: [\n  tin/10\n]', { planets: ['north'], cost: ['tin/10'] }],
    ['a: [x, y]\nname: Tern\nb: [\nz\n]', { a: ['x', 'y'], name: 'Tern', b: ['z'] }],
  ],
  'a string that takes an opener': [
    ['a: [x, {\n    b: 1\n   c: 2\n}\n]\nd: 1', { a: ['x', { b: 1, c: 2 }], d: 1 }],
    ['effects: [smoke, {\n  size: 5\n}]', { effects: ['smoke', { size: 5 }] }],
    ['a: [\n  fog, [\n    1\n  ]\n]', { a: ['fog', [1]] }],
    ['a: x, b: {\n  c: 1\n}', { a: 'x', b: { c: 1 } }],
  ],
  'a record that lost its "{"': [
    ['a: [\n  {\n    id: x\n  }\n    id: y\n    n: 2\n  }\n]', { a: [{ id: 'x' }, { id: 'y', n: 2 }] }],
    ['a: [\nid: x\n}\n{\nid: y\n}\n]', { a: [{ id: 'x' }, { id: 'y' }] }],
    ['a: [\n  id: 1, n: "x" }\n]', { a: [{ id: 1, n: 'x' }] }],
  ],
  'a block that lost its opener or its colon': [
    ['a:\n  // b: 1\n}\nc: 2', { a: {}, c: 2 }],
    ['a\n[\n  1\n]', { a: [1] }],
    ["a\n  '''\n  x\n  '''\nb: 1", { a: 'x', b: 1 }],
  ],
  'a list that lost its "["': [
    ['a:\n  x\n]\nb: 1', { a: ['x'], b: 1 }],
    ['a:\n{\nid: 1\n}\n{\nid: 2\n}\n]', { a: [{ id: 1 }, { id: 2 }] }],
    ['a: "x",\n   "y"]\nb: 1', { a: ['x', 'y'], b: 1 }],
  ],
  'a list that lost its "]" above another': [
    ['a: [\n  x\nb: [\n  y\n]', { a: ['x'], b: ['y'] }],
    ['a: [\nx\nn: 1\nb: [\ny\n]', { a: ['x'], n: 1, b: ['y'] }],
    ['a: ["x"\nb: ["y",\n    "z"]', { a: ['x'], b: ['y', 'z'] }],
  ],
  'blocks as in YAML': [
    ['server:\n  host: x\n  port: 1', { server: { host: 'x', port: 1 } }],
    ['a:\n  b:\n    c: 1\n  d:\n  - x\n  - y\ne: 2', { a: { b: { c: 1 }, d: ['x', 'y'] }, e: 2 }],
    [
      'a:\n  - id: 1\n    n: x\n  - id: 2\n    n: y',
      {
        a: [
          { id: 1, n: 'x' },
          { id: 2, n: 'y' },
        ],
      },
    ],
    ['a: [\n  - x\n  - 2\n]', { a: ['x', 2] }],
    ['- x\n- y', ['x', 'y']],
    ['- id: 1\n  n: x\n- id: 2', [{ id: 1, n: 'x' }, { id: 2 }]],
  ],
  'a lost colon before text with colons': [
    ['at 2026-04-17T00:30:00Z\nb: 1', { at: '2026-04-17T00:30:00Z', b: 1 }],
    ['at 2026-04-17T00:30:00Z', { at: '2026-04-17T00:30:00Z' }],
    ['core acme:ip:uart\nb: 1', { core: 'acme:ip:uart', b: 1 }],
    ['home port: Leith\nb: 1', { 'home port': 'Leith', b: 1 }],
  ],
  'a string over several lines': [
    ['about: "One\ntwo\nthree"', { about: 'One\ntwo\nthree' }],
    ['a: "One\n\nNote: two"\nb: "x"', { a: 'One\n\nNote: two', b: 'x' }],
  ],
  'an apostrophe that opens text': [
    ["Tip: 'Tis but a scratch", { Tip: "'Tis but a scratch" }],
    ["a: '90s music\nb: 1", { a: "'90s music", b: 1 }],
    ["a: 'North Quay\nb: 'x'\nc: 'y'", { a: 'North Quay', b: 'x', c: 'y' }],
  ],
  'text that goes on below': [
    ['a: one two\n  three four\nb: 1', { a: 'one two three four', b: 1 }],
    ['a: {\n  b: one\n    two\n    three\n}', { a: { b: 'one two three' } }],
  ],
  'a colour without quotes': [
    ['a: [\n  red\n  #f00\n]', { a: ['red', '#f00'] }],
    ['a: ["red", #ccc, "tan"]\nb: 1', { a: ['red', '#ccc', 'tan'], b: 1 }],
  ],
}

describe.for(Object.entries(HJSON))('in Hjson, %s', ([, samples]) => {
  it.for(samples)('is repaired in %j', ([text, data]) => expectRepair('hjson', text, data))
})

const DATA = { a: ['x', '12:30'], b: [{ id: 1, hue: '#f00' }], c: 2 }
const WHOLE = '"a": [\n  "x",\n  "12:30"\n],\n"b": [\n  {\n    "id": 1,\n    "hue": "#f00"\n  }\n],\n"c": 2'

describe.for(['hjson', 'hjson-mindustry', 'qjson', 'ceson', 'zzson', 'tson'])('in %s', (id) => {
  const asRoot = (members) => (id === 'qjson' ? members : `{\n${members.replace(/^/gm, '  ')}\n}`)

  it.for([
    ['"a": [', '"a":'],
    ['"a": [', '"a": [['],
    ['\n],\n"b"', '\n]],\n"b"'],
    ['  {\n', ''],
    ['"x",\n  "12:30"', '- "x",\n  - "12:30"'],
    ['"12:30"', '""12:30"'],
    ['"#f00"', '"#f00""'],
    ['"#f00"', '""#f00"'],
    ['"#f00"', '#f00'],
    ['"hue":', '"hue"'],
  ])('the slip of %j to %j is repaired', ([right, wrong]) =>
    expectRepair(id, asRoot(WHOLE.replace(right, wrong)), DATA),
  )

  it.for(['He said "no" to me', 'the "old" and the "new"'])('the quotes inside %j are escaped', (text) => {
    expectRepair(id, asRoot(`"a": "${text}",\n"b": 1`), { a: text, b: 1 })
  })
})

it.for(['Label: None', 'Step: +10', 'Tip: @Name #Some Words', 'Chat: join #general'])(
  'keeps the text of %j',
  (text) => {
    const document = parse(text, 'hjson')
    const [{ fixes }, ...others] = lint(document)
    expect(others).toEqual([])
    expect(parse(applyEdits(text, fixes[0].edits), 'hjson').toValue()).toEqual(document.toValue())
    expect(fix(document, { unsafe: true }).text).toBe(text)
  },
)

it.for([
  ['where an object ends', 'a: {\nb: {\nc: 1\nd: 2\n}\ne: 3'],
  ['which closer is surplus', 'a: {\nb: 1\n}\nc: 2\n}\nd: 3'],
])('does not guess %s in a file without indentation', ([, text]) => {
  const document = parse(text, 'hjson')
  expect(complaints(document).map(({ fixes }) => fixes.length > 0)).toEqual([true])
  expect(fix(document, { unsafe: true }).text).toBe(text)
})

it.for(['seed: 73183785937994765942105', `seed: 1${'0'.repeat(400)}`, "desc: '''\n    a\n      b\n    '''"])(
  'changes the valid %j only if asked',
  (text) => {
    const document = parse(text, 'hjson')
    expect(lint(document)[0].fixes).toHaveLength(1)
    expect(fix(document, { unsafe: true }).text).toBe(text)
  },
)

it('does not blame a hanging list or an untidy closer for a mistake elsewhere', () => {
  const above = 'a: ["x",\n    "y"]\nb: ["z"\n   ]\n'
  expectRepair('hjson', `${above}c: [\n  1\n]]`, { a: ['x', 'y'], b: ['z'], c: [1] })
  expect(complaints(parse('a: {\n  b: 1\n   }\nc:\n  d: 1', 'hjson'))).toHaveLength(1)
})

it('leaves all of a misread list as it is, and formats the rest', () => {
  const misread = 'a: [\n x\nb:   1\nc: [\n     y\n]\n'
  expect(format(parse(`z:   0\n\n${misread}`, 'hjson'))).toBe(`z: 0\n\n${misread}`)
})

it.for(['room #4', 'issue #120'])('repairs the text %j that a comment cuts short in qjson', (text) => {
  expectRepair('qjson', `a: ${text}\nb: 1`, { a: text, b: 1 })
})

it.for([
  ['a: [98 1]', { a: [98, 1] }],
  ['a: [{ on: false n: 2 }]', { a: [{ on: false, n: 2 }] }],
  ['a: [\n  id: 1, n: "x" }\n]', { a: [{ id: 1, n: 'x' }] }],
  ['a: [\n  Acme, Inc."\n]', { a: ['Acme, Inc.'] }],
])('repairs %j, which Mindustry accepts', ([text, data]) => expectRepair('hjson-mindustry', text, data))

it('does not format away the indentation that shows a mistake', () => {
  const text = '  a: [\n  a: [\n    0\n  ]\n  b: {\n    c: x}\n  }\n'
  const before = complaints(parse(text, 'hjson'))
  expect(complaints(parse(format(parse(text, 'hjson')), 'hjson'))).toHaveLength(before.length)
})
