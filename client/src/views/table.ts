import { Range, type TextDocument, type Uri, ViewColumn, window, workspace } from 'vscode'
import type { Range as WireRange } from 'vscode-languageclient'
import type { TableView } from '../../../server/src/lsp/protocol.js'
import { editorOf, fileNameOf, trackedDocumentOf } from '../input.js'
import { showNotice } from '../notifications.js'
import type { Server } from '../server.js'
import type { RevealCell } from '../webviews/channel.js'
import type { Panels } from './panels.js'

function toRange({ start, end }: WireRange): Range {
  return new Range(start.line, start.character, end.line, end.character)
}

/** The innermost table at the cursor, the only table, or the one that the user picks. */
async function chooseTable(server: Server, document: TextDocument, uri: string): Promise<string | undefined> {
  const tables = await server.request('pith/tables', { uri })
  if (tables.length === 0)
    showNotice(
      `${server.tracks(document) ? fileNameOf(document.uri) : 'This block'} has no table and no list of records.`,
    )
  if (tables.length <= 1) return tables[0]?.title

  const line = editorOf(document)?.selection.active.line ?? -1
  const atCursor = tables.findLast(({ range }) => range.start.line <= line && line <= range.end.line)
  if (atCursor) return atCursor.title
  const items = tables.map(({ title, range }) => ({ label: title, description: `line ${range.start.line + 1}` }))
  return (await window.showQuickPick(items, { placeHolder: 'Which table?' }))?.label
}

/** Open As Table: a grid to sort and filter, which never changes the document. */
export async function openAsTable(server: Server, panels: Panels, resource?: Uri | string): Promise<void> {
  const { document, address } = await trackedDocumentOf(server, resource)
  const title = await chooseTable(server, document, address)
  if (title === undefined) return
  const table = { uri: address, title }
  const firstColumn = editorOf(document)?.viewColumn ?? ViewColumn.One

  panels.show<TableView, RevealCell>([table], {
    page: 'table',
    title: `${title} (${fileNameOf(document.uri)})`,
    follows: document.uri,
    async load(token) {
      // VS Code closes a document that no editor shows, and then the server forgets it.
      await workspace.openTextDocument(document.uri)
      const view = await server.request('pith/table', table, token)
      return view ?? { problem: `${fileNameOf(document.uri)} no longer has the table "${title}".`, details: [] }
    },
    async act({ row, column }) {
      const source = await workspace.openTextDocument(document.uri)
      const range = await server.request('pith/cellRange', { ...table, row, column })
      if (!range) return
      const viewColumn = editorOf(source)?.viewColumn ?? firstColumn
      await window.showTextDocument(source, { viewColumn, selection: toRange(range), preserveFocus: true })
    },
  })
}
