import { execFileSync, spawn } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { fileURLToPath, pathToFileURL } from 'node:url'
import {
  CancellationToken,
  StreamMessageReader,
  StreamMessageWriter,
  createProtocolConnection,
} from 'vscode-languageserver/node'

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url))
export const CLI = path('../../dist/cli.js')
const JSON_SERVER = path('../../node_modules/vscode-langservers-extracted/bin/vscode-json-language-server')

const CAPABILITIES = {
  workspace: { diagnostics: { refreshSupport: true } },
  textDocument: {
    diagnostic: {},
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: [] } },
      resolveSupport: { properties: ['edit'] },
    },
    completion: { completionItem: { snippetSupport: true } },
    semanticTokens: { requests: { range: true, full: true } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    foldingRange: { rangeLimit: 5_000 },
  },
}

/** Runs `work` against Pith over stdio, or for JSON against VS Code's JSON server, with `text` open. */
export async function withDocument(format, text, work, { folder = tmpdir(), settings } = {}) {
  const command = format === 'json' ? [JSON_SERVER] : [CLI, 'lsp']
  const child = spawn(process.execPath, [...command, '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] })
  const connection = createProtocolConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  )
  connection.onRequest(() => null)
  connection.listen()
  try {
    await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: CAPABILITIES })
    await connection.sendNotification('initialized', {})
    if (settings)
      await connection.sendNotification('workspace/didChangeConfiguration', { settings: { pith: settings } })
    const document = new BenchDocument(
      connection,
      child.pid,
      pathToFileURL(join(folder, `bench.${format}`)).href,
      format,
      text,
    )
    await document.open()
    return await work(document)
  } finally {
    connection.dispose()
    child.kill()
  }
}

class BenchDocument {
  version = 1
  typed = ''

  constructor(connection, pid, uri, format, text) {
    Object.assign(this, { connection, pid, uri, format, text })
    // A letter of a value in the middle of the file, which can change without making or mending an error.
    const word = /Quay|watch/g
    word.lastIndex = text.length >> 1
    const before = text.slice(0, (word.exec(text)?.index ?? 0) + 1).split('\n')
    this.cursor = { line: before.length - 1, character: before.at(-1).length }
  }

  open() {
    this.typed = ''
    const { uri, format, version, text } = this
    return this.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: format, version, text },
    })
  }

  close() {
    return this.connection.sendNotification('textDocument/didClose', { textDocument: { uri: this.uri } })
  }

  /** Retypes the end of a value. No two keystrokes give the same text, so no cache of whole texts can help. */
  type() {
    const { line, character } = this.cursor
    const letters = [1, 26, 676].map((place) => String.fromCharCode(97 + (Math.floor(this.version / place) % 26)))
    const range = { start: this.cursor, end: { line, character: character + this.typed.length } }
    this.typed = letters.join('') + 'x'.repeat(this.version % 2)
    return this.change({ range, text: this.typed })
  }

  change({ range, text }) {
    const textDocument = { uri: this.uri, version: ++this.version }
    return this.connection.sendNotification('textDocument/didChange', {
      textDocument,
      contentChanges: [{ range, text }],
    })
  }

  request(method, params, token = CancellationToken.None) {
    const place = { textDocument: { uri: this.uri }, position: this.cursor }
    return this.connection.sendRequest(`textDocument/${method}`, { ...place, ...params }, token)
  }

  /** The diagnostics of a full pass. A code action waits for one, since its edits come from the whole text. */
  async settled() {
    const { cursor } = this
    await this.request('codeAction', { range: { start: cursor, end: cursor }, context: { diagnostics: [] } })
    await setTimeout(300)
    return (await this.request('diagnostic')).items
  }

  async typeThen(method, params) {
    void this.type()
    return this.request(method, params)
  }

  /** Resident memory in MB: the peak so far, or with `VmRSS` the present. Off Linux it is always the present. */
  memory(field = 'VmHWM') {
    const status = `/proc/${this.pid}/status`
    if (!existsSync(status)) return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(this.pid)])) / 1024
    return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(status, 'utf8'))[1]) / 1024
  }
}
