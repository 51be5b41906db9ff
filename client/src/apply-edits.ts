import { type TextDocument, TextEdit, workspace, WorkspaceEdit } from 'vscode'
import type { TextEdit as WireEdit } from 'vscode-languageclient'
import { toRange } from './ranges.js'

/** Makes the edits as one undo step. False if the document is read-only, or no longer at the version they are for. */
export async function applyEdits(
  document: TextDocument,
  { version, edits }: { version: number; edits: readonly WireEdit[] },
): Promise<boolean> {
  if (document.isClosed || document.version !== version) return false
  const edit = new WorkspaceEdit()
  edit.set(
    document.uri,
    edits.map(({ range, newText }) => TextEdit.replace(toRange(range), newText)),
  )
  return edits.length === 0 || workspace.applyEdit(edit)
}
