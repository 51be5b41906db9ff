import { type CancellationToken, Disposable, StatusBarAlignment, window, workspace } from 'vscode'
import type { Requests } from '../../../server/src/lsp/protocol.js'
import { withoutIcons } from '../messages.js'
import { Refresher } from '../refresher.js'
import type { Server } from '../server.js'

const PAUSE = 50
/** Just left of the cursor's position, so that it moves no other item when it comes and goes. */
const PRIORITY = 100.55
const LONGEST_NAME = 40

type Column = Requests['pith/cursorColumn'][1]

/** Names the column that the cursor is in. */
export function showCursorColumn(server: Server): Disposable {
  const item = window.createStatusBarItem('pith.column', StatusBarAlignment.Right, PRIORITY)
  item.name = 'Pith Column'
  item.command = 'pith.openAsTable'

  async function ask(token: CancellationToken): Promise<Column> {
    const editor = window.activeTextEditor
    if (!editor || !server.serves(editor.document)) return null
    const { uri } = editor.document
    if (!workspace.getConfiguration('pith', uri).get('statusBar.enabled')) return null
    const { line, character } = editor.selection.active
    return server.request('pith/cursorColumn', { uri: uri.toString(), position: { line, character } }, token)
  }

  function show(column: Column): void {
    if (!column) return item.hide()
    const { name, number, count } = column
    const shown = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name
    item.text = `$(table) ${withoutIcons(shown.replace(/\s+/g, ' '))}`
    item.tooltip = `Column ${number} of ${count}. Click to open the table.`
    item.accessibilityInformation = { label: `Column ${name}, ${number} of ${count}` }
    item.show()
  }

  const refresher = new Refresher(PAUSE, { ask, show, fail: () => item.hide() })
  refresher.soon()
  return Disposable.from(
    item,
    refresher,
    window.onDidChangeActiveTextEditor(() => {
      item.hide()
      refresher.soon()
    }),
    window.onDidChangeTextEditorSelection(
      ({ textEditor }) => textEditor === window.activeTextEditor && refresher.soon(),
    ),
    workspace.onDidChangeTextDocument(
      ({ document }) => document === window.activeTextEditor?.document && refresher.soon(),
    ),
    server.onDidReconfigure(() => refresher.soon()),
  )
}
