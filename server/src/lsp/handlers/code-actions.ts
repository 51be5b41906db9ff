import {
  CodeActionKind,
  CodeActionTriggerKind,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  type Range,
} from 'vscode-languageserver'
import { CODE_ACTION_KINDS } from '../../features/code-actions.js'
import { groupBy } from '../../syntax/group-by.js'
import { check } from '../state/checking.js'
import { CREATE_SCHEMA_KIND } from '../protocol.js'
import { schemaActions } from './create-schema.js'
import { FORMAT_BLOCKS, markdownActions } from './markdown.js'
import { isWanted, textEditsOf, toLspDiagnostic, toWorkspaceEdit } from './mapping.js'
import { SHRINK_SOURCE, shrinkAction } from './shrink.js'
import type { Feature, Session } from '../state/requests.js'
import type { Snapshot } from '../state/snapshot.js'

/** Finds a column action again when the user picks it. */
interface ColumnActionData {
  readonly uri: string
  readonly version: number
  readonly range: Range
}

/** Clients that cannot resolve an action need its edits on every cursor move, which only a small file can afford. */
const LARGEST_WITH_EAGER_EDITS = 100_000

/** Gives the actions for the range, in one document of the file. */
export type ActionProvider = (
  session: Session,
  snapshot: Snapshot,
  params: CodeActionParams,
  token: CancellationToken,
) => Promise<CodeAction[]>

const PROVIDERS: readonly ActionProvider[] = [fixes, columnEdits, shrinkAction, schemaActions]

export const codeActionHandlers: Feature = (session) => {
  const { connection } = session
  connection.onCodeAction(async (params, token) => {
    const actions = await session.answerForEach(async (snapshot) => {
      // Editors ask at every key. Edits come from the whole document, so for a large one the answer waits for a pause.
      if (params.context.triggerKind === CodeActionTriggerKind.Automatic) await snapshot.pause()
      if (!snapshot.touches(params.range)) return sourceActionsOnly(session, snapshot, params, token)
      return (await Promise.all(PROVIDERS.map((provide) => provide(session, snapshot, params, token)))).flat()
    })(params, token)
    return actions && [...joinSourceActions(actions), ...(await markdownActions(session, params, token))]
  })
  connection.onCodeActionResolve(async (action, token) => {
    if (action.edit || !action.data) return action
    const { uri, version, range } = action.data as ColumnActionData
    const snapshot = await session.snapshot(uri, range.start)
    if (snapshot?.version !== version)
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.')
    const edits = await snapshot.ask('columnEdits', [range, action.title], token)
    if (typeof edits === 'string') throw new ResponseError(LSPErrorCodes.RequestFailed, edits)
    return { ...action, edit: toWorkspaceEdit(session, snapshot, edits) }
  })
  const codeActionKinds = [
    ...CODE_ACTION_KINDS,
    FORMAT_BLOCKS,
    SHRINK_SOURCE,
    CodeActionKind.RefactorRewrite,
    CREATE_SCHEMA_KIND,
  ]
  const takesOptions = session.client.textDocument?.codeAction?.codeActionLiteralSupport !== undefined
  return { codeActionProvider: takesOptions ? { codeActionKinds, resolveProvider: true } : true }
}

async function fixes(
  session: Session,
  snapshot: Snapshot,
  { range, context }: CodeActionParams,
  token: CancellationToken,
): Promise<CodeAction[]> {
  if (snapshot.project.isIgnored) return []
  const { linting } = await check(session, snapshot)
  const actions = await snapshot.ask('codeActions', [linting, range, context.only], token)
  return actions
    .filter(({ edits }) => edits.length > 0)
    .map(({ title, kind, edits, diagnostic, isPreferred }) => ({
      title,
      kind,
      isPreferred,
      diagnostics: diagnostic && [toLspDiagnostic(session, diagnostic)],
      edit: toWorkspaceEdit(session, snapshot, edits),
    }))
}

/** Source actions are about the file, so they take in the blocks that the range does not touch. */
async function sourceActionsOnly(
  ...[session, snapshot, params, token]: Parameters<ActionProvider>
): Promise<CodeAction[]> {
  if (!params.context.only?.some((kind) => kind === '' || isSourceKind(kind))) return []
  return (await fixes(session, snapshot, params, token)).filter(({ kind }) => isSourceKind(kind))
}

/** One action of each kind for all the blocks of a file. */
function joinSourceActions(actions: readonly CodeAction[]): CodeAction[] {
  const groups = groupBy(actions, (action) => (action.edit && isSourceKind(action.kind) ? action.kind : action))
  return [...groups.values()].map(([first, ...others]) => {
    for (const other of others) for (const edit of textEditsOf(other.edit!)) textEditsOf(first!.edit!).push(edit)
    return first!
  })
}

function isSourceKind(kind: string | undefined): boolean {
  return `${kind}.`.startsWith(`${CodeActionKind.Source}.`)
}

async function columnEdits(
  session: Session,
  snapshot: Snapshot,
  { range, context }: CodeActionParams,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { uri, version } = snapshot
  const resolves = session.client.textDocument?.codeAction?.resolveSupport?.properties.includes('edit')
  if (!resolves && snapshot.size > LARGEST_WITH_EAGER_EDITS) return []
  const actions: CodeAction[] = []
  for (const { title, kind } of await snapshot.ask('columnActions', [range], token)) {
    if (!isWanted(kind, context)) continue
    const edits = resolves ? undefined : await snapshot.ask('columnEdits', [range, title], token)
    if (!edits) actions.push({ title, kind, data: { uri, version, range } satisfies ColumnActionData })
    else if (typeof edits !== 'string') actions.push({ title, kind, edit: toWorkspaceEdit(session, snapshot, edits) })
  }
  return actions
}
