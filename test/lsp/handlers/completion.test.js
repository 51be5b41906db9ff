import { expect, it } from 'vitest'
import { InsertTextFormat } from 'vscode-languageserver'
import { FLEET } from '../../features/support.js'
import { startClient } from '../../support/lsp-client.js'

const labels = ({ items }) => items.map(({ label }) => label)
const files = { 'boat.json': { properties: { state: { enum: ['moored', 'true'] } } } }
const triggered = (triggerCharacter) => ({ context: { triggerKind: 2, triggerCharacter } })

it("completes a type's IDs after its colon", async () => {
  const file = await (await startClient()).open('fleet.hedl', FLEET.replace('@Boat:tern', '@Crew:‸'))
  expect(labels(await file.request('completion', triggered(':')))).toEqual(['tern', 'ada'])
})

it('completes from a schema, but not unasked after the colon of a key', async () => {
  const file = await (await startClient({ files })).open('a.toon', '# pith: schema=boat.json\nstate:‸\n')
  await file.diagnostics()
  await expect.poll(async () => labels(await file.request('completion'))).toEqual(['moored', '"true"'])
  expect(labels(await file.request('completion', triggered(':')))).toEqual([])
})

it.each([
  [undefined, InsertTextFormat.Snippet, '${1:id},${2:name}'],
  [{}, InsertTextFormat.PlainText, 'id,name'],
])('gives a row in the form that the client takes: %#', async (capabilities, insertTextFormat, newText) => {
  const file = await (await startClient({ capabilities })).open('a.toon', 'boats[1]{id,name}:\n  ‸')
  expect((await file.request('completion')).items).toMatchObject([
    { label: 'row', insertTextFormat, textEdit: { newText } },
  ])
})
