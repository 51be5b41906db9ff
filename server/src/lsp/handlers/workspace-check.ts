/** The problems of closed files. The client asks for one file at a time, so it can show progress and stop. */
import type { CancellationToken, Diagnostic } from 'vscode-languageserver'
import { isStaleError } from '../background/background.js'
import { check } from '../state/checking.js'
import type { Feature, Session } from '../state/requests.js'
import type { Snapshot } from '../state/snapshot.js'
import { toLspDiagnostic } from './mapping.js'
import { onPithRequest } from './pith-requests.js'

const TOP = { line: 0, character: 0 }

export const workspaceCheckHandlers: Feature = (session) => {
  const { connection, background } = session
  onPithRequest(connection, 'pith/workspaceFiles', (_, token) =>
    background.run('workspaceFiles', [session.folders], () => token.isCancellationRequested),
  )
  onPithRequest(connection, 'pith/checkFile', ({ uri }, token) => checkFile(session, uri, token))
  return {}
}

async function checkFile(session: Session, uri: string, token: CancellationToken): Promise<Diagnostic[]> {
  try {
    return await session.withSavedFile(uri, token, async (snapshots) =>
      (await Promise.all(snapshots.map((snapshot) => allDiagnostics(session, snapshot)))).flat(),
    )
  } catch (error) {
    if (isStaleError(error)) throw error
    // One file that cannot be read must not end the check of the others.
    const message = `The file cannot be checked. ${(error as Error).message}`
    return [toLspDiagnostic(session, { range: { start: TOP, end: TOP }, severity: 'error', code: 'encoding', message })]
  }
}

async function allDiagnostics(session: Session, snapshot: Snapshot): Promise<Diagnostic[]> {
  const state = await check(session, snapshot)
  await state.pending
  return state.diagnostics.map((diagnostic) => toLspDiagnostic(session, diagnostic))
}
