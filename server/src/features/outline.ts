import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver-types'
import type { Node } from '../data/node.js'
import type { Document } from '../document/document.js'
import { Kind, isContainer, isValue } from '../syntax/kind.js'
import { formatCount, formatList, shorten } from '../syntax/phrases.js'
import type { Span } from '../syntax/text.js'
import { columnLabel, columnsOf } from './tables/columns.js'

export const MOST_SYMBOLS = 5_000
const DEEPEST_LEVEL = 100
const LONGEST_NAME = 100

const SYMBOL_KINDS: Partial<Record<Kind, SymbolKind>> = {
  [Kind.Object]: SymbolKind.Module,
  [Kind.Array]: SymbolKind.Array,
  [Kind.Table]: SymbolKind.Struct,
  [Kind.String]: SymbolKind.String,
  [Kind.Number]: SymbolKind.Number,
  [Kind.Boolean]: SymbolKind.Boolean,
  [Kind.Null]: SymbolKind.Null,
}

/** Keys, list items and directives. It is filled level by level, so that the cap drops the deepest first. */
export function outline(document: Document, most: number = MOST_SYMBOLS): DocumentSymbol[] {
  const top: DocumentSymbol[] = []
  const pending = [{ parent: document.root, symbols: top, level: 0 }]
  let count = 0
  for (const { parent, symbols, level } of pending) {
    for (const [node, name] of entriesOf(parent)) {
      if (count++ === most) return top
      const value = node.kind === Kind.Member ? node.value : node
      const symbol = symbolFor(document, node, value, name)
      symbols.push(symbol)
      if ((value?.kind === Kind.Object || value?.kind === Kind.Array) && level < DEEPEST_LEVEL)
        pending.push({ parent: value, symbols: (symbol.children = []), level: level + 1 })
    }
  }
  return top
}

/** The scalars of an array are left out, as they would only crowd the outline. */
function* entriesOf(parent: Node): Generator<[Node, string]> {
  let index = 0
  for (const child of parent.children()) {
    const { kind } = child
    if (kind === Kind.Member) yield [child, child.name ?? '']
    else if (kind === Kind.Directive) yield [child, directiveName(child)]
    else if (parent.kind === Kind.Root && kind === Kind.Table) yield [child, '(root)']
    else if (parent.kind === Kind.Root && isContainer(kind)) yield* entriesOf(child)
    else if (isContainer(kind)) yield [child, String(index)]
    if (isValue(kind)) index++
  }
}

/** As written, up to the end of the first thing that it names: `%S:Boat`. */
function directiveName(directive: Node): string {
  const last = directive.child(Kind.Name) ?? directive.child(Kind.Key) ?? directive
  return directive.reading.tree.text.slice(directive.start, last.end)
}

function symbolFor(document: Document, node: Node, value: Node | undefined, name: string): DocumentSymbol {
  const { lines } = document
  const key = node.kind === Kind.Member || node.kind === Kind.Directive ? node.child(Kind.Key) : undefined
  const firstLine: Span = { start: node.start, end: Math.min(node.end, lines.line(lines.lineAt(node.start)).end) }
  return {
    name: visibleName(name),
    detail: value && detailOf(document, value),
    kind:
      node.kind === Kind.Directive
        ? SymbolKind.Constant
        : (SYMBOL_KINDS[value?.kind ?? Kind.Null] ?? SymbolKind.Variable),
    range: lines.range(node),
    selectionRange: lines.range(key ?? { start: node.start, end: Math.max(node.start, firstLine.end) }),
  }
}

/** Editors reject a symbol whose name is blank. */
export function visibleName(name: string): string {
  const shown = shorten(name, LONGEST_NAME)
  return shown.trim() === '' ? JSON.stringify(shown) : shown.replace(/\r?\n|\r/g, '↵')
}

function detailOf(document: Document, value: Node): string | undefined {
  if (value.kind === Kind.Array) return formatCount(value.rowCount, 'item')
  if (value.kind === Kind.Table) {
    const names = columnsOf(document, value.id)
      .slice(0, 13)
      .map((column) => columnLabel(document, column))
    return `${formatCount(value.rowCount, 'row')}: ${formatList(names)}`
  }
  if (value.kind === Kind.Object || !isValue(value.kind)) return undefined
  return shorten(value.kind === Kind.String ? value.text : value.source).replace(/\s+/g, ' ')
}
