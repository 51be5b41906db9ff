import { describe, expect, it } from 'vitest'
import { MOST_COMPLETIONS, completions } from '../../server/src/features/completion/index.js'
import { SchemaHints } from '../../server/src/schema/hints.js'
import { applyEdits } from '../../server/src/syntax/text.js'
import { errorsOf, parse } from '../support/documents.js'
import { FLEET, longTable, parseAt } from './support.js'

const state = { enum: ['moored', 'true', 'at sea, far'] }
const SCHEMA = {
  required: ['state'],
  properties: {
    name: { type: 'string', description: 'As on the chart.' },
    state,
    tags: { type: 'array', items: state },
    port: { type: 'object', properties: { tidal: { type: 'boolean' }, 'home quay': {} } },
    boats: { items: { properties: { id: {}, state, crew: {} } } },
  },
}
const root = 'file:///s.json'
const hints = new SchemaHints({ root, files: new Map([[root, { schema: SCHEMA, base: root, source: root }]]) })

function complete(format, marked, options = {}) {
  const { document, offset } = parseAt(format, marked)
  const { items, isIncomplete } = completions(document, offset, { snippets: true, ...options })
  const accept = ({ textEdit, additionalTextEdits = [] }) =>
    applyEdits(
      document.text,
      [textEdit, ...additionalTextEdits].map(({ range, newText }) => ({
        ...document.lines.span(range),
        text: newText,
      })),
    )
  return {
    items,
    isIncomplete,
    labels: items.map(({ label }) => label),
    results: items.map(accept),
    pick: (label) => accept(items.find((item) => item.label === label)),
  }
}

const HEDL = '%V:2.0\n%NULL:~\n%QUOTE:"\n---\n'
const MAIN_FORMATS = [
  ['toon', ''],
  ['hjson', ''],
  ['dan', ''],
  ['hedl', HEDL],
]

describe.each(MAIN_FORMATS)('a schema in %s', (format, head) => {
  it.each(['name: x\n‸', '‸\nname: x\n', 'name: x\nst‸\n', 'st‸\nname: x\n', 'name: x\r\n‸\r\n'])(
    'gives the missing keys in %j',
    (body) => {
      const { labels, pick } = complete(format, head + body, { hints })
      expect(labels.filter((label) => label !== 'table')).toEqual(['state', 'tags', 'port', 'boats'])
      expect(pick('state')).toBe(head + body.replace(/(st)?‸/, 'state: '))
    },
  )

  it('gives keys in an empty document, and replaces only the key of a pair', () => {
    expect(complete(format, `${head}‸`, { hints }).items[1]).toMatchObject({
      label: 'name',
      documentation: 'As on the chart.',
    })
    expect(complete(format, `${head}s‸t: 1\n`, { hints }).pick('state')).toBe(`${head}state: 1\n`)
  })

  it.each([
    'state: ‸\nname: x\n',
    'state:‸\nname: x\n',
    'name: x\nstate: ‸',
    'state: mo‸\nname: x\n',
    'state: "‸"\nname: x\n',
    'state: "m‸\nname: x\n',
  ])('gives values that read back in %j', (body) => {
    const documents = complete(format, head + body, { hints }).results.map((text) => parse(format, text))
    expect(documents.flatMap(errorsOf)).toEqual([])
    expect(documents.map((document) => document.toValue())).toEqual(
      state.enum.map((value) => ({ state: value, name: 'x' })),
    )
  })

  it('gives nothing in a comment', () => {
    expect(complete(format, `${head}# st‸`, { hints }).labels).toEqual([])
  })
})

describe('a schema', () => {
  it.each([
    ['toon', 'port:\n  ‸\nname: x', ['tidal', 'home quay']],
    ['toon', 'port:\n  tidal: true\n‸', ['state', 'name', 'tags', 'boats']],
    ['toon', 'boats[1]:\n  - ‸', ['id', 'state', 'crew']],
    ['toon', 'boats[1]:\n  - id: 1\n    ‸', ['state', 'crew']],
    ['toon', 'boats[1]{id,s‸}:\n  1,2', ['state', 'crew']],
    ['toon', 'name: x\n    ‸', []],
    ['hjson', '{\n  port: {\n    ‸\n  }\n}', ['tidal', 'home quay']],
    ['hjson', 'port: { ‸ }', ['tidal', 'home quay']],
    ['hjson', 'port: { tidal: ‸ }', ['true', 'false']],
    ['dan', 'port {\n  ‸\n}', ['tidal', 'home quay']],
    ['hedl', `${HEDL}port:\n ‸\nname: x`, ['tidal']],
  ])('follows nesting in %s: %j', (format, marked, labels) => {
    expect(complete(format, marked, { hints, snippets: false }).labels).toEqual(labels)
  })

  it.each([
    ['toon', 'boats[1]{id,state}:\n  1,‸', (data) => data.boats[0].state],
    ['toon', 'tags[2]: moored,‸', (data) => data.tags[1]],
    ['dan', 'boats: table(id, state, crew) [\n  1, ‸, 3\n]', (data) => data.boats[0].state],
    ['dan', 'boats: table(id, state) [\n  1, ‸\n]', (data) => data.boats[0].state],
    ['hedl', `${HEDL}boats:@Boat[id,state]\n |a,‸\n`, (data) => data.boats[0].state],
    ['hjson', 'tags: [‸]', (data) => data.tags[0]],
    ['hjson', 'boats: [{ state: ‸, id: 1 }]', (data) => data.boats[0].state],
    ['hjson', 'boats: [{ state: "‸" }]', (data) => data.boats[0].state],
  ])('quotes values for their place in %s: %j', (format, marked, read) => {
    expect(complete(format, marked, { hints }).results.map((text) => read(parse(format, text).toValue()))).toEqual(
      state.enum,
    )
  })

  it('quotes keys, and adds a colon only where one follows', () => {
    expect(complete('toon', 'port:\n  ‸', { hints }).pick('home quay')).toBe('port:\n  "home quay": ')
    expect(['toon', 'hjson'].map((format) => complete(format, '‸', { hints }).pick('tags'))).toEqual(['tags', 'tags: '])
  })
})

describe('without a schema', () => {
  it("a cell gets its column's values, the commonest first", () => {
    expect(
      complete('toon', 't[5]{n,port}:\n  1,Mull\n  2,"Oban, north"\n  3,"Oban, north"\n  4,7\n  5,‸').labels,
    ).toEqual(['"Oban, north"', 'Mull'])
    expect(complete('hedl', FLEET.replace('cook', 'c‸')).labels).toEqual(['%mate'])
  })

  it('a long list of values is capped, and narrowed by what is typed', () => {
    const rows = Array.from({ length: 900 }, (_, index) => `  ${index},berth${index}\n`).join('')
    expect(complete('toon', `t[901]{n,at}:\n${rows}  0,‸`).items).toHaveLength(MOST_COMPLETIONS)
    expect(complete('toon', `t[901]{n,at}:\n${rows}  0,berth899‸`)).toMatchObject({
      labels: ['berth899'],
      isIncomplete: true,
    })
  })

  it('a record gets the keys and values of its siblings', () => {
    const labels = (format, marked) => complete(format, marked, { snippets: false }).labels
    expect(labels('toon', 'l[2]:\n  - id: 1\n    port: Oban\n  - id: 2\n    ‸')).toEqual(['port'])
    expect(labels('hjson', '[\n{ engine: { kw: 1 } }\n{ engine: {\n‸\n} }\n]')).toEqual(['kw'])
    expect(labels('hjson', '[\n{ port: "Oban" }\n{\nport: ‸\n}\n]')).toEqual(['"Oban"'])
    expect(labels('dan', 'boats {\n  tern {\n    crew: 1\n  }\n  auk {\n    ‸\n  }\n}')).toEqual(['crew'])
    expect(labels('dan', 'log {\n  level: 1\n}\nradio {\n  band: 2\n  ‸\n}')).toEqual([])
  })

  it('the middle of a large file completes as a small one does', () => {
    const records = '  {\n    id: 1\n    port: Oban\n  }\n'.repeat(3_000)
    expect(complete('hjson', `{\nl: [\n${records}  {\n    id: 2\n    ‸\n  }\n${records}]\n}`).labels).toEqual(['port'])
    expect(complete('toon', `${longTable(20_000)}  ‸\nname: x`).pick('row')).toMatch(
      /^tides\[20001\][^]*\n {2}\$\{1:id\},.*\nname: x$/,
    )
  })
})

describe('snippets', () => {
  it.each([
    ['toon', 't[1|]{id|"home port"}:\n  1|a\n  ‸', 't[2|]{id|"home port"}:\n  1|a\n  ${1:id}|${2:home_port}'],
    ['toon', 't[1:]{a}:\n  ‸', 't[1:]{a}:\n  ${1:key}: ${2:a}'],
    ['toon', 't[1]{a,b}:\n  1,2\n  ro‸', 't[2]{a,b}:\n  1,2\n  ${1:a},${2:b}'],
    ['dan', 't: table(a, b) [\n  ‸\n]', 't: table(a, b) [\n  ${1:a}, ${2:b}\n]'],
    [
      'hedl',
      FLEET.replace('jib,12', 'jib,12\n ‸'),
      FLEET.replace('jib,12', 'jib,12\n |${1:id},${2:name},${3:skipper}'),
    ],
    ['hedl', FLEET.replace('jib,12', 'jib,12\n  |‸'), FLEET.replace('jib,12', 'jib,12\n  |${1:id},${2:area}')],
  ])('add a row in %s: %#', (format, marked, result) => {
    expect(complete(format, marked).pick('row')).toBe(result)
  })

  it('offer a table outside tables, and a row only inside', () => {
    expect(complete('toon', 't[1]{a,b}:\n  1,2\n‸').labels).toEqual(['table'])
    expect(complete('dan', 't: table(a, b) [\n]\n‸').labels).toEqual(['table'])
    expect(complete('hedl', `${FLEET}\n‸`).labels).toEqual(['table'])
    expect(complete('toon', 't[1]{a,b}:\n  1,2\n  ‸').labels).toEqual(['row'])
  })

  it('become plain text for a client that has none', () => {
    expect(complete('toon', 't[1]{a,b}:\n  ‸', { snippets: false }).results).toEqual(['t[1]{a,b}:\n  a,b'])
    expect(complete('hedl', '%V:2.0\n%‸\n---\n', { snippets: false }).pick('%S')).toBe('%V:2.0\n%S\n---\n')
  })
})

it.each(['', 'st'])("completes the schema's keys in a HEDL type's columns, after %j", (typed) => {
  const text = `%V:2.0\n%NULL:~\n%QUOTE:"\n%S:Boat:[id,${typed}‸]\n---\nboats:@Boat\n |tern,moored`
  const { labels, pick } = complete('hedl', text, { hints })
  expect(labels).toEqual(['state', 'crew'])
  expect(pick('state')).toContain('%S:Boat:[id,state]')
})
