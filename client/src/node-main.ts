import { type ExtensionContext, workspace } from 'vscode'
import { LanguageClient, TransportKind } from 'vscode-languageclient/node'
import { startExtension } from './extension.js'
import { offerMcpServer } from './mcp.js'

export { stopExtension as deactivate } from './extension.js'

/** The server is a process of its own, and learns of VS Code's proxy settings as a command would. */
function proxyEnvironment(): Record<string, string> {
  const http = workspace.getConfiguration('http')
  const [proxy, exempt] = [http.get<string>('proxy'), http.get<string[]>('noProxy')]
  return {
    ...(proxy && { http_proxy: proxy, https_proxy: proxy }),
    ...(exempt?.length && { no_proxy: exempt.join(',') }),
  }
}

export function activate(context: ExtensionContext): Promise<void> {
  offerMcpServer(context, proxyEnvironment())
  const server = {
    module: context.asAbsolutePath('dist/server.js'),
    transport: TransportKind.ipc,
    options: { env: proxyEnvironment() },
  }
  return startExtension(context, (id, name, options) => new LanguageClient(id, name, server, options))
}
