import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { EditRefused, PathError, parse, set } from '../../../server/src/index.js'
import { CLEAN, SURPLUS_CELL, project } from '../../cli/support.js'

const DELETE = undefined
const edited = async (id, text, path, value) =>
  (await set(parse(text, id), path, value, { all: true, delete: value === DELETE })).text

// prettier-ignore
it.each([
  ['quotes a cell for its delimiter', 'toon', 't[1|]{a|b}:\n  1|x\n', 't[0].b', 'p|q, r', 't[1|]{a|b}:\n  1|"p|q, r"\n'],
  ['adds a row and raises the count', 'toon', 't[1]{a}:\n  1\nz: 2\n', 't[1]', { a: 5 }, 't[2]{a}:\n  1\n  5\nz: 2\n'],
  ['adds a column', 'toon', 't[2]{a}:\n  1\n  2\n', 't[*].b', 'x', 't[2]{a,b}:\n  1,x\n  2,x\n'],
  ['keeps the header of an emptied table', 'toon', 't[1]{a}:\n  1\n', 't[0]', DELETE, 't[0]{a}:\n'],
  ['makes the objects on the way', 'toon', 'a: 1\n', 'b.c', 2, 'a: 1\nb:\n  c: 2\n'],
  ['keeps every digit', 'json', '{"a": 1.10, "b": 1}', 'b', 12345678901234567890n, '{"a": 1.10, "b": 12345678901234567890}'],
  ['takes the commas of its neighbours', 'hjson', '{\n  a: "x", # why\n}', 'b', 'y', '{\n  a: "x", # why\n  b: "y",\n}'],
  ['closes the brackets of an emptied object', 'hjson', '"a": {\n  b: 1\n},\nc: 2', 'a.b', DELETE, '"a": {},\nc: 2'],
  ['keeps the comments of an emptied list', 'hjson', 'a: [\n  # why\n  1,\n],\nc: 2', 'a[0]', DELETE, 'a: [\n  # why\n],\nc: 2'],
  ['keeps the key of a list that was empty', 'hjson', '"a":  [],\nc: 2', 'a[0]', 1, '"a":  [\n  1\n],\nc: 2'],
  ['adds below the comments of an empty object', 'hjson', '{\n  # none yet\n}\n', 'a', 1, '{\n  # none yet\n  a: 1\n}\n'],
  ['adds to an empty object in a member', 'hjson', '"o": {\n  # none yet\n},\nz: 1', 'o.a', 1, '"o": {\n  # none yet\n  a: 1\n},\nz: 1'],
  ['leaves a word bare beside bare ones', 'hjson-mindustry', 'a: [sand]', 'a[1]', 'coal', 'a: [sand, coal]'],
  ['writes out a ditto that would change', 'hedl', '%VERSION: 1.0\n---\nt: @T[id,n]\n  |a,1\n  |b,^\n', 't[0].n', 2, '%VERSION: 1.0\n---\nt: @T[id,n]\n  |a,2\n  |b,1\n'],
  ['changes one value of a repeated name', 'aton-at', '@a: x\n@b: 1\n@a: y\n', 'a[1]', 'z', '@a: x\n@b: 1\n@a: z\n'],
  ['keeps the comments of YAML', 'yaml', '# why\na: 1 # one\nb: 2\n', 'a', 3, '# why\na: 3 # one\nb: 2\n'],
  ['keeps the flow style and quotes of YAML', 'yaml', 'a: {x: [1]}\nb: "p"\nc: 0x1F\n', 'b', 'q', 'a: {x: [1]}\nb: "q"\nc: 0x1F\n'],
  ['quotes for the flow style of YAML', 'yaml', 'a: [p, q]\n', 'a[0]', 'x, y', 'a: ["x, y", q]\n'],
  ['keeps the aliases of YAML', 'yaml', 'd: &d {k: 1}\ne:\n  <<: *d\n  j: 2\n', 'e.j', DELETE, 'd: &d {k: 1}\ne:\n  <<: *d\n'],
  ['deletes the first key of an item of YAML', 'yaml', '- a: 1\n  b: [1, 2]\n', '$[0].a', DELETE, '- b: [1, 2]\n'],
  ['deletes from a flow list of YAML', 'yaml', 'a: [1, 2]\n', 'a[1]', DELETE, 'a: [1]\n'],
  ['keeps the delimiter of CSV', 'csv', 'a;b\r\n1;x\r\n', '$[0].b', 'p;q', 'a;b\r\n1;"p;q"\r\n'],
])('%s', async (_, id, text, path, value, expected) => {
  expect(await edited(id, text, path, value)).toBe(expected)
})

it('refuses what would break a reference, and keeps out of doubted text', async () => {
  const fleet = '%VERSION: 1.0\n---\nt: @T[id,to]\n  |a,~\n  |b,@a\n'
  await expect(edited('hedl', fleet, 't[0]', DELETE)).rejects.toThrow(EditRefused)
  const short = 't: table(a, b) [\n  1\n]\nz: 1\n'
  await expect(edited('dan', short, 't[0].a', 2)).rejects.toThrow('line 2 may not be read as it was meant')
  expect(await edited('dan', short, 'z', 2)).toBe(short.replace('z: 1', 'z: 2'))
  await expect(set(parse(CLEAN, 'toon'), 'boats[*].id', 1)).rejects.toThrow(PathError)
  await expect(set(parse(CLEAN, 'toon'), 'a', new Date())).rejects.toThrow(RangeError)
})

describe('pith set', () => {
  it('takes JSON, or else text', async () => {
    const { pith, read } = project({ 'b.toon': CLEAN })
    for (const call of ['boats[0].id -7.50', 'boats[0].name "7"', 'boats[1].name {oops'])
      expect((await pith(`set b.toon ${call}`)).code).toBe(0)
    expect(read('b.toon')).toBe('boats[2]{id,name}:\n  -7.5,"7"\n  2,"{oops"\n')
    expect(await pith('set - boats[0] --delete --from toon', { stdin: CLEAN })).toMatchObject({
      stdout: 'boats[1]{id,name}:\n  2,Skua\n',
    })
  })

  it('changes nothing without --all, in a file with errors, or for a path that leads nowhere', async () => {
    const { pith, read } = project({ 'b.toon': CLEAN, 'bad.toon': SURPLUS_CELL })
    expect(await pith('set b.toon $..id 0')).toMatchObject({ code: 2, stderr: expect.stringContaining('--all') })
    expect((await pith('set b.toon boats[5].id 0')).code).toBe(2)
    expect((await pith('set bad.toon a 0')).code).toBe(1)
    expect([read('b.toon'), read('bad.toon')]).toEqual([CLEAN, SURPLUS_CELL])
  })

  it('keeps the encoding', async () => {
    const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le')
    const { pith, path } = project({ 'a.toon': utf16('a: 1\r\n') })
    await pith('set a.toon b é')
    expect(readFileSync(path('a.toon'))).toEqual(utf16('a: 1\r\nb: é\r\n'))
  })
})
