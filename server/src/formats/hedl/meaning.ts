import { exactValue } from '../../data/collect.js'
import { columnsUnder, keyText, tokenText, type Meaning, type Walk } from '../../data/meaning.js'
import { Node } from '../../data/node.js'
import type { Path } from '../../data/path.js'
import { nextValue } from '../../data/walk.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { formatCount, formatList } from '../../syntax/phrases.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'
import { toJsonSpelling } from '../shared/scalars.js'
import { directiveNamed } from './directives.js'
import { reprintExpression } from './expression.js'
import { BLOCK_STRING, IN_CELL, type Model } from './model.js'
import { HedlNames } from './names.js'
import type { References } from './references.js'
import { blockStringValue, unescapeText } from './strings.js'
import { suggest } from './suggest.js'

export function meaningOf(model: Model, references: References): Meaning {
  const { tree } = model
  const target = (node: NodeId): NodeId => {
    const kind = tree.kind(node)
    if (kind === Kind.Alias) return model.aliasAt(node)?.value ?? NO_NODE
    if (kind === Kind.Ditto) return model.dittoSources.get(node) ?? NO_NODE
    const cell = kind === Kind.Reference ? references.follow(node) : NO_NODE
    return cell === NO_NODE ? NO_NODE : tree.parent(cell)
  }
  return {
    decode: (node) => decode(model, node),
    emit: (node, walk) => emit(model, node, walk, target),
    header: (table) => model.lists.get(table)?.schema?.header ?? NO_NODE,
    target,
    pathSteps: (node) => pathSteps(model, node),
    explain: (node) => explain(model, node),
    suggest: (offset, limit) => suggest(model, offset, limit),
    names: new HedlNames(model, references),
  }
}

function decode({ tree, lists }: Model, node: NodeId): string {
  const source = tree.source(node)
  if (tree.kind(node) === Kind.Key) {
    const parent = tree.parent(node)
    if (tree.kind(parent) === Kind.Member) return lists.get(node + 1)?.type?.name ?? ''
    // A column of children whose type is not declared. Each is two nodes, after the Name of the type.
    const index = (parent - tree.child(tree.parent(parent), Kind.Name) - 1) / 2
    return index === 0 ? 'id' : `field_${index - 1}`
  }
  if (tree.has(node, BLOCK_STRING)) return blockStringValue(source)
  const content = tree.has(node, Flag.Quoted) ? source.slice(1, -1) : source
  return tree.kind(node) === Kind.Number ? toJsonSpelling(content) : unescapeText(content, tree.has(node, IN_CELL))
}

function emit(model: Model, node: NodeId, walk: Walk, target: (node: NodeId) => NodeId): void {
  const { tree, text } = model
  const { sink } = walk
  switch (tree.kind(node)) {
    case Kind.Row:
      return emitRow(model, node, walk)
    case Kind.Reference:
      sink.startObject(node)
      sink.key('@ref', node)
      sink.string(tree.source(node), node)
      return sink.endObject()
    case Kind.Expression:
      return sink.string(String(reprintExpression(text, tree.start(node), tree.end(node))), node)
    default: {
      const source = target(node)
      return source === NO_NODE ? sink.null(node) : walk.replay(exactValue(model.parsing, source), node)
    }
  }
}

/** A row whose blocks of children are not one array each: those of a type are joined, and empty ones leave no key. */
function emitRow({ tree, text, parsing }: Model, row: NodeId, walk: Walk): void {
  const { sink } = walk
  sink.startObject(row)
  let cell = nextValue(tree, row)
  for (const column of columnsUnder(parsing, tree.parent(row))) {
    if (cell === NO_NODE) break
    sink.key(keyText(parsing, column) ?? '', column)
    walk.value(cell)
    cell = nextValue(tree, row, tree.after(cell))
  }
  const tablesByType = new Map<string, NodeId[]>()
  for (let member = row + 1; member < tree.after(row); member = tree.after(member)) {
    if (tree.kind(member) !== Kind.Member) continue
    const table = member + 2
    const count = tree.child(table, Kind.Count)
    const isInline = count !== NO_NODE && text.startsWith(':|', tree.end(count))
    if (!isInline && tree.child(table, Kind.Row) === NO_NODE) continue
    const type = tokenText(parsing, member + 1)
    if (!tablesByType.get(type)?.push(table)) tablesByType.set(type, [table])
  }
  for (const [type, tables] of tablesByType) {
    sink.key(type, tables[0]! - 1)
    sink.startArray(tables[0]!)
    for (const table of tables) {
      for (let child = table + 1; child < tree.after(table); child = tree.after(child))
        if (tree.kind(child) === Kind.Row) walk.value(child)
    }
    sink.endArray()
  }
  sink.endObject()
}

function pathSteps({ tree, lists, parsing }: Model, node: NodeId): Path | undefined {
  const firstIndex = tree.kind(node) === Kind.Row && lists.get(tree.parent(node))?.firstIndex
  return firstIndex ? [firstIndex + new Node(parsing, node).index] : undefined
}

function explain({ tree, types }: Model, node: NodeId): string | undefined {
  const type = tree.kind(node) === Kind.Name ? types.get(tree.source(node)) : undefined
  const directive = tree.kind(node) === Kind.Key ? tree.parent(node) : node
  if (type?.schema && tree.kind(tree.parent(node)) === Kind.Directive)
    return `${type.name} has ${formatCount(type.rowCount, 'row')}, with the columns ${formatList(type.schema.columns)}.`
  if (tree.kind(directive) !== Kind.Directive) return undefined
  return directiveNamed(tree.source(directive + 1).slice(1))?.summary ?? 'An extension. Parsers skip the whole line.'
}
