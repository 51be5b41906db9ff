/** Format Document on a file that stays as it is says why, in the status bar. Formatting on save says nothing. */
import { Disposable, window, workspace } from 'vscode'
import type { Server } from '../server.js'

/** A request to format does not say that a save made it. That shows only in the save's events, which follow at once. */
const WAIT_FOR_SAVE = 600
const SHOWN_FOR = 8_000

export function explainFormatting(server: Server): Disposable {
  let timer: ReturnType<typeof setTimeout> | undefined
  let message: Disposable | undefined

  function withdraw(): void {
    clearTimeout(timer)
    message?.dispose()
  }

  return Disposable.from(
    server.onDidNotFormat(({ reason }) => {
      withdraw()
      const text = `$(info) Not formatted: ${reason}.`
      timer = setTimeout(() => (message = window.setStatusBarMessage(text, SHOWN_FOR)), WAIT_FOR_SAVE)
    }),
    workspace.onWillSaveTextDocument(withdraw),
    workspace.onDidSaveTextDocument(withdraw),
    new Disposable(withdraw),
  )
}
