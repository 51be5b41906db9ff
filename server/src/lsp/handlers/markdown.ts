/** What is about a Markdown file's fences. All that is inside them goes through the other handlers. */
import {
  CodeActionKind,
  CodeActionTriggerKind,
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
} from 'vscode-languageserver'
import { URI } from 'vscode-uri'
import { COMMENTS_DROPPED } from '../../convert/convert.js'
import { targetById } from '../../convert/targets.js'
import { ignoreEdit, replacementEdits } from '../../document/parts/markdown-edits.js'
import { isChecked, PROMPT_LANGUAGES, type Block } from '../../document/parts/markdown.js'
import { formatSettings } from '../../project/config.js'
import { formatCount } from '../../syntax/phrases.js'
import { isStaleError } from '../background/background.js'
import { blockAddress, type Converted } from '../protocol.js'
import { check } from '../state/checking.js'
import type { OpenFile } from '../state/open-documents.js'
import type { Feature, Session } from '../state/requests.js'
import { Snapshot } from '../state/snapshot.js'
import { isWanted, toLspDiagnostic, toWorkspaceEdit } from './mapping.js'
import { onPithRequest } from './pith-requests.js'

export const FORMAT_BLOCKS = 'source.pith.formatBlocks'
const CONVERSION_TARGET = 'toon'

export const markdownHandlers: Feature = (session) => {
  onPithRequest(session.connection, 'pith/blockAt', async ({ uri, line }) => {
    const blocks = (await session.file(uri))?.markdown?.blocks ?? []
    const index = blocks.findIndex((block) => hasLine(block, line))
    return index < 0 ? null : { address: blockAddress(uri, index + 1), format: blocks[index]!.format.id }
  })
  return {}
}

/** What the client names the snapshot's document by, in a later request. */
export async function addressOf(session: Session, { uri, block }: Snapshot): Promise<string> {
  const blocks = (await session.file(uri))?.markdown?.blocks ?? []
  return block ? blockAddress(uri, blocks.findLastIndex(({ fenceLine }) => fenceLine <= block.fenceLine) + 1) : uri
}

/** An editor takes the semantic tokens of one provider only. In prompt files, VS Code has its own for `#tool:name`. */
export function leavesColorsToEditor({ languageId, version }: OpenFile): boolean {
  return PROMPT_LANGUAGES.includes(languageId) && version.text.toString().includes('#tool:')
}

export async function markdownActions(
  session: Session,
  params: CodeActionParams,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { textDocument, range, context } = params
  const file = await session.file(textDocument.uri)
  if (!file?.markdown || file.project.isIgnored) return []
  const actions = context.only && isWanted(FORMAT_BLOCKS, context) ? await formatBlocks(session, file) : []
  const block = file.markdown.blocks.find((found) => hasLine(found, range.start.line))
  if (!block) return actions
  const snapshot = Snapshot.ofBlock(file, block)
  if (isChecked(block) && isWanted(CodeActionKind.QuickFix, context))
    actions.push(...(await ignoreBlock(session, snapshot, block, params)))
  // Editors ask at every key, and a light bulb all through each JSON example would be noise.
  const isAsked = context.triggerKind !== CodeActionTriggerKind.Automatic || range.start.line === block.fenceLine
  if (block.format.conversionOnly && isAsked && isWanted(CodeActionKind.RefactorRewrite, context))
    actions.push(...(await convertBlock(session, snapshot, block, token)))
  return actions
}

function hasLine({ fenceLine, endLine }: Block, line: number): boolean {
  return fenceLine <= line && line <= endLine
}

async function formatBlocks(session: Session, { snapshots, project }: OpenFile): Promise<CodeAction[]> {
  const options = await project.formatOptions()
  const results = await Promise.all(snapshots.map((snapshot) => snapshot.ask('format', [options])))
  const edits = results.flatMap((result) => result.edits)
  if (edits.length === 0) return []
  return [{ title: 'Format all blocks', kind: FORMAT_BLOCKS, edit: toWorkspaceEdit(session, snapshots[0]!, edits) }]
}

async function ignoreBlock(
  session: Session,
  snapshot: Snapshot,
  block: Block,
  { range: { start, end } }: CodeActionParams,
): Promise<CodeAction[]> {
  const { diagnostics } = await check(session, snapshot)
  const here = diagnostics.filter(
    ({ range, severity }) =>
      severity !== 'hint' &&
      (start.line === block.fenceLine || (range.start.line <= end.line && start.line <= range.end.line)),
  )
  if (here.length === 0) return []
  return [
    {
      title: 'Ignore this block',
      kind: CodeActionKind.QuickFix,
      diagnostics: here.map((diagnostic) => toLspDiagnostic(session, diagnostic)),
      edit: toWorkspaceEdit(session, snapshot, [ignoreEdit(block, URI.parse(snapshot.uri).path)]),
    },
  ]
}

async function convertBlock(
  session: Session,
  snapshot: Snapshot,
  block: Block,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { input, project } = snapshot
  const { format } = targetById(CONVERSION_TARGET)!
  const isStale = (): boolean => token.isCancellationRequested || snapshot.isStale()
  const action = { title: `Convert block to ${format.name}`, kind: CodeActionKind.RefactorRewrite }
  const refuse = (reason: string): CodeAction[] =>
    session.client.textDocument?.codeAction?.disabledSupport ? [{ ...action, disabled: { reason } }] : []
  try {
    const settings = formatSettings(project.config, format)
    const result = await session.background.run('convert', [input, CONVERSION_TARGET, settings], isStale)
    if ('errors' in result) return refuse(`Line ${result.errors[0]!.line}: ${result.errors[0]!.message}`)
    const text = result.text.replace(/\n$/, '')
    const edits = replacementEdits(block, text, format.id)
    if (edits.length === 0) return refuse('A line of the result would close the fence.')
    const count = (counted: string): Promise<number> =>
      session.background.run('count', [{ text: counted.replaceAll('\r\n', '\n') }, project.tokenizer], isStale)
    const effects = describeEffects(await count(block.text), await count(text), result)
    return [{ ...action, title: `${action.title} (${effects})`, edit: toWorkspaceEdit(session, snapshot, edits) }]
  } catch (error) {
    if (isStaleError(error)) throw error
    return refuse((error as Error).message)
  }
}

/** `saves 12 tokens, drops comments` */
function describeEffects(before: number, after: number, { losses, lossCount, notices }: Converted): string {
  const effects = [
    after < before && `saves ${formatCount(before - after, 'token')}`,
    after > before && `costs ${formatCount(after - before, 'token')} more`,
    after === before && 'saves no tokens',
    notices.includes(COMMENTS_DROPPED) && 'drops comments',
    lossCount > 0 && `changes ${lossCount === 1 ? losses[0]!.path || 'the data' : formatCount(lossCount, 'value')}`,
  ]
  return effects.filter(Boolean).join(', ')
}
