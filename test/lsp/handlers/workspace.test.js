import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describe, expect, it } from 'vitest'
import { URI } from 'vscode-uri'
import { startClient } from '../../support/lsp-client.js'

const schema = { properties: { depth: { type: 'number', description: 'Metres at low water.' } } }

describe('closed files', () => {
  it('are those that pith check takes', async () => {
    const client = await startClient({
      files: {
        'pith.config.json': { ignore: ['generated/**'], formats: { '*.mod': 'hjson' }, markdown: true },
        '.gitignore': 'build',
        ...Object.fromEntries(
          ['a.toon', 'b.mod', 'c.md', 'd.json', 'build/e.toon', 'generated/f.toon'].map((name) => [name, 'a: 1']),
        ),
      },
    })
    const { files } = await client.request('pith/workspaceFiles', null)
    expect(files.map(({ uri }) => uri.split('/').at(-1))).toEqual(['a.toon', 'b.mod', 'c.md'])
  })

  it.for([
    ['a.toon', '\ufeffk[2]: a', 'count-mismatch 0:2'],
    ['a.hjson', '# pith: schema=./schema.json\ndepth: deep', 'schema 1:7'],
    ['a.md', '# Tides\n\n```toon\nk[2]: a\n```', 'count-mismatch 3:2'],
    ['large.toon', `t[1]{a}:\n${'  1\n'.repeat(60_000)}`, 'count-mismatch 0:2'],
    ['a.dan', Buffer.from([0x61, 0x3a, 0xff]), 'encoding 0:0'],
  ])('have all their diagnostics: %s', async ([name, content, expected]) => {
    const client = await startClient({ files: { 'schema.json': schema } })
    writeFileSync(join(client.folder, name), content)
    const found = await client.request('pith/checkFile', { uri: client.uriOf(name) })
    expect(found.map(({ code, range: { start } }) => `${code} ${start.line}:${start.character}`)).toEqual([expected])
    // A change to a watched file would reload all settings.
    expect(JSON.stringify(client.all('client/registerCapability'))).not.toContain(name)
  })

  it('have none once they are gone', async () => {
    const client = await startClient()
    expect(await client.request('pith/checkFile', { uri: client.uriOf('gone.toon') })).toEqual([])
  })
})

it('gives an old revision the schema of its file, and no problems', async () => {
  const client = await startClient({ files: { 'schema.json': schema, 'pith.config.json': { rules: 7 } } })
  const file = client.uriOf('a.toon')
  const uri = URI.parse(file).with({ scheme: 'git', query: JSON.stringify({ path: fileURLToPath(file), ref: '~' }) })
  const old = await client.open(uri.toString(), '# pith: schema=./schema.json\nde‸pth: deep\nk[2]: a', 'toon')
  expect(await old.diagnostics()).toEqual([])
  await expect.poll(async () => (await old.request('hover')).contents.value).toContain('Metres at low water.')
  expect([...client.all('window/showMessage'), ...client.all('textDocument/publishDiagnostics')]).toEqual([])
})
