import { InlayHintKind, type InlayHint } from 'vscode-languageserver-types'
import type { Document } from '../document/document.js'
import { Kind } from '../syntax/kind.js'
import { shorten } from '../syntax/phrases.js'
import type { Span } from '../syntax/text.js'
import { NO_NODE, type NodeId } from '../syntax/tree.js'
import { headerPadding, rowPadding, type Padding } from './tables/alignment.js'
import { cellsOf, columnLabel, columnsOf, nodesTouching } from './tables/columns.js'

export const MOST_HINTS = 10_000
const LONGEST_LABEL = 24

export interface HintSwitches {
  readonly columnNames: boolean
  readonly alignment: boolean
}

type Hint = Omit<InlayHint, 'position'> & { readonly offset: number }

/** Column names, padding that lines columns up, and the defaults that a row leaves out. */
export function inlayHints(document: Document, span: Span, switches: HintSwitches): InlayHint[] {
  const { tree, lines } = document
  // Names before the cells would push the rows out from under the header.
  const alignsHeader = switches.alignment && !switches.columnNames
  const hints: InlayHint[] = []
  for (const id of nodesTouching(tree, span)) {
    const kind = tree.kind(id)
    if (kind !== Kind.Row && !(kind === Kind.Table && alignsHeader)) continue
    const found =
      kind === Kind.Row ? rowHints(document, id, switches, alignsHeader) : headerPadding(document, id).map(paddingHint)
    for (const { offset, ...hint } of found) {
      if (offset < span.start || offset > span.end) continue
      if (hints.push({ position: lines.position(offset), ...hint }) === MOST_HINTS) return hints
    }
  }
  return hints
}

function rowHints(document: Document, row: NodeId, switches: HintSwitches, alignsHeader: boolean): Hint[] {
  const paddings = switches.alignment ? rowPadding(document, row, alignsHeader).map(paddingHint) : []
  const names = switches.columnNames ? nameHints(document, row) : []
  return [...paddings, ...names, ...defaultHints(document, row)].sort((a, b) => a.offset - b.offset)
}

function paddingHint({ offset, width }: Padding): Hint {
  return { offset, label: ' '.repeat(width) }
}

function nameHints(document: Document, row: NodeId): Hint[] {
  const { tree } = document
  const columns = columnsOf(document, tree.parent(row))
  return cellsOf(document, row)
    .slice(0, columns.length)
    .flatMap((cell, index) => {
      if (cell === NO_NODE) return []
      const label = `${oneLine(columnLabel(document, columns[index]!))}:`
      return { offset: tree.start(cell), label, kind: InlayHintKind.Parameter, paddingRight: true }
    })
}

function defaultHints({ tree, meaning }: Document, row: NodeId): Hint[] {
  const omitted = meaning.omittedCells?.(row)
  if (!omitted?.length) return []
  const label = omitted.map(([name, source]) => `${oneLine(name)}: ${oneLine(source)}`).join(', ')
  return [
    { offset: tree.end(row), label, tooltip: 'Left out of this row, and filled from the defaults.', paddingLeft: true },
  ]
}

function oneLine(text: string): string {
  return shorten(text, LONGEST_LABEL).replace(/\s/g, ' ')
}
