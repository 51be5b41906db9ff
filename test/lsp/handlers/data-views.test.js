import { describe, expect, it } from 'vitest'
import { blockAddress } from '../../../server/src/lsp/protocol.js'
import { startClient } from '../../support/lsp-client.js'

const HEAD = 't[2]{id,name,crew}:'
const BOATS = `${HEAD}\n  1,Tern,4\n  2,Skua,2\n`
const withRows = (count, ...rows) => `${[HEAD.replace('2', count), ...rows].join('\n  ')}\n`

async function opened(name, marked, languageId) {
  const client = await startClient()
  const document = await client.open(name, marked, languageId)
  const ask = (method, params) => client.request(`pith/${method}`, { uri: document.uri, ...params })
  return { document, ask }
}

describe('pasting into a table', () => {
  async function paste(marked, text, { name = 'a.toon', ...params } = {}) {
    const { document, ask } = await opened(name, marked)
    const formats = /^[[{]/.test(text) ? ['json', 'jsonl'] : [text.includes('\t') ? 'tsv' : 'csv']
    const range = { start: document.cursor, end: document.cursor }
    const result = await ask('pasteRows', { range, text, formats, ...params })
    return result?.edits ? document.applied(result.edits) : result
  }
  const AT_END = BOATS.replace('Skua,2', 'Skua,2‸')

  it.each([
    ['cells by place', '3\tAuk, Little\t1\r\n', '3,"Auk, Little",1'],
    ['CSV by place', '3, Auk, 1', '3,Auk,1'],
    ['CSV by name', 'Crew;ID;Name\n1,5;3;Auk\n', '3,Auk,1.5'],
    ['CSV under other headings', 'no,boat,hands\n3,Auk,1\n', '3,Auk,1'],
    ['digits as text in a column of text', '3\t007\t1', '3,"007",1'],
    ['fewer cells', '3\tAuk', '3,Auk,null'],
    ['JSON records', '[{"name":"Auk","id":3}]', '3,Auk,null'],
    ['one record', '{"crew":1,"name":"7","id":3}', '3,"7",1'],
    ['records under a key', '{"boats":[{"id":3,"name":"Auk","crew":1}]}', '3,Auk,1'],
    ['lists', '[[3,"Auk",1]]', '3,Auk,1'],
  ])('takes %s', async (_, text, row) => {
    expect(await paste(AT_END, text)).toBe(withRows(3, '1,Tern,4', '2,Skua,2', row))
  })

  it.each([
    [BOATS.replace('Tern', 'Te‸rn'), 1],
    [BOATS.replace('  2,', '‸  2,'), 1],
    [BOATS.replace('4\n', '4\n  ‸\n'), 1],
    [`‸${BOATS}`, 0],
    [`${BOATS}‸`, 2],
    [`${BOATS}  ‸\n`, 2],
  ])('puts rows at the cursor of %j', async (marked, at) => {
    const rows = ['1,Tern,4', '2,Skua,2'].toSpliced(at, 0, '3,Auk,1', '4,Gull,0')
    expect(await paste(marked, '3,Auk,1\n4,Gull,0\n')).toBe(withRows(4, ...rows))
  })

  it('replaces the rows that are selected', async () => {
    const range = { start: { line: 1, character: 0 }, end: { line: 2, character: 0 } }
    expect(await paste(BOATS, '3,Auk,1', { range })).toBe(withRows(2, '3,Auk,1', '2,Skua,2'))
  })

  it('fills a header that was typed with its count, but hides no missing rows', async () => {
    expect(await paste(`${HEAD}\n  ‸\n`, '1,Tern,4\n2,Skua,2')).toBe(BOATS)
    expect(await paste(`${HEAD}‸\n`, '1,Tern,4')).toBe(withRows(1, '1,Tern,4'))
    expect(await paste(AT_END.replace('[2]', '[9]'), '3,Auk,1')).toBe(withRows(9, '1,Tern,4', '2,Skua,2', '3,Auk,1'))
  })

  it('asks about columns that the table lacks, and refuses what does not fit', async () => {
    const text = 'id,name,rig\n3,Auk,yawl'
    expect(await paste(AT_END, text)).toMatchObject({ unknownColumns: ['rig'] })
    expect(await paste(AT_END, text, { unknownColumns: 'drop' })).toContain('  3,Auk,null\n')
    expect(await paste(AT_END, text, { unknownColumns: 'add' })).toBe(
      't[3]{id,name,crew,rig}:\n  1,Tern,4,null\n  2,Skua,2,null\n  3,Auk,null,yawl\n',
    )
    expect((await paste(AT_END, '3,Auk,1,9')).refusal).toContain('has 4 columns, but the table has 3')
    expect((await paste(AT_END, '[{"id":[3]}]')).refusal).toContain('Nothing was changed')
  })

  it('leaves what is no row to the ordinary paste', async () => {
    expect(await paste(`${BOATS}‸`, '{"port":"Oban"}')).toBe(null)
    expect(await paste(`${BOATS}z: ‸\n`, '3,Auk,1')).toBe(null)
    expect(await paste('t: [\n  {\n    a: ‸1\n  }\n]', '{"a":2}', { name: 'a.hjson' })).toBe(null)
  })

  it.each([
    ['a.toon', 't[1:]{at{x,y}}:\n  a: 1,2‸\n', '{"b":{"at":{"x":3,"y":4}}}', 't[2:]{at{x,y}}:\n  a: 1,2\n  b: 3,4\n'],
    ['a.toon', 't[1:]{at{x,y}}:\n  a: 1,2‸\n', 'at.y,key,at.x\n4,7,3', 't[2:]{at{x,y}}:\n  a: 1,2\n  "7": 3,4\n'],
    ['a.dan', 't: table(a, b) [\n  1, "x"‸\n]\n', '2\ty z', 't: table(a, b) [\n  1, "x"\n  2, "y z"\n]\n'],
    ['a.dan', 't: table(a, b) [\n  ‸\n]\n', '2\ty z', 't: table(a, b) [\n  2, "y z"\n]\n'],
    ['a.dan', 't: table(a, b) [‸]\n', '2\ty z', 't: table(a, b) [\n  2, "y z"\n]\n'],
    [
      'a.hedl',
      '%VERSION: 1.0\n---\nt: @T[id,n]\n  |a,1‸\n',
      'b,2',
      '%VERSION: 1.0\n---\nt: @T[id,n]\n  |a,1\n  |b,2\n',
    ],
    ['a.hjson', 't: [\n  {a: 1}‸\n]\n', 'a,b\n2,true', 't: [\n  {a: 1}\n  {a: 2, b: true}\n]\n'],
  ])('writes rows in %s, as in %j', async (name, marked, text, expected) => {
    expect(await paste(marked, text, { name })).toBe(expected)
  })
})

it.each([
  ['a.toon', `${HEAD}\n‸  1,Tern,4`, 'id'],
  ['a.toon', `${HEAD}\n  1,Tern‸,4`, 'name'],
  ['a.toon', `${HEAD}\n  1,"a,‸b",4`, 'name'],
  ['a.toon', `${HEAD}\n  1,Tern,‸`, 'crew'],
  ['a.toon', 't[1:]{at{x,y}}:\n  a: 1,‸2', 'at.y'],
  ['a.dan', 't: table(a, b) [\n  1, ‸\n]', 'b'],
  ['a.toon', `${BOATS}‸`, undefined],
  ['a.toon', `${BOATS}z: ‸1`, undefined],
  ['a.toon', `‸${BOATS}`, undefined],
])('names the column at the cursor of %s %j', async (name, marked, expected) => {
  const { document, ask } = await opened(name, marked)
  expect((await ask('cursorColumn', { position: document.cursor }))?.name).toBe(expected)
})

it('converts one table, unless the errors are its own', async () => {
  const { ask } = await opened('a.toon', `${BOATS}oops\nk[1:]{at{x,y}}:\n  a: 1,2\nbad[2]{a}:\n  1\n`)
  const csv = (title) => ask('convertTable', { title, target: 'csv' })
  expect(await csv('t')).toMatchObject({ text: 'id,name,crew\n1,Tern,4\n2,Skua,2\n', lossCount: 0 })
  expect(await csv('k')).toMatchObject({ text: 'key,at.x,at.y\na,1,2\n', lossCount: 0 })
  expect((await csv('bad')).errors).toMatchObject([{ line: 7 }])
})

it('lists, places and writes the matches of a path, and says what is wrong with one', async () => {
  const { document, ask } = await opened('a.toon', BOATS)
  const { total, listed, ranges } = await ask('query', { path: 't[?@.crew > 3]' })
  expect([total, listed]).toEqual([1, [{ path: 't[0]', preview: '{id: 1, name: "Tern", crew: 4}' }]])
  expect(document.slice(ranges[0])).toBe('1,Tern,4')
  expect(await ask('queryText', { path: '$..name' })).toMatchObject({ text: expect.stringContaining('[2]: Tern,Skua') })
  await expect(ask('query', { path: '$.t[' })).rejects.toThrow('column 5')
  await expect(ask('query', { path: '$.t[0].nmae' })).rejects.toThrow('Did you mean "name"?')
})

it('edits a table in a quoted block of Markdown', async () => {
  const quoted = (block) => `# Boats\n\n${`\`\`\`toon\n${block}\`\`\``.replace(/^/gm, '> ')}\n`
  const { document, ask } = await opened('a.md', quoted(BOATS), 'markdown')
  const edit = { kind: 'addRow', row: 2 }
  const { edits } = await ask('editTable', { uri: blockAddress(document.uri, 1), title: 't', edit })
  expect(document.applied(edits)).toBe(quoted(withRows(3, '1,Tern,4', '2,Skua,2', 'null,null,null')))
  expect(await ask('cursorColumn', { position: { line: 4, character: 7 } })).toEqual({
    name: 'name',
    number: 2,
    count: 3,
  })
})
