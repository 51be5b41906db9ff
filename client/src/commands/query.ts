/** Query…: lists the matches of a JSONPath as it is typed, and then selects or opens them. */
import {
  type CancellationToken,
  OverviewRulerLane,
  type QuickPickItem,
  type Range,
  Selection,
  type TextEditor,
  TextEditorRevealType,
  ThemeColor,
  type Uri,
  window,
} from 'vscode'
import type { QueryMatches, Refusal } from '../../../server/src/lsp/protocol.js'
import { editorOf, fileNameOf, trackedDocumentOf } from '../input.js'
import { countOf, describeErrors, formatNumber, messageOf, withoutIcons } from '../messages.js'
import { showFailure } from '../notifications.js'
import { toRange } from '../ranges.js'
import { Refresher } from '../refresher.js'
import type { Server } from '../server.js'
import { isAccepted } from './conversion.js'
import { openUnsaved } from './open-unsaved.js'

const PAUSE = 120

interface Item extends QuickPickItem {
  readonly act?: () => Promise<void> | void
  readonly range?: Range
}

/** By address, so that a query can be refined after a look at its matches. */
const lastPaths = new Map<string, string>()

export async function query(server: Server, resource?: Uri | string): Promise<void> {
  const { document, address } = await trackedDocumentOf(server, resource)
  new QueryPicker(server, editorOf(document) ?? (await window.showTextDocument(document)), address).show()
}

class QueryPicker {
  private readonly picker = window.createQuickPick<Item>()
  private readonly marks = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor('editor.findMatchHighlightBackground'),
    overviewRulerColor: new ThemeColor('editorOverviewRuler.findMatchForeground'),
    overviewRulerLane: OverviewRulerLane.Center,
  })
  private readonly refresher = new Refresher<void>(PAUSE, {
    ask: (token) => this.search(token),
    show: () => (this.picker.busy = false),
    fail: (error) => this.showProblem([messageOf(error)]),
  })
  /** The path that the items are for. */
  private listedPath: string | undefined
  /** Enter came before the matches of what was typed. */
  private isAcceptDue = false

  constructor(
    private readonly server: Server,
    private readonly editor: TextEditor,
    private readonly address: string,
  ) {}

  show(): void {
    const { picker, refresher } = this
    picker.title = `Query ${fileNameOf(this.editor.document.uri)}`
    picker.placeholder = 'A JSONPath, such as $..name or $.boats[?@.length > 10]'
    picker.value = lastPaths.get(this.address) ?? ''
    picker.onDidChangeValue(() => {
      this.isAcceptDue = false
      refresher.soon()
    })
    picker.onDidChangeActive(([item]) => this.reveal(item?.range))
    picker.onDidAccept(() => this.accept(picker.selectedItems[0] ?? picker.activeItems[0]))
    picker.onDidHide(() => {
      lastPaths.set(this.address, picker.value)
      for (const part of [refresher, this.marks, picker]) part.dispose()
    })
    picker.show()
    void refresher.now()
  }

  private accept(item: Item | undefined): void {
    this.isAcceptDue = this.listedPath !== this.picker.value
    if (this.isAcceptDue || !item?.act) return
    this.picker.hide()
    Promise.resolve(item.act()).catch(showFailure)
  }

  private async search(token: CancellationToken): Promise<void> {
    const { server, picker } = this
    const path = picker.value
    if (path.trim() === '') return this.list([], [])
    picker.busy = true
    const { version } = this.editor.document
    const request = { uri: this.address, path: path.trim() }
    const matches = await server.request('pith/query', request, token)
    if (token.isCancellationRequested) return
    if ('errors' in matches) return this.showProblem(describeRefusal(matches))
    const ranges = matches.ranges.map(toRange)
    const [select, open, ...listed] = this.itemsOf(matches, ranges, request.path, version)
    this.list([select!, open!, ...listed], ranges)
    if (this.isAcceptDue) return this.accept(select)

    // Counting takes longer than matching, so the list does not wait for it.
    const written = await server.request('pith/queryText', request, token).catch(() => undefined)
    if (token.isCancellationRequested || !written || 'errors' in written) return
    const active = picker.items.indexOf(picker.activeItems[0]!)
    const description = `${countOf(written.tokens, 'token')} as ${written.target.label}`
    picker.items = [select!, { ...open!, description }, ...listed]
    picker.activeItems = picker.items.slice(Math.max(active, 0)).slice(0, 1)
  }

  private itemsOf({ total, listed }: QueryMatches, ranges: Range[], path: string, version: number): Item[] {
    const matches = countOf(total, 'match', 'matches')
    const selected = ranges.length < total ? `the first ${formatNumber(ranges.length)} of ${matches}` : matches
    const items: Item[] = [
      { label: `$(selection) Select ${selected} in the source`, act: () => this.select(ranges, version) },
      { label: `$(go-to-file) Open ${matches}`, act: () => this.open(path) },
      ...listed.map((match, index) => ({
        label: withoutIcons(match.preview),
        description: withoutIcons(match.path),
        range: ranges[index]!,
        act: () => this.select([ranges[index]!], version),
      })),
    ]
    if (total > listed.length) items.push({ label: `… and ${formatNumber(total - listed.length)} more` })
    return items.map((item) => ({ ...item, alwaysShow: true }))
  }

  private showProblem(lines: string[]): void {
    const items = lines.map((line, index) => ({
      label: `$(${index === 0 ? 'info' : 'blank'}) ${withoutIcons(line)}`,
      alwaysShow: true,
    }))
    this.list(items, [])
    this.picker.busy = this.isAcceptDue = false
  }

  private list(items: Item[], ranges: Range[]): void {
    const { picker } = this
    this.listedPath = picker.value
    picker.items = items
    picker.activeItems = items.slice(0, 1)
    this.editor.setDecorations(this.marks, ranges)
    this.reveal(ranges[0])
  }

  private reveal(range: Range | undefined): void {
    if (range) this.editor.revealRange(range, TextEditorRevealType.InCenterIfOutsideViewport)
  }

  private async select(ranges: Range[], version: number): Promise<void> {
    const { document, viewColumn } = this.editor
    if (document.version !== version) throw new Error('The document has changed. Run the query again.')
    const editor = await window.showTextDocument(document, viewColumn)
    editor.selections = ranges.map(({ start, end }) => new Selection(start, end))
    this.reveal(ranges[0])
  }

  private async open(path: string): Promise<void> {
    const written = await this.server.request('pith/queryText', { uri: this.address, path })
    if ('errors' in written) throw new Error(describeRefusal(written).join(' '))
    const { text, target, tokens } = written
    if (!(await isAccepted(written, target))) return
    await openUnsaved(text, this.editor.document.uri, target.extension, target.format)
    window.setStatusBarMessage(`The matches are ${countOf(tokens, 'token')} as ${target.label}`, 10_000)
  }
}

function describeRefusal(refusal: Refusal): string[] {
  return ['The data cannot be queried until its errors are corrected.', ...describeErrors(refusal)]
}
