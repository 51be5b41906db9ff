/**
 * A snapshot's diagnostics. The rules' come first, and the schema's and the token budget's when the background has
 * them. While a large file is being typed in, a part answers, and the full pass follows the next pause.
 */
import { CutMap } from '../../document/parts/cut-map.js'
import { countsAbsentLines, mergeDiagnostics, type PlacedDiagnostic } from '../../document/parts/placed-diagnostics.js'
import { collectFindings } from '../../lint/engine/findings.js'
import { needsTokenCount } from '../../lint/engine/lint.js'
import type { Association } from '../../schema/association.js'
import { unusableSchema } from '../../schema/schemas.js'
import type { Diagnostic } from '../../syntax/diagnostic.js'
import { isStaleError, within } from '../background/background.js'
import type { Linting } from '../background/queries.js'
import type { Session } from './requests.js'
import type { Snapshot } from './snapshot.js'

/** More than this helps nobody, and slows the editor. */
const MOST_SHOWN = 1_000
/** How long the last pass's schema errors stand in for the new ones, so that their squiggles do not flicker. */
const PATIENCE = 3_000

export interface Check {
  /** What is known so far. */
  readonly diagnostics: readonly PlacedDiagnostic[]
  /** Present while background work is under way. It tells whether `diagnostics` then changed. */
  readonly pending: Promise<boolean> | undefined
}

export interface FullCheck extends Check {
  readonly linting: Linting
}

const fullChecks = new WeakMap<Snapshot | Snapshot['content'], Promise<FullCheck>>()
const partChecks = new WeakMap<Snapshot, Check | undefined>()
let lastLintingId = 0

/** Of the whole document. It rejects with ContentModified if a large one changes first. */
export function check(session: Session, snapshot: Snapshot): Promise<FullCheck> {
  const known = fullChecks.get(snapshot) ?? fullChecks.get(snapshot.content) ?? startCheck(session, snapshot)
  fullChecks.set(snapshot, known)
  return known
}

/** From a part, where one will do. Only for a client that can be told of what the full pass finds. */
export async function quickCheck(session: Session, snapshot: Snapshot): Promise<Check> {
  if (!partChecks.has(snapshot)) partChecks.set(snapshot, checkPart(session, snapshot))
  return partChecks.get(snapshot) ?? check(session, snapshot)
}

/** The full pass, after a pause in the typing. Undefined if another edit comes first. */
export async function settle(session: Session, snapshot: Snapshot): Promise<FullCheck | undefined> {
  try {
    await snapshot.pause()
    return await check(session, snapshot)
  } catch (error) {
    if (!isStaleError(error)) session.connection.console.error(String(error))
    return undefined
  }
}

function checkPart(session: Session, snapshot: Snapshot): Check | undefined {
  const { config, plugins, isIgnored } = snapshot.project
  const { lastPass, changes = [] } = snapshot.origin.version
  const part = isIgnored ? undefined : snapshot.part()
  if (!part || !lastPass) return undefined
  const found = collectFindings(part, config, {}).diagnostics
  // Only the full pass can tell whether the header of a long table has the right count.
  const isInNewText = (line: number): boolean =>
    changes.some(({ start, newEnd }) => start.line <= line && line <= newEnd.line)
  const isOpenCount = ({ code, start }: Diagnostic): boolean =>
    code === 'count-mismatch' && isInNewText(part.lines.lineAt(start)) && countsAbsentLines(part, start)
  if (found.some(isOpenCount)) return undefined

  const skipped = new Set(plugins.map(({ id }) => id))
  const diagnostics = mergeDiagnostics(lastPass.diagnostics, { part, found, edited: lastPass.cuts.edited, skipped })
  const finish = async (): Promise<boolean> => {
    const full = await settle(session, snapshot)
    if (full?.pending) await within(PATIENCE, full.pending)
    partChecks.set(snapshot, undefined)
    if (!full || snapshot.isStale()) return false
    return full.pending !== undefined || JSON.stringify(full.diagnostics) !== JSON.stringify(diagnostics)
  }
  return { diagnostics, pending: finish() }
}

async function startCheck(session: Session, snapshot: Snapshot): Promise<FullCheck> {
  const { config, schemaUri, isIgnored } = snapshot.project
  const { version, largeFiles } = snapshot.origin
  const linting: Linting = { id: ++lastLintingId, config: { maxDiagnostics: MOST_SHOWN, ...config } }
  // One query, so that a pass that has started is of use even if the next key comes before it ends.
  const { diagnostics, association, cuts } = await snapshot.ask('fullPass', [
    isIgnored ? undefined : linting,
    schemaUri,
    snapshot.isLarge ? largeFiles.cutSize : undefined,
  ])
  const state: { -readonly [Part in keyof FullCheck]: FullCheck[Part] } = { diagnostics, linting, pending: undefined }
  const record = (found: readonly PlacedDiagnostic[]): void => {
    if (cuts) version.record({ cuts: new CutMap(cuts), diagnostics: found })
  }
  const isAwaited = ({ code }: PlacedDiagnostic): boolean => code === 'schema' || code === 'token-budget'
  record([...diagnostics, ...(version.lastPass?.diagnostics.filter(isAwaited) ?? [])])

  const finish = async (): Promise<boolean> => {
    const [others, tokenCount] = await Promise.all([
      association ? validate(session, snapshot, association) : [],
      needsTokenCount(config) ? count(session, snapshot) : undefined,
    ])
    const isNews = !snapshot.isStale() && (others.length > 0 || tokenCount !== undefined)
    if (isNews) {
      const complete = { ...linting, id: ++lastLintingId, others, tokenCount }
      Object.assign(state, { diagnostics: await snapshot.ask('diagnostics', [complete]), linting: complete })
    }
    if (!snapshot.isStale()) record(state.diagnostics)
    return isNews
  }
  if (isIgnored || (!association && !needsTokenCount(config))) record(diagnostics)
  else
    state.pending = finish()
      .catch(() => false)
      .finally(() => (state.pending = undefined))
  // An edit would cut background work short, so only a finished check holds for later versions.
  if (!state.pending) fullChecks.set(snapshot.content, Promise.resolve(state))
  return state
}

async function validate(session: Session, snapshot: Snapshot, association: Association): Promise<Diagnostic[]> {
  try {
    const set = await session.loadSchema(association, snapshot.uri)
    return await session.background.run('validate', [snapshot.input, set], () => snapshot.isStale())
  } catch (error) {
    return isStaleError(error) ? [] : [unusableSchema(association, error)]
  }
}

async function count(session: Session, snapshot: Snapshot): Promise<number | undefined> {
  try {
    return await session.background.run('count', [snapshot.input, snapshot.project.tokenizer], () => snapshot.isStale())
  } catch (error) {
    if (!isStaleError(error)) session.warnOnce(`Pith cannot count tokens. ${(error as Error).message}`)
    return undefined
  }
}
