import { DocumentDiagnosticReportKind, type Diagnostic } from 'vscode-languageserver'
import { isStaleError, within } from '../background/background.js'
import { check, quickCheck, type Check } from '../state/checking.js'
import { toLspDiagnostic } from './mapping.js'
import type { Feature, Session } from '../state/requests.js'
import type { Snapshot } from '../state/snapshot.js'

/** Background results that come within this time go out with the rest, so that their squiggles do not flicker. */
const PATIENCE = 25
/** A client that cannot be told to ask again would never see what comes after the answer. */
const PATIENCE_WITHOUT_REFRESH = 5_000
/** A download is waited for only while there is nothing else to report. */
const PATIENCE_WITH_DOWNLOAD = 1_000
/** Lets a burst of changes arrive, so that only the last is checked. */
const PUSH_DELAY = 10

export const diagnosticHandlers: Feature = (session) => {
  const { connection, client } = session
  const pulls = client.textDocument?.diagnostic !== undefined
  const canRefresh = client.workspace?.diagnostics?.refreshSupport === true

  connection.languages.diagnostics.on(async (params, token) => {
    const items = await session.answerForEach(async (snapshot) => {
      const state = await (canRefresh ? quickCheck : check)(session, snapshot)
      const { pending } = state
      if (pending && (await isLate(snapshot, pending))) {
        if (canRefresh) void pending.then((changed) => changed && session.refresh('diagnostics'))
        else await waitWithoutRefresh(session, state, pending)
      }
      return toLspDiagnostics(session, state)
    })(params, token)
    return { kind: DocumentDiagnosticReportKind.Full, items: items ?? [] }
  })
  if (!pulls) pushOnChange(session)
  return pulls
    ? { diagnosticProvider: { identifier: 'pith', interFileDependencies: false, workspaceDiagnostics: false } }
    : {}
}

/** A large document's results never come in time, so waiting would only slow each keystroke. */
async function isLate(snapshot: Snapshot, pending: Promise<boolean>): Promise<boolean> {
  return snapshot.isLarge || (await within(PATIENCE, pending)) === undefined
}

async function waitWithoutRefresh(session: Session, state: Check, pending: Promise<boolean>): Promise<void> {
  const isDownloading = (): boolean => session.schemas.pendingDownloads > 0
  if (isDownloading() && state.diagnostics.length === 0) await within(PATIENCE_WITH_DOWNLOAD, pending)
  if (!isDownloading()) await within(PATIENCE_WITHOUT_REFRESH, pending)
}

function pushOnChange(session: Session): void {
  const { connection } = session
  const timers = new Map<string, ReturnType<typeof setTimeout>>()
  const push = async (uri: string): Promise<void> => {
    timers.delete(uri)
    const snapshots = await session.snapshots(uri)
    const [first] = snapshots
    if (!first) return connection.sendDiagnostics({ uri, diagnostics: [] })
    for (let hasNews = true; hasNews && !first.isStale();) {
      const states = await Promise.all(snapshots.map((snapshot) => quickCheck(session, snapshot)))
      const waits = states.flatMap(({ pending }) => pending ?? [])
      const changes = Promise.all(waits).then((changed) => changed.includes(true))
      const comesLater = waits.length > 0 && (await isLate(first, changes))
      const diagnostics = states.flatMap((state) => toLspDiagnostics(session, state))
      if (!first.isStale()) await connection.sendDiagnostics({ uri, version: first.version, diagnostics })
      hasNews = comesLater && (await changes)
    }
  }
  const report = (error: unknown): void => {
    if (!isStaleError(error)) connection.console.error(String(error))
  }
  session.onDidChange((uri) => {
    clearTimeout(timers.get(uri))
    timers.set(
      uri,
      setTimeout(() => push(uri).catch(report), PUSH_DELAY),
    )
  })
}

function toLspDiagnostics(session: Session, { diagnostics }: Check): Diagnostic[] {
  return diagnostics.map((diagnostic) => toLspDiagnostic(session, diagnostic))
}
