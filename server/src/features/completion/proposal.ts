import type { CompletionItemKind } from 'vscode-languageserver-types'
import type { Edit, Span } from '../../syntax/text.js'

/** A completion, before it is fitted to what the client can do. */
export interface Proposal {
  readonly label: string
  readonly kind: CompletionItemKind
  readonly span: Span
  /** What it inserts. Absent if it is of no use without snippets. */
  readonly text?: string | undefined
  /** What it inserts where the client has snippets. */
  readonly snippet?: string | undefined
  /** What the typed text is matched against, if not the label. */
  readonly filterText?: string | undefined
  readonly detail?: string | undefined
  readonly documentation?: string | undefined
  readonly alsoEdits?: readonly Edit[]
}

/** The distinct entries, the most frequent first. */
export function byFrequency<T>(entries: Iterable<T>): T[] {
  const counts = new Map<T, number>()
  for (const entry of entries) counts.set(entry, (counts.get(entry) ?? 0) + 1)
  return [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!)
}
