import { LSPErrorCodes, ResponseError } from 'vscode-languageserver'
import { inlayHints } from '../../features/inlay-hints.js'
import { TOKEN_LEGEND, isTooLargeToColorAtOnce, semanticTokens } from '../../features/semantic-tokens.js'
import type { Feature } from '../state/requests.js'

export const tableHandlers: Feature = (session) => {
  const { languages } = session.connection
  const asksByRange = Boolean(session.client.textDocument?.semanticTokens?.requests?.range)
  // VS Code takes any full result, even null, as complete, and asks no more by range until the file is opened again.
  const coloredInFull = new Set<string>()
  session.onDidChange((uri) => {
    if (coloredInFull.has(uri)) void session.snapshot(uri).then((open) => open ?? coloredInFull.delete(uri))
  })
  languages.semanticTokens.on(async ({ textDocument }) => {
    const snapshot = await session.snapshot(textDocument.uri)
    if (!snapshot) return { data: [] }
    const { document, editor } = snapshot
    const coloring = { columns: editor.columnColors.enabled }
    if (asksByRange && !coloredInFull.has(textDocument.uri) && isTooLargeToColorAtOnce(document, coloring))
      throw new ResponseError(
        LSPErrorCodes.ServerCancelled,
        'The document is too large to colour at once. Ask by range.',
      )
    coloredInFull.add(textDocument.uri)
    return semanticTokens(document, coloring)
  })
  languages.semanticTokens.onRange(async ({ textDocument, range }) => {
    const snapshot = await session.snapshot(textDocument.uri)
    if (!snapshot) return { data: [] }
    const { document, editor } = snapshot
    return semanticTokens(document, { columns: editor.columnColors.enabled }, document.lines.span(range))
  })
  languages.inlayHint.on(
    session.answer(({ document, editor }, { range }) =>
      inlayHints(document, document.lines.span(range), editor.inlayHints),
    ),
  )
  return { semanticTokensProvider: { legend: TOKEN_LEGEND, full: true, range: true }, inlayHintProvider: true }
}
