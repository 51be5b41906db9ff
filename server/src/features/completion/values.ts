import { CompletionItemKind } from 'vscode-languageserver-types'
import { tokenText } from '../../data/meaning.js'
import { fromPlain, isScalarValue, type Scalar } from '../../data/value.js'
import type { SchemaHints } from '../../schema/hints.js'
import { Kind } from '../../syntax/kind.js'
import { cellsInColumn, valuesOfSiblings } from './neighbours.js'
import { byFrequency, type Proposal } from './proposal.js'
import type { Slot } from './slots.js'

const LONGEST_VALUE = 200

/** Numbers are left out: accepting `12` by accident, with Enter after typing `1`, would change the data. */
const REUSABLE = new Set([Kind.String, Kind.Boolean, Kind.Null, Kind.Reference, Kind.Alias])

/** The values that the schema lists, then those that the column or the same key of sibling records already has. */
export function valueProposals(
  { document, node, span, before }: Slot,
  typed: string,
  hints: SchemaHints | undefined,
): Proposal[] {
  const { tree, format } = document
  const within = node.parent!
  const quote = /^["']/.exec(typed)?.[0] ?? ''
  const proposals = new Map<string, Proposal>()
  const offer = (spelled: string | undefined, plain: string, kind: CompletionItemKind): void => {
    if (spelled === undefined || proposals.has(spelled) || spelled.includes('\n')) return
    proposals.set(spelled, { label: spelled, kind, span, text: before + spelled, filterText: quote + plain + quote })
  }
  const offerScalar = (value: Scalar, kind: CompletionItemKind): void => {
    const spelled =
      quote && typeof value === 'string'
        ? format.spelling?.quoted(value, within)
        : format.spelling?.scalar(value, within)
    offer(spelled, typeof value === 'string' ? value : (spelled ?? ''), kind)
  }

  for (const value of hints?.values(node.path).map(fromPlain) ?? []) {
    if (isScalarValue(value)) offerScalar(value, CompletionItemKind.EnumMember)
  }
  const used =
    within.kind === Kind.Row
      ? cellsInColumn(document, node)
      : within.kind === Kind.Member
        ? valuesOfSiblings(document, within)
        : []
  const reusable = used.filter((id) => REUSABLE.has(tree.kind(id)) && tree.end(id) - tree.start(id) <= LONGEST_VALUE)
  const bySource = new Map(reusable.map((id) => [tree.source(id), id]))
  for (const source of byFrequency(reusable.map((id) => tree.source(id)))) {
    const id = bySource.get(source)!
    if (tree.kind(id) === Kind.String && format.spelling) offerScalar(tokenText(document, id), CompletionItemKind.Value)
    else if (source !== '') offer(source, source, CompletionItemKind.Value)
  }
  return [...proposals.values()]
}
