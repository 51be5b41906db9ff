import { CodeActionKind, CodeActionTriggerKind, type CancellationToken } from 'vscode-languageserver'
import type { CodeAction, CodeActionParams } from 'vscode-languageserver'
import { describeSaving } from '../../features/shrink/saving.js'
import { isStaleError } from '../background/background.js'
import type { ShrinkOffer } from '../background/jobs.js'
import type { Session } from '../state/requests.js'
import type { Snapshot } from '../state/snapshot.js'
import { isWanted, toWorkspaceEdit } from './mapping.js'

/** Editors leave source actions out of the menu of quick fixes and refactorings, so it has a kind for each menu. */
export const SHRINK_SOURCE = 'source.pith.shrink'
const SHRINK_REFACTORING = `${CodeActionKind.RefactorRewrite}.shrink`

/** Quick fixes share that menu, and wait for this action. Above this size it has to be asked for by its kind. */
const LARGEST_UNASKED = 30_000

const REFUSALS = {
  errors: 'Mend the errors first.',
  template: 'A template with placeholders is left as it is.',
  format: 'Pith does not shrink this format.',
}

const offers = new WeakMap<Snapshot, ShrinkOffer>()

/** Its title needs the whole result, so it is worked out only when the user opens a menu, and once per version. */
export async function shrinkAction(
  session: Session,
  snapshot: Snapshot,
  { range: { start }, context }: CodeActionParams,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const kind = [SHRINK_REFACTORING, SHRINK_SOURCE].find((known) => isWanted(known, context))
  if (!kind || context.triggerKind === CodeActionTriggerKind.Automatic) return []
  if (snapshot.project.isIgnored || !snapshot.touches({ start, end: start })) return []
  if (!context.only && (snapshot.size > LARGEST_UNASKED || context.diagnostics.length > 0)) return []
  const offer = offers.get(snapshot) ?? (await findOffer(session, snapshot, token))
  if (!offer) return []
  offers.set(snapshot, offer)
  if (offer.edits.length > 0)
    return [{ title: `Shrink: ${describeSaving(offer)}`, kind, edit: toWorkspaceEdit(session, snapshot, offer.edits) }]
  const reason = offer.refusal ? REFUSALS[offer.refusal] : 'No rewrite saves a token.'
  const showsReason = context.only && session.client.textDocument?.codeAction?.disabledSupport
  return showsReason ? [{ title: 'Shrink', kind, disabled: { reason } }] : []
}

async function findOffer(
  session: Session,
  snapshot: Snapshot,
  token: CancellationToken,
): Promise<ShrinkOffer | undefined> {
  const isStale = (): boolean => token.isCancellationRequested || snapshot.isStale()
  try {
    return await session.background.run('shrink', [snapshot.input, snapshot.project.tokenizer], isStale)
  } catch (error) {
    if (isStaleError(error)) throw error
    session.warnOnce(`Pith cannot count tokens. ${(error as Error).message}`)
    return undefined
  }
}
