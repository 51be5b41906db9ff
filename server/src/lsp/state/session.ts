import {
  DiagnosticSeverity,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
  type Position,
} from 'vscode-languageserver'
import type { Host } from '../../project/host.js'
import type { Settings } from '../../project/projects.js'
import type { Association } from '../../schema/association.js'
import type { SchemaSet } from '../../schema/schema-set.js'
import type { Schemas } from '../../schema/schemas.js'
import { Background, within, type Runner } from '../background/background.js'
import { askNearby } from './nearby.js'
import { OpenDocuments, type OpenFile } from './open-documents.js'
import { splitAddress, type InitializationOptions } from '../protocol.js'
import { REFRESHABLES, refresher, type Refreshable } from './refresh.js'
import type { DocumentParams, Session, SnapshotHandler } from './requests.js'
import { fileOf } from './revisions.js'
import { LARGE_FILES, Snapshot, type LargeFiles } from './snapshot.js'
import { Workspace, type DocumentSettings, type FileAccess } from './workspace.js'

/** What differs between Node and a Web Worker. */
export interface Platform extends FileAccess {
  /** Each call gives a thread of its own, where there are threads. */
  runner(host: Host): Runner
  readonly largeFiles?: LargeFiles
}

/** How long hover and completion wait for a schema. A local one takes far less. */
const SCHEMA_PATIENCE = 30
const MOST_CONFIG_WARNINGS = 3

/** Ties the open documents to their workspace. */
export class ClientSession implements Session {
  readonly client: ClientCapabilities
  readonly options: InitializationOptions
  readonly workspace: Workspace
  readonly background: Background
  readonly schemas: Schemas
  readonly refresh: (what: Refreshable) => void
  /** Apart from `background`, so that counting or converting never holds up diagnostics. */
  private readonly reader: Background
  private readonly documents: OpenDocuments
  private readonly listeners: ((uri: string) => void)[] = []
  private readonly warnings = new Set<string>()
  private readonly markedConfigs = new Set<string>()

  constructor(
    readonly connection: Connection,
    initialize: InitializeParams,
    platform: Platform,
  ) {
    this.client = initialize.capabilities
    this.options = (initialize.initializationOptions ?? {}) as InitializationOptions
    this.workspace = new Workspace(connection, initialize, platform, (isCertain) => this.didChangeSettings(isCertain))
    this.schemas = this.workspace.schemas
    this.background = new Background(platform.runner(this.workspace.host))
    this.reader = new Background(platform.runner(this.workspace.host))
    this.refresh = refresher(connection, this.client)
    this.documents = new OpenDocuments(connection, {
      largeFiles: platform.largeFiles ?? LARGE_FILES,
      reader: this.reader,
      settingsFor: (uri) => this.loadSettings(uri),
      onDidChange: (uri) => this.didChangeDocument(uri),
    })
    connection.onDidSaveTextDocument(() => this.workspace.didSave())
  }

  get folders(): readonly string[] {
    return this.workspace.folders
  }

  async snapshot(address: string, position?: Position): Promise<Snapshot | undefined> {
    const { uri, blockNumber } = splitAddress(address)
    if (blockNumber !== undefined) {
      const file = await this.file(uri)
      const block = file?.markdown?.blocks[blockNumber - 1]
      return file && block && Snapshot.ofBlock(file, block)
    }
    return (await this.snapshots(uri)).find((snapshot) =>
      snapshot.touches(position && { start: position, end: position }),
    )
  }

  async snapshots(uri: string): Promise<readonly Snapshot[]> {
    return (await this.file(uri))?.snapshots ?? []
  }

  async file(uri: string): Promise<OpenFile | undefined> {
    return this.documents.file(uri)
  }

  async openSnapshots(): Promise<Snapshot[]> {
    return (await Promise.all(this.documents.uris.map((uri) => this.snapshots(uri)))).flat()
  }

  async withSavedFile<Result>(
    uri: string,
    token: CancellationToken,
    work: (snapshots: readonly Snapshot[]) => Promise<Result>,
  ): Promise<Result> {
    const text = await this.workspace.readOnce(uri)
    if (text === undefined) return work([])
    try {
      return await work((await this.documents.closedFile(uri, text, () => token.isCancellationRequested)).snapshots)
    } finally {
      this.forgetTexts()
    }
  }

  async settings(address: string): Promise<Settings> {
    const { uri } = splitAddress(address)
    return ((await this.file(uri)) ?? (await this.workspace.settingsFor(uri))).project
  }

  readText(uri: string): Promise<string | undefined> {
    return this.workspace.host.readText(uri)
  }

  loadSchema(association: Association, documentUri: string): Promise<SchemaSet> {
    // A document that has no place yet names its schema from the workspace folder.
    const folder = documentUri.startsWith('untitled:') ? this.folders[0] : undefined
    return this.schemas.load(association, folder ? folder.replace(/\/?$/, '/untitled') : fileOf(documentUri))
  }

  async schemaOf(snapshot: Snapshot): Promise<SchemaSet | undefined> {
    const top = { line: 0, character: 0 }
    const nearTop = { range: { start: top, end: top } }
    const association = await askNearby(this, snapshot, 'association', [snapshot.project.schemaUri], nearTop)
    // Diagnostics say why a schema cannot be had.
    const loading = association && this.loadSchema(association, snapshot.uri).catch(() => undefined)
    return loading && within(SCHEMA_PATIENCE, loading)
  }

  answer<Params extends DocumentParams, Result>(
    handler: SnapshotHandler<Params, Result>,
  ): (params: Params, token: CancellationToken) => Promise<Result | null> {
    return async (params, token) => {
      const snapshot = await this.snapshot(params.textDocument.uri, params.position ?? params.range?.start)
      return unlessCancelled(token, async () => (snapshot ? handler(snapshot, params, token) : null))
    }
  }

  answerForEach<Params extends DocumentParams, Item>(
    handler: SnapshotHandler<Params, readonly Item[]>,
  ): (params: Params, token: CancellationToken) => Promise<Item[] | null> {
    return async (params, token) => {
      const snapshots = (await this.file(params.textDocument.uri))?.snapshots
      return unlessCancelled(token, async () => {
        if (!snapshots) return null
        return (await Promise.all(snapshots.map(async (snapshot) => handler(snapshot, params, token)))).flat()
      })
    }
  }

  onDidChange(listener: (uri: string) => void): void {
    this.listeners.push(listener)
  }

  warnOnce(message: string): void {
    if (this.warnings.size === this.warnings.add(message).size) return
    void this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message })
  }

  /** A problem in a configuration file is marked there, and also told, since that file is seldom open. */
  private async loadSettings(documentUri: string): Promise<DocumentSettings> {
    const settings = await this.workspace.settingsFor(documentUri)
    const { problems, configUri } = settings.project
    for (const { message } of problems.slice(0, MOST_CONFIG_WARNINGS)) this.warnOnce(message)
    const diagnostics = problems
      .filter(({ uri }) => uri === configUri)
      .map(({ range, message }) => ({
        range,
        message,
        severity: DiagnosticSeverity.Error,
        source: 'pith',
        code: 'config',
      }))
    if (configUri && diagnostics.length > 0) {
      this.markedConfigs.add(configUri)
      void this.connection.sendDiagnostics({ uri: configUri, diagnostics })
    }
    return settings
  }

  private didChangeDocument(uri: string): void {
    if (!this.documents.has(uri)) this.forgetTexts()
    for (const listener of this.listeners) listener(uri)
  }

  private forgetTexts(): void {
    for (const thread of [this.background, this.reader]) thread.forget()
  }

  private didChangeSettings(isCertain: boolean): void {
    // Otherwise one mistake in the configuration would be told again at every save.
    if (isCertain) this.warnings.clear()
    for (const uri of this.markedConfigs) void this.connection.sendDiagnostics({ uri, diagnostics: [] })
    this.markedConfigs.clear()
    this.documents.forgetSettings()
    for (const what of REFRESHABLES) this.refresh(what)
  }
}

async function unlessCancelled<Result>(token: CancellationToken, work: () => Promise<Result>): Promise<Result> {
  const cancelled = (): Error => new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.')
  if (token.isCancellationRequested) throw cancelled()
  try {
    return await work()
  } catch (error) {
    throw token.isCancellationRequested ? cancelled() : error
  }
}
