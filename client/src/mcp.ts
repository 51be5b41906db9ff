/** Offers `pith mcp` to the editor's agents. */
import { type Disposable, type Event, type ExtensionContext, type Uri, workspace } from 'vscode'

/** What VS Code has had since 1.101. The types that Pith builds with are those of 1.91. */
interface McpApi {
  readonly McpStdioServerDefinition?: new (
    label: string,
    command: string,
    args: string[],
    env: Record<string, string>,
    version: string,
  ) => { cwd?: Uri }
  readonly lm?: {
    registerMcpServerDefinitionProvider?(
      id: string,
      provider: { onDidChangeMcpServerDefinitions: Event<void>; provideMcpServerDefinitions(): object[] },
    ): Disposable
  }
}

export function offerMcpServer(context: ExtensionContext, environment: Record<string, string>): void {
  // A bundled `import *` would read every property of the API, also those that need a permission.
  const { lm, McpStdioServerDefinition } = require('vscode') as McpApi
  if (!McpStdioServerDefinition || !lm?.registerMcpServerDefinitionProvider) return
  const provider = lm.registerMcpServerDefinitionProvider('pith', {
    onDidChangeMcpServerDefinitions: workspace.onDidGrantWorkspaceTrust,
    provideMcpServerDefinitions() {
      const args = [context.asAbsolutePath('dist/cli.js'), 'mcp', ...(workspace.isTrusted ? ['--trusted'] : [])]
      const { version } = context.extension.packageJSON as { version: string }
      // The editor's own program serves as Node, so none need be installed.
      const env = { ...environment, ELECTRON_RUN_AS_NODE: '1' }
      const server = new McpStdioServerDefinition('Pith', process.execPath, args, env, version)
      // Without roots the server reads below its working folder, which by default is the user's home.
      server.cwd = workspace.workspaceFolders?.find(({ uri }) => uri.scheme === 'file')?.uri ?? context.extensionUri
      return [server]
    },
  })
  context.subscriptions.push(provider)
}
