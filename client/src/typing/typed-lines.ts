import { Disposable, EventEmitter, type TextDocument, type TextDocumentChangeEvent, window, workspace } from 'vscode'
import { isWithinLine } from './changes.js'

/** The lines that are being typed: from the first key on one until the cursor leaves it. */
export class TypedLines implements Disposable {
  private document: TextDocument | undefined
  private readonly lines = new Set<number>()
  private readonly left = new EventEmitter<TextDocument>()
  readonly onDidLeave = this.left.event
  private readonly subscriptions = Disposable.from(
    this.left,
    workspace.onDidChangeTextDocument((event) => this.didChange(event)),
    window.onDidChangeActiveTextEditor(() => this.leave()),
    window.onDidChangeTextEditorSelection(({ textEditor, selections }) => {
      if (textEditor === window.activeTextEditor && !selections.some(({ active }) => this.lines.has(active.line)))
        this.leave()
    }),
  )

  has(document: TextDocument, line: number): boolean {
    return document === this.document && this.lines.has(line)
  }

  isTypingIn(document: TextDocument): boolean {
    return document === this.document
  }

  private didChange({ document, contentChanges, reason }: TextDocumentChangeEvent): void {
    const editor = window.activeTextEditor
    if (editor?.document !== document || contentChanges.length === 0) return
    if (reason !== undefined || !contentChanges.every(isWithinLine)) return this.leave()
    // A change on another line, such as that of a count, neither starts nor ends the typing.
    const cursorLines = new Set(editor.selections.map(({ active }) => active.line))
    const typed = contentChanges.map(({ range }) => range.start.line).filter((line) => cursorLines.has(line))
    if (typed.length === 0) return
    this.document = document
    for (const line of typed) this.lines.add(line)
  }

  private leave(): void {
    const { document } = this
    this.document = undefined
    this.lines.clear()
    if (document) this.left.fire(document)
  }

  dispose(): void {
    this.subscriptions.dispose()
  }
}
