import {
  type CancellationToken,
  type CodeActionProvider,
  type Diagnostic,
  Disposable,
  EventEmitter,
  FileSystemError,
  type ProviderResult,
  type Range,
  type SemanticTokens,
  type TextDocument,
  Uri,
  workspace,
} from 'vscode'
import {
  type BaseLanguageClient,
  CodeActionRequest,
  CodeLensRequest,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  DocumentDiagnosticRequest,
  type LanguageClientOptions,
  type Middleware,
  SemanticTokensRegistrationType,
} from 'vscode-languageclient'
import {
  DID_GRANT_TRUST,
  DID_NOT_FORMAT,
  type InitializationOptions,
  READ_FILE,
  type Requests,
} from '../../server/src/lsp/protocol.js'
import { leaveToMarkdown, suggestOnRequestIn } from './markdown/own-features.js'
import type { MarkdownFiles } from './markdown/markdown-files.js'

export type CreateClient = (id: string, name: string, options: LanguageClientOptions) => BaseLanguageClient

const RECONFIGURING: string[] = [DidChangeConfigurationNotification.method, DidChangeWatchedFilesNotification.method]
const NO_SUCH_FILE = ['FileNotFound', 'FileNotADirectory', 'FileIsADirectory', 'Unavailable']

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  return 'utf-8'
}

async function readFile({ uri }: { uri: string }): Promise<string | null> {
  try {
    const bytes = await workspace.fs.readFile(Uri.parse(uri))
    return new TextDecoder(encodingOf(bytes)).decode(bytes)
  } catch (error) {
    if (error instanceof FileSystemError && NO_SUCH_FILE.includes(error.code)) return null
    throw error
  }
}

/** The language server, with Pith's own requests typed. */
export class Server {
  private readonly client: BaseLanguageClient
  private readonly subscriptions: Disposable
  private readonly reconfigured = new EventEmitter<void>()
  /** The server has been told of new settings or a changed config file, so its earlier answers may be out of date. */
  readonly onDidReconfigure = this.reconfigured.event

  constructor(
    createClient: CreateClient,
    private readonly languages: string[],
    readonly markdown: MarkdownFiles,
  ) {
    // No scheme is named, so untitled and virtual documents are served too.
    const dataFiles = languages.map((language) => ({ language }))
    this.client = createClient('pith', 'Pith', {
      documentSelector: [...dataFiles, ...markdown.selector],
      initializationOptions: (): InitializationOptions => ({
        trusted: workspace.isTrusted,
        commands: true,
        readsFiles: true,
        aligns: true,
        colorsInView: true,
        explainsFormatting: true,
      }),
      synchronize: { configurationSection: 'pith' },
      middleware: {
        sendNotification: async (type, next, parameters) => {
          await next(type, parameters)
          if (RECONFIGURING.includes(typeof type === 'string' ? type : type.method)) this.reconfigured.fire()
        },
      },
    })
    leaveToMarkdown(this.client, dataFiles)
    suggestOnRequestIn(this.client, markdown.selector, dataFiles)
    this.subscriptions = Disposable.from(
      this.reconfigured,
      this.client.onRequest(READ_FILE, readFile),
      workspace.onDidGrantWorkspaceTrust(() => this.hasStarted && this.client.sendNotification(DID_GRANT_TRUST)),
    )
  }

  get hasStarted(): boolean {
    return this.client.needsStop()
  }

  start(): Promise<void> {
    return this.client.start()
  }

  async restart(): Promise<void> {
    if (this.client.needsStop()) await this.client.stop()
    await this.client.start()
    this.reconfigured.fire()
  }

  async stop(): Promise<void> {
    this.subscriptions.dispose()
    if (this.client.needsStop()) await this.client.stop()
  }

  /** Stands between the editor and the server's answers. Each kind of request can be intercepted once. */
  intercept(middleware: Middleware): void {
    Object.assign(this.client.middleware, middleware)
  }

  refreshDiagnostics(): void {
    const providers = workspace.textDocuments.map((document) =>
      this.client.getFeature(DocumentDiagnosticRequest.method).getProvider(document),
    )
    for (const provider of new Set(providers)) provider?.onDidChangeDiagnosticsEmitter.fire()
  }

  refreshLenses(): void {
    const providers = workspace.textDocuments.map((document) =>
      this.client.getFeature(CodeLensRequest.method).getProvider(document),
    )
    for (const provider of new Set(providers)) provider?.onDidChangeCodeLensEmitter.fire()
  }

  refreshColors(document: TextDocument): void {
    const provider = this.client.getFeature(SemanticTokensRegistrationType.method).getProvider(document)
    provider?.onDidChangeSemanticTokensEmitter.fire()
  }

  colorsIn(document: TextDocument, range: Range, token: CancellationToken): ProviderResult<SemanticTokens> {
    const provider = this.client.getFeature(SemanticTokensRegistrationType.method).getProvider(document)
    return provider?.range?.provideDocumentRangeSemanticTokens(document, range, token)
  }

  async checkFile(uri: string, token: CancellationToken): Promise<Diagnostic[]> {
    return this.client.protocol2CodeConverter.asDiagnostics(await this.request('pith/checkFile', { uri }, token))
  }

  onDidNotFormat(listener: (refusal: { uri: string; reason: string }) => void): Disposable {
    return this.client.onNotification(DID_NOT_FORMAT, listener)
  }

  /** Whether the server follows this document's text. */
  tracks(document: TextDocument): boolean {
    return this.knowsLanguage(document.languageId)
  }

  /** Whether it is a document that the server tracks, or Markdown with such documents in it. */
  serves(document: TextDocument): boolean {
    return this.tracks(document) || this.markdown.hasFence(document)
  }

  codeActionProvider(document: TextDocument): CodeActionProvider | undefined {
    return this.client.getFeature(CodeActionRequest.method).getProvider(document)
  }

  knowsLanguage(id: string): boolean {
    return this.languages.includes(id)
  }

  request<Method extends keyof Requests>(
    method: Method,
    parameters: Requests[Method][0],
    token?: CancellationToken,
  ): Promise<Requests[Method][1]> {
    // An undefined token would be sent as a second parameter.
    return token ? this.client.sendRequest(method, parameters, token) : this.client.sendRequest(method, parameters)
  }
}
