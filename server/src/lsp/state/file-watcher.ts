import { DidChangeWatchedFilesNotification, type ClientCapabilities, type Connection } from 'vscode-languageserver'
import { URI, Utils } from 'vscode-uri'

/** Tells when a file on disk changes, until the function that it returns is called. */
export type PollFile = (uri: string, onChange: () => void) => () => void

const MOST_POLLED = 1_000

/**
 * Notices changes to the files that settings and schemas were read from. Clients watch only their workspace folders,
 * and some watch nothing, so the other files are polled.
 */
export class FileWatcher {
  readonly clientWatches: boolean
  private readonly watchedNames = new Set<string>()
  private readonly stopsByUri = new Map<string, () => void>()

  constructor(
    private readonly connection: Connection,
    client: ClientCapabilities,
    private readonly pollFile: PollFile | undefined,
    private readonly onChange: () => void,
  ) {
    this.clientWatches = client.workspace?.didChangeWatchedFiles?.dynamicRegistration === true
    connection.onDidChangeWatchedFiles(onChange)
  }

  /** The file need not exist yet. */
  watch(uri: string, isInWorkspace: boolean): void {
    const { pollFile, stopsByUri } = this
    if (!pollFile || !uri.startsWith('file:') || (this.clientWatches && isInWorkspace)) this.askClient(uri)
    else if (!stopsByUri.has(uri) && stopsByUri.size < MOST_POLLED) stopsByUri.set(uri, pollFile(uri, this.onChange))
  }

  /** Call it when all that was read is forgotten. A file that still matters is then read, and watched, again. */
  stopPolling(): void {
    for (const stop of this.stopsByUri.values()) stop()
    this.stopsByUri.clear()
  }

  /** One pattern serves every file of that name. */
  private askClient(uri: string): void {
    const name = Utils.basename(URI.parse(uri))
    if (!this.clientWatches || this.watchedNames.size === this.watchedNames.add(name).size) return
    const watchers = [{ globPattern: `**/${name.replace(/[[\]{}*?]/g, '?')}` }]
    this.connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => {})
  }
}
