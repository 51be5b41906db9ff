import { startNodeServer } from '../../lsp/node-server.js'

export function run(): void {
  startNodeServer()
}
