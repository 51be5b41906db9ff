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
  type TextDocumentIdentifier,
} from 'vscode-languageserver'
import type { Host } from '../../project/host.js'
import type { Settings } from '../../project/projects.js'
import { findAssociation, type Association } from '../../schema/association.js'
import { SchemaHints } from '../../schema/hints.js'
import type { SchemaSet } from '../../schema/schema-set.js'
import type { Schemas } from '../../schema/schemas.js'
import { Background, within, type Runner } from '../background/background.js'
import { OpenDocuments } from './open-documents.js'
import type { InitializationOptions } from '../protocol.js'
import type { Session, Snapshot, SnapshotHandler } from './requests.js'
import { Workspace, type DocumentSettings, type FileAccess } from './workspace.js'

/** What differs between Node and a Web Worker. */
export interface Platform extends FileAccess {
  runner(host: Host): Runner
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
  private readonly documents: OpenDocuments
  private readonly listeners: ((uri: string) => void)[] = []
  private readonly warnings = new Set<string>()
  private readonly markedConfigs = new Set<string>()
  private readonly hintsBySet = new WeakMap<SchemaSet, SchemaHints>()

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
    this.documents = new OpenDocuments(
      connection,
      (uri) => this.loadSettings(uri),
      (uri) => this.didChangeDocument(uri),
    )
    connection.onDidSaveTextDocument(() => this.workspace.didSave())
  }

  get folders(): readonly string[] {
    return this.workspace.folders
  }

  async snapshot(uri: string): Promise<Snapshot | undefined> {
    return this.documents.snapshot(uri)
  }

  async openSnapshots(): Promise<Snapshot[]> {
    const snapshots = await Promise.all(this.documents.uris.map((uri) => this.snapshot(uri)))
    return snapshots.filter((snapshot) => snapshot !== undefined)
  }

  async settings(uri: string): Promise<Settings> {
    return ((await this.snapshot(uri)) ?? (await this.workspace.settingsFor(uri))).project
  }

  loadSchema(association: Association, documentUri: string): Promise<SchemaSet> {
    // A document that has no place yet names its schema from the workspace folder.
    const folder = documentUri.startsWith('untitled:') ? this.folders[0] : undefined
    return this.schemas.load(association, folder ? folder.replace(/\/?$/, '/untitled') : documentUri)
  }

  async hints({ document, uri, project }: Snapshot): Promise<SchemaHints | undefined> {
    const association = findAssociation(document, project.schemaUri)
    // Diagnostics say why a schema cannot be had.
    const set =
      association &&
      (await within(
        SCHEMA_PATIENCE,
        this.loadSchema(association, uri).catch(() => undefined),
      ))
    if (set && !this.hintsBySet.has(set)) this.hintsBySet.set(set, new SchemaHints(set))
    return set && this.hintsBySet.get(set)
  }

  answer<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    handler: SnapshotHandler<Params, Result>,
  ): (params: Params, token: CancellationToken) => Promise<Result | null> {
    return async (params, token) => {
      const snapshot = await this.snapshot(params.textDocument.uri)
      const cancelled = (): Error => new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.')
      if (token.isCancellationRequested) throw cancelled()
      try {
        return snapshot ? await handler(snapshot, params, token) : null
      } catch (error) {
        throw token.isCancellationRequested ? cancelled() : error
      }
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
    if (!this.documents.has(uri)) this.background.forget()
    for (const listener of this.listeners) listener(uri)
  }

  private didChangeSettings(isCertain: boolean): void {
    // Otherwise one mistake in the configuration would be told again at every save.
    if (isCertain) this.warnings.clear()
    for (const uri of this.markedConfigs) void this.connection.sendDiagnostics({ uri, diagnostics: [] })
    this.markedConfigs.clear()
    this.documents.forgetSettings()
    const { workspace = {} } = this.client
    const refreshes = [
      workspace.diagnostics?.refreshSupport && 'workspace/diagnostic/refresh',
      workspace.codeLens?.refreshSupport && 'workspace/codeLens/refresh',
      workspace.inlayHint?.refreshSupport && 'workspace/inlayHint/refresh',
      workspace.semanticTokens?.refreshSupport && 'workspace/semanticTokens/refresh',
    ]
    for (const method of refreshes) if (method) this.connection.sendRequest(method).catch(() => {})
  }
}
