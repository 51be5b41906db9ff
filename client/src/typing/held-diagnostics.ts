/** A half-typed line is not marked until the user pauses or leaves it. */
import { type Diagnostic, Disposable, type TextDocument, Uri } from 'vscode'
import type { Server } from '../server.js'
import type { TypedLines } from './typed-lines.js'

const PAUSE = 1_000

export function holdDiagnostics(server: Server, typed: TypedLines): Disposable {
  let timer: ReturnType<typeof setTimeout> | undefined
  let isHolding = false
  const showsWrongCount = new WeakSet<TextDocument>()

  function release(): void {
    clearTimeout(timer)
    timer = undefined
    if (isHolding) server.refreshDiagnostics()
    isHolding = false
  }

  function isHeld(document: TextDocument, { range, code }: Diagnostic): boolean {
    if (typed.has(document, range.start.line) || typed.has(document, range.end.line)) return true
    // The count is about to follow the row that is being typed.
    return code === 'count-mismatch' && !showsWrongCount.has(document)
  }

  server.intercept({
    async provideDiagnostics(document, previousResultId, token, next) {
      const report = await next(document, previousResultId, token)
      if (!report || !('items' in report) || document instanceof Uri) return report
      const isTyping = timer !== undefined && typed.isTypingIn(document)
      const items = isTyping ? report.items.filter((diagnostic) => !isHeld(document, diagnostic)) : report.items
      if (items.length < report.items.length) isHolding = true
      if (items.some(({ code }) => code === 'count-mismatch')) showsWrongCount.add(document)
      else showsWrongCount.delete(document)
      return { ...report, items }
    },
  })
  return Disposable.from(
    typed.onDidType(() => {
      clearTimeout(timer)
      timer = setTimeout(release, PAUSE)
    }),
    typed.onDidLeave(release),
    new Disposable(() => clearTimeout(timer)),
  )
}
