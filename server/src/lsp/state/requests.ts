import type {
  CancellationToken,
  ClientCapabilities,
  Connection,
  ServerCapabilities,
  TextDocumentIdentifier,
} from 'vscode-languageserver'
import type { Document } from '../../document/document.js'
import type { Settings } from '../../project/projects.js'
import type { Association } from '../../schema/association.js'
import type { SchemaHints } from '../../schema/hints.js'
import type { SchemaSet } from '../../schema/schema-set.js'
import type { Schemas } from '../../schema/schemas.js'
import type { Background } from '../background/background.js'
import type { Input } from '../background/jobs.js'
import type { EditorSettings, InitializationOptions } from '../protocol.js'

/** One version of an open document, with the settings that apply to it. */
export interface Snapshot {
  readonly uri: string
  readonly version: number
  /** Parsed on first use. */
  readonly document: Document
  /** The same, for a background job. */
  readonly input: Input
  readonly project: Settings
  readonly editor: EditorSettings
  /** The document has since changed or been closed, or its settings have changed. */
  isStale(): boolean
}

export type SnapshotHandler<Params, Result> = (
  snapshot: Snapshot,
  params: Params,
  token: CancellationToken,
) => Result | Promise<Result>

/** What handlers may use. */
export interface Session {
  readonly connection: Connection
  readonly client: ClientCapabilities
  readonly options: InitializationOptions
  readonly background: Background
  readonly schemas: Schemas
  /** The URIs of the workspace folders. */
  readonly folders: readonly string[]
  /** Undefined if the document is not open, or is in none of our formats. */
  snapshot(uri: string): Promise<Snapshot | undefined>
  openSnapshots(): Promise<Snapshot[]>
  /** The settings for any URI, open or not. */
  settings(uri: string): Promise<Settings>
  /** It rejects with the reason if the schema cannot be had. */
  loadSchema(association: Association, documentUri: string): Promise<SchemaSet>
  /** What the document's schema says. Undefined if it has none, or it is still being downloaded. */
  hints(snapshot: Snapshot): Promise<SchemaHints | undefined>
  /** Makes a handler for a request about one document, which answers null if there is no snapshot of it. */
  answer<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    handler: SnapshotHandler<Params, Result>,
  ): (params: Params, token: CancellationToken) => Promise<Result | null>
  /** `listener` hears of a document that was opened, changed or closed, or whose settings changed. */
  onDidChange(listener: (uri: string) => void): void
  /** Shows a warning, unless the same one was shown since the settings last changed. */
  warnOnce(message: string): void
}

/** Registers its handlers, and returns the capabilities that they provide. It is called during `initialize`. */
export type Feature = (session: Session) => ServerCapabilities
