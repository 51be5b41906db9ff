/** Markdown wakes the extension, but most of it has no use for the server. */
import { CodeActionKind, CodeActionTriggerKind, Disposable, languages, type TextDocument, workspace } from 'vscode'
import { showFailure } from '../notifications.js'
import type { Server } from '../server.js'
import { openingFence } from './markdown-files.js'

const CONVERTIBLE_FENCE = openingFence(['json', 'jsonc', 'jsonl', 'yaml', 'yml', 'csv', 'tsv', 'xml'])

/** Starts the server for the first document that needs it. A request starts it too. */
export function startWhenNeeded(server: Server): Disposable {
  const { markdown } = server
  const startFor = (documents: readonly TextDocument[]): void => {
    if (!server.hasStarted && documents.some((document) => server.serves(document))) server.start().catch(showFailure)
  }
  startFor(workspace.textDocuments)
  return Disposable.from(
    workspace.onDidOpenTextDocument((document) => startFor([document])),
    markdown.onDidFindFence(() => startFor(workspace.textDocuments)),
    // A JSON example is no reason to start, until the user asks what can be done with it.
    languages.registerCodeActionsProvider(
      markdown.selector,
      {
        async provideCodeActions(document, range, context, token) {
          const isAsked =
            context.triggerKind === CodeActionTriggerKind.Invoke &&
            (context.only?.intersects(CodeActionKind.Refactor) ?? true)
          if (server.hasStarted || !isAsked || !markdown.includes(document)) return []
          if (!isInConvertibleFence(document, range.start.line)) return []
          await server.start()
          return server.codeActionProvider(document)?.provideCodeActions(document, range, context, token)
        },
      },
      { providedCodeActionKinds: [CodeActionKind.RefactorRewrite] },
    ),
  )
}

function isInConvertibleFence(document: TextDocument, line: number): boolean {
  while (line > 0 && !/```|~~~/.test(document.lineAt(line).text)) line--
  return CONVERTIBLE_FENCE.test(document.lineAt(line).text)
}
