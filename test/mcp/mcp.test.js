// The built command, through the SDK's client.
import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { symlinkSync } from 'node:fs'
import { createServer } from 'node:http'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { Client } from '@modelcontextprotocol/client'
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio'
import { countTokens } from 'gpt-tokenizer/encoding/o200k_base'
import { expect, it, onTestFinished } from 'vitest'
import { BOATS, CLEAN, SURPLUS_CELL, UNFORMATTED, project } from '../cli/support.js'

/** `call` gives the texts of a result, and `refusal` that of a tool error. */
async function connect(cwd, { flags = [], roots, options } = {}) {
  const client = new Client({ name: 'test', version: '1' }, { capabilities: roots ? { roots: {} } : {}, ...options })
  if (roots)
    client.setRequestHandler('roots/list', () => ({ roots: roots.map((path) => ({ uri: pathToFileURL(path).href })) }))
  const args = [resolve('dist/cli.js'), 'mcp', ...flags]
  await client.connect(new StdioClientTransport({ command: process.execPath, args, cwd, stderr: 'ignore' }))
  onTestFinished(() => client.close())
  const texts = async (name, given, isError) => {
    const result = await client.callTool({ name, arguments: given })
    expect(result.isError ?? false, result.content[0].text).toBe(isError)
    return result.content.map(({ text }) => text)
  }
  return {
    client,
    call: (name, given) => texts(name, given, false),
    refusal: async (name, given) => (await texts(name, given, true))[0],
  }
}

const toon = (text, more) => ({ text, format: 'toon', ...more })

it('has seven tools, which take a text or a file and never write', async () => {
  const short = 'tides[3]: 4,5\n'
  const markdown = `# Boats\n\n\`\`\`toon\n${UNFORMATTED}\`\`\`\n`
  const files = { 'boats.toon': UNFORMATTED, 'short.toon': short, 'a.md': markdown, 'a.csv': '1,Anna\n2,Tom\n' }
  const { root, read } = project(files)
  const { client, call } = await connect(root)
  const { tools } = await client.listTools()
  expect(tools.map(({ name }) => name)).toEqual([
    'check',
    'fix',
    'format',
    'convert',
    'count_tokens',
    'query',
    'shrink',
  ])

  expect(await call('check', toon(CLEAN))).toEqual(['No problems.'])
  expect((await call('check', { file: 'short.toon' }))[0]).toMatch(/^1 error\.\n1:7 error \[count-mismatch\] /)
  expect(await call('fix', { file: 'short.toon', unsafe: true })).toEqual([
    'tides[2]: 4,5\n',
    'Applied 1 fix. Left: No problems.',
  ])
  expect(await call('format', { file: 'boats.toon' })).toEqual([CLEAN])
  expect(await call('format', { file: 'a.md' })).toEqual([markdown.replace(UNFORMATTED, CLEAN)])
  expect(JSON.parse((await call('convert', { file: 'boats.toon', to: 'json' }))[0])).toEqual(BOATS)
  expect((await call('convert', { file: 'a.csv', to: 'toon' }))[1]).toContain('"header": false')
  expect((await call('convert', { file: 'a.csv', to: 'toon', header: false }))[0]).toContain('{column1,column2}')
  expect(await call('count_tokens', { text: 'Any text.' })).toEqual([`${countTokens('Any text.')} tokens (o200k_base)`])
  expect((await call('count_tokens', toon(CLEAN, { compare: true })))[0]).toContain(
    `json-compact: ${countTokens(JSON.stringify(BOATS))}`,
  )
  const last = { path: '$.boats[*]', select: ['name'], sort: 'id:desc', limit: 1, to: 'json-compact' }
  expect(await call('query', toon(CLEAN, last))).toEqual(['[{"name":"Skua"}]', 'The first 1 of 2 matches.'])
  const [shrunk, saving] = await call('shrink', { file: 'boats.toon' })
  expect(saving).toContain(`${countTokens(UNFORMATTED)} → ${countTokens(shrunk)} tokens`)
  expect(Object.keys(files).map(read)).toEqual(Object.values(files))
})

it('names the cause of each failure, and says what it has cut', async () => {
  const { call, refusal } = await connect(project({ 'a.txt': '', 'bad/pith.config.json': '{', 'bad/a.toon': '' }).root)
  for (const [name, given, cause] of [
    ['check', {}, 'Give either "text" with "format", or "file".'],
    ['check', { text: 'a: 1' }, 'The text needs a "format". The formats are toon'],
    ['check', toon('', { format: 'tune' }), 'There is no format "tune"'],
    ['check', { file: 'a.txt' }, 'a.txt needs a "format"'],
    ['check', { file: 'gone.toon' }, 'There is no file gone.toon'],
    ['check', { file: 'bad' }, 'not a regular file'],
    ['check', { file: 'bad/a.toon' }, 'pith.config.json:1'],
    ['format', toon('a: "'), '1:4 error [syntax]'],
    ['shrink', toon(SURPLUS_CELL), '[row-width]'],
    ['shrink', { text: '{}', format: 'json' }, 'does not shrink JSON'],
    ['convert', toon(CLEAN, { to: 'tune' }), 'toon-tab'],
    ['convert', { text: '[{"id":"a"}]', format: 'json', to: 'dan' }, '"wrap"'],
    ['query', toon(CLEAN, { path: '$.boats[' }), /column 9/i],
    ['count_tokens', { text: '', tokenizer: 'gpt9' }, 'There is no tokenizer "gpt9"'],
  ])
    expect(await refusal(name, given)).toMatch(cause)

  const rows = Array.from({ length: 4000 }, (_, index) => `  ${index},Tern\n`).join('')
  const long = `boats[4000]{id,name}:\n${rows}`
  let whole = ''
  for (let offset = 0; !Number.isNaN(offset);) {
    const [text] = await call('format', toon(long, { offset }))
    expect(text.length).toBeLessThan(20_200)
    const [piece, cut = ''] = text.split('\n[Cut: ')
    whole += piece
    offset = Number(/"offset": (\d+)/.exec(cut)?.[1])
  }
  expect(whole).toBe(long)
  const broken = Array.from({ length: 40 }, (_, index) => `a${index}[3]: 1\n`).join('')
  expect((await call('check', toon(broken)))[0]).toMatch(/^40 errors\.\n(.*\n){30}\[Cut: 10 more problems/)
})

const ERAS = [
  ['a handshake', {}],
  ['none', { versionNegotiation: { mode: { pin: '2026-07-28' } } }],
]

it.for(ERAS)("reads only below the client's roots, in the protocol with %s", async ([, options]) => {
  const { root, path } = project({
    'in/boats.toon': CLEAN,
    'in/linked.toon': '# pith: schema=../secret.json\na: 1',
    'in2/secret.toon': 'key: hidden',
    'secret.json': { const: 'hidden' },
    'pith.config.json': '{',
  })
  symlinkSync('../in2/secret.toon', path('in/out.toon'))
  symlinkSync('../in2', path('in/folder'))
  symlinkSync('boats.toon', path('in/same.toon'))
  symlinkSync('in', path('alias'))
  execFileSync('mkfifo', [path('in/pipe.toon')])
  const roots = [path('alias')]
  const { call, refusal } = await connect(root, { roots, options })
  for (const file of ['same.toon', path('in/boats.toon'), pathToFileURL(path('alias/boats.toon')).href])
    expect(await call('check', { file })).toEqual(['No problems.'])
  for (const file of [
    '../in2/secret.toon',
    path('in2/secret.toon'),
    'out.toon',
    'folder/secret.toon',
    'folder/gone.toon',
  ])
    expect(await refusal('format', { file })).toContain('lies outside')
  expect(await refusal('count_tokens', { text: '', tokenizer: '../secret.json' })).toContain('lies outside')
  expect(await refusal('check', { file: 'pipe.toon' })).toContain('not a regular file')
  expect((await call('check', { file: 'linked.toon' }))[0]).toMatch(/^1 warning\.\n.*lies outside/)

  roots[0] = path('in2')
  expect((await call('format', { file: 'secret.toon' }))[0]).toBe('key: hidden')
  expect(await refusal('check', { file: path('in/boats.toon') })).toContain('lies outside')
})

it('loads plugins and remote schemas only with --trusted', async () => {
  let downloads = 0
  const site = createServer((_, response) => response.end(`{"type":"array","title":"${++downloads}"}`)).listen(
    0,
    '127.0.0.1',
  )
  await once(site, 'listening')
  onTestFinished(() => site.close())
  const { root, path } = project({
    'pith.config.json': { plugins: ['./rules.mjs'] },
    'rules.mjs': `console.log('Loaded.')
      export default [{ id: 'always', description: 'Reports.', severity: 'hint', check: ({ report }) => report({ start: 0, end: 1, message: 'Found.' }) }]`,
    'a.toon': `# pith: schema=http://127.0.0.1:${site.address().port}/s.json\na: 1`,
  })
  const wary = await connect(root)
  expect((await wary.call('check', { file: 'a.toon' }))[0]).toMatch(/^1 warning\.\n.*trusted.*\n.*without --trusted\.$/)
  expect(await wary.refusal('check', { file: path('../a.toon') })).toContain('lies outside')
  expect(downloads).toBe(0)
  const trusting = await connect(root, { flags: ['--trusted'] })
  expect((await trusting.call('check', { file: 'a.toon' }))[0]).toMatch(/must be an array[^]*\[always\] Found\./)
})
