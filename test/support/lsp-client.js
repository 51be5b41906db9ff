import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { PassThrough } from 'node:stream'
import { pathToFileURL } from 'node:url'
import { onTestFinished } from 'vitest'
import {
  StreamMessageReader,
  StreamMessageWriter,
  createConnection,
  createProtocolConnection,
} from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { nodeHost } from '../../server/src/node/host.js'
import { callJob } from '../../server/src/lsp/background/background.js'
import { Jobs } from '../../server/src/lsp/background/jobs.js'
import { startServer } from '../../server/src/lsp/server.js'
import { dedent } from './documents.js'

/** Enough of what VS Code declares to take the same paths through the server. */
export const FULL_CAPABILITIES = {
  workspace: {
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    diagnostics: { refreshSupport: true },
    codeLens: { refreshSupport: true },
  },
  textDocument: {
    diagnostic: {},
    publishDiagnostics: { tagSupport: { valueSet: [1, 2] } },
    hover: { contentFormat: ['markdown'] },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: [] } },
      resolveSupport: { properties: ['edit'] },
    },
    completion: { completionItem: { snippetSupport: true } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
  },
}

/**
 * Starts a server in this process, over real JSON-RPC, for the length of one test.
 * `files` are written to a new workspace folder, and `settings` are the editor's `pith` section.
 * `largeFiles` says from which size a file is read in parts.
 */
export async function startClient({
  capabilities = FULL_CAPABILITIES,
  options = { trusted: true },
  settings,
  files = {},
  largeFiles,
} = {}) {
  const [toServer, toClient] = [new PassThrough(), new PassThrough()]
  startServer(
    (options) => createConnection(new StreamMessageReader(toServer), new StreamMessageWriter(toClient), options),
    {
      disk: nodeHost,
      largeFiles,
      runner: (host) => {
        const jobs = new Jobs(host)
        return { run: async (call) => structuredClone(await callJob(jobs, structuredClone(call))) }
      },
    },
  )
  const client = new Client(
    createProtocolConnection(new StreamMessageReader(toClient), new StreamMessageWriter(toServer)),
    settings,
  )
  for (const [name, text] of Object.entries(files)) client.write(name, text)
  const workspaceFolders = [{ uri: client.uriOf(''), name: 'harbour' }]
  const initialize = { processId: null, rootUri: null, capabilities, initializationOptions: options, workspaceFolders }
  client.capabilities = (await client.request('initialize', initialize)).capabilities
  await client.notify('initialized', {})
  return client
}

class Client {
  folder = mkdtempSync(join(tmpdir(), 'pith lsp é-'))
  /** Every request and notification from the server, as `{ method, params }`. */
  received = []

  constructor(connection, settings) {
    this.connection = connection
    this.settings = settings
    connection.onNotification((method, params) => void this.received.push({ method, params }))
    connection.onRequest((method, params) => {
      this.received.push({ method, params })
      return method === 'workspace/configuration' ? params.items.map(() => this.settings ?? null) : null
    })
    connection.listen()
    onTestFinished(() => rmSync(this.folder, { recursive: true }))
  }

  request(method, params, token) {
    return token ? this.connection.sendRequest(method, params, token) : this.connection.sendRequest(method, params)
  }

  notify(method, params) {
    return this.connection.sendNotification(method, params)
  }

  /** The parameters of what the server has sent under a method. */
  all(method) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params)
  }

  uriOf(name) {
    return /^\w+:/.test(name) ? name : pathToFileURL(join(this.folder, name)).href
  }

  /** A value that is no string is written as JSON. */
  write(name, content) {
    mkdirSync(dirname(join(this.folder, name)), { recursive: true })
    writeFileSync(join(this.folder, name), typeof content === 'string' ? dedent(content) : JSON.stringify(content))
  }

  /** `name` is a file name or a URI. A `‸` in the text is taken out, and marks the cursor. */
  async open(name, marked, languageId = name.split('.').at(-1)) {
    const text = dedent(marked)
    const document = new OpenDocument(
      this,
      TextDocument.create(this.uriOf(name), languageId, 1, text.replace('‸', '')),
      text.indexOf('‸'),
    )
    await this.notify('textDocument/didOpen', {
      textDocument: { uri: document.uri, languageId, version: 1, text: document.text },
    })
    return document
  }
}

class OpenDocument {
  constructor(client, model, cursorOffset) {
    this.client = client
    this.model = model
    this.uri = model.uri
    this.cursor = model.positionAt(Math.max(cursorOffset, 0))
  }

  get text() {
    return this.model.getText()
  }

  /** Sends `textDocument/METHOD` for this document, at the cursor unless `params` say otherwise. */
  request(method, params, token) {
    const { uri, cursor } = this
    return this.client.request(
      `textDocument/${method}`,
      { textDocument: { uri }, position: cursor, range: { start: cursor, end: cursor }, ...params },
      token,
    )
  }

  async diagnostics() {
    return (await this.request('diagnostic')).items
  }

  change(...contentChanges) {
    const version = this.model.version + 1
    for (const change of contentChanges) {
      const text = change.range ? this.applied([{ range: change.range, newText: change.text }]) : change.text
      this.model = TextDocument.create(this.uri, this.model.languageId, version, text)
    }
    return this.client.notify('textDocument/didChange', { textDocument: { uri: this.uri, version }, contentChanges })
  }

  close() {
    return this.client.notify('textDocument/didClose', { textDocument: { uri: this.uri } })
  }

  /** The text after a list of text edits or a workspace edit. */
  applied(edits) {
    return TextDocument.applyEdits(this.model, edits.changes?.[this.uri] ?? edits.documentChanges?.[0].edits ?? edits)
  }

  slice(range) {
    return this.model.getText(range)
  }
}
