import { CompletionTriggerKind } from 'vscode-languageserver'
import { completions } from '../../features/completion/index.js'
import { toCompletionKind } from './mapping.js'
import type { Feature } from '../state/requests.js'

/** The sigils of names, and the colon of `@Type:`. */
const TRIGGERS = ['@', '%', ':', '$', '#']

export const completionHandlers: Feature = (session) => {
  const { completionItem, completionItemKind } = session.client.textDocument?.completion ?? {}
  const snippets = completionItem?.snippetSupport === true
  session.connection.onCompletion(
    session.answer(async (snapshot, { position, context }) => {
      const { document } = snapshot
      // After `key:` people press Enter for a block, which must not accept a value from a list that they never asked for.
      const namesOnly = context?.triggerKind === CompletionTriggerKind.TriggerCharacter
      const list = completions(document, document.lines.offset(position), {
        snippets,
        namesOnly,
        hints: await session.hints(snapshot),
      })
      for (const item of list.items) item.kind = toCompletionKind(item.kind, completionItemKind)
      return list
    }),
  )
  return { completionProvider: { triggerCharacters: TRIGGERS } }
}
