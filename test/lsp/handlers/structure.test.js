import { expect, it } from 'vitest'
import { startClient } from '../../support/lsp-client.js'

const HARBOUR = `
  harbour:
    chart: https://example.org/oban
    quay:
      len‸gth: 120
  this line is broken
  boats[2]{id,name}:
    1,Tern
    2,Skua
`

it('gives an outline, folds, selections and links for a file with an error', async () => {
  const file = await (await startClient()).open('a.toon', HARBOUR)
  expect(await file.request('documentSymbol')).toMatchObject([
    { name: 'harbour', children: [{ name: 'chart' }, { name: 'quay', children: [{ name: 'length', detail: '120' }] }] },
    { name: 'boats', range: { start: { line: 5 }, end: { line: 7 } } },
  ])
  expect(await file.request('foldingRange')).toEqual([
    { startLine: 0, endLine: 3 },
    { startLine: 2, endLine: 3 },
    { startLine: 5, endLine: 7 },
  ])
  const [selection] = await file.request('selectionRange', { positions: [file.cursor] })
  expect([selection.range, selection.parent.range].map((range) => file.slice(range))).toEqual(['length', 'length: 120'])
  expect(await file.request('documentLink')).toMatchObject([{ target: 'https://example.org/oban' }])
})

it("keeps within a plainer client's means", async () => {
  const client = await startClient({
    capabilities: { textDocument: { foldingRange: { rangeLimit: 2, lineFoldingOnly: true } } },
  })
  const file = await client.open('a.toon', HARBOUR)
  expect(await file.request('foldingRange')).toEqual([
    { startLine: 0, endLine: 3 },
    { startLine: 5, endLine: 7 },
  ])
  expect((await file.request('documentSymbol'))[3]).toMatchObject({
    name: 'length',
    containerName: 'quay',
    location: { uri: file.uri },
  })
})

it('selects an indented block without the line break before it', async () => {
  const document = await (await startClient()).open('a.toon', 'port:\n  name: Sk‸erry\n  vhf: 12')
  const selected = []
  let [selection] = await document.request('selectionRange', { positions: [document.cursor] })
  for (; selection; selection = selection.parent) selected.push(document.slice(selection.range))
  expect(selected).toEqual(['Skerry', 'name: Skerry', 'name: Skerry\n  vhf: 12', document.text])
})
