import { DocumentDiagnosticReportKind, type Diagnostic } from 'vscode-languageserver'
import { within } from '../background/background.js'
import { check } from '../state/checking.js'
import { toLspDiagnostic } from './mapping.js'
import type { Feature, Session, Snapshot } from '../state/requests.js'

/** Background results that come within this time go out with the rest, so that their squiggles do not flicker. */
const PATIENCE = 25
/** For a larger document they never do, so waiting would only slow each keystroke. */
const LARGEST_WAITED_FOR = 200_000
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
    const items = await session.answer(async (snapshot) => {
      const { pending } = check(session, snapshot)
      if (pending && (await isLate(snapshot, pending))) {
        if (canRefresh)
          void pending.then(
            (changed) => changed && connection.sendRequest('workspace/diagnostic/refresh').catch(() => {}),
          )
        else await waitWithoutRefresh(session, snapshot, pending)
      }
      return currentDiagnostics(session, snapshot)
    })(params, token)
    return { kind: DocumentDiagnosticReportKind.Full, items: items ?? [] }
  })
  if (!pulls) pushOnChange(session)
  return pulls
    ? { diagnosticProvider: { identifier: 'pith', interFileDependencies: false, workspaceDiagnostics: false } }
    : {}
}

async function isLate({ input }: Snapshot, pending: Promise<boolean>): Promise<boolean> {
  return input.text.length > LARGEST_WAITED_FOR || (await within(PATIENCE, pending)) === undefined
}

async function waitWithoutRefresh(session: Session, snapshot: Snapshot, pending: Promise<boolean>): Promise<void> {
  const isDownloading = (): boolean => session.schemas.pendingDownloads > 0
  if (isDownloading() && check(session, snapshot).diagnostics.length === 0)
    await within(PATIENCE_WITH_DOWNLOAD, pending)
  if (!isDownloading()) await within(PATIENCE_WITHOUT_REFRESH, pending)
}

function pushOnChange(session: Session): void {
  const { connection } = session
  const timers = new Map<string, ReturnType<typeof setTimeout>>()
  const push = async (uri: string): Promise<void> => {
    timers.delete(uri)
    const snapshot = await session.snapshot(uri)
    if (!snapshot) return connection.sendDiagnostics({ uri, diagnostics: [] })
    const publish = async (): Promise<void> => {
      if (!snapshot.isStale())
        await connection.sendDiagnostics({
          uri,
          version: snapshot.version,
          diagnostics: currentDiagnostics(session, snapshot),
        })
    }
    const { pending } = check(session, snapshot)
    const comesLater = pending && (await isLate(snapshot, pending))
    await publish()
    if (comesLater && (await pending)) await publish()
  }
  session.onDidChange((uri) => {
    clearTimeout(timers.get(uri))
    timers.set(
      uri,
      setTimeout(() => push(uri).catch((error: unknown) => connection.console.error(String(error))), PUSH_DELAY),
    )
  })
}

function currentDiagnostics(session: Session, snapshot: Snapshot): Diagnostic[] {
  return check(session, snapshot).diagnostics.map((diagnostic) =>
    toLspDiagnostic(session, snapshot.document.lines, diagnostic),
  )
}
