/** Valid TOON that is likely not read as it was meant, because its colons or brackets mean something else here. */
import { leafColumns, type Reading } from '../../../data/meaning.js'
import { onlyIfAsked, unsafeFix, type Fix, type Swallowed } from '../../../syntax/diagnostic.js'
import { groupBy } from '../../../syntax/group-by.js'
import { Kind, isScalar } from '../../../syntax/kind.js'
import { SpanSet } from '../../../syntax/span-set.js'
import { Char, insertion } from '../../../syntax/text.js'
import type { NodeId, Tree } from '../../../syntax/tree.js'
import type { ParseOptions } from '../../format.js'
import { NOT_FOUND, findChar } from '../../shared/scan.js'
import { closingQuote, countCells } from '../scan.js'
import { quoteText } from '../strings.js'
import { bracketsAsText } from './brackets.js'
import { colonInItems, colonInKey, isTextWithColon } from './colons.js'

/** The object, its member, the key and the value. */
const NODES_OF_ONE_PAIR = 4

export function findSwallowedText(reading: Reading, options: ParseOptions): Swallowed[] {
  const { tree } = reading
  const { text } = tree
  const bracketed = new Map<NodeId, Swallowed[]>()
  const others: Swallowed[] = []
  const items: NodeId[] = []
  const tightMembers: NodeId[] = []
  for (let id = 1; id < tree.size; id++) {
    const kind = tree.kind(id)
    if (kind === Kind.Row || (kind === Kind.Array && tree.kind(id + 1) === Kind.Count)) {
      const quote = quoteInLastCell(reading, id)
      if (quote) others.push(quote)
      if (kind === Kind.Row) id = tree.after(id) - 1
      continue
    }
    const isPairItem =
      kind === Kind.Object && tree.after(id) === id + NODES_OF_ONE_PAIR && tree.kind(tree.parent(id)) === Kind.Array
    const isPairDocument = id === 1 && tree.size === id + NODES_OF_ONE_PAIR && kind === Kind.Object
    if (kind === Kind.Table) others.push(...semicolonsAsDelimiters(tree, id))
    if (!isPairItem && !isPairDocument && !isScalar(kind)) continue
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
      if (header) others.push(header)
    }
  }
  const lists = [...groupBy(items, (id) => tree.parent(id)).values()].flatMap((ids) => colonInItems(tree, ids) ?? [])
  const explained = new SpanSet(lists.map(({ doubted }) => doubted!))
  const keys = tightMembers
    .flatMap((member) => colonInKey(tree, member) ?? [])
    .filter((key) => !explained.overlaps(key))
  return [...others, ...Array.from(bracketed.values(), asOneMistake), ...lists, ...keys]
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

/** A semicolon is no delimiter, so `{id;name}` is one column. */
function semicolonsAsDelimiters(tree: Tree, table: NodeId): Swallowed[] {
  const column = table + 2
  const hasOneColumn =
    column + 2 < tree.after(table) && tree.kind(column) === Kind.Column && tree.kind(column + 2) === Kind.Row
  if (!hasOneColumn || !/^\w+(?:; ?\w+)+$/.test(tree.source(column))) return []
  const [start, end] = [tree.start(column), tree.end(column)]
  const fixes = (): Fix[] => {
    const text = tree.text
      .slice(start, tree.end(table))
      .replace(/"(?:[^"\\\n]|\\.)*"|;/g, (found) => (found === ';' ? ',' : found))
    return [unsafeFix('Use commas', { start, end: tree.end(table), text })]
  }
  const message = 'A semicolon separates nothing in TOON, so this table has one column. Use commas.'
  return [{ start, end, message, fixes }]
}

/** A quote opens even inside a word, so `Widget",4` is one cell. The number of cells can be right all the same. */
function quoteInLastCell(reading: Reading, list: NodeId): Swallowed | undefined {
  const { tree } = reading
  const { text } = tree
  const cell = tree.after(list) - 1
  if (tree.type(cell) !== (Kind.String as number) || tree.parent(cell) !== list) return undefined
  const [start, end] = [tree.start(cell), tree.end(cell)]
  const quote = findChar(text, Char.Quote, start, end)
  if (quote === NOT_FOUND || !/[,|\t]/.test(text.charAt(quote + 1)) || closingQuote(text, quote, end) < end)
    return undefined
  const isRow = tree.kind(list) === Kind.Row
  const expected = isRow ? leafColumns(reading, tree.parent(list)).length : Number(tree.source(list + 1))
  const cells = cell - list - (isScalar(tree.kind(list + 1)) ? 0 : 1)
  if (cells !== expected || (!isRow && text.startsWith('- ', start - 2))) return undefined
  const kept = onlyIfAsked(unsafeFix('Quote the cell', { start, end, text: quoteText(tree.source(cell)) }))
  const message =
    'This quote closes nothing, and takes in the cells after it. Add the opening quote, or quote all of it.'
  return { start: quote, end: quote + 1, message, fixes: () => [kept] }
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
