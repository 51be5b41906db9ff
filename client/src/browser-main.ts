import { type ExtensionContext, Uri, workspace } from 'vscode'
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from 'vscode-languageclient/browser'
import { READ_BUNDLED_FILE } from '../../server/src/lsp/protocol.js'
import { startExtension } from './extension.js'

export { stopExtension as deactivate } from './extension.js'

/** A worker cannot start from a URI of VS Code's own, such as `vscode-remote:`, so such a script goes into a blob. */
async function urlOf(script: Uri): Promise<string> {
  if (script.scheme === 'http' || script.scheme === 'https') return script.toString(true)
  const bytes = new Uint8Array(await workspace.fs.readFile(script))
  return URL.createObjectURL(new Blob([bytes], { type: 'text/javascript' }))
}

export async function activate(context: ExtensionContext): Promise<void> {
  const url = await urlOf(Uri.joinPath(context.extensionUri, 'dist/server-web.js'))
  let worker: Worker | undefined
  // The language client never ends a worker, not even when it restarts the server.
  const replaceWorker = (): Promise<MessageTransports> => {
    worker?.terminate()
    worker = new Worker(url)
    // VS Code replaces `Worker` with a stand-in, which the language client would not recognise as one.
    return Promise.resolve({ reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) })
  }
  const readBundledFile = async ({ name }: { name: string }): Promise<string> =>
    new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'dist', name)))
  await startExtension(context, (id, name, options) => {
    const client = new LanguageClient(id, name, replaceWorker, options)
    context.subscriptions.push(client.onRequest(READ_BUNDLED_FILE, readBundledFile))
    return client
  })
}
