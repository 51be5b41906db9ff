import {
  CodeActionKind,
  LSPErrorCodes,
  ResponseError,
  type CodeAction,
  type CodeActionParams,
} from 'vscode-languageserver'
import { CODE_ACTION_KINDS, codeActions } from '../../features/code-actions.js'
import { columnActions } from '../../features/tables/column-actions.js'
import type { Span } from '../../syntax/text.js'
import { check } from '../state/checking.js'
import { toLspDiagnostic, toWorkspaceEdit } from './mapping.js'
import type { Feature, Session, Snapshot } from '../state/requests.js'

/** Finds a column action again when the user picks it. */
interface ColumnActionData {
  readonly uri: string
  readonly version: number
  readonly span: Span
}

/** Clients that cannot resolve an action need its edits on every cursor move, which only a small file can afford. */
const LARGEST_WITH_EAGER_EDITS = 100_000

export const codeActionHandlers: Feature = (session) => {
  const { connection } = session
  connection.onCodeAction(
    session.answer((snapshot, params) => [
      ...fixes(session, snapshot, params),
      ...columnEdits(session, snapshot, params),
    ]),
  )
  connection.onCodeActionResolve(async (action) => {
    if (action.edit || !action.data) return action
    const { uri, version, span } = action.data as ColumnActionData
    const snapshot = await session.snapshot(uri)
    if (snapshot?.version !== version)
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.')
    const edits =
      columnActions(snapshot.document, span)
        .find(({ title }) => title === action.title)
        ?.edits() ?? 'The column is gone.'
    if (typeof edits === 'string') throw new ResponseError(LSPErrorCodes.RequestFailed, edits)
    return { ...action, edit: toWorkspaceEdit(session, snapshot, edits) }
  })
  const codeActionKinds = [...CODE_ACTION_KINDS, CodeActionKind.RefactorRewrite]
  const takesOptions = session.client.textDocument?.codeAction?.codeActionLiteralSupport !== undefined
  return { codeActionProvider: takesOptions ? { codeActionKinds, resolveProvider: true } : true }
}

function fixes(session: Session, snapshot: Snapshot, { range, context }: CodeActionParams): CodeAction[] {
  const { document, project } = snapshot
  if (project.isIgnored) return []
  const request = { span: document.lines.span(range), only: context.only }
  const actions = codeActions(document, check(session, snapshot).diagnostics, request, project.config, project.plugins)
  return actions.map(({ title, kind, edits, diagnostic, isPreferred }) => ({
    title,
    kind,
    isPreferred,
    diagnostics: diagnostic && [toLspDiagnostic(session, document.lines, diagnostic)],
    edit: toWorkspaceEdit(session, snapshot, edits),
  }))
}

function columnEdits(session: Session, snapshot: Snapshot, { range, context }: CodeActionParams): CodeAction[] {
  const { document, uri, version } = snapshot
  const resolves = session.client.textDocument?.codeAction?.resolveSupport?.properties.includes('edit')
  if (!resolves && document.text.length > LARGEST_WITH_EAGER_EDITS) return []
  const span = document.lines.span(range)
  const isWanted = (kind: string): boolean => context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true
  return columnActions(document, span).flatMap((action): CodeAction[] => {
    const { title, kind } = action
    if (!isWanted(kind)) return []
    if (resolves) return [{ title, kind, data: { uri, version, span } satisfies ColumnActionData }]
    const edits = action.edits()
    return typeof edits === 'string' ? [] : [{ title, kind, edit: toWorkspaceEdit(session, snapshot, edits) }]
  })
}
