/** The action that writes a schema beside a file and links it. */
import {
  CodeActionTriggerKind,
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  type WorkspaceEdit,
} from 'vscode-languageserver'
import { URI, Utils } from 'vscode-uri'
import { parseDocument } from '../../document/parse-document.js'
import { formatById } from '../../formats/registry.js'
import { CONFIG_FILE_NAME } from '../../project/config.js'
import { pathBelow } from '../../project/uris.js'
import { compilePath } from '../../query/json-path.js'
import { contentStart } from '../../syntax/text.js'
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
  if (project.problems.length > 0) return 'The configuration has a mistake. Mend that first.'
  const file = await freeNameBeside(URI.parse(uri), session)
  const created = await snapshot.ask('createSchema', [Utils.basename(file), project.schemaUri], token)
  if (typeof created === 'string') return created
  const link = created.link
    ? [{ textDocument: { uri, version }, edits: created.link }]
    : await linkInConfig(session, snapshot, file)
  return { documentChanges: [...newFile(file, created.text), ...link] }
}

type Changes = NonNullable<WorkspaceEdit['documentChanges']>

function newFile(file: URI, newText: string): Changes {
  const [uri, top] = [file.toString(), { line: 0, character: 0 }]
  return [
    { kind: 'create', uri },
    { textDocument: { uri, version: null }, edits: [{ range: { start: top, end: top }, newText }] },
  ]
}

/** Names the schema in the nearest configuration, or else in a new one beside the document. */
async function linkInConfig(session: Session, { uri, project }: Snapshot, schema: URI): Promise<Changes> {
  const document = URI.parse(uri)
  const config = project.configUri ? URI.parse(project.configUri) : Utils.joinPath(document, '..', CONFIG_FILE_NAME)
  const pathOf = (file: URI): string => `./${pathBelow(Utils.dirname(config), file)}`
  const pattern = pathOf(document).replace(/[*?()[\]{}!+@|]/g, '\\$&')
  const text = project.configUri && (await session.readText(project.configUri))
  if (text === undefined)
    return newFile(config, `${JSON.stringify({ schemas: { [pattern]: pathOf(schema) } }, null, 2)}\n`)
  const { setValue } = await import('../../features/edits/set.js')
  const settings = parseDocument(text.slice(contentStart(text)), formatById('json')!)
  const place = await compilePath(`$.schemas[${JSON.stringify(pattern)}]`)
  const { edits } = setValue(settings, place, pathOf(schema), false, '')
  return [{ textDocument: { uri: config.toString(), version: null }, edits: settings.lines.textEdits(edits) }]
}

/** `boats.schema.json` beside `boats.toon`, or `boats-2.schema.json` if that is taken. */
async function freeNameBeside(document: URI, session: Session): Promise<URI> {
  const stem = Utils.basename(document).replace(/(?<=.)\.[^.]*$/, '')
  for (let count = 1; ; count++) {
    const file = Utils.joinPath(Utils.dirname(document), `${stem}${count === 1 ? '' : `-${count}`}.schema.json`)
    // Where this cannot be told, the editor still refuses to create a file that exists.
    if ((await session.readText(file.toString()).catch(() => undefined)) === undefined) return file
  }
}
