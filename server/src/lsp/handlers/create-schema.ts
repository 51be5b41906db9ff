/** The action that writes a schema beside a file and links it. */
import {
  CodeActionTriggerKind,
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  type WorkspaceEdit,
} from 'vscode-languageserver'
import { URI, Utils } from 'vscode-uri'
import { CREATE_SCHEMA_KIND } from '../protocol.js'
import type { Session } from '../state/requests.js'
import type { Snapshot } from '../state/snapshot.js'
import { isWanted } from './mapping.js'

/** It is no source action, since editors run those on save. */
const ACTION = { title: 'Create a schema from this data', kind: CREATE_SCHEMA_KIND }

export async function schemaActions(
  session: Session,
  snapshot: Snapshot,
  { context }: CodeActionParams,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { workspace, textDocument } = session.client
  if (!workspace?.workspaceEdit?.resourceOperations?.includes('create') || !isWanted(ACTION.kind, context)) return []
  const isAskedFor = context.only?.includes(ACTION.kind)
  // It fits every line, so it must not light the bulb. In a large file it must not hold up the quick fixes.
  if (!isAskedFor && (context.triggerKind === CodeActionTriggerKind.Automatic || snapshot.isLarge)) return []
  const edit = await editFor(session, snapshot, token)
  if (typeof edit !== 'string') return [{ ...ACTION, edit }]
  return isAskedFor && textDocument?.codeAction?.disabledSupport ? [{ ...ACTION, disabled: { reason: edit } }] : []
}

/** A string is the reason why there is none. */
async function editFor(
  session: Session,
  snapshot: Snapshot,
  token: CancellationToken,
): Promise<WorkspaceEdit | string> {
  const { uri, version, project, input } = snapshot
  if (input.options.placement) return 'A block of Markdown is no file of its own.'
  if (uri.startsWith('untitled:')) return 'Save this file first, so that the schema can lie beside it.'
  const file = await freeNameBeside(URI.parse(uri), session)
  const created = await snapshot.ask('createSchema', [Utils.basename(file), project.schemaUri], token)
  if (typeof created === 'string') return created
  const top = { line: 0, character: 0 }
  const content = { range: { start: top, end: top }, newText: created.text }
  return {
    documentChanges: [
      { kind: 'create', uri: file.toString() },
      { textDocument: { uri: file.toString(), version: null }, edits: [content] },
      { textDocument: { uri, version }, edits: created.link },
    ],
  }
}

/** `boats.schema.json` beside `boats.toon`, or `boats-2.schema.json` if that is taken. */
async function freeNameBeside(document: URI, { schemas }: Session): Promise<URI> {
  const stem = Utils.basename(document).replace(/(?<=.)\.[^.]*$/, '')
  for (let count = 1; ; count++) {
    const file = Utils.joinPath(Utils.dirname(document), `${stem}${count === 1 ? '' : `-${count}`}.schema.json`)
    // Where this cannot be told, the editor still refuses to create a file that exists.
    if (!(await schemas.reader.exists(file.toString()).catch(() => false))) return file
  }
}
