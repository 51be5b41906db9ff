import { type TextDocument, type Uri, window } from 'vscode'
import { fileNameOf, trackedDocumentOf } from '../input.js'
import { showNotice } from '../notifications.js'
import type { Server } from '../server.js'
import { tableAtCursor } from '../tables.js'
import type { EditRefusal, TableAction, TableState } from '../webviews/channel.js'
import type { Panels } from './panels.js'
import { TablePanel } from './table-panel.js'

/** The innermost table at the cursor, the only table, or the one that the user picks. */
async function chooseTable(server: Server, document: TextDocument, uri: string): Promise<string | undefined> {
  const tables = await server.request('pith/tables', { uri })
  if (tables.length === 0)
    showNotice(
      `${server.tracks(document) ? fileNameOf(document.uri) : 'This block'} has no table and no list of records.`,
    )
  if (tables.length <= 1) return tables[0]?.title

  const atCursor = tableAtCursor(tables, document)
  if (atCursor !== undefined) return atCursor
  const items = tables.map(({ title, range }) => ({ label: title, description: `line ${range.start.line + 1}` }))
  return (await window.showQuickPick(items, { placeHolder: 'Which table?' }))?.label
}

/** Open As Table: a grid to sort, filter and edit. */
export async function openAsTable(server: Server, panels: Panels, resource?: Uri | string): Promise<void> {
  const { document, address } = await trackedDocumentOf(server, resource)
  const title = await chooseTable(server, document, address)
  if (title === undefined) return
  const table = { uri: address, title }
  panels.show<TableState | EditRefusal, TableAction>([table], new TablePanel(server, document, table))
}
