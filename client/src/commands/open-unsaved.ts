import {
  EndOfLine,
  languages,
  Position,
  Range,
  type TextDocument,
  TextEdit,
  Uri,
  ViewColumn,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode'
import { fileNameOf } from '../input.js'
import { showNotice } from '../notifications.js'

async function isTaken(file: Uri): Promise<boolean> {
  if (workspace.textDocuments.some(({ uri }) => uri.path === file.path)) return true
  return workspace.fs.stat(file).then(
    () => true,
    () => false,
  )
}

/** `boats.toon` beside `boats.json`, or `boats-2.toon` if that is taken. */
async function freeNameBeside(source: Uri, extension: string): Promise<Uri> {
  const stem = fileNameOf(source).replace(/(?<=.)\.[^.]*$/, '')
  for (let attempt = 1; ; attempt++) {
    const file = Uri.joinPath(source, '..', `${stem}${attempt === 1 ? '' : `-${attempt}`}${extension}`)
    if (!(await isTaken(file))) return file
  }
}

/** An untitled document can be given the path that it will be saved to, but only on the real file system. */
async function emptyDocument(source: Uri, extension: string, language: string): Promise<TextDocument> {
  if (source.scheme !== 'file') {
    const isKnown = (await languages.getLanguages()).includes(language)
    return workspace.openTextDocument({ language: isKnown ? language : 'plaintext' })
  }
  return workspace.openTextDocument((await freeNameBeside(source, extension)).with({ scheme: 'untitled' }))
}

/** Shows the text in a new editor. Nothing is written until the user saves it, and then not over an existing file. */
export async function openUnsaved(text: string, source: Uri, extension: string, format: string): Promise<void> {
  const document = await emptyDocument(source, extension, format)
  const edit = new WorkspaceEdit()
  // The platform's line ending would also replace the line breaks inside values.
  const lineEnding = text.includes('\r\n') ? EndOfLine.CRLF : EndOfLine.LF
  edit.set(document.uri, [TextEdit.setEndOfLine(lineEnding), TextEdit.insert(new Position(0, 0), text)])
  if (!(await workspace.applyEdit(edit))) throw new Error('VS Code did not accept the converted text.')
  if (document.getText() !== text) {
    showNotice('The text mixed kinds of line break, and the editor made them alike. "pith convert" keeps them.')
  }
  const viewColumn = window.activeTextEditor ? ViewColumn.Beside : ViewColumn.Active

  await window.showTextDocument(document, { viewColumn, preview: false, selection: new Range(0, 0, 0, 0) })
}
