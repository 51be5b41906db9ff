import type { DocumentSymbol, SymbolInformation } from 'vscode-languageserver'
import { toSymbolKind } from './mapping.js'
import type { Feature } from '../state/requests.js'

export const structureHandlers: Feature = (session) => {
  const { connection } = session
  const { documentSymbol, foldingRange } = session.client.textDocument ?? {}
  const withKnownKinds = (symbol: DocumentSymbol): DocumentSymbol => ({
    ...symbol,
    kind: toSymbolKind(symbol.kind, documentSymbol?.symbolKind),
    children: symbol.children?.map(withKnownKinds),
  })
  // Editors ask for these after every edit, and each goes through the whole document.
  connection.onDocumentSymbol(
    session.answer(async (snapshot, _params, token) => {
      await snapshot.pause()
      const symbols = (await snapshot.ask('outline', [], token)).map(withKnownKinds)
      return documentSymbol?.hierarchicalDocumentSymbolSupport ? symbols : flatten(symbols, snapshot.uri)
    }),
  )
  connection.onFoldingRanges(
    session.answer(async (snapshot, _params, token) => {
      await snapshot.pause()
      return snapshot.ask('folding', [foldingRange?.rangeLimit], token)
    }),
  )
  connection.onDocumentLinks(
    session.answer(async (snapshot, _params, token) => {
      await snapshot.pause()
      return snapshot.ask('links', [], token)
    }),
  )
  connection.onSelectionRanges(
    session.answer((snapshot, { positions }, token) =>
      Promise.all(positions.map((position) => snapshot.ask('selectionRange', [position], token))),
    ),
  )
  return {
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    documentLinkProvider: {},
  }
}

function flatten(symbols: readonly DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatten(children, uri, name),
  ])
}
