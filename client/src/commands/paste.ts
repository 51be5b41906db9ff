/** Paste As: rows for the table at the cursor, or else data in the document's format. */
import { env, type TextEditor, window } from 'vscode'
import type { PastedRows } from '../../../server/src/lsp/protocol.js'
import { applyEdits } from '../apply-edits.js'
import { trackedDocumentOf } from '../input.js'
import { countOf } from '../messages.js'
import { showNotice } from '../notifications.js'
import type { Server } from '../server.js'
import { convert } from './conversion.js'

const NOT_PASTED = 'The document is read-only or changed meanwhile, so nothing was pasted.'

export async function pasteAs(server: Server): Promise<void> {
  const editor = window.activeTextEditor
  if (!editor) throw new Error("Put the cursor in a file of one of Pith's languages first.")
  const { document, address } = await trackedDocumentOf(server)
  const clipboard = await env.clipboard.readText()
  if (clipboard.trim() === '') throw new Error('The clipboard holds no text. Copy JSON or CSV first.')
  const formats = likelyFormats(clipboard)
  if (editor.selections.length === 1 && (await tryPasteRows(server, editor, address, clipboard, formats))) return

  const format = (await server.request('pith/formatOf', { uri: address })) ?? document.languageId
  // A dialect has no target of its own, and the server knows which one writes it.
  const label = (await server.request('pith/targets', null)).find(({ id }) => id === format)?.label ?? 'This format'
  const sources = formats.map((likely) => ({ uri: document.uri.toString(), text: clipboard, format: likely }))
  const attempts = sources.map((source) => () => server.request('pith/convert', { source, target: format }))
  const text = await convert(attempts, 'the clipboard', { label })
  // In Markdown, a block may stand in a quotation.
  if (text !== undefined) await insertIndented(editor, text, server.tracks(document) ? /^\s*/ : /^[\s>]*/)
}

/** Almost any text is valid CSV, so broken JSON must not fall through to it. Spreadsheets copy cells with tabs. */
function likelyFormats(text: string): string[] {
  if (/^\s*[[{]/.test(text)) return ['json', 'jsonl']
  return /^[^\n]*\t/.test(text) ? ['tsv'] : ['csv']
}

/** False if the cursor is in no table that the text is meant for. */
async function tryPasteRows(
  server: Server,
  { document, selection }: TextEditor,
  uri: string,
  text: string,
  formats: string[],
): Promise<boolean> {
  const { version } = document
  const { start, end } = selection
  const range = {
    start: { line: start.line, character: start.character },
    end: { line: end.line, character: end.character },
  }
  const ask = (unknownColumns?: 'add' | 'drop'): Promise<PastedRows | null> =>
    server.request('pith/pasteRows', { uri, range, text, formats, unknownColumns })
  let pasted = await ask()
  if (pasted && 'unknownColumns' in pasted) {
    const choice = await askAbout(pasted.unknownColumns)
    if (!choice) return true
    pasted = await ask(choice)
  }
  if (!pasted || 'unknownColumns' in pasted) return false
  if ('refusal' in pasted) throw new Error(pasted.refusal)
  if (pasted.version !== version || !(await applyEdits(document, pasted))) throw new Error(NOT_PASTED)
  const done = `Pasted ${countOf(pasted.count, 'row')}.`
  if (pasted.notices.length > 0) showNotice([done, ...pasted.notices].join(' '))
  else window.setStatusBarMessage(done, 3000)
  return true
}

async function askAbout(columns: string[]): Promise<'add' | 'drop' | undefined> {
  const [add, drop] = columns.length === 1 ? ['Add Column', 'Leave It Out'] : ['Add Columns', 'Leave Them Out']
  const choice = await window.showWarningMessage(
    `The clipboard has ${countOf(columns.length, 'column')} that the table lacks.`,
    { modal: true, detail: columns.slice(0, 20).join(', ') + (columns.length > 20 ? ', …' : '') },
    add,
    drop,
  )
  return choice === undefined ? undefined : choice === add ? 'add' : 'drop'
}

/** Later lines get the margin of the cursor's line, so that the data nests where it was pasted. */
async function insertIndented(editor: TextEditor, text: string, margin: RegExp): Promise<void> {
  const { document, selections } = editor
  const isInserted = await editor.edit((edit) => {
    for (const selection of selections) {
      const [indentation] = margin.exec(document.lineAt(selection.start).text.slice(0, selection.start.character))!
      const lineBreaks = indentation.includes('>') ? /\n/g : /\n(?=[^\r\n])/g
      edit.replace(selection, text.replace(lineBreaks, `\n${indentation}`))
    }
  })
  if (!isInserted) throw new Error(NOT_PASTED)
}
