import { describe, expect, it } from 'vitest'
import { startClient } from '../../support/lsp-client.js'

const at = (line, character = 0) => ({ line, character })
const insertion = (position, text) => ({ range: { start: position, end: position }, text })
const ROWS = 30_000
const rowOf = (_, index) => `  ${index},${index % 1_000 === 700 ? 'Far Outer Rock' : 'Bay'},${index % 7}\n`
const LONG = `t[${ROWS}]{n,at,depth}:\n${Array.from({ length: ROWS }, rowOf).join('')}`

describe('counts', () => {
  it('of a large file are told as they were before an edit, and then as they should be', async () => {
    const client = await startClient()
    const document = await client.open('a.toon', LONG)
    const ask = (isUrgent) => client.request('pith/counts', { uri: document.uri, isUrgent })
    const before = ask(true)
    await document.change(insertion(at(9_000), '  1,Bay,1\n'))
    expect(await before).toMatchObject({ version: 1, counts: [{ isRight: true }] })
    expect(await ask(false)).toMatchObject({ version: 2, counts: [{ isRight: false, actual: String(ROWS + 1) }] })
  })

  it('are told for each block of a Markdown file, in its lines', async () => {
    const client = await startClient()
    const { uri } = await client.open('a.md', '```toon\na[1]: x\n```\n\n> ```toon\n> b[1]: x,y\n> ```', 'markdown')
    expect((await client.request('pith/counts', { uri, isUrgent: false })).counts).toMatchObject([
      { range: { start: at(1, 2) }, isRight: true },
      { range: { start: at(5, 4) }, isRight: false, actual: '2' },
    ])
  })
})

it.for([
  ['a.toon', 'a:   1\nb: "x', 'line 2 has a syntax error'],
  ['a.toon', 'a: 1\nt[2]{a,b}:\n  1,2\n  3,  4,5\n', 'line 4 may not be read as it was meant'],
  ['generated/a.toon', 'a:   1', 'the configuration ignores it'],
  ['a.toon', 'a: 1\n', undefined],
])('tells why %s is not formatted: %j', async ([name, text, reason]) => {
  const files = { 'pith.config.json': { ignore: ['generated/**'] } }
  const client = await startClient({ files, options: { explainsFormatting: true } })
  const document = await client.open(name, text)
  expect(await document.request('formatting', { options: { tabSize: 2, insertSpaces: true } })).toEqual([])
  expect(client.all('pith/didNotFormat')).toEqual(reason ? [{ uri: document.uri, reason }] : [])
})

it('aligns a long table from a part as it did from the whole', async () => {
  const client = await startClient()
  const document = await client.open('a.toon', LONG)
  await document.diagnostics()
  const range = { start: at(20_500), end: at(20_520) }
  const align = (tables) => client.request('pith/alignment', { uri: document.uri, range, tabSize: 2, tables })
  const whole = await align([])
  expect(whole.paddings.length).toBeGreaterThan(20)
  // The part then holds a wide cell that is neither in view nor in the sample.
  await document.change(insertion(at(20_700, 99), '1'))
  expect(await align(whole.tables)).toEqual(whole)
})
