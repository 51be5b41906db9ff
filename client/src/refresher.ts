import { type CancellationToken, CancellationTokenSource, type Disposable, workspace, type Uri } from 'vscode'

/** Keeps a view up to date: waits for a pause in the changes, and cancels the work that a newer change made stale. */
export class Refresher<Answer> implements Disposable {
  private timer: ReturnType<typeof setTimeout> | undefined
  private pending: CancellationTokenSource | undefined

  constructor(
    private readonly pauseInMilliseconds: number,
    private readonly view: {
      ask(token: CancellationToken): Promise<Answer>
      show(answer: Answer): void
      fail(error: unknown): void
    },
  ) {}

  soon(): void {
    this.cancel()
    this.timer = setTimeout(() => void this.now(), this.pauseInMilliseconds)
  }

  async now(): Promise<void> {
    this.cancel()
    const { token } = (this.pending = new CancellationTokenSource())
    try {
      const answer = await this.view.ask(token)
      if (!token.isCancellationRequested) this.view.show(answer)
    } catch (error) {
      if (!token.isCancellationRequested) this.view.fail(error)
    }
  }

  cancel(): void {
    clearTimeout(this.timer)
    this.pending?.cancel()
    this.pending = undefined
  }

  dispose(): void {
    this.cancel()
  }
}

/** Calls back when the text of that document changes. VS Code's own event also fires when it is merely saved. */
export function onDidEdit(uri: Uri, listener: () => void): Disposable {
  return workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length > 0 && document.uri.toString() === uri.toString()) listener()
  })
}
