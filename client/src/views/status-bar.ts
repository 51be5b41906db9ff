import { type CancellationToken, Disposable, StatusBarAlignment, type TextEditor, window, workspace } from 'vscode'
import { COMPARE_COMMAND } from '../../../server/src/lsp/protocol.js'
import { selectedText } from '../input.js'
import { countOf, messageOf } from '../messages.js'
import { Refresher } from '../refresher.js'
import type { Server } from '../server.js'

const PAUSE = 250
/** Just right of the cursor's position. */
const PRIORITY = 100.45

interface Count {
  tokens: number
  tokenizer: string
  isSelection: boolean
}

/** The token count of the active file, or of its selection. */
export class TokenStatus implements Disposable {
  private readonly item = window.createStatusBarItem('pith.tokens', StatusBarAlignment.Right, PRIORITY)
  private readonly refresher = new Refresher<Count | undefined>(PAUSE, {
    ask: (token) => this.count(token),
    show: (count) => this.show(count),
    fail: (error) => this.showText('$(warning) tokens', messageOf(error)),
  })
  private readonly subscriptions: Disposable
  private hadSelection = false

  constructor(private readonly server: Server) {
    this.item.name = 'Pith Token Count'
    this.item.command = COMPARE_COMMAND
    this.subscriptions = Disposable.from(
      this.item,
      this.refresher,
      window.onDidChangeActiveTextEditor(() => this.startAfresh()),
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.followSelection(textEditor)),
      workspace.onDidChangeTextDocument(({ document }) => {
        if (document === window.activeTextEditor?.document) this.refresher.soon()
      }),
      // A change of language closes the document and opens it again.
      workspace.onDidOpenTextDocument((document) => {
        if (document === window.activeTextEditor?.document) this.startAfresh()
      }),
      server.onDidReconfigure(() => this.refresher.soon()),
    )
    this.startAfresh()
  }

  /** One file's count must never stand under another file. */
  private startAfresh(): void {
    this.item.hide()
    this.refresher.soon()
  }

  /** Merely moving the cursor changes no count. */
  private followSelection(editor: TextEditor): void {
    if (editor !== window.activeTextEditor) return
    if (this.hadSelection || editor.selections.some((selection) => !selection.isEmpty)) this.refresher.soon()
  }

  private async count(token: CancellationToken): Promise<Count | undefined> {
    const editor = window.activeTextEditor
    if (!editor || !this.server.tracks(editor.document)) return undefined
    const { uri } = editor.document
    if (!workspace.getConfiguration('pith', uri).get('statusBar.enabled')) return undefined
    const text = selectedText(editor)
    this.hadSelection = text !== undefined
    const count = await this.server.request('pith/countTokens', { uri: uri.toString(), text }, token)
    return { ...count, isSelection: text !== undefined }
  }

  private show(count: Count | undefined): void {
    if (!count) return this.item.hide()
    this.showText(
      countOf(count.tokens, 'token') + (count.isSelection ? ' selected' : ''),
      `Counted with ${count.tokenizer}. Click to compare formats.`,
    )
  }

  private showText(text: string, tooltip: string): void {
    this.item.text = text
    this.item.tooltip = tooltip
    this.item.show()
  }

  dispose(): void {
    this.subscriptions.dispose()
  }
}
