/** Convert To…, Copy As… and Paste As. */
import { env, ProgressLocation, type TextEditor, type Uri, window } from 'vscode'
import type { Converted, Source, Target } from '../../../server/src/lsp/protocol.js'
import { type Input, inputOf, labelOf, pickTarget, sourceOf } from '../input.js'
import { countOf, describeErrors, describeLosses } from '../messages.js'
import { showNotice } from '../notifications.js'
import type { Server } from '../server.js'
import { openUnsaved } from './open-unsaved.js'

/**
 * Converts the first of the sources that has no errors. Undefined if all have some, in which case the user is shown
 * those of the first, or if the user does not accept the losses.
 */
async function convert(server: Server, sources: Source[], label: string, target: Target): Promise<string | undefined> {
  let errors: string[] | undefined
  for (const source of sources) {
    const result = await window.withProgress(
      { location: ProgressLocation.Window, title: `Converting to ${target.label}` },
      () => server.request('pith/convert', { source, target: target.id }),
    )
    if ('text' in result) return (await isAccepted(result, target)) ? result.text : undefined
    errors ??= describeErrors(result)
  }
  const detail = errors?.join('\n')
  await window.showErrorMessage(`Pith cannot convert ${label}, because it has errors.`, { modal: true, detail })
  return undefined
}

async function isAccepted({ losses, lossCount, notices }: Converted, target: Target): Promise<boolean> {
  if (lossCount === 0) {
    if (notices.length > 0) showNotice(notices.join(' '))
    return true
  }
  const choice = await window.showWarningMessage(
    `${target.label} cannot hold all of this data: ${countOf(lossCount, 'loss', 'losses')}.`,
    { modal: true, detail: [...describeLosses(losses, lossCount), ...notices].join('\n') },
    'Convert Anyway',
  )
  return choice !== undefined
}

async function convertInput(server: Server, input: Input, target: Target): Promise<string | undefined> {
  return convert(server, [await sourceOf(server, input)], labelOf(input), target)
}

export async function openAs(server: Server, input: Input, target: Target): Promise<void> {
  const text = await convertInput(server, input, target)
  if (text === undefined) return
  await openUnsaved(text, input.uri, target.extension, target.format)
}

export async function convertTo(server: Server, resource?: Uri | string): Promise<void> {
  const input = await inputOf(server, resource)
  if (!input) return
  const target = await pickTarget(await server.request('pith/targets', null), `Convert ${labelOf(input)} to…`)
  if (target) await openAs(server, input, target)
}

export async function copyAs(server: Server, resource?: Uri | string): Promise<void> {
  const input = await inputOf(server, resource)
  if (!input) return
  const target = await pickTarget(await server.request('pith/targets', null), `Copy ${labelOf(input)} as…`)
  if (!target) return
  const text = await convertInput(server, input, target)
  if (text === undefined) return
  await env.clipboard.writeText(text)
  window.setStatusBarMessage(`Copied as ${target.label}`, 3000)
}

/** Almost any text is valid CSV, so broken JSON must not fall through to it. Spreadsheets copy cells with tabs. */
function likelyFormats(text: string): string[] {
  if (/^\s*[[{]/.test(text)) return ['json', 'jsonl']
  return /^[^\n]*\t/.test(text) ? ['tsv'] : ['csv']
}

/** Later lines get the indentation of the cursor's line, so that the data nests where it was pasted. */
async function insertIndented(editor: TextEditor, text: string): Promise<void> {
  const { document, selections } = editor
  const isInserted = await editor.edit((edit) => {
    for (const selection of selections) {
      const line = document.lineAt(selection.start)
      const indentation = line.text.slice(0, Math.min(line.firstNonWhitespaceCharacterIndex, selection.start.character))
      edit.replace(selection, text.replace(/\n(?=[^\r\n])/g, `\n${indentation}`))
    }
  })
  if (!isInserted) throw new Error('The document is read-only or changed meanwhile, so nothing was pasted.')
}

export async function pasteAs(server: Server): Promise<void> {
  const editor = window.activeTextEditor
  const targets = await server.request('pith/targets', null)
  const target = targets.find(({ id }) => id === editor?.document.languageId)
  if (!editor || !target) throw new Error("Put the cursor in a file of one of Pith's languages first.")
  const clipboard = await env.clipboard.readText()
  if (clipboard.trim() === '') throw new Error('The clipboard holds no text. Copy JSON or CSV first.')

  const uri = editor.document.uri.toString()
  const sources = likelyFormats(clipboard).map((format) => ({ uri, text: clipboard, format }))
  const text = await convert(server, sources, 'the clipboard', target)
  if (text !== undefined) await insertIndented(editor, text)
}
