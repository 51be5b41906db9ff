import type { TextDocument } from 'vscode'
import type { Requests } from '../../server/src/lsp/protocol.js'
import { editorOf } from './input.js'

type Tables = Requests['pith/tables'][1]

/** The title of the innermost table on the cursor's line. */
export function tableAtCursor(tables: Tables, document: TextDocument): string | undefined {
  const line = editorOf(document)?.selection.active.line ?? -1
  return tables.findLast(({ range }) => range.start.line <= line && line <= range.end.line)?.title
}
