import type { DocumentSymbol, SymbolInformation } from 'vscode-languageserver'
import { foldingRanges } from '../../features/folding.js'
import { links } from '../../features/links.js'
import { outline } from '../../features/outline.js'
import { selectionRange } from '../../features/selection-ranges.js'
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
  connection.onDocumentSymbol(
    session.answer(({ document, uri }) => {
      const symbols = outline(document).map(withKnownKinds)
      return documentSymbol?.hierarchicalDocumentSymbolSupport ? symbols : flatten(symbols, uri)
    }),
  )
  connection.onFoldingRanges(session.answer(({ document }) => foldingRanges(document, foldingRange?.rangeLimit)))
  connection.onSelectionRanges(
    session.answer(({ document }, { positions }) =>
      positions.map((position) => selectionRange(document, document.lines.offset(position))),
    ),
  )
  connection.onDocumentLinks(session.answer(({ document }) => links(document)))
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
