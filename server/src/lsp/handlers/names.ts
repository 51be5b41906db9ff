import { LSPErrorCodes, ResponseError, type SymbolInformation } from 'vscode-languageserver'
import { toSymbolKind, toWorkspaceEdit } from './mapping.js'
import { askNearby } from '../state/nearby.js'
import type { Feature } from '../state/requests.js'

const MOST_WORKSPACE_SYMBOLS = 1_000

export const nameHandlers: Feature = (session) => {
  const { connection } = session
  connection.onDefinition(
    session.answer(async (snapshot, { position }, token) => {
      const range = await snapshot.ask('definition', [position], token)
      return range ? { uri: snapshot.uri, range } : null
    }),
  )
  connection.onReferences(
    session.answer(async (snapshot, { position, context }, token) => {
      const ranges = await snapshot.ask('references', [position, context.includeDeclaration], token)
      return ranges.map((range) => ({ uri: snapshot.uri, range }))
    }),
  )
  connection.onDocumentHighlight(
    session.answer((snapshot, { position }, token) =>
      askNearby(session, snapshot, 'highlights', [position], { range: { start: position, end: position }, token }),
    ),
  )
  connection.onPrepareRename(
    session.answer(
      async (snapshot, { position }, token) => (await snapshot.ask('prepareRename', [position], token)) ?? null,
    ),
  )
  connection.onRenameRequest(
    session.answer(async (snapshot, { position, newName }, token) => {
      const edits = await snapshot.ask('rename', [position, newName], token)
      if (typeof edits === 'string') throw new ResponseError(LSPErrorCodes.RequestFailed, edits)
      return toWorkspaceEdit(session, snapshot, edits)
    }),
  )
  connection.onWorkspaceSymbol(async ({ query }, token) => {
    const symbols: SymbolInformation[] = []
    const open = await session.openSnapshots()
    for (const snapshot of open)
      symbols.push(
        ...(await snapshot.ask('symbols', [snapshot.uri, query, MOST_WORKSPACE_SYMBOLS - symbols.length], token)),
      )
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
