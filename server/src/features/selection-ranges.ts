import type { SelectionRange } from 'vscode-languageserver-types'
import type { Document } from '../document/document.js'
import { insideQuotes } from '../syntax/enclosures.js'
import type { Span } from '../syntax/text.js'
import { NO_NODE } from '../syntax/tree.js'

/** The text inside the quotes, then the token, then each node around it. */
export function selectionRange({ tree, text, lines }: Document, offset: number): SelectionRange {
  const innermost = tree.at(offset)
  const inside = insideQuotes(tree, innermost)
  const spans: Span[] = inside ? [inside] : []
  for (let id = innermost; id !== NO_NODE; id = tree.parent(id))
    spans.push({ start: skipWhitespace(text, tree.start(id), offset), end: tree.end(id) })

  let outer: Span = { start: 0, end: text.length }
  let selection: SelectionRange = { range: lines.range(outer) }
  for (const span of spans.reverse()) {
    if (offset < span.start || offset > span.end || (span.start === outer.start && span.end === outer.end)) continue
    selection = { range: lines.range(span), parent: selection }
    outer = span
  }
  return selection
}

/** An indented block starts at the line break after its key, which nobody wants selected. */
function skipWhitespace(text: string, start: number, limit: number): number {
  let at = start
  while (at < limit && /\s/.test(text[at]!)) at++
  return at
}
