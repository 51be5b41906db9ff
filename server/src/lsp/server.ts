import {
  TextDocumentSyncKind,
  type Connection,
  type ConnectionOptions,
  type ServerCapabilities,
} from 'vscode-languageserver'
import { codeActionHandlers } from './code-action-handlers.js'
import { completionHandlers } from './completion-handlers.js'
import { conversionHandlers } from './conversion-handlers.js'
import { diagnosticHandlers } from './diagnostic-handlers.js'
import { formattingHandlers } from './formatting-handlers.js'
import { hoverHandlers } from './hover-handlers.js'
import { connectWithLifecycle } from './lifecycle.js'
import { nameHandlers } from './name-handlers.js'
import type { Feature } from './requests.js'
import { ClientSession, type Platform } from './session.js'
import { structureHandlers } from './structure-handlers.js'
import { tableHandlers } from './table-handlers.js'
import { tokenHandlers } from './token-handlers.js'

const FEATURES: readonly Feature[] = [
  diagnosticHandlers,
  codeActionHandlers,
  formattingHandlers,
  hoverHandlers,
  structureHandlers,
  tableHandlers,
  nameHandlers,
  completionHandlers,
  tokenHandlers,
  conversionHandlers,
]

export function startServer(connect: (options: ConnectionOptions) => Connection, platform: Platform): void {
  const connection = connectWithLifecycle(connect)
  connection.onInitialize((params) => {
    const session = new ClientSession(connection, params, platform)
    connection.onInitialized(() => session.workspace.listen())
    const capabilities: ServerCapabilities = {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    }
    for (const feature of FEATURES) Object.assign(capabilities, feature(session))
    return { capabilities, serverInfo: { name: 'Pith' } }
  })
  connection.listen()
}
