/** The requests behind the grid, Paste As in a table, the cursor's column and Query…. */
import type { CancellationToken } from 'vscode-languageserver'
import { targetById } from '../../convert/targets.js'
import { formatSettings } from '../../project/config.js'
import type { DataJobArguments, DataJobName, DataJobResult } from '../background/data-jobs.js'
import { askNearby } from '../state/nearby.js'
import type { Feature } from '../state/requests.js'
import type { Snapshot } from '../state/snapshot.js'
import { onPithRequest } from './pith-requests.js'

export const dataViewHandlers: Feature = (session) => {
  const { connection, background } = session

  async function opened(uri: string): Promise<Snapshot> {
    const snapshot = await session.snapshot(uri)
    if (!snapshot) throw new Error('The document is not open.')
    return snapshot
  }

  function run<Name extends DataJobName>(
    { input }: Snapshot,
    name: Name,
    parameters: DataJobArguments<Name>,
    token: CancellationToken,
  ): Promise<DataJobResult<Name>> {
    const result = background.run('data', [input, name, parameters], () => token.isCancellationRequested)
    return result as Promise<DataJobResult<Name>>
  }

  onPithRequest(connection, 'pith/tables', async ({ uri }) => {
    const snapshot = await session.snapshot(uri)
    return snapshot ? snapshot.ask('tables', []) : []
  })
  onPithRequest(connection, 'pith/table', async ({ uri, title }, token) => {
    const snapshot = await session.snapshot(uri)
    return snapshot ? background.run('table', [snapshot.input, title], () => token.isCancellationRequested) : null
  })
  onPithRequest(connection, 'pith/cellRange', async ({ uri, title, row, column }) => {
    const snapshot = await session.snapshot(uri)
    return (snapshot && (await snapshot.ask('cellRange', [title, row, column]))) ?? null
  })
  onPithRequest(connection, 'pith/cursorColumn', async ({ uri, position }, token) => {
    const snapshot = await session.snapshot(uri, position)
    const range = { start: position, end: position }
    return (snapshot && (await askNearby(session, snapshot, 'cursorColumn', [position], { range, token }))) ?? null
  })

  onPithRequest(connection, 'pith/editTable', async ({ uri, title, edit }, token) => {
    const snapshot = await opened(uri)
    return { version: snapshot.version, ...(await run(snapshot, 'editTable', [title, edit], token)) }
  })
  onPithRequest(connection, 'pith/pasteRows', async ({ uri, range, text, formats, unknownColumns }, token) => {
    const snapshot = await opened(uri)
    const pasted = await run(snapshot, 'pasteRows', [range, text, formats, unknownColumns], token)
    return pasted && { version: snapshot.version, ...pasted }
  })
  onPithRequest(connection, 'pith/convertTable', async ({ uri, title, target }, token) => {
    const snapshot = await opened(uri)
    const format = targetById(target)?.format
    const settings = format ? formatSettings(snapshot.project.config, format) : {}
    return run(snapshot, 'convertTable', [title, target, settings], token)
  })

  onPithRequest(connection, 'pith/query', async ({ uri, path }, token) =>
    run(await opened(uri), 'listMatches', [path], token),
  )
  onPithRequest(connection, 'pith/queryText', async ({ uri, path }, token) => {
    const snapshot = await opened(uri)
    const written = await run(snapshot, 'writeMatches', [path], token)
    if ('errors' in written) return written
    const isStale = (): boolean => token.isCancellationRequested
    const tokens = await background.run('count', [{ text: written.text }, snapshot.project.tokenizer], isStale)
    return { ...written, tokens }
  })
  return {}
}
