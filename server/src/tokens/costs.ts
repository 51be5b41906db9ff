import { jsonText } from '../data/json-text.js'
import { columnsUnder, leafColumns } from '../data/meaning.js'
import type { Node } from '../data/node.js'
import { nextValue, walk } from '../data/walk.js'
import type { Document } from '../document/document.js'
import { templateOf } from '../document/templates/template.js'
import { isError } from '../syntax/diagnostic.js'
import { Kind, isContainer } from '../syntax/kind.js'
import { applyEdits, type Edit, type Span } from '../syntax/text.js'
import { NO_NODE, type NodeId, type Tree } from '../syntax/tree.js'
import type { Counted } from './chunk-cache.js'
import { JsonBaseline } from './json-baseline.js'
import { countOnce, type Tokenizer } from './tokenizer.js'

export type Baseline = 'compact-json' | 'pretty-json'

export interface Cost {
  readonly tokens: number
  /** What the same data costs as JSON. Absent if the document has errors. */
  readonly baseline?: number
}

export interface DocumentCost extends Cost {
  /** The top-level objects, lists and tables of several lines, each with its key. */
  readonly parts: (Span & Cost)[]
}

const MOST_PARTS = 100

export function documentCost(document: Document, tokenizer: Tokenizer, baseline: Baseline): DocumentCost {
  const own = countWithParts(tokenizer, document.text)
  const members = partsOf(document)
  const parts = members.map(({ start, end }) => ({ start, end, tokens: own.part({ start, end }, '', '') }))
  // JSON has no spelling for a line that stands for more entries.
  if (document.diagnostics.some(isError) || templateOf(document)?.lines().length) return { tokens: own.tokens, parts }

  const indent = baseline === 'pretty-json' ? 2 : 0
  const json = new JsonBaseline(indent, document.text.length * 3)
  // A walk gives a repeated key each time, but the data has it once.
  const hasRepeats =
    document.omitted.has('duplicate-key') || document.diagnostics.some(({ code }) => code === 'duplicate-key')
  if (!hasRepeats) walk(document, json)
  const counted = countWithParts(tokenizer, hasRepeats ? jsonText(document.toExactValue(), indent) : json.text)

  // A part is compared with a JSON object that holds only that member.
  const baselineOf = (member: Node): number => {
    const name = member.name ?? ''
    const span = json.members.get(name)
    if (span) return counted.part(span, '{', indent > 0 ? '\n}' : '}')
    return tokenizer.count(jsonText(new Map([[name, member.toExactValue()]]), indent))
  }
  return {
    tokens: own.tokens,
    baseline: counted.tokens,
    parts: parts.map((part, index) => ({ ...part, baseline: baselineOf(members[index]!) })),
  }
}

function countWithParts(tokenizer: Tokenizer, text: string): Counted {
  return (
    tokenizer.chunks?.count(text) ?? {
      tokens: tokenizer.count(text),
      part: ({ start, end }, before, after) => tokenizer.count(before + text.slice(start, end) + after),
    }
  )
}

function partsOf(document: Document): Node[] {
  const parts: Node[] = []
  for (const member of document.root.value?.children(Kind.Member) ?? []) {
    const { value } = member
    if (value && isContainer(value.kind) && member.source.includes('\n') && parts.push(member) === MOST_PARTS) break
  }
  return parts
}

export interface ColumnCost {
  /** How many tokens fewer the document would have without the column's name, cells and delimiters. */
  readonly tokens: number
  readonly tableTokens: number
}

export function columnCost(document: Document, table: Node, columnIndex: number, tokenizer: Tokenizer): ColumnCost {
  const { text, tree } = document
  const removals: Edit[] = []
  const column = leafColumns(document, table.id)[columnIndex]
  // A header that stands elsewhere may serve other tables too.
  if (column !== undefined && column > table.id && column < tree.after(table.id)) {
    removals.push(columnRemoval(document, column))
  }
  for (let row = table.id + 1; row < tree.after(table.id); row = tree.after(row)) {
    if (tree.kind(row) !== Kind.Row) continue
    const cells: NodeId[] = []
    for (let cell = nextValue(tree, row); cell !== NO_NODE; cell = nextValue(tree, row, tree.after(cell))) {
      if (cells.push(cell) > columnIndex + 1) break
    }
    if (columnIndex < cells.length) removals.push(removal(tree, cells, columnIndex))
  }
  const whole = table.parent?.kind === Kind.Member ? table.parent : table
  const counted = countWithParts(tokenizer, text)
  return {
    tokens: counted.tokens - countOnce(tokenizer, applyEdits(text, removals)),
    tableTokens: counted.part(whole, '', ''),
  }
}

/** A group goes with its only column. */
function columnRemoval(document: Document, column: NodeId): Edit {
  const { tree } = document
  const parent = tree.parent(column)
  const siblings = columnsUnder(document, parent)
  if (siblings.length === 1 && tree.kind(parent) === Kind.Column) return columnRemoval(document, parent)
  return removal(tree, siblings, siblings.indexOf(column))
}

/** Takes out one of a list of nodes, with the delimiter after it or else the one before. */
function removal(tree: Tree, nodes: readonly NodeId[], index: number): Edit {
  const [before, node, after] = [nodes[index - 1], nodes[index]!, nodes[index + 1]]
  if (after !== undefined) return { start: tree.start(node), end: tree.start(after), text: '' }
  return { start: before === undefined ? tree.start(node) : tree.end(before), end: tree.end(node), text: '' }
}
