import { expect, it } from 'vitest'
import { LSPErrorCodes } from 'vscode-languageserver'
import { MOST_TOKENS } from '../../../server/src/features/semantic-tokens.js'
import { decodeTokens, longTable } from '../../features/support.js'
import { FULL_CAPABILITIES, startClient } from '../../support/lsp-client.js'

const BOATS = 'boats[2]{id,name}:\n  100,‸Tern\n  2,Skua\n'
const lines = (first, last) => ({
  range: { start: { line: first, character: 0 }, end: { line: last + 1, character: 0 } },
})

it('colours columns, unless that is turned off', async () => {
  const client = await startClient()
  const { data } = await (await client.open('a.toon', BOATS)).request('semanticTokens/full')
  const { tokenTypes } = client.capabilities.semanticTokensProvider.legend
  expect(
    decodeTokens(data)
      .map(({ type }) => tokenTypes[type])
      .join(' '),
  ).toBe('parameter string parameter string parameter string')

  const plain = await (await startClient({ settings: { columnColors: { enabled: false } } })).open('a.toon', BOATS)
  expect([
    await plain.request('semanticTokens/full'),
    await plain.request('semanticTokens/range', lines(0, 2)),
  ]).toEqual([{ data: [] }, { data: [] }])
})

it('has a long table coloured by range, or up to a cap for a client that has no ranges', async () => {
  const client = await startClient({
    capabilities: { textDocument: { semanticTokens: { requests: { full: true, range: true } } } },
  })
  const file = await client.open('a.toon', longTable(20_000))
  await expect(file.request('semanticTokens/full')).rejects.toMatchObject({ code: LSPErrorCodes.ServerCancelled })
  expect(
    decodeTokens((await file.request('semanticTokens/range', lines(19_000, 19_000))).data).map(({ line }) => line),
  ).toEqual([19_000, 19_000, 19_000])

  const whole = await (await startClient({ capabilities: {} })).open('a.toon', longTable(20_000))
  expect((await whole.request('semanticTokens/full')).data).toHaveLength(MOST_TOKENS * 5)
})

it('goes on colouring in full a table that has grown long, since the editor no longer asks by range', async () => {
  const client = await startClient({
    capabilities: { textDocument: { semanticTokens: { requests: { range: true } } } },
  })
  const file = await client.open('a.toon', BOATS)
  await file.request('semanticTokens/full')
  await file.change({ text: longTable(20_000) })
  expect((await file.request('semanticTokens/full')).data).toHaveLength(MOST_TOKENS * 5)
  await file.close()
  await expect((await client.open('a.toon', longTable(20_000))).request('semanticTokens/full')).rejects.toThrow(
    'by range',
  )
})

it('refuses a table that has grown long to a client that will then ask by range', async () => {
  const capabilities = { textDocument: { semanticTokens: { requests: { range: true } } } }
  const file = await (await startClient({ capabilities, options: { colorsInView: true } })).open('a.toon', BOATS)
  await file.request('semanticTokens/full')
  await file.change({ text: longTable(20_000) })
  await expect(file.request('semanticTokens/full')).rejects.toThrow('by range')
})

it.each([
  [undefined, [' ', '       ', '       ', '  ']],
  [{ alignment: false, columnNames: true }, ['id:', 'name:', 'id:', 'name:']],
  [{ alignment: false }, []],
])('gives the inlay hints that %j asks for', async (inlayHints, labels) => {
  const file = await (await startClient({ settings: { inlayHints } })).open('a.toon', BOATS)
  expect((await file.request('inlayHint', lines(0, 2))).map(({ label }) => label)).toEqual(labels)
})

it('edits a column through a code action', async () => {
  const client = await startClient({ capabilities: FULL_CAPABILITIES })
  const file = await client.open('a.toon', BOATS)
  const actions = await file.request('codeAction', { context: { diagnostics: [], only: ['refactor'] } })
  const resolved = await Promise.all(
    actions
      .filter(({ title }) => !title.endsWith('descending'))
      .map((action) => client.request('codeAction/resolve', action)),
  )
  expect(resolved.map(({ edit }) => file.applied(edit))).toEqual([
    'boats[2]{id,name}:\n  2,Skua\n  100,Tern\n',
    'boats[2]{name,id}:\n  Tern,100\n  Skua,2\n',
    'boats[2]{id}:\n  100\n  2\n',
  ])
})
