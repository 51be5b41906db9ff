import {
  TextDocumentSyncKind,
  type Connection,
  type ConnectionOptions,
  type ServerCapabilities,
} from 'vscode-languageserver'
import { alignmentHandlers } from './handlers/alignment.js'
import { codeActionHandlers } from './handlers/code-actions.js'
import { completionHandlers } from './handlers/completion.js'
import { conversionHandlers } from './handlers/conversion.js'
import { countHandlers } from './handlers/counts.js'
import { dataViewHandlers } from './handlers/data-views.js'
import { diagnosticHandlers } from './handlers/diagnostics.js'
import { formattingHandlers } from './handlers/formatting.js'
import { hoverHandlers } from './handlers/hover.js'
import { connectWithLifecycle } from './lifecycle.js'
import { markdownHandlers } from './handlers/markdown.js'
import { nameHandlers } from './handlers/names.js'
import type { Feature } from './state/requests.js'
import { ClientSession, type Platform } from './state/session.js'
import { structureHandlers } from './handlers/structure.js'
import { tableHandlers } from './handlers/tables.js'
import { tokenHandlers } from './handlers/tokens.js'
import { workspaceCheckHandlers } from './handlers/workspace-check.js'

const FEATURES: readonly Feature[] = [
  diagnosticHandlers,
  codeActionHandlers,
  formattingHandlers,
  hoverHandlers,
  markdownHandlers,
  structureHandlers,
  tableHandlers,
  alignmentHandlers,
  countHandlers,
  dataViewHandlers,
  nameHandlers,
  completionHandlers,
  tokenHandlers,
  conversionHandlers,
  workspaceCheckHandlers,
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
