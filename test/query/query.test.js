import { describe, expect, it } from 'vitest'
import { ExactNumber, PathError, SourceHasErrors, parse, query } from '../../server/src/index.js'
import { project } from '../cli/support.js'

const BOATS = 'boats[3]{id,name,length}:\n  1,Tern,9.50\n  2,Skua,12.2\n  3,Puffin,0.4\n'
const values = async (json, path) => (await query(parse(json, 'json'), path)).matches.map(({ value }) => value)

describe('a path', () => {
  it.each([
    ['[0.25,0.75]', '$[?@ < 0.5]', [0.25]],
    ['["😀","ab"]', '$[?length(@) == 1]', ['😀']],
    ['["12",13]', '$[?match(@, "1.")]', ['12']],
    ['["12",13]', '$[?search(@, "1")]', ['12']],
    ['{"n":2,"l":[[1],[2]]}', '$.l[?@[?@ == $.n]]', [[2]]],
    ['{"b":1,"10":2,"2":3}', '$.*', [1, 2, 3]],
    ['{"__proto__":1}', '$.__proto__', [1]],
    ['{"a":1}', '$.constructor', []],
    ['{"a":[{"b":1}]}', 'a[0].b', [1]],
    ['[[5]]', '[0][-1]', [5]],
    [`${'['.repeat(80)}{"a":1}${']'.repeat(80)}`, '$..a', [1]],
  ])('in %s, %s matches what the RFC says', async (json, path, expected) => {
    expect(await values(json, path)).toEqual(expected)
  })

  it('tells long integers apart', async () => {
    const json = '[{"id":9007199254740992,"n":1},{"id":9007199254740993,"n":2},{"id":5,"n":3}]'
    expect(await values(json, '$[?@.id == 9007199254740993].n')).toEqual([2])
    expect(await values(json, '$[?@.id <= 9007199254740992].n')).toEqual([1, 3])
    expect(await values(json, '$[?@.id > 5.5].n')).toEqual([1, 2])
  })

  it('matches every item of a long list', async () => {
    const { total } = await query(parse(`[${'1,'.repeat(200_000)}1]`, 'json'), '$[*]', { limit: 1 })
    expect(total).toBe(200_001)
  })

  it.each([
    ['$.boats[', 9, /not closed/],
    ['$.boats[?@.id = 1]', 15, /"=="/],
    ['boats[?name == 1]', 8, /@\.key/],
    ['$.boats[name]', 9, /needs quotes/],
    ['$.boats[?size(@)]', 10, /no function "size"/],
    ['$.', 3, /needs a key/],
    ['$[?process.exit(1)]', 4, /@\.key/],
    ['', 1, /empty/],
  ])('%s is wrong at column %i', async (path, column, cause) => {
    const error = await query(parse(BOATS, 'toon'), path).catch((thrown) => thrown)
    expect(error).toBeInstanceOf(PathError)
    expect(error).toMatchObject({ column, reason: expect.stringMatching(cause) })
  })
})

describe('the library', () => {
  it('gives each match with its path, its digits and its place', async () => {
    const { matches, text, format } = await query(parse(BOATS, 'toon'), '$.boats[0].length')
    const start = BOATS.indexOf('9.50')
    expect(matches).toEqual([
      { path: ['boats', 0, 'length'], value: 9.5, exactValue: new ExactNumber('9.50'), start, end: start + 4 },
    ])
    expect([text, format]).toEqual(['[1]: 9.5', 'toon'])
  })

  it('places a default at the row that leaves it out', async () => {
    const text = '@schema[id:int, on:bool]\n@defaults[on:true]\nt(1):\n  71\n'
    const [{ start, end }] = (await query(parse(text, 'aton'), '$.t[0].on')).matches
    expect(text.slice(start, end)).toBe('71')
  })

  it('refuses a document with errors', async () => {
    await expect(query(parse('a[2]: 1', 'toon'), '$')).rejects.toBeInstanceOf(SourceHasErrors)
  })
})

describe('pith query', () => {
  const files = {
    'b.toon': BOATS,
    'b.dan': 'boats: table(id, name) [\n  1, Tern\n]\n',
    'n.json': '[12345678901234567890]',
  }

  it('selects, sorts and limits', async () => {
    const { pith } = project(files)
    const stdout = '[2]{name,id}:\n  Skua,2\n  Tern,1'
    for (const path of ['$.boats[*]', '$.boats'])
      expect(await pith(`query b.toon ${path} --select name,id --sort length:desc --limit 2`)).toEqual({
        code: 0,
        stdout,
        stderr: '',
      })
    expect((await pith('query b.toon $..name --sort @ --to json-compact')).stdout).toBe('["Puffin","Skua","Tern"]')
    expect((await pith('query n.json $[0] --to json-compact')).stdout).toBe('[12345678901234567890]')
    expect(await pith('query b.toon $.ships --to json-compact')).toMatchObject({ code: 0, stdout: '[]' })
  })

  it('names the list where the format needs that, and turns to JSON where it cannot hold it', async () => {
    const { pith } = project({ ...files, 'a.aton': '@schema[id:int]\nt(1):\n  7\n' })
    expect(await pith('query b.dan $..id')).toMatchObject({ code: 0, stdout: 'matches: [1]\n' })
    const fallback = await pith('query a.aton $..id')
    expect([fallback.code, JSON.parse(fallback.stdout)]).toEqual([0, [7]])
    expect(fallback.stderr).toContain('so it is in JSON')
    expect(await pith('query a.aton $..id --to aton')).toMatchObject({ code: 1, stdout: '' })
  })

  it('says what is wrong with a call', async () => {
    const { pith } = project(files)
    expect(await pith('query b.toon $.boats[')).toEqual({
      code: 2,
      stdout: '',
      stderr: 'pith: The path is wrong at column 9. A "[" is not closed.\n  $.boats[\n          ^\n',
    })
    expect((await pith('query b.toon $.boats[*] --select nmae')).stderr).toContain('Did you mean "name"?')
    expect((await pith('query b.toon $ --limit x')).code).toBe(2)
    expect((await pith('query b.toon')).code).toBe(2)
  })

  it('gives convert and tokens one value with --path', async () => {
    const { pith } = project(files)
    expect(await pith('convert b.dan --path $.boats --to csv')).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^id,name\r?\n1,Tern/),
    })
    const count = async (args, stdin) =>
      JSON.parse((await pith(`tokens ${args} --format json`, { stdin })).stdout).tokens
    const { stdout } = await pith('convert b.toon --path $.boats[1] --to toon')
    expect(await count('b.toon --path $.boats[1]')).toBe(await count('- --from toon', stdout))
    expect((await pith('convert b.toon --path $..id --to json')).stderr).toContain('matches 3 values')
    expect((await pith('tokens b.toon --path $.boat')).stderr).toContain('Did you mean "boats"?')
  })
})
