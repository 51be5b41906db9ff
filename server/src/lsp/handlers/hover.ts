import { MarkupKind } from 'vscode-languageserver'
import { describeColumnCost } from '../../features/hover.js'
import { toPlainText } from '../../features/escape-markdown.js'
import { within } from '../background/background.js'
import { tokenizerLabel } from '../background/jobs.js'
import type { PlacedHover } from '../background/queries.js'
import type { Feature, Session } from '../state/requests.js'
import type { Snapshot } from '../state/snapshot.js'

/** A column's cost is why its header is hovered, so in a small file that one hover waits for the vocabulary to load. */
const PATIENCE = { small: 5_000, large: 30 }
const SMALL_DOCUMENT = 100_000

export const hoverHandlers: Feature = (session) => {
  const rendersMarkdown = session.client.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? true
  const costs = new WeakMap<Snapshot, Map<string, Promise<string>>>()

  const costOf = async (snapshot: Snapshot, column: NonNullable<PlacedHover['column']>): Promise<string> => {
    const known = costs.get(snapshot) ?? new Map<string, Promise<string>>()
    const key = `${column.tableId} ${column.index}`
    const cost = known.get(key) ?? countColumn(session, snapshot, column)
    costs.set(snapshot, known.set(key, cost))
    const patience = snapshot.size < SMALL_DOCUMENT ? PATIENCE.small : PATIENCE.large
    return (await within(patience, cost)) ?? 'Its tokens are being counted. Hover again in a moment.'
  }

  session.connection.onHover(
    session.answer(async (snapshot, { position }, token) => {
      const found = await snapshot.ask('hover', [position, await session.schemaOf(snapshot)], token)
      if (!found) return null
      const markdown = [...found.paragraphs, found.column ? await costOf(snapshot, found.column) : '']
        .filter(Boolean)
        .join('\n\n')
      const contents = rendersMarkdown
        ? { kind: MarkupKind.Markdown, value: markdown }
        : { kind: MarkupKind.PlainText, value: toPlainText(markdown) }
      return { range: found.range, contents }
    }),
  )
  return { hoverProvider: true }
}

/** The lens reports a tokenizer that cannot be loaded, so here a failure only leaves the cost out. */
function countColumn(
  { background }: Session,
  snapshot: Snapshot,
  { tableId, index }: NonNullable<PlacedHover['column']>,
): Promise<string> {
  const { tokenizer } = snapshot.project
  return background
    .run('columnCost', [snapshot.input, tableId, index, tokenizer], () => snapshot.isStale())
    .then(
      ({ tokens, tableTokens }) => describeColumnCost(tokens, tableTokens, tokenizerLabel(tokenizer)),
      () => '',
    )
}
