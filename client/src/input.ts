/** What a command works on: a document, or the text selected in one. */
import { type QuickPickItem, type TextDocument, type TextEditor, Uri, window, workspace } from 'vscode'
import { type Source, splitAddress, type Target } from '../../server/src/lsp/protocol.js'
import type { Server } from './server.js'

export interface Input {
  uri: Uri
  format: string
  /** In Markdown, the address of the block. */
  block?: string
  /** Absent for the whole document. */
  selection?: string
}

export function fileNameOf(uri: Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1)
}

export function labelOf({ uri, selection, block }: Input): string {
  if (selection !== undefined) return `the selection in ${fileNameOf(uri)}`
  return block ? `block ${splitAddress(block).blockNumber} of ${fileNameOf(uri)}` : fileNameOf(uri)
}

export function editorOf(document: TextDocument): TextEditor | undefined {
  return [window.activeTextEditor, ...window.visibleTextEditors].find((editor) => editor?.document === document)
}

/** The selected text as Copy would give it, or undefined if there is none. */
export function selectedText({ document, selections }: TextEditor): string | undefined {
  const ranges = selections.filter((range) => !range.isEmpty).sort((left, right) => left.start.compareTo(right.start))
  return ranges.length === 0 ? undefined : ranges.map((range) => document.getText(range)).join('\n')
}

export async function documentOf(resource?: Uri | string): Promise<TextDocument> {
  if (typeof resource === 'string') return workspace.openTextDocument(Uri.parse(splitAddress(resource).uri))
  if (resource instanceof Uri) return workspace.openTextDocument(resource)
  if (!window.activeTextEditor) throw new Error('Open a data file first.')
  return window.activeTextEditor.document
}

/** For the views that follow a document, which the server must therefore track. Requests name it by `address`. */
export async function trackedDocumentOf(
  server: Server,
  resource?: Uri | string,
): Promise<{ document: TextDocument; address: string }> {
  const document = await documentOf(resource)
  if (server.tracks(document)) return { document, address: document.uri.toString() }
  if (server.markdown.includes(document)) return { document, ...(await blockOf(server, document, resource)) }
  throw new Error(`${fileNameOf(document.uri)} is in none of Pith's languages. Use Convert To… to make one that is.`)
}

/** The block that a lens names, or else the one at the cursor. */
async function blockOf(
  server: Server,
  document: TextDocument,
  resource?: Uri | string,
): Promise<{ address: string; format: string }> {
  const line = editorOf(document)?.selection.active.line ?? 0
  const isNamed = typeof resource === 'string' && splitAddress(resource).blockNumber !== undefined
  const format = isNamed && (await server.request('pith/formatOf', { uri: resource }))
  if (format) return { address: resource, format }
  const block = await server.request('pith/blockAt', { uri: document.uri.toString(), line })
  if (block) return block
  throw new Error('Put the cursor in a fenced block of data first, such as one tagged "toon" or "json".')
}

export function itemOfTarget(target: Target): QuickPickItem & { target: Target } {
  return { label: target.label, description: target.extension, target }
}

export async function pickTarget(targets: Target[], placeHolder: string): Promise<Target | undefined> {
  const items = targets.map(itemOfTarget)
  return (await window.showQuickPick(items, { placeHolder, matchOnDescription: true }))?.target
}

async function formatOf(server: Server, document: TextDocument): Promise<string | undefined> {
  if (server.tracks(document)) return document.languageId
  const formats = (await server.request('pith/targets', null)).filter((target) => target.id === target.format)
  const name = fileNameOf(document.uri).toLowerCase()
  const known =
    formats.find((target) => target.format === document.languageId) ??
    formats.find((target) => name.endsWith(target.extension))
  return (known ?? (await pickTarget(formats, 'Which format is this text in?')))?.format
}

/** The selection if there is one, or else the document. A lens means its whole document. Undefined if cancelled. */
export async function inputOf(server: Server, resource?: Uri | string): Promise<Input | undefined> {
  const document = await documentOf(resource)
  const editor = window.activeTextEditor
  const selection = typeof resource !== 'string' && editor?.document === document ? selectedText(editor) : undefined
  if (selection === undefined && server.markdown.includes(document)) {
    const { address, format } = await blockOf(server, document, resource)
    return { uri: document.uri, format, block: address }
  }
  const format = await formatOf(server, document)
  return format === undefined ? undefined : { uri: document.uri, format, selection }
}

export async function sourceOf(server: Server, { uri, format, selection, block }: Input): Promise<Source> {
  if (selection !== undefined) return { uri: uri.toString(), text: selection, format }
  // VS Code may have closed a document that no editor shows.
  const document = await workspace.openTextDocument(uri)
  if (block) return { uri: block }
  return server.tracks(document) ? { uri: uri.toString() } : { uri: uri.toString(), text: document.getText(), format }
}
