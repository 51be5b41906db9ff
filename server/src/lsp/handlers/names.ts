import { LSPErrorCodes, ResponseError, type SymbolInformation } from 'vscode-languageserver'
import { declaredSymbols, definition, highlights, references } from '../../features/navigation.js'
import { prepareRename, rename } from '../../features/rename.js'
import { toSymbolKind, toWorkspaceEdit } from './mapping.js'
import type { Feature } from '../state/requests.js'

const MOST_WORKSPACE_SYMBOLS = 1_000

export const nameHandlers: Feature = (session) => {
  const { connection } = session
  connection.onDefinition(
    session.answer(({ document, uri }, { position }) => {
      const range = definition(document, document.lines.offset(position))
      return range ? { uri, range } : null
    }),
  )
  connection.onReferences(
    session.answer(({ document, uri }, { position, context }) =>
      references(document, document.lines.offset(position), context.includeDeclaration).map((range) => ({
        uri,
        range,
      })),
    ),
  )
  connection.onDocumentHighlight(
    session.answer(({ document }, { position }) => highlights(document, document.lines.offset(position))),
  )
  connection.onPrepareRename(
    session.answer(({ document }, { position }) => prepareRename(document, document.lines.offset(position)) ?? null),
  )
  connection.onRenameRequest(
    session.answer((snapshot, { position, newName }) => {
      const { document } = snapshot
      const edits = rename(document, document.lines.offset(position), newName)
      if (typeof edits === 'string') throw new ResponseError(LSPErrorCodes.RequestFailed, edits)
      return toWorkspaceEdit(session, snapshot, edits)
    }),
  )
  connection.onWorkspaceSymbol(async ({ query }, token) => {
    const symbols: SymbolInformation[] = []
    const open = await session.openSnapshots()
    for (const { document, uri } of open)
      symbols.push(...declaredSymbols(document, uri, query, MOST_WORKSPACE_SYMBOLS - symbols.length))
    const room = MOST_WORKSPACE_SYMBOLS - symbols.length
    if (room > 0 && session.folders.length > 0) {
      const openUris = open.map(({ uri }) => uri)
      const isStale = (): boolean => token.isCancellationRequested
      symbols.push(...(await session.background.run('symbols', [session.folders, openUris, query, room], isStale)))
    }
    const knownKinds = session.client.workspace?.symbol?.symbolKind
    return symbols.map((symbol) => ({ ...symbol, kind: toSymbolKind(symbol.kind, knownKinds) }))
  })
  return {
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: session.client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    workspaceSymbolProvider: true,
  }
}
