/** Two formats can share a file extension. The server tells them apart by content, and the editor follows it. */
import { Disposable, languages, type TextDocument, workspace } from 'vscode'
import { Refresher } from './refresher.js'
import type { Server } from './server.js'

const PAUSE = 500

export function followDetectedLanguages(server: Server): Disposable {
  // A document object outlives a change of its language. Acting only on a new answer lets the user's own choice stand.
  const detected = new WeakMap<TextDocument, string>()
  const refreshers = new Map<TextDocument, Refresher<string | null>>()

  function apply(document: TextDocument, format: string | null): void {
    if (format === null || format === detected.get(document)) return
    detected.set(document, format)
    if (format !== document.languageId && server.knowsLanguage(format)) {
      void languages.setTextDocumentLanguage(document, format)
    }
  }

  function open(document: TextDocument): void {
    if (!server.tracks(document)) return
    const refresher = new Refresher<string | null>(PAUSE, {
      ask: (token) => server.request('pith/formatOf', { uri: document.uri.toString() }, token),
      show: (format) => apply(document, format),
      // The language stays as it is, and the next edit asks again.
      fail: () => {},
    })
    refreshers.set(document, refresher)
    void refresher.now()
  }

  function close(document: TextDocument): void {
    refreshers.get(document)?.dispose()
    refreshers.delete(document)
  }

  workspace.textDocuments.forEach(open)
  return Disposable.from(
    workspace.onDidOpenTextDocument(open),
    workspace.onDidChangeTextDocument(({ document }) => refreshers.get(document)?.soon()),
    workspace.onDidCloseTextDocument(close),
    new Disposable(() => [...refreshers.keys()].forEach(close)),
  )
}
