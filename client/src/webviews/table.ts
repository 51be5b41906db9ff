/** The page of Open As Table: its toolbar and keys. An edit shows at once, and the document's own rows follow. */
import type { TableEdit } from '../../../server/src/lsp/protocol.js'
import { CellInput, type Exit } from './cell-input.js'
import type { EditRefusal, TableAction, TableState } from './channel.js'
import { Grid } from './grid.js'
import { element, send, startPage } from './page.js'
import './table.css'

const REVEAL_PAUSE = 100
const CONTROL = navigator.userAgent.includes('Macintosh') ? 'Cmd' : 'Ctrl'

/** By key, where `Ctrl` is also the Mac's Cmd. Those for rows are VS Code's own for lines. */
const TOOLS = [
  { label: 'Add Row', key: 'Ctrl+Enter', run: () => addRow(1) },
  { label: 'Delete Row', key: 'Ctrl+Shift+K', run: deleteRow },
  { label: 'Add Column', key: 'Ctrl+Alt+Enter', run: addColumn },
  { label: 'Delete Column', key: 'Ctrl+Alt+K', run: deleteColumn },
]
const GRID_KEYS: Record<string, () => void> = {
  ...Object.fromEntries(TOOLS.map(({ key, run }) => [key, run])),
  'Ctrl+Shift+Enter': () => addRow(0),
  ArrowUp: () => grid.move(-1, 0),
  ArrowDown: () => grid.move(1, 0),
  ArrowLeft: () => grid.move(0, -1),
  ArrowRight: () => grid.move(0, 1),
  PageUp: () => grid.move(-grid.rowsInView, 0),
  PageDown: () => grid.move(grid.rowsInView, 0),
  Home: () => grid.move(0, -Infinity),
  End: () => grid.move(0, Infinity),
  'Ctrl+Home': () => grid.move(-Infinity, -Infinity),
  'Ctrl+End': () => grid.move(Infinity, Infinity),
  Enter: () => editCell(false),
  F2: () => editCell(false),
  Delete: clearCell,
  Backspace: clearCell,
}
const PAGE_KEYS: Record<string, () => void> = {
  'Ctrl+Z': () => change({ command: 'undo' }),
  'Ctrl+Shift+Z': () => change({ command: 'redo' }),
  'Ctrl+Y': () => change({ command: 'redo' }),
}
const BOX_KEYS: Record<string, () => void> = {
  'Ctrl+S': () => {
    input.close('stay')
    change({ command: 'save' })
  },
  'Ctrl+F': () => grid.search.focus(),
}

let revealTimer: number | undefined
const grid = new Grid({
  onMove(isClick) {
    clearTimeout(revealTimer)
    const reveal = (): void => send<TableAction>({ reveal: grid.cursor, opensSource: isClick })
    if (isClick) reveal()
    else revealTimer = window.setTimeout(reveal, REVEAL_PAUSE)
  },
  onDoubleClick: () => editCell(false),
})
const buttons = TOOLS.map(({ label, key, run }) => {
  const button = element('button', 'tool', label)
  button.title = `${label} (${key.replace('Ctrl', CONTROL)})`
  button.addEventListener('click', () => {
    grid.focus()
    run()
  })
  return button
})
const message = element('div', 'message')
message.role = 'alert'
const toolbar = element('div', 'toolbar', grid.search, element('div', 'tools', ...buttons), grid.status)
const main = element('main', '', toolbar, message, grid.container)
const input = new CellInput(main)

/** That of the rows on show. */
let reading = -1
/** How many changes have gone out. A state from before the last of them is of no use. */
let sent = 0

function change(action: TableAction): void {
  message.textContent = ''
  sent++
  send(action)
}

function edit(wanted: TableEdit, at: number = reading): void {
  change({ edit: wanted, reading: at })
  if (at === reading) grid.foresee(wanted)
}

function clearCell(): void {
  const { row, column } = grid.cursor
  const name = grid.view.columns[column]
  if (name !== undefined && grid.cellText) edit({ kind: 'setCell', row, column: name, text: '' })
}

function editCell(isSelected: boolean): void {
  const { row, column } = grid.cursor
  const [name, text, at] = [grid.view.columns[column], grid.cellText, reading]
  if (name === undefined || text === undefined) return
  const done = (typed: string | undefined, exit: Exit): void => {
    if (typed !== undefined) edit({ kind: 'setCell', row, column: name, text: typed }, at)
    if (exit === 'away') return
    grid.focus()
    grid.move(exit === 'down' ? 1 : 0, exit === 'right' ? 1 : exit === 'left' ? -1 : 0)
  }
  input.open({ over: () => grid.cellBox(), label: name, text, done }, isSelected)
}

function addRow(offset: number): void {
  edit({ kind: 'addRow', row: grid.cellText === undefined ? grid.view.rows.length : grid.cursor.row + offset })
}

function deleteRow(): void {
  if (grid.cellText !== undefined) edit({ kind: 'deleteRow', row: grid.cursor.row })
}

function addColumn(): void {
  const done = (column: string | undefined, exit: Exit): void => {
    if (column?.trim()) edit({ kind: 'addColumn', column: column.trim() })
    if (exit !== 'away') grid.focus()
  }
  input.open({ over: () => buttons[2]!.getBoundingClientRect(), label: "The column's name", text: '', done }, false)
}

function deleteColumn(): void {
  const column = grid.view.columns[grid.cursor.column]
  if (column !== undefined) edit({ kind: 'deleteColumn', column })
}

/** What was typed into a cell is not lost with the refusal. */
function showRefusal({ refused, edit: wanted }: EditRefusal): void {
  // The edits after a refused one may fail only because of it.
  if (message.textContent !== '') return
  const typed = wanted.kind === 'setCell' && wanted.text !== '' ? ` You typed: ${wanted.text}` : ''
  message.textContent = refused + typed
  input.place()
}

function render(state: TableState | EditRefusal): void {
  if ('refused' in state) return showRefusal(state)
  if (state.handled < sent) return
  const isFirst = reading < 0
  const isForeseen = state.reading === reading
  ;({ handled: sent, reading } = state)
  void grid.show(state, isForeseen).then(() => isFirst && document.hasFocus() && grid.focus())
}

function nameOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // With Option on a Mac, or in another script, the key gives another character.
  const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : /^Key(.)$/.exec(code)?.[1]
  return [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift', letter ?? key].filter(Boolean).join('+')
}

document.addEventListener('keydown', (event) => {
  const isInBox = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement
  const isInGrid = grid.hasFocus || event.target === document.body
  const isAltGraph = event.getModifierState('AltGraph')
  const name = isAltGraph ? '' : nameOf(event)
  const run = BOX_KEYS[name] ?? (isInBox ? undefined : PAGE_KEYS[name]) ?? (isInGrid ? GRID_KEYS[name] : undefined)
  const isTyping = /^(?:.|Dead|Process)$/u.test(event.key) && (isAltGraph || !(event.ctrlKey || event.metaKey))
  if (run) {
    // VS Code would otherwise act on the key too.
    event.stopPropagation()
    event.preventDefault()
    run()
  } else if (isInGrid && isTyping) editCell(true)
})
// The page's own focus is lost whenever the editor takes it, as it does to undo.
window.addEventListener('focus', () => document.activeElement === document.body && grid.focus())
// The box would be left behind by its cell.
grid.container.addEventListener('wheel', () => input.close('stay'), { passive: true })
startPage(main, render)
