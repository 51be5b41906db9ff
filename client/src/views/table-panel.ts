/** The extension's side of the grid. The text document is the only model, so saving and undo are VS Code's own. */
import {
  type CancellationToken,
  commands,
  Selection,
  type TextDocument,
  TextEditorRevealType,
  type Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode'
import type { TableEdit } from '../../../server/src/lsp/protocol.js'
import { applyEdits } from '../apply-edits.js'
import { editorOf, fileNameOf } from '../input.js'
import { messageOf } from '../messages.js'
import { toRange } from '../ranges.js'
import type { Server } from '../server.js'
import type { EditRefusal, Problem, TableAction, TableState } from '../webviews/channel.js'
import type { Panel, PanelContent } from './panels.js'

const STALE = 'Nothing was changed, because the file changed after the grid had read it.'

export class TablePanel implements PanelContent<TableState | EditRefusal, TableAction> {
  readonly page = 'table'
  readonly title: string
  readonly follows: Uri
  private readonly firstColumn: ViewColumn
  /**
   * The page sends edits without waiting for the last to show, so versions would make each one stale. This goes up
   * only with a change that the page has not foreseen, after which its rows may no longer be the document's.
   */
  private reading = 0
  private known: { document: TextDocument; version: number }
  private handled = 0
  private queue: Promise<unknown> = Promise.resolve()

  constructor(
    private readonly server: Server,
    document: TextDocument,
    private readonly table: { uri: string; title: string },
  ) {
    this.title = `${table.title} (${fileNameOf(document.uri)})`
    this.follows = document.uri
    this.firstColumn = editorOf(document)?.viewColumn ?? ViewColumn.One
    this.known = { document, version: document.version }
  }

  async load(token: CancellationToken): Promise<TableState | Problem> {
    await this.queue
    await this.catchUp()
    const { reading, handled } = this
    const view = await this.server.request('pith/table', this.table, token)
    if (view) return { ...view, reading, handled }
    return { problem: `${fileNameOf(this.follows)} no longer has the table "${this.table.title}".`, details: [] }
  }

  /** One after the other, since each may depend on the last. */
  act(action: TableAction, panel: Panel<EditRefusal>): Promise<void> {
    const done = this.queue.then(() => this.perform(action, panel))
    this.queue = done.catch(() => {})
    return done
  }

  private async perform(action: TableAction, panel: Panel<EditRefusal>): Promise<void> {
    const document = await this.catchUp()
    if ('reveal' in action) return this.reveal(document, action.reveal, action.opensSource)
    try {
      if ('edit' in action) {
        const isStale = action.reading !== this.reading
        const refused = isStale ? STALE : await this.edit(document, action.edit).catch(messageOf)
        if (refused === undefined) return
        if (!isStale && action.edit.kind !== 'setCell') this.reading++
        panel.post({ refused, edit: action.edit })
      } else if (action.command === 'save') await document.save()
      else {
        // These commands act on the editor that has the focus.
        await window.showTextDocument(document, this.sourceColumn(document))
        await commands.executeCommand(action.command)
        panel.reveal()
      }
    } finally {
      this.handled++
      panel.reload()
    }
  }

  /** Gives the reason if nothing was changed. */
  private async edit(document: TextDocument, edit: TableEdit): Promise<string | undefined> {
    const { version } = document
    const result = await this.server.request('pith/editTable', { ...this.table, edit })
    if ('refusal' in result) return result.refusal
    if (result.version !== version || document.version !== version) return STALE
    if (!(await applyEdits(document, result))) return 'Nothing was changed. The file may be read-only.'
    if (result.edits.length > 0) this.known = { document, version: version + 1 }
    return undefined
  }

  private async catchUp(): Promise<TextDocument> {
    // VS Code closes a document that no editor shows, and then the server forgets it.
    const document = await workspace.openTextDocument(this.follows)
    if (document !== this.known.document || document.version !== this.known.version) this.reading++
    this.known = { document, version: document.version }
    return document
  }

  private async reveal(document: TextDocument, cell: { row: number; column: number }, opens: boolean): Promise<void> {
    if (!opens && !editorOf(document)) return
    const found = await this.server.request('pith/cellRange', { ...this.table, ...cell }).catch(() => null)
    if (!found) return
    const range = toRange(found)
    const editor =
      editorOf(document) ??
      (await window.showTextDocument(document, { viewColumn: this.firstColumn, preserveFocus: true }))
    editor.selection = new Selection(range.start, range.end)
    editor.revealRange(range, TextEditorRevealType.InCenterIfOutsideViewport)
  }

  private sourceColumn(document: TextDocument): ViewColumn {
    return editorOf(document)?.viewColumn ?? this.firstColumn
  }
}
