import { expect, it } from 'vitest'
import { FLEET } from '../../features/support.js'
import { startClient } from '../../support/lsp-client.js'

const open = async (marked, name = 'fleet.hedl') => (await startClient()).open(name, marked)
const at = (before, after) => FLEET.replace(before + after, `${before}‸${after}`)
const places = (file, found) => found.map(({ range }) => `${range.start.line}:${file.slice(range)}`)

it.each([
  [at('@Boat:te', 'rn'), '14:tern'],
  [at('@Crew:te', 'rn'), '10:tern'],
  [at('flagship: @Bo', 'at'), '3:Boat'],
  [at('tern,%m', 'ate'), '7:mate'],
  ['%VERSION: 1.0\n---\nt: @T[id, port]\n  |a, Oban\n  |b, ^\n  |c, ‸^\n', '3:Oban'],
])('goes to a definition: %#', async (marked, place) => {
  const file = await open(marked)
  expect(places(file, [await file.request('definition')])).toEqual([place])
})

it('finds references within the type, while the file has an error', async () => {
  const file = await open(`${at('|te', 'rn,Tern')}\nbroken line`)
  expect(places(file, await file.request('references', { context: { includeDeclaration: true } }))).toEqual([
    '14:tern',
    '19:tern',
  ])
  expect(places(file, await file.request('references', { context: { includeDeclaration: false } }))).toEqual([
    '19:tern',
  ])
  expect(places(file, await file.request('documentHighlight'))).toEqual(['14:tern', '19:tern', '3:id'])
})

it("highlights the header of a cell's column", async () => {
  const file = await open('t[1]{id,at{x,y}}:\n  1,2,‸3', 'a.toon')
  expect(places(file, await file.request('documentHighlight'))).toEqual(['0:y'])
  expect([await file.request('definition'), await file.request('prepareRename')]).toEqual([null, null])
})

it('renames an ID, and leaves the same word elsewhere alone', async () => {
  const file = await open(at('@Boat:te', 'rn'))
  const { range, placeholder } = await file.request('prepareRename')
  expect([file.slice(range), placeholder]).toEqual(['tern', 'tern'])
  expect(file.applied(await file.request('rename', { newName: 'gull' }))).toBe(
    FLEET.replace('|tern,Tern', '|gull,Tern').replace('@Boat:tern', '@Boat:gull'),
  )
  await expect(file.request('rename', { newName: 'auk' })).rejects.toThrow(/auk/)
  await expect(file.request('rename', { newName: 'two words' })).rejects.toThrow(/ID/)
})

it('renames a column', async () => {
  const file = await open('t[1]{id,"home‸ port"}:\n  1,Oban', 'a.toon')
  expect((await file.request('prepareRename')).placeholder).toBe('home port')
  expect(file.applied(await file.request('rename', { newName: 'port' }))).toBe('t[1]{id,port}:\n  1,Oban')
  await expect(file.request('rename', { newName: 'id' })).rejects.toThrow('There is already a column named "id".')
})

it('finds symbols in every open document', async () => {
  const client = await startClient()
  await client.open('fleet.hedl', FLEET)
  await client.open('more.hedl', '%VERSION: 1.0\n---\nt: @Bird[id]\n  |tern\n')
  const found = async (query) =>
    (await client.request('workspace/symbol', { query })).map(
      ({ name, containerName }) => `${containerName ?? ''}:${name}`,
    )
  expect((await found('TRN')).sort()).toEqual(['Bird:tern', 'Boat:tern', 'Crew:tern'])
  expect([await found('Boat:t'), await found('sail'), await found('%mate')]).toEqual([
    ['Boat:tern'],
    [':Sail'],
    [':mate'],
  ])
})
