import { CompletionItemKind } from 'vscode-languageserver-types'
import type { Node } from '../../data/node.js'
import type { Document } from '../../document/document.js'
import { Flag, Kind } from '../../syntax/kind.js'
import type { Edit, Span } from '../../syntax/text.js'
import { columnLabel, columnsOf } from '../tables/columns.js'
import type { Proposal } from './proposal.js'
import { ROW_LABEL, type RowSlot } from './slots.js'

/** A row with the table's columns as placeholders. */
export function rowProposal(document: Document, { span, table }: RowSlot): Proposal[] {
  const { format, text } = document
  const syntax = format.rowSyntax?.(table)
  if (!syntax) return []
  const names = columnsOf(document, table.id).map((column) => columnLabel(document, column))
  const keyed = table.has(Flag.Keyed)
  const row = (field: (name: string, number: number) => string): string => {
    const key = keyed ? field('key', 1) + (format.spelling?.afterKey ?? '') : ''
    return syntax.opener + key + names.map((name, index) => field(name, index + (keyed ? 2 : 1))).join(syntax.delimiter)
  }
  // A placeholder that is left as it is must still be one cell.
  const plain = (name: string): string => name.replace(/[^\p{L}\p{N}_.]+/gu, '_') || '_'
  return [
    {
      label: ROW_LABEL,
      kind: CompletionItemKind.Snippet,
      span,
      text: row(plain),
      snippet: row((name, number) => `\${${number}:${plain(name)}}`),
      filterText: text.startsWith(syntax.opener, span.start) ? syntax.opener + ROW_LABEL : undefined,
      detail: row(plain),
      alsoEdits: countEdits(table, span),
    },
  ]
}

/** A count that was right stays right. */
function countEdits(table: Node, span: Span): Edit[] {
  const count = table.child(Kind.Count)
  const { tree } = table.reading
  const begun = tree.at(span.end)
  const isCounted =
    span.end > span.start && (tree.kind(begun) === Kind.Row || tree.kind(tree.parent(begun)) === Kind.Row)
  const rows = table.rowCount - (isCounted ? 1 : 0)
  return count?.source === String(rows) ? [{ start: count.start, end: count.end, text: String(rows + 1) }] : []
}

export function tableProposal({ format }: Document, span: Span): Proposal[] {
  const snippet = format.tableSnippet
  return snippet
    ? [{ label: 'table', kind: CompletionItemKind.Snippet, span, snippet, detail: `A new ${format.name} table` }]
    : []
}
