/**
 * The server will not colour a large document at once, and VS Code then asks for the lines in view. But it never does
 * so for a document that it once got in full. For one that has grown since, the lines in view stand in for the whole.
 */
import {
  CancellationError,
  type CancellationToken,
  type Disposable,
  Range,
  type SemanticTokens,
  type TextDocument,
  window,
} from 'vscode'
import type { Server } from '../server.js'

/** Lines above and below the view that are coloured too, so that a page of scrolling shows none without. */
const MARGIN = 150

export function colorGrownDocuments(server: Server): Disposable {
  const coloredInFull = new WeakSet<TextDocument>()
  /** Of the documents that have grown, the lines that have colours. */
  const colored = new WeakMap<TextDocument, Range>()

  async function colorsInView(document: TextDocument, token: CancellationToken): Promise<SemanticTokens | undefined> {
    const editors = [window.activeTextEditor, ...window.visibleTextEditors]
    const view = editors.find((editor) => editor?.document === document)?.visibleRanges ?? []
    const [first, last] = [view[0]?.start.line ?? 0, view.at(-1)?.end.line ?? 0]
    const range = new Range(Math.max(first - MARGIN, 0), 0, last + MARGIN, 0)
    colored.set(document, range)
    return (await server.colorsIn(document, range, token)) ?? undefined
  }

  server.intercept({
    async provideDocumentSemanticTokens(document, token, next) {
      try {
        const tokens = await next(document, token)
        coloredInFull.add(document)
        colored.delete(document)
        return tokens
      } catch (error) {
        const isRefused = error instanceof CancellationError && !token.isCancellationRequested
        if (isRefused && coloredInFull.has(document)) return colorsInView(document, token)
        throw error
      }
    },
  })
  return window.onDidChangeTextEditorVisibleRanges(({ textEditor: { document }, visibleRanges }) => {
    const range = colored.get(document)
    if (range && !visibleRanges.every((visible) => range.contains(visible))) server.refreshColors(document)
  })
}
