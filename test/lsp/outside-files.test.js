/** What the server makes of files that are not open, and of clients with few capabilities. */
import { createServer } from 'node:http'
import { once } from 'node:events'
import { CompletionItemKind, SymbolKind } from 'vscode-languageserver'
import { describe, expect, it, onTestFinished } from 'vitest'
import { startClient } from '../support/lsp-client.js'

const PULL_ONLY = { textDocument: { diagnostic: {} } }
const hedl = (id) => `%V:2.0\n%NULL:~\n%QUOTE:"\n%S:Boat:[id]\n---\nboats:@Boat\n |${id}\n`
const codesOf = async (document) => (await document.diagnostics()).map(({ code }) => code)

it('finds symbols in closed files as they are on disk, and in open ones as they are in the editor', async () => {
  const files = {
    'a.hedl': hedl('tern-a'),
    'sub/b.hedl': hedl('tern-b'),
    'out/c.hedl': hedl('tern-c'),
    '.gitignore': 'out',
  }
  const client = await startClient({ files })
  const found = async () => (await client.request('workspace/symbol', { query: 'tern' })).map(({ name }) => name)
  expect(await found()).toEqual(['tern-a', 'tern-b'])
  await client.open('a.hedl', hedl('tern-edited'))
  client.write('sub/b.hedl', hedl('tern-saved'))
  expect(await found()).toEqual(['tern-edited', 'tern-saved'])
})

it('checks and converts a JSONic file again when a file that it uses changes', async () => {
  const client = await startClient({ files: { 'rates.jsonic': 'rate = 2' } })
  const document = await client.open('dues.jsonic', '@uses rates\nnight rate')
  const converted = async () =>
    (await client.request('pith/convert', { source: { uri: document.uri }, target: 'json-compact' })).text
  const save = (text) => {
    client.write('rates.jsonic', text)
    return client.notify('workspace/didChangeWatchedFiles', {
      changes: [{ uri: client.uriOf('rates.jsonic'), type: 2 }],
    })
  }
  expect(JSON.parse(await converted())).toEqual({ night: 2 })
  expect(await codesOf(document)).toEqual([])
  expect(JSON.stringify(client.all('client/registerCapability'))).toContain('**/rates.jsonic')
  await save('rate = 3')
  expect(JSON.parse(await converted())).toEqual({ night: 3 })
  await save('fee = 3')
  expect(await codesOf(document)).toEqual(['unresolved-reference'])
})

it('does not count a byte-order mark, as the command line does not', async () => {
  const client = await startClient()
  const costs = async (name, text) => {
    const document = await client.open(name, '')
    await document.change({ text })
    return [
      (await document.request('codeLens'))[0].command.title,
      await client.request('pith/countTokens', { uri: document.uri }),
      (await client.request('pith/compare', { source: { uri: document.uri } })).source,
    ]
  }

  expect(await costs('a.toon', '\ufeffa: 1')).toEqual(await costs('b.toon', 'a: 1'))
})

describe('a client that pulls diagnostics and cannot be told to pull again', () => {
  it('gets the schema violations of a large document', async () => {
    const client = await startClient({ capabilities: PULL_ONLY, files: { 's.json': { required: ['port'] } } })
    const text = `# pith: schema=s.json\nboats[20000]{id,rig}:${'\n  tern,sloop'.repeat(20_000)}`
    expect(await codesOf(await client.open('a.toon', text))).toEqual(['schema'])
  })

  it('gets a downloaded schema applied, and other errors while a download hangs', async () => {
    const server = createServer((request, response) => {
      if (request.url === '/slow.json') setTimeout(() => response.end('{ "required": ["port"] }'), 60)
    }).listen(0, '127.0.0.1')
    onTestFinished(() => server.close().closeAllConnections())
    await once(server, 'listening')
    const comment = `# pith: schema=http://127.0.0.1:${server.address().port}`
    const client = await startClient({ capabilities: PULL_ONLY })
    const clean = await client.open('a.toon', `${comment}/slow.json\na: 1`)
    await expect.poll(() => codesOf(clean), { timeout: 30_000 }).toEqual(['schema'])
    expect(await codesOf(await client.open('b.toon', `${comment}/never.json\na[2]: 1`))).toEqual(['count-mismatch'])
  })
})

describe('a client with no capabilities', () => {
  it('is told of a broken configuration once, not at every save', async () => {
    const client = await startClient({ capabilities: {}, files: { 'pith.config.json': { rulez: {} } } })
    const document = await client.open('a.toon', 'a: 1')
    await document.request('hover')
    await client.notify('textDocument/didSave', { textDocument: { uri: document.uri } })
    await document.request('hover')
    expect(client.all('window/showMessage')).toHaveLength(1)
  })

  it('gets only the kinds of symbol and completion that every client knows', async () => {
    const client = await startClient({ capabilities: {} })
    const document = await client.open('a.hedl', `${hedl('tern')}tide: ~\nmore:@‸`)
    const kinds = Object.fromEntries((await document.request('documentSymbol')).map(({ name, kind }) => [name, kind]))
    expect(kinds).toMatchObject({ boats: SymbolKind.Class, tide: SymbolKind.Constant })
    expect((await document.request('completion')).items[0]).toMatchObject({
      label: 'Boat',
      kind: CompletionItemKind.Class,
    })
  })
})

it("finds an untitled document's schema from the workspace folder", async () => {
  const client = await startClient({ capabilities: PULL_ONLY, files: { 's.json': { required: ['port'] } } })
  const document = await client.open('untitled:Untitled-1', '# pith: schema=s.json\na: 1', 'toon')
  expect(await document.diagnostics()).toMatchObject([{ message: 'The required key "port" is missing.' }])
})
