import { Disposable, EventEmitter, Uri, ViewColumn, window, workspace } from 'vscode'
import { type Converted, type Refusal, splitAddress } from '../../../server/src/lsp/protocol.js'
import { fileNameOf, trackedDocumentOf } from '../input.js'
import { describeErrors, describeLosses, messageOf } from '../messages.js'
import { onDidEdit, Refresher } from '../refresher.js'
import type { Server } from '../server.js'

const SCHEME = 'pith-preview'
const PAUSE = 200

function comment(lines: string[]): string {
  return lines.map((line) => `// ${line.replace(/[\r\n\u2028\u2029]/g, ' ')}\n`).join('')
}

/** One document's data as JSON. While the document has errors, the last good data stays, under a comment. */
class Preview implements Disposable {
  readonly loaded: Promise<void>
  private json = ''
  private remarks: string[] = []
  private readonly subscriptions: Disposable

  constructor(server: Server, address: string, onChange: () => void) {
    const source = Uri.parse(splitAddress(address).uri)
    const refresher = new Refresher<Converted | Refusal>(PAUSE, {
      ask: async (token) => {
        await workspace.openTextDocument(source)
        return server.request('pith/convert', { source: { uri: address }, target: 'json' }, token)
      },
      show: (result) => {
        this.take(result)
        onChange()
      },
      fail: (error) => {
        this.remarks = [`Not up to date: ${messageOf(error)}`]
        onChange()
      },
    })
    this.subscriptions = Disposable.from(
      refresher,
      onDidEdit(source, () => refresher.soon()),
    )
    this.loaded = refresher.now()
  }

  get text(): string {
    return comment(this.remarks) + this.json
  }

  private take(result: Converted | Refusal): void {
    if ('errors' in result) {
      this.remarks = ['Not up to date, because the source has errors.', ...describeErrors(result)]
    } else {
      this.json = result.text
      this.remarks =
        result.lossCount > 0
          ? ['JSON cannot hold all of this data.', ...describeLosses(result.losses, result.lossCount)]
          : []
    }
  }

  dispose(): void {
    this.subscriptions.dispose()
  }
}

/** Preview as JSON: read-only documents whose URI has the source's URI as its query. */
export class JsonPreviews implements Disposable {
  private readonly previews = new Map<string, Preview>()
  private readonly changed = new EventEmitter<Uri>()
  private readonly subscriptions = Disposable.from(
    this.changed,
    workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: this.changed.event,
      provideTextDocumentContent: (uri) => this.textOf(uri),
    }),
    workspace.onDidCloseTextDocument(({ uri }) => {
      this.previews.get(uri.toString())?.dispose()
      this.previews.delete(uri.toString())
    }),
  )

  constructor(private readonly server: Server) {}

  async show(resource?: Uri | string): Promise<void> {
    const { document, address } = await trackedDocumentOf(this.server, resource)
    // The extension makes VS Code accept the comments.
    const preview = Uri.from({ scheme: SCHEME, path: `${fileNameOf(document.uri)}.jsonc`, query: address })
    await window.showTextDocument(preview, { viewColumn: ViewColumn.Beside, preserveFocus: true, preview: false })
  }

  private async textOf(uri: Uri): Promise<string> {
    let preview = this.previews.get(uri.toString())
    if (!preview) {
      preview = new Preview(this.server, uri.query, () => this.changed.fire(uri))
      this.previews.set(uri.toString(), preview)
    }
    await preview.loaded
    return preview.text
  }

  dispose(): void {
    this.subscriptions.dispose()
    for (const preview of this.previews.values()) preview.dispose()
  }
}
