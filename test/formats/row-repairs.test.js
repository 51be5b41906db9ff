/** Slips in the row formats: each draws one diagnostic, survives formatting and safe fixes, and is repaired. */
import { describe, expect, it } from 'vitest'
import { convert, fix, format, lint, parse } from '../../server/src/index.js'

const HEADS = { hedl: '%V:2.0\n%NULL:~\n%QUOTE:"\n---\n' }
const LINKS = { links: ['https://example.org/a', 'https://example.org/b'] }
const COLOURS = {
  c: [
    { hex: 'none', name: 'clear' },
    { hex: '#f00', name: 'red' },
  ],
}
const SMITH = { b: [{ id: 'b1', name: 'Smith, John', city: 'Oslo' }] }
const WIDGET = { t: [{ id: 'C3', name: 'Widget', qty: 4 }] }
const TABBED = {
  t: [
    { id: 'a', note: 'x, y' },
    { id: 'b', note: '#f00' },
  ],
}
const ONE_ROW = { t: [{ a: 'x', b: 'y' }] }
const HEADING = { message: '## Heading not found', a: 1 }
const TIME = { at: '2026-04-17T00:30:00Z' }
const PAIR = '@schema[a:str, b:str]\n'

// prettier-ignore
const SLIPS = {
  hedl: [
    ['links:\n - https://example.org/a\n - https://example.org/b', LINKS],
    ['t:@T[a,b]\n|x,y', ONE_ROW],
    ['c:@C[hex,name]\n |none,clear\n |#f00,red', COLOURS],
    ['t @T[a,b]\n |x,y', ONE_ROW],
    ['t:@Tid,b]\n |x,y', { t: [{ id: 'x', b: 'y' }] }],
    ['b:@B[id,name,city]\n |b1,Smith, John,Oslo', SMITH],
    ['t:@T[id,note]\n |a\t"x, y"\n |b\t"#f00"', TABBED],
    ['t:@T[id,name,qty]\n |C3,"Widget,4', WIDGET],
    ['t:@T[id,name,qty]\n |C3,Widget",4', WIDGET],
    ['t:@T[a b]\n |x,y', ONE_ROW],
    ['t:@T[a,b)\n |x,y', ONE_ROW],
    ['t:@T[id,note]\n - a,"x, y"\n - b,"#f00"', TABBED],
    ['t:@T[id,note]\n\t|a,"x, y"\n\t|b,"#f00"\nu:\n a: 1\n b: 2\n c: 3', { ...TABBED, u: { a: 1, b: 2, c: 3 } }],
    ['t:@T[id,note]\n |a,""x, y"\n |b,"#f00"', TABBED],
    ['palette: (red, #f00)', { palette: ['red', '#f00'] }],
    ['t:@T[a,b]\n |x,y |z,w', { t: [...ONE_ROW.t, { a: 'z', b: 'w' }] }],
    ['t:\n @T[a,b]\n  |x,y', ONE_ROW],
    ['t:@T[id,note,qty]\n |a,room #4,2', { t: [{ id: 'a', note: 'room #4', qty: 2 }] }],
    ['message: ## Heading not found\na: 1', HEADING],
    ['exports: [only]', { exports: ['only'] }],
    ['at 2026-04-17T00:30:00Z', TIME],
    ['slots: 07:30, 06:05)', { slots: ['07:30', '06:05'] }],
    ['ports: [[80, 443]', { ports: [80, 443] }],
    ['ports: [80; 443]', { ports: [80, 443] }],
    ['colour: ""#f00"', { colour: '#f00' }],
    ["colour: '#f00'", { colour: '#f00' }],
    ['note: room #4', { note: 'room #4' }],
    ['city: "Portland, OR" // home', { city: 'Portland, OR' }],
  ],
  dan: [
    ['u: http://x.y/z', { u: 'http://x.y/z' }],
    ['links:\n  - https://example.org/a\n  - https://example.org/b', LINKS],
    ['links: ["https://example.org/a", https://example.org/b]', LINKS],
    ['c: table(hex, name) [\n  none, clear\n  #f00, red\n]', COLOURS],
    ['t: table(a, b) [\n  x, y\nu: table(a, b) [\n  x, y\n]', { ...ONE_ROW, u: ONE_ROW.t }],
    ['t: table(a, b) [\n  x, y]', ONE_ROW],
    ['b: table(id,name,city) [\n  b1,Smith, John,Oslo\n]', SMITH],
    ['t: table(id, note) [\n  a\t"x, y"\n  b\t"#f00"\n]', TABBED],
    ['t: table(id, name, qty) [\n  C3, "Widget, 4\n]', WIDGET],
    ['t: table(a, b) [\n  "x"\ty\n]', ONE_ROW],
    ['t: table(a b) [\n  x, y\n]', ONE_ROW],
    ['t: table((a, b) [\n  x, y\n]', ONE_ROW],
    ['t: table(a, b) [\n  - x, y\n]', ONE_ROW],
    ['t:\n  table(a, b) [\n    x, y\n  ]', ONE_ROW],
    ['t: table(id, url, qty) [\n  a, http://x.y/z, 2\n]', { t: [{ id: 'a', url: 'http://x.y/z', qty: 2 }] }],
    ['{"t":[{"a":"x","b":"y"}]}', ONE_ROW],
    ['message: ## Heading not found\na: 1', HEADING],
    ['server:\n  host: x\n  port: 1', { server: { host: 'x', port: 1 } }],
    ['server {{\n  port: 1\n}', { server: { port: 1 } }],
    ['server {\n  port: 1}', { server: { port: 1 } }],
    ['at 2026-04-17T00:30:00Z', TIME],
    ['opens 21:35', { opens: '21:35' }],
    ['sizes: [96, 53 203]', { sizes: [96, 53, 203] }],
    ['slots: 14:05, 22:40]', { slots: ['14:05', '22:40'] }],
    ["owners: ['Okafor, Ada', Li]", { owners: ['Okafor, Ada', 'Li'] }],
  ],
  tonl: [
    ['links[2]:\n  - https://example.org/a\n  - https://example.org/b', LINKS],
    ['log[]{at,event}:\n2026-04-15T09:00:00Z,start', { log: [{ at: '2026-04-15T09:00:00Z', event: 'start' }] }],
    ['c[]{hex,name}:\n  none,clear\n  #f00,red', COLOURS],
    ['c[2]{hex,name}:\n  none,clear\n  #f00,red', COLOURS],
    ['t[1]{a,b}:\n  x,y\nu[1]{a,b}\n  x,y', { ...ONE_ROW, u: ONE_ROW.t }],
    ['t1]{a,b}:\n  x,y', ONE_ROW],
    ['t{a,b}:\nx,y', ONE_ROW],
    ['b[1]{id,name,city}:\n  b1,Smith, John,Oslo', SMITH],
    ['#delimiter ,\nt[2]{id,note}:\n  a\t"x, y"\n  b\t"#f00"', TABBED],
    ['t[1]{id,name,qty}:\n  C3,"Widget,4', WIDGET],
    ['t[1]{id,name,qty}:\n  C3,Widget",4', WIDGET],
    ['#delimiter |\nt[1]{a b}:\n  x|y', ONE_ROW],
    ['#delimiter |\nt[1]{a|b}:\n  x|y', ONE_ROW],
    ['t[1]{a,b}:\n  - x,y', ONE_ROW],
    ['t:\n  [1]{a,b}:\n    x,y', ONE_ROW],
    ['{"t":[{"a":"x","b":"y"}]}', ONE_ROW],
    ['message: ## Heading not found\na: 1', HEADING],
    ['exports: [only]', { exports: ['only'] }],
    ['owners[2]: Li,Acme, Inc.', { owners: ['Li', 'Acme, Inc.'] }],
    ['#delimiter |\nt[2]: "a:b""c:d"', { t: ['a:b', 'c:d'] }],
    ['modes[2]: [ a, b ]', { modes: ['a', 'b'] }],
    ['at 2026-04-17T00:30:00Z', TIME],
    ['at = "2026-04-17T00:30:00Z"', TIME],
    ['about: "One\ntwo\nthree"', { about: 'One\ntwo\nthree' }],
    ['server::\n  port: 1', { server: { port: 1 } }],
    ['serverport}:\n  port: 1', { server: { port: 1 } }],
    ['opens: “13:15”', { opens: '13:15' }],
  ],
  aton: [
    ['@schema[hex:str, name:str]\nc(2):\n  none, clear\n  #f00, red', COLOURS],
    ['@schema[hex:str, name:str]\nc():\n  none, clear\n  #f00, red', COLOURS],
    [`${PAIR}t(1):\n  x, y\nu(1)\n  x, y`, { ...ONE_ROW, u: ONE_ROW.t }],
    [`${PAIR}t1):\n  x, y`, ONE_ROW],
    [`${PAIR}t(1):\n  - x, y`, ONE_ROW],
    [`${PAIR}t(1):\n  'x', y`, ONE_ROW],
    [`${PAIR}t(1):\n  x, "y" # checked`, ONE_ROW],
    ['@schema[[a:str, b:str]\nt(1):\n  x, y', ONE_ROW],
    ['@schemaa:str, b:str]\nt(1):\n  x, y', ONE_ROW],
    ['@schema[id:str, name:str, city:str]\nb(1):\n  b1,Smith, John,Oslo', SMITH],
    ['@schema[id:str, note:str]\nt(2):\n  a\t"x, y"\n  b\t"#f00"', TABBED],
    [`${PAIR}t(1):\n  "x"\t"y"`, ONE_ROW],
    ['@schema[id:str, name:str, qty:int]\nt(1):\n  C3, "Widget, 4', WIDGET],
  ],
  'aton-at': [
    ['@at 2026-04-17T00:30:00Z', TIME],
    ['@a: 1\n@b 2', { a: '1', b: '2' }],
    ['@a:: 1', { a: '1' }],
    ['@@BEGIN: o,\n@a: 1\n@@END: o', { o: { a: '1' } }],
  ],
  honey: [
    ['links\n- https://example.org/a\n- https://example.org/b\na\n  1', { ...LINKS, a: 1 }],
    ['server:\n  host: x\n  port: 1', { server: { host: 'x', port: 1 } }],
    ['city\n  "Portland, OR', { city: 'Portland, OR' }],
    ['city\n  "Portland, OR""', { city: 'Portland, OR' }],
    ['sizes\n  [76, 63 72]', { sizes: [76, 63, 72] }],
  ],
}

const complaints = (document) => lint(document, { minimumSeverity: 'warning' })
const words = (text) => text.match(/[\p{L}\d]+/gu)

describe.each(Object.entries(SLIPS))('%s', (id, slips) => {
  it.each(slips)('%j', (body, data) => {
    const document = parse((HEADS[id] ?? '') + body, id)
    expect(complaints(document).map(({ message }) => message)).toHaveLength(1)
    for (const text of [document.text, format(document), fix(document).text]) {
      expect(words(text)).toEqual(words(document.text))
      const repaired = fix(parse(text, id), { unsafe: true })
      expect(repaired.remaining.filter(({ severity }) => severity === 'error')).toEqual([])
      expect(repaired.document.toValue()).toEqual(data)
    }
  })
})

it.each([
  ['hedl', `${HEADS.hedl}about: "One\ntwo\nthree"`],
  ['dan', 'about: "One\ntwo\nthree"'],
  ['aton', `${PAIR}t(1):\n  x, "One\ntwo"`],
])('leaves a string of several lines to the user in %s, which cannot hold one', (id, text) => {
  const document = parse(text, id)
  expect(complaints(document).map(({ fixes }) => fixes[0].title)).toEqual(['Join the lines with blanks'])
  expect(fix(document, { unsafe: true }).text).toBe(text)
})

it.each([
  ['dan', 'tip: \'Tis but a scratch\nsize: 5" nail\nn: 4 #1 priority\nt: table(id, n) [\n  200, a\n  #100, old\n]'],
  ['hedl', `${HEADS.hedl}tip: 'Tis but a scratch\nmood: fine :)\nname: Tern # 4 crew`],
  ['tonl', 'home port: Oban\nstate: [TODO]\nt[1]{a,b}:\n  x,y\n  #z,w'],
  ['aton', '@schema[a:str, b:int]\n@defaults[b:1]\nt(1):\n  x\ty'],
  ['tonl', 't[1]{a,b}:\n  "x\ty",z'],
  ['aton-at', '@Date of birth: 1990\n@face: :-)'],
  ['honey', 'tip\n  \'Tis but a scratch\nquote\n  "Yes" she said'],
])('doubts nothing in ordinary %s', (id, text) => {
  expect(complaints(parse(text, id))).toEqual([])
})

it("names DAN's surplus cell as a loss in conversion", () => {
  const { losses } = convert(parse('t: table(a) [\n  1, 2\n]', 'dan'), 'json')
  expect(losses).toEqual([{ path: 't[0]', reason: expect.stringContaining('"2"') }])
})
