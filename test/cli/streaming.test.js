import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { describe, expect, it, onTestFinished } from 'vitest'
import { toJson } from '../support/conversions.js'
import { project } from './support.js'

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url))

const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('')
/** Longer than the first piece of a file, and than the first batch of a list. */
const MANY = 12_000
const boats = lines(MANY, (id) => JSON.stringify({ id, name: `Tern ${id}` }))
const codes = `code,name\n${lines(MANY, (id) => `${10_000 + id},Tern of the North quay`)}`

describe('a file of records', () => {
  it('may be larger than the limit, which then holds for each record', async () => {
    const files = { 'pith.config.json': { limits: { fileSize: 100 } }, 'a.jsonl': boats }
    const { pith } = project({ ...files, 'b.csv': `a\n1\n${'x'.repeat(101)}\n`, 'c.csv': `a\n"${codes}` })
    expect((await pith('convert a.jsonl --to jsonl')).stdout).toBe(boats)
    expect((await pith('convert b.csv --to json')).stderr).toMatch(/^b.csv:3:1: error: This record is larger than 100 /)
    expect((await pith('convert c.csv --to json')).stderr).toMatch(/^c.csv:2:1: error: .*quote that is not closed/)
  })

  it.for([
    ['a.jsonl', `${boats}{"id":}\n${boats}`, MANY + 1],
    ['a.csv', `${codes}1,Skua,9\n`, MANY + 2],
    ['a.csv', Buffer.concat([Buffer.from(`${codes}1,Caf`), Buffer.from([0xe9, 0x0a])]), MANY + 2],
  ])('names the line of a bad record in %s, and writes nothing', async ([name, content, line]) => {
    const { pith, root, read } = project({ [name]: content, 'old.toon': 'kept' })
    const { code, stderr } = await pith(`convert ${String(name)} -o old.toon`)
    expect([code, stderr.split(':', 2)]).toEqual([1, [name, String(line)]])
    expect(await pith(`convert ${String(name)} --to jsonl`)).toMatchObject({ code: 1, stdout: '' })
    expect([read('old.toon'), readdirSync(root)]).toEqual(['kept', [name, 'old.toon']])
  })

  it('lets its last record decide the type of a column and the form of a list, from standard input too', async () => {
    const { pith } = project()
    const fromCsv = await pith('convert - --from csv --to jsonl', { stdin: `${codes}01067,Skua\n` })
    expect(fromCsv.stdout.split('\n', 1)).toEqual(['{"code":"10000","name":"Tern of the North quay"}'])
    const fromLines = await pith('convert - --from jsonl --to toon', { stdin: `${boats}{"id":[]}\n` })
    expect(fromLines.stdout.split('\n', 2)).toEqual([`[${MANY + 1}]:`, '  - id: 0'])
  })

  it.for([
    ['UTF-8', (text) => Buffer.from(text)],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ])('keeps characters that lie across two reads, in %s', async ([, encode]) => {
    const text = lines(9_000, (id) => `"😀${'⛵😀'.repeat(id % 5)}"`)
    expect((await project({ 'a.jsonl': encode(text) }).pith('convert a.jsonl --to jsonl')).stdout).toBe(text)
  })
})

it('converts without a temporary folder', () => {
  const input = boats.repeat(4)
  const env = { ...process.env, TMPDIR: project().path('missing') }
  const args = [CLI, ...'convert - --from jsonl --to jsonl'.split(' ')]
  expect(spawnSync(process.execPath, args, { input, env, encoding: 'utf8', maxBuffer: 1e7 }).stdout === input).toBe(
    true,
  )
})

it.for([
  ['nested lists', 'json', () => JSON.stringify([Array(400_000).fill([[1, 2], []])])],
  ['records', 'csv', () => `a,b,c\n${'1,x,\n'.repeat(300_000)}`],
])('converts %s that would not fit the heap as values', ([, from, text]) => {
  const args = ['--max-old-space-size=64', CLI, ...`convert - --from ${String(from)} --to toon`.split(' ')]
  expect(spawnSync(process.execPath, args, { input: text(), stdio: ['pipe', 'ignore', 'ignore'] }).status).toBe(0)
})

describe('--stream', () => {
  const stream = (args, stdin) => project().pith(`convert - --stream ${args}`, { stdin })
  const two = '{"id":1,"name":"Tern"}\n{"id":2,"name":"7"}\n'

  it.for([
    ['jsonl', 'tonl --wrap boats', '{"id":1}\n', '{"id":2}\n', '#version 1.0\nboats[]{id}:\n  1\n', '  2\n'],
    ['csv', 'jsonl', 'id\n1\n', '2\n', '{"id":1}\n', '{"id":2}\n'],
  ])('writes each record of %s as %s before the next arrives', async ([from, to, first, second, ...expected]) => {
    const child = spawn(process.execPath, [CLI, ...`convert - --stream --from ${from} --to ${to}`.split(' ')])
    onTestFinished(() => child.kill())
    const answer = async (text) => (child.stdin.write(text), String((await once(child.stdout, 'data'))[0]))
    expect([await answer(first), await answer(second)]).toEqual(expected)
    child.stdin.end()
    expect(await once(child, 'exit')).toEqual([0, null])
  })

  it.for(['tonl', 'json', 'jsonl', 'yaml', 'csv', 'tsv'])('writes %s that reads back', async (id) => {
    for (const [stdin, json] of [
      [two, `[${two.trim().replace('\n', ',')}]`],
      ['', '[]'],
    ]) {
      const { code, stdout } = await stream(`--from jsonl --to ${id}`, stdin)
      expect([code, toJson(id, stdout).text]).toEqual([0, json])
    }
  })

  it('writes nested records as TONL', async () => {
    const { code, stdout } = await stream('--from jsonl --to tonl', '{"crew":[1,2]}\n{"port":{"a":1}}\n')
    expect([code, toJson('tonl', stdout).text]).toEqual([0, '[{"crew":[1,2]},{"port":{"a":1}}]'])
  })

  it('stops at a bad record, after those before it', async () => {
    const { code, stdout, stderr } = await stream('--from jsonl --to jsonl', `${two}{"id"\n${two}`)
    expect([code, stdout, stderr]).toEqual([1, two, expect.stringMatching(/^<stdin>:3:/)])
  })

  it('stops at a loss, unless that is accepted', async () => {
    const stdin = `${two}{"id":3,"name":[]}\n`
    const stderr = expect.stringContaining('loss at [2].name')
    expect(await stream('--from jsonl --to csv', stdin)).toEqual({
      code: 1,
      stdout: 'id,name\n1,Tern\n2,"7"\n',
      stderr,
    })
    expect(await stream('--from jsonl --to csv --lossy', stdin)).toMatchObject({ code: 0, stderr })
  })

  it('replaces a file in one step where the source is one', async () => {
    const { pith, read } = project({ 'a.jsonl': two, 'b.jsonl': `${two}{` })
    expect((await pith('convert b.jsonl --stream -o a.jsonl')).code).toBe(1)
    expect([(await pith('convert a.jsonl --stream -o a.jsonl')).code, read('a.jsonl')]).toEqual([0, two])
  })

  it.for([
    ['--from jsonl --to toon', /cannot write TOON, which needs all records.*tonl/],
    ['--from json --to jsonl', /reads only files of records/],
  ])('refuses %s', async ([args, message]) => {
    expect(await stream(args, '1')).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) })
  })
})
