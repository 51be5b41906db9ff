import { type CancellationToken, Disposable, Uri, ViewColumn, type Webview, type WebviewPanel, window } from 'vscode'
import { messageOf } from '../messages.js'
import { onDidEdit, Refresher } from '../refresher.js'
import type { Server } from '../server.js'
import { showFailure } from '../notifications.js'
import type { Problem, Ready } from '../webviews/channel.js'

const PAUSE = 400
/** Work that is done within this time shows only its result. */
const INTERIM_PAUSE = 300

export interface PanelContent<State, Action> {
  /** The name of the page's script and style sheet in client/src/webviews. */
  page: 'comparison' | 'table'
  title: string
  /** The document whose edits change what the page shows. */
  follows?: Uri
  /** Work that takes long may show its states along the way. */
  load(token: CancellationToken, showSoFar: (state: State) => void): Promise<State | Problem>
  act(action: Action, panel: Panel<State>): Promise<void>
}

export interface Panel<State> {
  post(state: State): void
  /** Loads the state again, without the pause that follows an edit. */
  reload(): void
  /** Gives it the focus. */
  reveal(): void
}

/** The page holds no document text: that arrives in messages. Only the extension's own files may load. */
function htmlOf(webview: Webview, folder: Uri, page: string): string {
  const urlOf = (file: string): string => webview.asWebviewUri(Uri.joinPath(folder, file)).toString()
  const nonce = Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(16)).join('')
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="stylesheet" href="${urlOf(`${page}.css`)}">
  </head>
  <body><script nonce="${nonce}" src="${urlOf(`${page}.js`)}"></script></body>
</html>`
}

async function withInterimStates<State, Result>(
  webview: Webview,
  token: CancellationToken,
  work: (showSoFar: (state: State) => void) => Promise<Result>,
): Promise<Result> {
  let latest: State | undefined
  const timer = setInterval(() => {
    if (latest && !token.isCancellationRequested) void webview.postMessage(latest)
    latest = undefined
  }, INTERIM_PAUSE)
  try {
    return await work((state) => (latest = state))
  } finally {
    clearInterval(timer)
  }
}

/** A webview beside the editor that keeps up with a document, but does no work while it is hidden. */
class LivePanel<State, Action> implements Panel<State>, Disposable {
  private readonly panel: WebviewPanel
  private readonly refresher: Refresher<State | Problem>
  private isStale = false
  private isClosed = false

  constructor(server: Server, extension: Uri, content: PanelContent<State, Action>, onClose: () => void) {
    const folder = Uri.joinPath(extension, 'dist', 'webviews')
    this.panel = window.createWebviewPanel(`pith.${content.page}`, content.title, ViewColumn.Beside, {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: [folder],
      // Sorting, filters and the scroll position live in the page.
      retainContextWhenHidden: true,
    })
    const icon = (theme: string): Uri => Uri.joinPath(extension, 'assets', `file-${theme}.svg`)
    this.panel.iconPath = { light: icon('light'), dark: icon('dark') }
    const { webview } = this.panel
    this.refresher = new Refresher(PAUSE, {
      ask: (token) => withInterimStates(webview, token, (showSoFar) => content.load(token, showSoFar)),
      show: (state) => void webview.postMessage(state),
      fail: (error) => void webview.postMessage({ problem: messageOf(error), details: [] } satisfies Problem),
    })
    const subscriptions = [
      this.refresher,
      webview.onDidReceiveMessage((message: Action | Ready) => {
        if (message === 'ready') void this.refresher.now()
        else content.act(message, this).catch(showFailure)
      }),
      this.panel.onDidChangeViewState(() => this.isStale && this.refresh()),
      server.onDidReconfigure(() => this.refresh()),
    ]
    if (content.follows) subscriptions.push(onDidEdit(content.follows, () => this.refresh()))
    this.panel.onDidDispose(() => {
      this.isClosed = true
      Disposable.from(...subscriptions).dispose()
      onClose()
    })
    webview.html = htmlOf(webview, folder, content.page)
  }

  private refresh(): void {
    this.isStale = !this.panel.visible
    if (!this.isStale) this.refresher.soon()
  }

  post(state: State): void {
    if (!this.isClosed) void this.panel.webview.postMessage(state)
  }

  reload(): void {
    if (!this.isClosed) void this.refresher.now()
  }

  reveal(): void {
    if (!this.isClosed) this.panel.reveal()
  }

  dispose(): void {
    this.panel.dispose()
  }
}

/** The open panels. Asking twice for the same thing reveals the first panel. */
export class Panels implements Disposable {
  private readonly panels = new Map<string, { reveal(): void; dispose(): void }>()

  constructor(
    private readonly server: Server,
    private readonly extension: Uri,
  ) {}

  /** `subject` tells apart the panels of one page. */
  show<State, Action>(subject: unknown[], content: PanelContent<State, Action>): void {
    const key = JSON.stringify([content.page, ...subject])
    const open = this.panels.get(key)
    if (open) open.reveal()
    else this.panels.set(key, new LivePanel(this.server, this.extension, content, () => this.panels.delete(key)))
  }

  dispose(): void {
    for (const panel of this.panels.values()) panel.dispose()
  }
}
