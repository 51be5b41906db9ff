import { DidChangeConfigurationNotification, type Connection, type InitializeParams } from 'vscode-languageserver'
import { URI } from 'vscode-uri'
import { isPlainObject } from '../../data/value.js'
import type { Host } from '../../project/host.js'
import { Projects, type Settings } from '../../project/projects.js'
import { Schemas } from '../../schema/schemas.js'
import { FileWatcher, type PollFile } from './file-watcher.js'
import { fileOf, isRevision } from './revisions.js'
import {
  DEFAULT_SETTINGS,
  DID_GRANT_TRUST,
  READ_FILE,
  type EditorSettings,
  type InitializationOptions,
} from '../protocol.js'

export interface DocumentSettings {
  readonly project: Settings
  readonly editor: EditorSettings
}

/** Absent in a Web Worker. */
export interface FileAccess {
  readonly disk?: (isTrusted: () => boolean) => Host
  readonly pollFile?: PollFile
}

/** What surrounds the documents: folders, trust, settings, and the files that those name. */
export class Workspace {
  readonly host: Host
  readonly schemas: Schemas
  private readonly projects: Projects
  private readonly options: InitializationOptions
  private readonly watcher: FileWatcher
  folders: readonly string[]
  private trusted: boolean
  private readonly disk: Host | undefined
  /** From clients that send their settings and cannot be asked for them. */
  private pushedSettings: unknown

  constructor(
    private readonly connection: Connection,
    private readonly initialize: InitializeParams,
    { disk, pollFile }: FileAccess,
    private readonly onDidChange: (isCertain: boolean) => void,
  ) {
    this.options = (initialize.initializationOptions ?? {}) as InitializationOptions
    this.trusted = this.options.trusted === true
    this.folders =
      initialize.workspaceFolders?.map(({ uri }) => uri) ?? (initialize.rootUri ? [initialize.rootUri] : [])
    this.watcher = new FileWatcher(connection, initialize.capabilities, pollFile, () => this.reload())
    this.disk = disk?.(() => this.trusted)
    this.host = this.makeHost(this.disk)
    this.projects = new Projects(this.host)
    this.schemas = new Schemas(this.host)

    connection.onDidChangeConfiguration(({ settings }) => {
      this.pushedSettings = isPlainObject(settings) ? settings.pith : undefined
      this.reload()
    })
    connection.onNotification(DID_GRANT_TRUST, () => {
      this.trusted = true
      this.reload()
    })
  }

  /** Call it on `initialized`, before which a server may register nothing. */
  listen(): void {
    const { connection } = this
    const { workspace } = this.initialize.capabilities
    if (workspace?.didChangeConfiguration?.dynamicRegistration) {
      connection.client.register(DidChangeConfigurationNotification.type, { section: 'pith' }).catch(() => {})
    }
    if (!workspace?.workspaceFolders) return
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const kept = this.folders.filter((folder) => !removed.some(({ uri }) => uri === folder))
      this.folders = [...kept, ...added.map(({ uri }) => uri)]
      this.reload()
    })
  }

  /** Where the client watches no files, saving a document is the moment to read them again. */
  didSave(): void {
    if (!this.watcher.clientWatches) this.reload(false)
  }

  async settingsFor(uri: string): Promise<DocumentSettings> {
    const file = fileOf(uri)
    const section = await this.editorSection(file)
    const project = await this.projects.settingsFor(file, section, this.folderOf(file))
    return {
      // Nothing can be mended in an old revision.
      project: isRevision(uri) ? { ...project, isIgnored: true, problems: [] } : project,
      editor: readEditorSettings(section),
    }
  }

  /** Unlike the host's `readText`, it does not watch the file, whose changes mean nothing for the settings. */
  async readOnce(uri: string): Promise<string | undefined> {
    if (this.disk && uri.startsWith('file:')) return this.disk.readText(uri)
    if (!this.options.readsFiles) return undefined
    return (await this.connection.sendRequest<string | null>(READ_FILE, { uri })) ?? undefined
  }

  private reload(isCertain: boolean = true): void {
    this.watcher.stopPolling()
    this.projects.clear()
    this.schemas.clear()
    this.onDidChange(isCertain)
  }

  private async editorSection(scopeUri: string): Promise<unknown> {
    if (!this.initialize.capabilities.workspace?.configuration) return this.pushedSettings
    const asked: unknown = await this.connection.workspace
      .getConfiguration({ scopeUri, section: 'pith' })
      .catch(() => undefined)
    return asked ?? this.pushedSettings
  }

  /** The innermost folder that holds the document. One that has no place yet belongs to the first. */
  private folderOf(uri: string): string | undefined {
    const normal = (text: string): string => URI.parse(text).toString().replace(/\/?$/, '/')
    const around = this.folders.filter((folder) => normal(uri).startsWith(normal(folder)))
    return around.sort((a, b) => b.length - a.length)[0] ?? (uri.startsWith('untitled:') ? this.folders[0] : undefined)
  }

  private makeHost(disk: Host | undefined): Host {
    const isTrusted = (): boolean => this.trusted
    const watched = (uri: string): string => (this.watcher.watch(uri, this.folderOf(uri)), uri)
    return {
      get trusted(): boolean {
        return isTrusted()
      },
      readText: (uri) => this.readOnce(watched(uri)),
      download: disk?.download,
      readTextNow: disk && ((uri) => disk.readTextNow?.(watched(uri))),
      listFiles: disk && (async (folder, filterFor) => (await disk.listFiles?.(folder, filterFor)) ?? []),
      importModule: disk && (async (uri) => disk.importModule?.(watched(uri))),
    }
  }
}

/** A setting that is missing, or has the wrong type, keeps its default. */
function readEditorSettings(section: unknown): EditorSettings {
  const group = <Name extends keyof EditorSettings>(name: Name): EditorSettings[Name] => {
    const given = isPlainObject(section) && isPlainObject(section[name]) ? section[name] : {}
    const entries = Object.entries(DEFAULT_SETTINGS[name]).map(([key, standard]) => [
      key,
      typeof given[key] === typeof standard ? given[key] : standard,
    ])
    return Object.fromEntries(entries) as EditorSettings[Name]
  }
  const { enabled, baseline } = group('codeLens')
  return {
    codeLens: { enabled, baseline: baseline === 'pretty-json' ? baseline : 'compact-json' },
    columnColors: group('columnColors'),
    inlayHints: group('inlayHints'),
    markdown: group('markdown'),
  }
}
