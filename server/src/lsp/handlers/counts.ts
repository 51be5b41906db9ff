import type { CancellationToken } from 'vscode-languageserver'
import type { DeclaredCount } from '../../features/counts.js'
import type { Feature } from '../state/requests.js'
import type { Snapshot } from '../state/snapshot.js'
import { onPithRequest } from './pith-requests.js'

export const countHandlers: Feature = (session) => {
  onPithRequest(session.connection, 'pith/counts', async ({ uri, isUrgent }, token) => {
    const file = await session.file(uri)
    if (!file) return null
    const snapshots = file.project.isIgnored ? [] : file.snapshots
    const counts = await Promise.all(snapshots.map((snapshot) => countsOf(snapshot, isUrgent, token)))
    return { version: file.version.number, counts: counts.flat() }
  })
  return {}
}

/** A part lacks most rows of a long table, so in a large file this shares the parse of the full pass after a pause. */
async function countsOf(snapshot: Snapshot, isUrgent: boolean, token: CancellationToken): Promise<DeclaredCount[]> {
  if (isUrgent && snapshot.isLarge) {
    // Unlike `ask`, this outlives the next edit: it tells which counts were right before that.
    const isStale = (): boolean => token.isCancellationRequested
    return (await snapshot.origin.reader.run('query', [snapshot.input, [], 'counts', []], isStale)) as DeclaredCount[]
  }
  await snapshot.pause()
  return snapshot.ask('counts', [], token)
}
