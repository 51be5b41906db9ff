/** The extension, the same under Node and in a Web Worker. Only the way the server starts differs. */
import { commands, type Disposable, type ExtensionContext, type Uri } from 'vscode'
import { COMPARE_COMMAND, CREATE_SCHEMA_KIND } from '../../server/src/lsp/protocol.js'
import { convertTo, copyAs } from './commands/conversion.js'
import { pasteAs } from './commands/paste.js'
import { query } from './commands/query.js'
import { followDetectedLanguages } from './detect-language.js'
import { openTour, openWalkthrough } from './get-started.js'
import { type Manifest, MarkdownFiles } from './markdown/markdown-files.js'
import { startWhenNeeded } from './markdown/start.js'
import { type CreateClient, Server } from './server.js'
import { showFailure } from './notifications.js'
import { assistTyping } from './typing/index.js'
import { showCursorColumn } from './views/column-status.js'
import { compareTokens } from './views/comparison.js'
import { JsonPreviews } from './views/json-preview.js'
import { Panels } from './views/panels.js'
import { TokenStatus } from './views/status-bar.js'
import { openAsTable } from './views/table.js'
import { WorkspaceCheck } from './workspace-check.js'

/** Menus pass a URI, a lens passes one as a string, and the palette passes nothing. */
type Command = (resource?: Uri | string) => Promise<void>

let runningServer: Server | undefined

function register(id: string, command: Command): Disposable {
  return commands.registerCommand(id, (resource?: Uri | string) => command(resource).catch(showFailure))
}

export async function startExtension(context: ExtensionContext, createClient: CreateClient): Promise<void> {
  const manifest = context.extension.packageJSON as Manifest
  const languages = manifest.contributes.languages.map((language) => language.id)
  // The menus' conditions read this, so that the manifest lists the languages only once.
  void commands.executeCommand('setContext', 'pith.languages', languages)

  const markdown = new MarkdownFiles(manifest)
  const server = (runningServer = new Server(createClient, languages, markdown))
  context.subscriptions.push(markdown, startWhenNeeded(server))
  if (server.hasStarted) await server.start()

  const previews = new JsonPreviews(server)
  const panels = new Panels(server, context.extensionUri)
  const check = new WorkspaceCheck(
    server,
    manifest.contributes.languages.flatMap(({ extensions = [] }) => extensions),
  )
  context.subscriptions.push(
    check,
    previews,
    panels,
    new TokenStatus(server),
    showCursorColumn(server),
    followDetectedLanguages(server),
    assistTyping(server),
    register('pith.convertTo', (resource) => convertTo(server, resource)),
    register('pith.copyAs', (resource) => copyAs(server, resource)),
    register('pith.pasteAs', () => pasteAs(server)),
    register('pith.previewAsJson', (resource) => previews.show(resource)),
    register(COMPARE_COMMAND, (resource) => compareTokens(server, panels, resource)),
    register('pith.openAsTable', (resource) => openAsTable(server, panels, resource)),
    register('pith.query', (resource) => query(server, resource)),
    register('pith.checkWorkspace', () => check.run()),
    register('pith.createSchema', async () => {
      await commands.executeCommand('editor.action.codeAction', { kind: CREATE_SCHEMA_KIND, apply: 'first' })
    }),
    register('pith.getStarted', () => openWalkthrough(context)),
    register('pith.openTour', () => openTour(context)),
    register('pith.restartServer', () => server.restart()),
  )
}

export async function stopExtension(): Promise<void> {
  await runningServer?.stop()
}
