import { CompletionTriggerKind } from 'vscode'
import type { Server } from '../server.js'

/**
 * Pith's languages preselect no suggestion, so that Enter starts a new line. Markdown's settings are not Pith's to
 * change, so in a block a list opens only when it is asked for.
 */
export function suggestInMarkdownOnRequest(server: Server): void {
  server.intercept({
    provideCompletionItem(document, position, context, token, next) {
      const isUnasked = context.triggerKind === CompletionTriggerKind.TriggerCharacter
      return isUnasked && !server.tracks(document) ? undefined : next(document, position, context, token)
    },
  })
}
