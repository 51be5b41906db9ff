import type { ClientCapabilities, Connection } from 'vscode-languageserver'

/** By the name of its capability, what a client can be told to ask for again. */
const METHODS = {
  diagnostics: 'workspace/diagnostic/refresh',
  codeLens: 'workspace/codeLens/refresh',
  inlayHint: 'workspace/inlayHint/refresh',
  semanticTokens: 'workspace/semanticTokens/refresh',
}

export type Refreshable = keyof typeof METHODS

export const REFRESHABLES = Object.keys(METHODS) as Refreshable[]

/** Makes the function that tells the client to ask again. Calls that come together send one request. */
export function refresher(connection: Connection, client: ClientCapabilities): (what: Refreshable) => void {
  const due = new Set<Refreshable>()
  return (what) => {
    if (!client.workspace?.[what]?.refreshSupport || due.has(what)) return
    due.add(what)
    Promise.resolve()
      .then(() => (due.delete(what), connection.sendRequest(METHODS[what])))
      .catch(() => {})
  }
}
