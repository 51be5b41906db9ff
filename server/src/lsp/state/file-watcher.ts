import { DidChangeWatchedFilesNotification, type ClientCapabilities, type Connection } from 'vscode-languageserver'
import { URI, Utils } from 'vscode-uri'
import { CONFIG_FILE_NAME } from '../../project/config.js'
import { pathBelow } from '../../project/uris.js'

/** Tells when a file on disk changes, until the function that it returns is called. */
export type PollFile = (uri: string, onChange: () => void) => () => void

const MOST_POLLED = 1_000
/** These are looked for in every folder above a document, and move only together with that document. */
const CONFIG_NAMES = new Set([CONFIG_FILE_NAME, '.editorconfig'])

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

  /** The file need not exist yet. `workspaceFolder` is the one that holds it, if any does. */
  watch(uri: string, workspaceFolder: string | undefined): void {
    const { pollFile, stopsByUri } = this
    if (!pollFile || !uri.startsWith('file:') || (this.clientWatches && workspaceFolder !== undefined)) {
      for (const name of namesToWatch(uri, workspaceFolder)) this.askClient(name)
    } else if (!stopsByUri.has(uri) && stopsByUri.size < MOST_POLLED) {
      stopsByUri.set(uri, pollFile(uri, this.onChange))
    }
  }

  /** Call it when all that was read is forgotten. A file that still matters is then read, and watched, again. */
  stopPolling(): void {
    for (const stop of this.stopsByUri.values()) stop()
    this.stopsByUri.clear()
  }

  /** One pattern serves every file or folder of that name. */
  private askClient(name: string): void {
    if (!this.clientWatches || this.watchedNames.size === this.watchedNames.add(name).size) return
    const watchers = [{ globPattern: `**/${name.replace(/[[\]{}*?]/g, '?')}` }]
    this.connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => {})
  }
}

/** When a folder is moved, deleted or replaced, clients tell of the folder alone and of no file in it. */
function namesToWatch(uri: string, workspaceFolder: string | undefined): string[] {
  const file = URI.parse(uri)
  const name = Utils.basename(file)
  const path = workspaceFolder && !CONFIG_NAMES.has(name) ? pathBelow(URI.parse(workspaceFolder), file) : undefined
  return path?.split('/') ?? [name]
}
