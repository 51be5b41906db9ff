import type { Lens } from '../../features/code-lens.js'
import { isStaleError } from '../background/background.js'
import { tokenizerLabel } from '../background/jobs.js'
import { addressOf } from './markdown.js'
import { onPithRequest } from './pith-requests.js'
import { COMPARE_COMMAND } from '../protocol.js'
import { settle } from '../state/checking.js'
import type { Feature } from '../state/requests.js'
import type { Snapshot } from '../state/snapshot.js'

/** In characters. Up to here, counting again after an edit is quicker than waiting for a pause in the typing. */
const QUICKLY_COUNTED = 4_000_000

export const tokenHandlers: Feature = (session) => {
  const { connection, background } = session
  const counted = new WeakMap<Snapshot['content'], Lens[]>()

  connection.onCodeLens(
    session.answerForEach(async (snapshot, _params, token) => {
      const { input, project, editor, content } = snapshot
      if (!editor.codeLens.enabled) return []
      const isStale = (): boolean => token.isCancellationRequested || snapshot.isStale()
      try {
        // After the full pass, so that the two neither compete for a core nor peak in memory together.
        if (snapshot.size > QUICKLY_COUNTED) await settle(session, snapshot)
        const lenses =
          counted.get(content) ??
          (await background.run('lenses', [input, project.tokenizer, editor.codeLens.baseline], isStale))
        if (snapshot.block) counted.set(content, lenses)
        const address = await addressOf(session, snapshot)
        // With no command, a lens is a label.
        const action = session.options.commands ? { command: COMPARE_COMMAND, arguments: [address] } : { command: '' }
        return lenses.map(({ range, title }) => ({ range, command: { title, ...action } }))
      } catch (error) {
        if (isStaleError(error)) throw error
        session.warnOnce(`Pith cannot count tokens. ${(error as Error).message}`)
        return []
      }
    }),
  )

  onPithRequest(connection, 'pith/countTokens', async ({ uri, text }, token) => {
    const [snapshot, { tokenizer }] = await Promise.all([session.snapshot(uri), session.settings(uri)])
    const counted = text === undefined ? snapshot?.input : { text }
    if (counted === undefined) throw new Error('The document is not open.')
    const isStale = (): boolean => token.isCancellationRequested || (snapshot?.isStale() ?? false)
    if (text === undefined) await snapshot?.pause()
    return {
      tokens: await background.run('count', [counted, tokenizer], isStale),
      tokenizer: tokenizerLabel(tokenizer),
    }
  })

  return { codeLensProvider: { resolveProvider: false } }
}
