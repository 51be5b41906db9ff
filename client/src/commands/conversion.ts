/** Convert To… and Copy As…. */
import { env, ProgressLocation, type QuickPickItem, QuickPickItemKind, type Uri, window } from 'vscode'
import type { Converted, Refusal, Target } from '../../../server/src/lsp/protocol.js'
import { type Input, inputOf, itemOfTarget, labelOf, pickTarget, sourceOf } from '../input.js'
import { countOf, describeErrors, describeLosses, withoutIcons } from '../messages.js'
import { showNotice } from '../notifications.js'
import type { Server } from '../server.js'
import { tableAtCursor } from '../tables.js'
import { openUnsaved } from './open-unsaved.js'

/** What spreadsheets open, and what they take from the clipboard. */
const TABULAR_TARGETS = ['csv', 'tsv']

/**
 * Gives the text of the first attempt whose source has no errors. Undefined if all have some, in which case the user is shown
 * those of the first, or if the user does not accept the losses.
 */
export async function convert(
  attempts: (() => Promise<Converted | Refusal>)[],
  label: string,
  target: Pick<Target, 'label'>,
): Promise<string | undefined> {
  let errors: string[] | undefined
  for (const attempt of attempts) {
    const result = await window.withProgress(
      { location: ProgressLocation.Window, title: `Converting to ${target.label}` },
      attempt,
    )
    if ('text' in result) return (await isAccepted(result, target)) ? result.text : undefined
    errors ??= describeErrors(result)
  }
  const detail = errors?.join('\n')
  await window.showErrorMessage(`Pith cannot convert ${label}, because it has errors.`, { modal: true, detail })
  return undefined
}

export async function isAccepted(
  { losses, lossCount, notices }: Converted,
  target: Pick<Target, 'label'>,
): Promise<boolean> {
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

/** With a `table`, only that one is converted. */
async function convertInput(server: Server, input: Input, target: Target, table?: string): Promise<string | undefined> {
  const source = await sourceOf(server, input)
  const attempt = (): Promise<Converted | Refusal> =>
    table === undefined
      ? server.request('pith/convert', { source, target: target.id })
      : server.request('pith/convertTable', { uri: source.uri!, title: table, target: target.id })
  return convert([attempt], table === undefined ? labelOf(input) : labelOfTable(table), target)
}

export async function openAs(server: Server, input: Input, target: Target, table?: string): Promise<void> {
  const text = await convertInput(server, input, target, table)
  if (text === undefined) return
  await openUnsaved(text, input.uri, target.extension, target.format)
}

export async function convertTo(server: Server, resource?: Uri | string): Promise<void> {
  const input = await inputOf(server, resource)
  const choice = input && (await choose(server, input, (label) => `Convert ${label} to…`))
  if (choice) await openAs(server, input, choice.target, choice.table)
}

export async function copyAs(server: Server, resource?: Uri | string): Promise<void> {
  const input = await inputOf(server, resource)
  const choice = input && (await choose(server, input, (label) => `Copy ${label} as…`))
  const text = choice && (await convertInput(server, input, choice.target, choice.table))
  if (text === undefined) return
  await env.clipboard.writeText(text)
  window.setStatusBarMessage(`Copied as ${choice!.target.label}`, 3000)
}

/** Asks for the target. If the cursor is in a table, that alone is offered above the formats for the whole. */
async function choose(
  server: Server,
  input: Input,
  prompt: (label: string) => string,
): Promise<{ target: Target; table?: string } | undefined> {
  const [targets, table] = await Promise.all([server.request('pith/targets', null), tableOf(server, input)])
  const items: (QuickPickItem & { target?: Target; table?: string })[] = targets.map(itemOfTarget)
  if (table !== undefined) {
    const description = withoutIcons(table)
    const tabular = targets.filter(({ id }) => TABULAR_TARGETS.includes(id))
    items.unshift(
      { label: 'the table at the cursor', kind: QuickPickItemKind.Separator },
      ...tabular.map((target) => ({ label: `Table as ${target.label}`, description, target, table })),
      { label: 'Table in another format…', description, table },
      { label: `all of ${labelOf(input)}`, kind: QuickPickItemKind.Separator },
    )
  }
  const picked = await window.showQuickPick(items, { placeHolder: prompt(labelOf(input)), matchOnDescription: true })
  const target = picked && (picked.target ?? (await pickTarget(targets, prompt(labelOfTable(table!)))))
  return target && { target, table: picked.table }
}

async function tableOf(server: Server, input: Input): Promise<string | undefined> {
  const source = await sourceOf(server, input)
  const document = window.activeTextEditor?.document
  if ('text' in source || document?.uri.toString() !== input.uri.toString()) return undefined
  return tableAtCursor(await server.request('pith/tables', source), document)
}

function labelOfTable(title: string): string {
  return `the table ${title}`
}
