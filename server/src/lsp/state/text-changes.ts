import { TextDocument, type TextDocumentContentChangeEvent } from 'vscode-languageserver-textdocument'
import { applyEdits, type Edit } from '../../syntax/text.js'

/** Applies a `didChange` notification. */
export function applyChanges(
  document: TextDocument,
  changes: TextDocumentContentChangeEvent[],
  version: number,
): TextDocument {
  const edits = changes.length > 1 ? asIndependentEdits(document, changes) : undefined
  if (edits) return TextDocument.update(document, [{ text: applyEdits(document.getText(), edits) }], version)
  for (const change of changes) {
    const joinsLineBreak =
      'range' in change &&
      (change.text.endsWith('\r') || followsReturn(document, document.offsetAt(change.range.start)))
    TextDocument.update(document, [change], version)
    // The library counts a CR and an LF that an edit brings together as two lines, so have it count afresh.
    if (joinsLineBreak) TextDocument.update(document, [{ text: document.getText() }], version)
  }
  return TextDocument.update(document, [], version)
}

/**
 * Formatting and renaming come back as thousands of changes, last first. None of them moves the next, so they can be
 * applied in one pass, where one by one each would copy the text.
 */
function asIndependentEdits(document: TextDocument, changes: TextDocumentContentChangeEvent[]): Edit[] | undefined {
  const edits: Edit[] = []
  let limit = Infinity
  for (const change of changes) {
    if (!('range' in change)) return undefined
    const [start, end] = [document.offsetAt(change.range.start), document.offsetAt(change.range.end)]
    if (start > end || end >= limit || followsReturn(document, start)) return undefined
    edits.push({ start, end, text: change.text })
    limit = start
  }
  return edits.reverse()
}

function followsReturn(document: TextDocument, offset: number): boolean {
  return document.getText()[offset - 1] === '\r'
}
