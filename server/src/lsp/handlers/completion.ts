import { CompletionTriggerKind, InsertTextMode } from 'vscode-languageserver'
import { toCompletionKind } from './mapping.js'
import { askNearby } from '../state/nearby.js'
import type { Feature } from '../state/requests.js'

/** The sigils of names, and the colon of `@Type:`. */
const TRIGGERS = ['@', '%', ':', '$', '#']

export const completionHandlers: Feature = (session) => {
  const { completionItem, completionItemKind } = session.client.textDocument?.completion ?? {}
  const snippets = completionItem?.snippetSupport === true
  const asIs = completionItem?.insertTextModeSupport?.valueSet.includes(InsertTextMode.asIs) === true
  session.connection.onCompletion(
    session.answer(async (snapshot, { position, context }, token) => {
      // After `key:` people press Enter for a block, which must not accept a value from a list that they never asked for.
      const namesOnly = context?.triggerKind === CompletionTriggerKind.TriggerCharacter
      const request = { position, snippets, asIs, namesOnly, schemas: await session.schemaOf(snapshot) }
      const nearby = { range: { start: position, end: position }, token }
      const needsWhole =
        snapshot.isLarge && (await askNearby(session, snapshot, 'completionNeedsWhole', [position], nearby))
      const list = await (needsWhole
        ? snapshot.ask('completion', [request], token)
        : askNearby(session, snapshot, 'completion', [request], nearby))
      for (const item of list.items) item.kind = toCompletionKind(item.kind, completionItemKind)
      return list
    }),
  )
  return { completionProvider: { triggerCharacters: TRIGGERS } }
}
