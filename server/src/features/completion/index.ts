import {
  CompletionItemKind,
  InsertTextFormat,
  InsertTextMode,
  type CompletionItem,
  type CompletionList,
} from 'vscode-languageserver-types'
import type { Suggestion } from '../../data/meaning.js'
import type { Document } from '../../document/document.js'
import { indentUnit } from '../../formats/shared/indent-unit.js'
import type { SchemaHints } from '../../schema/hints.js'
import { Kind } from '../../syntax/kind.js'
import { indentationAt, skipBlanks, type Span } from '../../syntax/text.js'
import { keyProposals } from './keys.js'
import type { Proposal } from './proposal.js'
import { slotsAt } from './slots.js'
import { rowProposal, tableProposal } from './snippets.js'
import { valueProposals } from './values.js'

export const MOST_COMPLETIONS = 200

export interface CompletionOptions {
  /** The client expands snippets. */
  readonly snippets: boolean
  /** The client can insert lines as they are, and not indent them like the line of the cursor. */
  readonly asIs?: boolean
  /** Offer only what follows a sigil, such as IDs after `@`. */
  readonly namesOnly?: boolean
  readonly hints?: SchemaHints | undefined
}

const SUGGESTION_KINDS: Record<Suggestion['category'], CompletionItemKind> = {
  directive: CompletionItemKind.Keyword,
  type: CompletionItemKind.Struct,
  alias: CompletionItemKind.Constant,
  id: CompletionItemKind.Reference,
  variable: CompletionItemKind.Variable,
}

export function completions(document: Document, offset: number, options: CompletionOptions): CompletionList {
  const usable = proposalsAt(document, offset, options).filter(({ text }) => options.snippets || text !== undefined)
  const isIncomplete = usable.length >= MOST_COMPLETIONS
  // The client filters what it gets, but cannot bring back what the cap dropped.
  const shown =
    usable.length > MOST_COMPLETIONS ? usable.filter((proposal) => matchesTyped(document, offset, proposal)) : usable
  return {
    isIncomplete,
    items: shown.slice(0, MOST_COMPLETIONS).map((proposal, rank) => toItem(document, proposal, rank, options)),
  }
}

function proposalsAt(document: Document, offset: number, { hints, namesOnly }: CompletionOptions): Proposal[] {
  const { text, lines, meaning } = document
  const node = document.nodeAt(offset)
  if (node.kind === Kind.Comment && node.start < offset) return []
  const suggested = (meaning.suggest?.(offset, MOST_COMPLETIONS) ?? []).map(fromSuggestion)
  const followsSigil = suggested.length > 0 && /\S/.test(text[offset - 1] ?? '')
  if (namesOnly || followsSigil) return suggested

  const { key, value, row } = slotsAt(document, offset)
  const typed = ({ start }: Span): string => text.slice(start, offset)
  const line = lines.line(lines.lineAt(offset))
  const endsLine = key && skipBlanks(text, key.span.end, line.end) === line.end
  return [
    ...(row ? rowProposal(document, row) : []),
    ...(key ? keyProposals(key, typed(key.span), hints) : []),
    ...(value ? valueProposals(value, typed(value.span), hints) : []),
    ...suggested,
    ...(key?.after && endsLine ? tableProposal(document, key.span) : []),
  ]
}

function fromSuggestion({ label, category, snippet, detail, start, end }: Suggestion): Proposal {
  return { label, kind: SUGGESTION_KINDS[category], span: { start, end }, text: label, snippet, detail }
}

function matchesTyped({ text }: Document, offset: number, { span, label, filterText }: Proposal): boolean {
  return (filterText ?? label).toLowerCase().includes(text.slice(span.start, offset).toLowerCase())
}

function toItem(
  document: Document,
  proposal: Proposal,
  rank: number,
  { snippets, asIs = false }: CompletionOptions,
): CompletionItem {
  const { label, kind, span, text, detail, documentation, filterText, alsoEdits } = proposal
  const { lines } = document
  const snippet = snippets ? proposal.snippet : undefined
  const inserted = snippet ?? text ?? label
  const isInBlock = document.options.placement?.prefix !== undefined
  return {
    label,
    kind,
    detail,
    documentation,
    filterText,
    sortText: String(rank).padStart(3, '0'),
    textEdit: {
      range: lines.range(span),
      newText: isInBlock ? withPrefixes(document, span, inserted, asIs) : inserted,
    },
    insertTextMode: isInBlock && asIs ? InsertTextMode.asIs : undefined,
    insertTextFormat: snippet === undefined ? InsertTextFormat.PlainText : InsertTextFormat.Snippet,
    additionalTextEdits: alsoEdits?.length ? lines.textEdits(alsoEdits) : undefined,
  }
}

/** In a block, the editor would indent by the settings of the file around it, and knows of no prefix but blanks. */
function withPrefixes(
  { text, tree, lines, options }: Document,
  { start }: Span,
  inserted: string,
  asIs: boolean,
): string {
  const { prefix = '', lineBreak = '\n' } = options.placement ?? {}
  const opening = prefix + indentationAt(text, start)
  const startsLine = start === lines.line(lines.lineAt(start)).start
  const missingMargin = startsLine ? prefix.slice(lines.position(start).character) : ''
  const nextLine = (_: string, tabs: string): string =>
    lineBreak + (asIs ? opening : opening.trimStart()) + indentUnit(tree, options).repeat(tabs.length)
  return missingMargin + inserted.replace(/\n(\t*)/g, nextLine)
}
