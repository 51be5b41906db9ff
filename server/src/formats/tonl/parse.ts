import { tokenText, type Suggestion, type Walk } from '../../data/meaning.js'
import { Node } from '../../data/node.js'
import { nextValue } from '../../data/walk.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { lineStartAt } from '../../syntax/text.js'
import { NO_NODE, type NodeId, type Tree } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { restart } from '../shared/restart.js'
import { checkDelimiterInUse, findDeclaration } from './directives.js'
import { HINTS } from './hints.js'
import { parseJsonCell } from './json-cell.js'
import { Parser } from './parser.js'
import { referenceDelimiter } from './reference.js'
import { TRIPLE, decodeToken } from './tokens.js'

const delimiters = new WeakMap<Tree, string>()

export function delimiterOf(tree: Tree): string {
  return delimiters.get(tree) ?? ','
}

export function parseData(parsing: Parsing): void {
  const { text, tree, meaning } = parsing
  const indexes = new Map<NodeId, number>()
  let wrapper = NO_NODE
  meaning.decode = (node) => decodeToken(tree.source(node), tree.type(node), delimiterOf(tree))
  meaning.emit = (node, walk) =>
    tree.kind(node) === Kind.Object ? walk.value(wrapper) : emitDerived(parsing, node, walk, indexes)
  meaning.pathSteps = (node) => (node === wrapper ? [] : indexes.has(node) ? [indexes.get(node)!] : undefined)
  meaning.explain = (node) =>
    node === wrapper + 1 && wrapper !== NO_NODE ? ROOT_EXPLAINED : explain(new Node(parsing, node))
  meaning.suggest = (offset) => suggestHints(text, offset)

  const read = (delimiter: string): Parser => {
    delimiters.set(tree, delimiter)
    restart(parsing)
    indexes.clear()
    const parser = new Parser(parsing, delimiter, indexes)
    wrapper = findWrapper(parsing, parser.readDocument())
    return parser
  }
  const declared = findDeclaration(text)
  let { lists } = read(declared?.delimiter ?? ',')
  const better = declared ? undefined : lists.betterDelimiter
  if (better) lists = read(better).lists
  const guess = referenceDelimiter(text, declared)
  const firstCells = lists.firstAffectedBy(guess)
  if (firstCells) checkDelimiterInUse(parsing, { delimiter: delimiterOf(tree), guess, declared }, firstCells)
}

/** The member `root`, if it is the only key. Its value is then the document. */
function findWrapper(parsing: Parsing, top: NodeId): NodeId {
  const { tree, problems } = parsing
  const members: NodeId[] = []
  for (let child = top + 1; child < tree.after(top); child = tree.after(child)) {
    if (tree.kind(child) !== Kind.Member) continue
    if (tokenText(parsing, child + 1) !== 'root') return NO_NODE
    members.push(child)
  }
  for (const member of members.slice(1)) {
    const message = 'The key "root" is repeated. This one replaces the earlier one.'
    problems.warning('duplicate-key', tree.start(member + 1), tree.end(member + 1), message)
  }
  if (members.length > 0) tree.addFlag(top, Flag.Derived)
  return members.at(-1) ?? NO_NODE
}

/** A cell of JSON, or an array whose indexes are out of sequence. */
function emitDerived({ tree }: Parsing, node: NodeId, walk: Walk, indexes: ReadonlyMap<NodeId, number>): void {
  if (tree.kind(node) !== Kind.Array) {
    const source = tree.source(node)
    return walk.replay(
      parseJsonCell(source.startsWith(TRIPLE) ? source.slice(TRIPLE.length, -TRIPLE.length) : source) ?? null,
      node,
    )
  }
  const items: (NodeId | undefined)[] = []
  for (let item = nextValue(tree, node); item !== NO_NODE; item = nextValue(tree, node, tree.after(item)))
    items[indexes.get(item)!] = item
  walk.sink.startArray(node)
  for (const item of items) {
    if (item === undefined) walk.sink.null(node)
    else walk.value(item)
  }
  walk.sink.endArray()
}

const ROOT_EXPLAINED = 'Where "root" is the only key at the top level, its value is the whole document.'

function explain(node: Node): string | undefined {
  const directive = node.closest(Kind.Directive)
  if (directive) {
    if (directive.source.startsWith('@')) return 'A line that starts with "@" is a directive. It is not data.'
    return directive.name === 'version'
      ? 'The version of TONL that this file is written in.'
      : 'The character between the cells of rows and lists. The columns of a header always take commas.'
  }
  const isHint =
    node.kind === Kind.Name && /:[ \t]*$/.test(node.reading.tree.text.slice(Math.max(0, node.start - 8), node.start))
  return isHint && HINTS.has(node.source) ? `The type ${node.source}: ${HINTS.get(node.source)}.` : undefined
}

/** After the colon of a field in a header. */
function suggestHints(text: string, offset: number): Suggestion[] {
  const before = text.slice(Math.max(lineStartAt(text, offset), offset - 2_000), offset)
  const typed = /^[^:{]+\{(?:[^}]*,)?[^,:}]+:(\w*)$/.exec(before)?.[1]
  if (typed === undefined) return []
  return Array.from(HINTS, ([label, detail]) => ({
    label,
    detail,
    category: 'type',
    start: offset - typed.length,
    end: offset,
  }))
}
