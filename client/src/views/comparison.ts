import type { Uri } from 'vscode'
import { openAs } from '../commands/conversion.js'
import { fileNameOf, inputOf, labelOf, sourceOf } from '../input.js'
import { describeErrors } from '../messages.js'
import type { Server } from '../server.js'
import type { ComparisonState, OpenTarget } from '../webviews/channel.js'
import type { Panels } from './panels.js'

/** Compare Tokens: what the data costs in each format. */
export async function compareTokens(server: Server, panels: Panels, resource?: Uri | string): Promise<void> {
  const input = await inputOf(server, resource)
  if (!input) return
  const label = labelOf(input)
  panels.show<ComparisonState, OpenTarget>([input.uri.toString(), input.format, input.selection], {
    page: 'comparison',
    title: `Tokens: ${fileNameOf(input.uri)}`,
    follows: input.selection === undefined ? input.uri : undefined,
    async load(token) {
      const result = await server.request('pith/compare', { source: await sourceOf(server, input) }, token)
      if ('rows' in result) return { label, ...result }
      return { problem: `Pith cannot compare ${label} while it has errors.`, details: describeErrors(result) }
    },
    act: ({ target }) => openAs(server, input, target),
  })
}
