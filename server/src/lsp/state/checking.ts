/** A snapshot's diagnostics: the rules' at once, and the schema's and the token budget's when the background has them. */
import { lint, needsTokenCount } from '../../lint/engine/lint.js'
import { findAssociation, type Association } from '../../schema/association.js'
import { unusableSchema } from '../../schema/schemas.js'
import type { Diagnostic } from '../../syntax/diagnostic.js'
import { isStaleError } from '../background/background.js'
import type { Session, Snapshot } from './requests.js'

/** More than this helps nobody, and slows the editor. */
const MOST_SHOWN = 1_000

export interface Check {
  /** What is known so far. */
  readonly diagnostics: readonly Diagnostic[]
  /** Present while background work is under way. It tells whether `diagnostics` then changed. */
  readonly pending: Promise<boolean> | undefined
}

const checks = new WeakMap<Snapshot, Check>()

export function check(session: Session, snapshot: Snapshot): Check {
  const known = checks.get(snapshot) ?? startCheck(session, snapshot)
  checks.set(snapshot, known)
  return known
}

function startCheck(session: Session, snapshot: Snapshot): Check {
  const { config, plugins, schemaUri, isIgnored } = snapshot.project
  if (isIgnored) return { diagnostics: [], pending: undefined }
  const association = findAssociation(snapshot.document, schemaUri)
  const run = (others?: Diagnostic[], tokenCount?: number): Diagnostic[] =>
    lint(snapshot.document, { maxDiagnostics: MOST_SHOWN, ...config }, { plugins, others, tokenCount })
  const state: { -readonly [Part in keyof Check]: Check[Part] } = { diagnostics: run(), pending: undefined }
  if (!association && !needsTokenCount(config)) return state

  const finish = async (): Promise<boolean> => {
    const [violations, tokenCount] = await Promise.all([
      association ? validate(session, snapshot, association) : [],
      needsTokenCount(config) ? count(session, snapshot) : undefined,
    ])
    state.pending = undefined
    if (snapshot.isStale() || (violations.length === 0 && tokenCount === undefined)) return false
    state.diagnostics = run(violations, tokenCount)
    return true
  }
  state.pending = finish()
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
    return await session.background.run('count', [snapshot.input.text, snapshot.project.tokenizer], () =>
      snapshot.isStale(),
    )
  } catch (error) {
    if (!isStaleError(error)) session.warnOnce(`Pith cannot count tokens. ${(error as Error).message}`)
    return undefined
  }
}
