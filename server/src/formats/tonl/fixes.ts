/** Fixes that restructure several lines. */
import { Node } from '../../data/node.js'
import type { Reading } from '../../data/meaning.js'
import type { Fix } from '../../syntax/diagnostic.js'
import { Kind } from '../../syntax/kind.js'
import {
  indentationAt,
  insertion,
  lineEndAt,
  lineEndingOf,
  lineStartAt,
  type Edit,
  type Span,
} from '../../syntax/text.js'
import type { NodeId, Tree } from '../../syntax/tree.js'
import { indentUnit } from '../shared/indent-unit.js'
import { spellKey } from './spelling.js'

/** Indents each line of a node by one more level, but not the later lines of a long string. */
function indentLines(tree: Tree, node: NodeId, unit: string): Edit[] {
  const { text } = tree
  const edits: Edit[] = []
  for (let at = lineStartAt(text, tree.start(node)); at < tree.end(node); at = text.indexOf('\n', at) + 1 || Infinity) {
    const holder = tree.at(at)
    const isInString = tree.kind(holder) === Kind.String && tree.start(holder) < at
    if (!isInString && lineEndAt(text, at) > at) edits.push(insertion(at, unit))
  }
  return edits
}

export function wrapInRoot(tree: Tree, top: NodeId): Fix {
  const { text } = tree
  const opener = insertion(lineStartAt(text, tree.start(top)), `root:${lineEndingOf(text)}`)
  return {
    title: 'Put everything under "root:"',
    safe: true,
    edits: [opener, ...indentLines(tree, top, indentUnit(tree, {}))],
  }
}

/** Gives each record under a table's header a header of its own. */
export function indexRecords(reading: Reading, array: NodeId, braces: Span): Fix {
  const { tree } = reading
  const { text } = tree
  const unit = indentUnit(tree, {})
  const edits = Array.from(new Node(reading, array).values()).flatMap((record, index) => {
    const keys = Array.from(record.children(Kind.Member), (member) => spellKey(member.name ?? ''))
    const header = `${indentationAt(text, record.start)}[${index}]{${keys.join(',')}}:${lineEndingOf(text)}`
    return [insertion(lineStartAt(text, record.start), header), ...indentLines(tree, record.id, unit)]
  })
  return { title: 'Give each record an index, as in [0]{…}:', safe: true, edits: [{ ...braces, text: '' }, ...edits] }
}

export function renumber(reading: Reading, array: NodeId): Fix {
  const list = new Node(reading, array)
  // An item whose index is garbled has its own error, but still takes a place.
  const headerEnd = lineEndAt(reading.tree.text, list.start)
  const indexes = [...list.children(Kind.Name)].filter(({ start }) => start > headerEnd)
  const edits = indexes.flatMap(({ start, end, source }, index) =>
    /^\[\d+\]$/.test(source) ? [{ start, end, text: `[${index}]` }] : [],
  )
  const count = list.child(Kind.Count)
  if (count) edits.push({ start: count.start, end: count.end, text: String(list.rowCount) })
  return { title: 'Number and count the items afresh', safe: false, edits }
}
