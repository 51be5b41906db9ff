/** A count that was right follows the rows that the user types, pastes, duplicates or deletes. */
import {
  CancellationTokenSource,
  commands,
  Disposable,
  type TextDocument,
  type TextDocumentChangeEvent,
  TextDocumentChangeReason,
  window,
  workspace,
} from 'vscode'
import { toRange } from '../ranges.js'
import type { Server } from '../server.js'
import { type CountEdit, CountHistory, type Step } from './count-history.js'
import { UndoJoiner } from './undo-joiner.js'

/** VS Code stops asking a listener that holds up saves for longer than 1.5 s. */
const PATIENCE_ON_SAVE = 1_000

export function followCounts(server: Server): Disposable {
  const followers = new Map<TextDocument, CountFollower>()

  function close(document: TextDocument): void {
    followers.get(document)?.dispose()
    followers.delete(document)
  }

  function update(document: TextDocument): void {
    const isWanted = server.serves(document) && workspace.getConfiguration('pith', document).get('counts.followRows')
    if (!isWanted) close(document)
    else if (!followers.has(document)) followers.set(document, new CountFollower(server, document))
  }

  workspace.textDocuments.forEach(update)
  return Disposable.from(
    workspace.onDidOpenTextDocument(update),
    server.markdown.onDidFindFence(() => workspace.textDocuments.forEach(update)),
    server.onDidReconfigure(() => workspace.textDocuments.forEach(update)),
    workspace.onDidChangeTextDocument((event) => followers.get(event.document)?.didChange(event)),
    // Edits handed to the save itself would not be checked against the version that they were made for.
    workspace.onWillSaveTextDocument((event) =>
      event.waitUntil(Promise.resolve(followers.get(event.document)?.catchUp())),
    ),
    workspace.onDidCloseTextDocument(close),
    new Disposable(() => [...followers.keys()].forEach(close)),
  )
}

class CountFollower implements Disposable {
  private readonly history = new CountHistory()
  private readonly undo: UndoJoiner
  private lineCount: number
  /** The counts of the current version have been dealt with. */
  private isSettled = true
  /** A step in a text that was not dirty: either the first keystroke, or the file as it now is on disk. */
  private unconfirmed: Step | undefined
  private lastStep: Step | undefined
  private ownEdits: readonly CountEdit[] = []
  private timer: ReturnType<typeof setTimeout> | undefined
  private requests = new CancellationTokenSource()

  constructor(
    private readonly server: Server,
    private readonly document: TextDocument,
  ) {
    this.undo = new UndoJoiner(document)
    this.lineCount = document.lineCount
    this.askSoon()
  }

  didChange(event: TextDocumentChangeEvent): void {
    const { document, contentChanges: changes, reason } = event
    const { version, isDirty } = document
    if (changes.length === 0) {
      // VS Code tells that a text has become dirty just after the change that made it so.
      if (isDirty && this.unconfirmed?.version === version) {
        this.unconfirmed.author = 'user'
        this.isSettled = false
      }
      return
    }
    const isOwn = this.isOwn(event)
    const isAtCursor = reason === undefined && (isOwn || this.isAtCursor(event))
    const step: Step = { version, changes, author: isOwn ? 'follower' : isAtCursor && isDirty ? 'user' : 'other' }
    this.unconfirmed = isAtCursor && step.author === 'other' ? step : undefined
    this.lineCount = document.lineCount
    this.history.record((this.lastStep = step))
    this.isSettled = step.author !== 'user'
    if (isOwn) this.undo.join()
    this.ownEdits = []
    this.undo.didChange(event)
    if (!isAtCursor || isOwn) this.undo.settle(version)
    if (reason !== undefined && this.undo.isHalfway() && window.activeTextEditor?.document === document) {
      void commands.executeCommand(reason === TextDocumentChangeReason.Undo ? 'undo' : 'redo')
    }
    this.askSoon()
  }

  /** A save that comes before the server's answer must not write the old count. */
  async catchUp(): Promise<void> {
    if (this.isSettled || !this.history.mayFollow) return
    clearTimeout(this.timer)
    await Promise.race([this.follow(true), new Promise((resolve) => setTimeout(resolve, PATIENCE_ON_SAVE))])
  }

  private isOwn({ contentChanges, reason }: TextDocumentChangeEvent): boolean {
    const isOfCount = ({ range, text }: (typeof contentChanges)[number]): boolean =>
      this.ownEdits.some((edit) => edit.actual === text && toRange(edit.range).isEqual(range))
    return reason === undefined && contentChanges.every(isOfCount)
  }

  /** The selections are still those from before the change. */
  private isAtCursor({ document, contentChanges }: TextDocumentChangeEvent): boolean {
    const editor = window.activeTextEditor
    if (editor?.document !== document) return false
    return editor.selections.some(({ start, end, isEmpty }) => {
      const isEverything = !isEmpty && start.line === 0 && start.character === 0 && end.line >= this.lineCount - 1
      const isNear = contentChanges.some(
        ({ range }) => range.start.line <= end.line + 1 && range.end.line >= start.line - 1,
      )
      return isNear && !isEverything
    })
  }

  /** The text did not come about by typing, so the next key needs to know which of its counts are right. */
  private get isFreshStart(): boolean {
    return this.lastStep === undefined || (this.lastStep.author === 'other' && !this.unconfirmed)
  }

  private askSoon(): void {
    clearTimeout(this.timer)
    // The change must reach the server first.
    this.timer = setTimeout(() => void this.follow(this.isFreshStart), 0)
  }

  private async follow(isUrgent: boolean): Promise<void> {
    await this.apply(await this.ask(isUrgent))
  }

  /** Gives no edits if the text has changed meanwhile: that change asks again. */
  private async ask(isUrgent: boolean): Promise<CountEdit[]> {
    if (this.isFreshStart) {
      this.requests.cancel()
      this.requests = new CancellationTokenSource()
    }
    const { token } = this.requests
    const answer = await this.server
      .request('pith/counts', { uri: this.document.uri.toString(), isUrgent }, token)
      .catch(() => null)
    if (!answer || token.isCancellationRequested) return []
    const result = this.history.take(answer)
    if (result && !result.isBehind) this.undo.settle(answer.version)
    if (!result || answer.version !== this.document.version) return []
    this.isSettled = result.edits.length === 0
    return result.edits
  }

  /** VS Code refuses the edit if the text in the window is ahead of the one here. */
  private async apply(edits: readonly CountEdit[]): Promise<void> {
    const editor = window.visibleTextEditors.find(({ document }) => document === this.document)
    if (!editor || edits.length === 0) return
    this.ownEdits = edits
    this.undo.expect(edits[0]!)
    const options = { undoStopBefore: false, undoStopAfter: false }
    await editor
      .edit((builder) => edits.forEach(({ range, actual }) => builder.replace(toRange(range), actual)), options)
      // The editor was closed meanwhile.
      .then(undefined, () => false)
  }

  dispose(): void {
    clearTimeout(this.timer)
    this.requests.cancel()
  }
}
