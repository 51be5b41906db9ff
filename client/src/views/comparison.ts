import type { CancellationToken, Uri } from 'vscode'
import type { Target } from '../../../server/src/lsp/protocol.js'
import { openAs } from '../commands/conversion.js'
import { fileNameOf, type Input, inputOf, labelOf, sourceOf } from '../input.js'
import { describeErrors } from '../messages.js'
import type { Server } from '../server.js'
import type { ComparisonState, OpenTarget, Problem } from '../webviews/channel.js'
import type { Panels } from './panels.js'

/** The formats that most people came to compare. */
const COUNTED_FIRST = ['json-compact', 'toon', 'json']

/** Compare Tokens: what the data costs in each format. */
export async function compareTokens(server: Server, panels: Panels, resource?: Uri | string): Promise<void> {
  const input = await inputOf(server, resource)
  if (!input) return
  panels.show<ComparisonState, OpenTarget>([input.block ?? input.uri.toString(), input.format, input.selection], {
    page: 'comparison',
    title: `Tokens: ${fileNameOf(input.uri)}`,
    follows: input.selection === undefined ? input.uri : undefined,
    load: (token, showSoFar) => countInTurn(server, input, token, showSoFar),
    act: ({ target }) => openAs(server, input, target),
  })
}

/** One request for each format, so that each bar shows when it is counted and closing the view ends the work. */
async function countInTurn(
  server: Server,
  input: Input,
  token: CancellationToken,
  showSoFar: (state: ComparisonState) => void,
): Promise<ComparisonState | Problem> {
  const label = labelOf(input)
  const source = await sourceOf(server, input)
  const rank = ({ id }: Target): number =>
    COUNTED_FIRST.includes(id) ? COUNTED_FIRST.indexOf(id) : COUNTED_FIRST.length
  const pending = (await server.request('pith/targets', null)).toSorted((left, right) => rank(left) - rank(right))
  const rows: ComparisonState['rows'] = []
  // The first request counts only the text as it is written.
  for (let targets: string[] = []; ; targets = [pending.shift()!.id]) {
    const result = await server.request('pith/compare', { source, targets }, token)
    if ('errors' in result) {
      return { problem: `Pith cannot compare ${label} while it has errors.`, details: describeErrors(result) }
    }
    rows.push(...result.rows)
    const state = { ...result, label, rows: [...rows], pending: pending.map((target) => target.label) }
    if (pending.length === 0 || token.isCancellationRequested) return state
    showSoFar(state)
  }
}
