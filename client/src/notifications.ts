import { window } from 'vscode'
import { messageOf } from './messages.js'

export function showFailure(error: unknown): void {
  void window.showErrorMessage(`Pith: ${withoutLinks(messageOf(error))}`)
}

export function showNotice(text: string): void {
  void window.showInformationMessage(withoutLinks(text))
}

/** A notification turns `[text](url)` into a link, even one that runs a command, and a message may quote a document. */
function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (')
}
