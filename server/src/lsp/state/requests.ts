import type {
  CancellationToken,
  ClientCapabilities,
  Connection,
  Position,
  Range,
  ServerCapabilities,
  TextDocumentIdentifier,
} from 'vscode-languageserver'
import type { Settings } from '../../project/projects.js'
import type { Association } from '../../schema/association.js'
import type { SchemaSet } from '../../schema/schema-set.js'
import type { Schemas } from '../../schema/schemas.js'
import type { Background } from '../background/background.js'
import type { InitializationOptions } from '../protocol.js'
import type { OpenFile } from './open-documents.js'
import type { Refreshable } from './refresh.js'
import type { Snapshot } from './snapshot.js'

/** The parameters of a request about one document. Its place tells which, where a file holds several. */
export interface DocumentParams {
  readonly textDocument: TextDocumentIdentifier
  readonly position?: Position
  readonly range?: Range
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
  /** An open file in one of our formats, or a Markdown file's block: the one at `position`, or that `uri` is the address of. */
  snapshot(uri: string, position?: Position): Promise<Snapshot | undefined>
  /** All the documents in an open file. */
  snapshots(uri: string): Promise<readonly Snapshot[]>
  file(uri: string): Promise<OpenFile | undefined>
  openSnapshots(): Promise<Snapshot[]>
  /** Works on the documents of a file as it is saved. There are none if the file is gone. */
  withSavedFile<Result>(
    uri: string,
    token: CancellationToken,
    work: (snapshots: readonly Snapshot[]) => Promise<Result>,
  ): Promise<Result>
  /** The settings for any URI, open or not. */
  settings(uri: string): Promise<Settings>
  /** A file as it is saved. Undefined if there is none. */
  readText(uri: string): Promise<string | undefined>
  /** It rejects with the reason if the schema cannot be had. */
  loadSchema(association: Association, documentUri: string): Promise<SchemaSet>
  /** The document's schema. Undefined if it has none, or it is still being downloaded. */
  schemaOf(snapshot: Snapshot): Promise<SchemaSet | undefined>
  /** Makes a handler for a request about one document, which answers null if there is no snapshot of it. */
  answer<Params extends DocumentParams, Result>(
    handler: SnapshotHandler<Params, Result>,
  ): (params: Params, token: CancellationToken) => Promise<Result | null>
  /** As `answer`, for a request about a whole file: the answers for all its documents, one after another. */
  answerForEach<Params extends DocumentParams, Item>(
    handler: SnapshotHandler<Params, readonly Item[]>,
  ): (params: Params, token: CancellationToken) => Promise<Item[] | null>
  /** Tells the client to ask again, if it can be told. */
  refresh(what: Refreshable): void
  /** `listener` hears of a document that was opened, changed or closed, or whose settings changed. */
  onDidChange(listener: (uri: string) => void): void
  /** Shows a warning, unless the same one was shown since the settings last changed. */
  warnOnce(message: string): void
}

/** Registers its handlers, and returns the capabilities that they provide. It is called during `initialize`. */
export type Feature = (session: Session) => ServerCapabilities
