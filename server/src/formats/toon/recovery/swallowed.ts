/** Valid TOON that is likely not read as it was meant, because its colons or brackets mean something else here. */
import type { Reading } from '../../../data/meaning.js'
import { unsafeFix, type Fix, type Swallowed } from '../../../syntax/diagnostic.js'
import { groupBy } from '../../../syntax/group-by.js'
import { Kind, isScalar } from '../../../syntax/kind.js'
import { SpanSet } from '../../../syntax/span-set.js'
import { Char, insertion } from '../../../syntax/text.js'
import type { NodeId, Tree } from '../../../syntax/tree.js'
import type { ParseOptions } from '../../format.js'
import { countCells } from '../scan.js'
import { bracketsAsText } from './brackets.js'
import { colonInItems, colonInKey, isTextWithColon } from './colons.js'

/** The object, its member, the key and the value. */
const NODES_OF_ONE_PAIR = 4

export function findSwallowedText({ tree }: Reading, options: ParseOptions): Swallowed[] {
  const { text } = tree
  const bracketed = new Map<NodeId, Swallowed[]>()
  const headers: Swallowed[] = []
  const items: NodeId[] = []
  const tightMembers: NodeId[] = []
  for (let id = 1; id < tree.size; id++) {
    const kind = tree.kind(id)
    if (kind === Kind.Table) id = tree.after(id) - 1
    const isPairItem =
      kind === Kind.Object && tree.after(id) === id + NODES_OF_ONE_PAIR && tree.kind(tree.parent(id)) === Kind.Array
    if (!isPairItem && !isScalar(kind)) continue
    const first = text.charCodeAt(tree.start(id))
    const brackets =
      first === Char.OpenBrace || first === Char.OpenBracket ? bracketsAsText(tree, id, options) : undefined
    if (brackets) {
      const siblings = bracketed.get(tree.parent(id)) ?? []
      siblings.push(brackets)
      bracketed.set(tree.parent(id), siblings)
      id = tree.after(id) - 1
    } else if (isPairItem) {
      if (isTextWithColon(tree, id)) items.push(id)
    } else if (tree.kind(tree.parent(id)) === Kind.Member) {
      if (text.charCodeAt(tree.start(id) - 1) === Char.Colon) tightMembers.push(tree.parent(id))
    } else if (kind === Kind.String && (id === 1 || text.charCodeAt(tree.start(id) - 2) === Char.Minus)) {
      const header = headerAsText(tree, id)
      if (header) headers.push(header)
    }
  }
  const lists = [...groupBy(items, (id) => tree.parent(id)).values()].flatMap((ids) => colonInItems(tree, ids) ?? [])
  const explained = new SpanSet(lists.map(({ doubted }) => doubted!))
  const keys = tightMembers
    .flatMap((member) => colonInKey(tree, member) ?? [])
    .filter((key) => !explained.overlaps(key))
  return [...headers, ...Array.from(bracketed.values(), asOneMistake), ...lists, ...keys]
}

/** The items of one list are mended together, or the first would look odd among the rest. */
function asOneMistake(findings: readonly Swallowed[]): Swallowed {
  const first = findings[0]!
  const fixes = (): Fix[] => {
    const each = findings.map((finding) => finding.fixes())
    return each[0]!.map((fix, at) => ({
      ...(each.find((own) => own[at]?.tentative)?.[at] ?? fix),
      edits: each.flatMap((own) => (own.length === each[0]!.length ? own[at]!.edits : [])),
    }))
  }
  return { ...first, fixes, doubted: { start: first.start, end: findings.at(-1)!.end } }
}

/** Without its colon, an array that is an item or the whole document is a valid string. */
function headerAsText(tree: Tree, value: NodeId): Swallowed | undefined {
  const source = tree.source(value)
  const [header, key, count, mark] = /^([\w.]*)\[(\d+)([|\t]?)\](?= \S)/.exec(source) ?? []
  if (!header || (key === '' && count === '1')) return undefined
  const delimiter = mark ? mark.charCodeAt(0) : Char.Comma
  if (countCells(source, header.length, source.length, delimiter) !== Number(count)) return undefined
  const end = tree.start(value) + header.length
  const message = 'Without a colon after this header, the line is one string. Add the colon, or quote the line.'
  return { start: tree.start(value), end, message, fixes: () => [unsafeFix('Add ":"', insertion(end, ':'))] }
}
