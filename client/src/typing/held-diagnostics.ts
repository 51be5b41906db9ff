/** A half-typed line is not marked until the user pauses or leaves it. */
import { type Diagnostic, Disposable, type TextDocument, Uri, window, workspace } from 'vscode'
import type { Server } from '../server.js'
import type { TypedLines } from './typed-lines.js'

const PAUSE = 1_000

export function holdDiagnostics(server: Server, typed: TypedLines): Disposable {
  let timer: ReturnType<typeof setTimeout> | undefined
  /** Until the next pause. */
  let edited: TextDocument | undefined
  let isHolding = false
  const showsWrongCount = new WeakSet<TextDocument>()

  function askAgain(): void {
    if (isHolding) server.refreshDiagnostics()
    isHolding = false
  }

  function isHeld(document: TextDocument, { range, code }: Diagnostic): boolean {
    if (typed.has(document, range.start.line) || typed.has(document, range.end.line)) return true
    // The count is about to follow the row that was just added or deleted.
    return code === 'count-mismatch' && !showsWrongCount.has(document)
  }

  server.intercept({
    async provideDiagnostics(document, previousResultId, token, next) {
      const report = await next(document, previousResultId, token)
      if (!report || !('items' in report) || document instanceof Uri) return report
      const items =
        document === edited ? report.items.filter((diagnostic) => !isHeld(document, diagnostic)) : report.items
      if (items.length < report.items.length) isHolding = true
      if (items.some(({ code }) => code === 'count-mismatch')) showsWrongCount.add(document)
      else showsWrongCount.delete(document)
      return { ...report, items }
    },
  })
  return Disposable.from(
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length === 0 || document !== window.activeTextEditor?.document) return
      clearTimeout(timer)
      edited = document
      timer = setTimeout(() => {
        edited = undefined
        askAgain()
      }, PAUSE)
    }),
    typed.onDidLeave(askAgain),
    new Disposable(() => clearTimeout(timer)),
  )
}
