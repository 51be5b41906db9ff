import { expect, it } from 'vitest'
import { CodeActionTriggerKind } from 'vscode-languageserver'
import { countTokens } from '../../../server/src/index.js'
import { startClient } from '../../support/lsp-client.js'

const LIST = 'tides[3]:\n  - 1\n  - 2\n  - 3\n'
const LINE = 'tides[3]: 1,2,3\n'

async function shrinkActions(document, context) {
  const actions = await document.request('codeAction', { context: { diagnostics: [], ...context } })
  return actions.filter(({ title }) => title.startsWith('Shrink'))
}

it.each([
  [undefined, 'refactor.rewrite.shrink'],
  [['refactor'], 'refactor.rewrite.shrink'],
  [['source'], 'source.pith.shrink'],
])('names the saving in the menu for %j', async (only, kind) => {
  const document = await (await startClient()).open('a.toon', LIST)
  const [action] = await shrinkActions(document, { only })
  expect(action.kind).toBe(kind)
  expect(action.title).toContain(`${await countTokens(LIST)} → ${await countTokens(LINE)} tokens`)
  expect(document.applied(action.edit)).toBe(LINE)
})

it('is not worked out when the cursor moves, nor for a large file unless it is asked for', async () => {
  const client = await startClient()
  const small = await client.open('a.toon', LIST)
  expect(await shrinkActions(small, { triggerKind: CodeActionTriggerKind.Automatic })).toEqual([])
  const large = await client.open('b.toon', `tides[6000]:\n${'  - 1\n'.repeat(6000)}`)
  expect(await shrinkActions(large, {})).toEqual([])
  expect(await shrinkActions(large, { only: ['source'] })).toHaveLength(1)
})

it('shrinks the block of Markdown that holds the cursor', async () => {
  const page = (first) => `> \`\`\`toon\n${first.replace(/^(?=.)/gm, '> ')}> \`\`\`\n\n\`\`\`toon\n${LIST}\`\`\`\n`
  const document = await (await startClient()).open('a.md', page(LIST.replace('1', '‸1')), 'markdown')
  const [action, ...others] = await shrinkActions(document, { only: ['source'] })
  expect([document.applied(action.edit), others]).toEqual([page(LINE), []])
})

it('says why there is nothing to do, to a client that can show that', async () => {
  const client = await startClient({ capabilities: { textDocument: { codeAction: { disabledSupport: true } } } })
  const [action] = await shrinkActions(await client.open('a.toon', 'tides[3]: 1'), { only: ['source'] })
  expect(action.disabled.reason).toBe('Mend the errors first.')
})
