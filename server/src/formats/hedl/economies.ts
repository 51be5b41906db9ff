import { Node } from '../../data/node.js'
import { Flag, Kind } from '../../syntax/kind.js'
import { insertion, lineEndAt, lineEndingOf, lineStartAt, nextLineStart } from '../../syntax/text.js'
import { NO_NODE } from '../../syntax/tree.js'
import { abbreviations } from '../shared/economies/abbreviations.js'
import { fewerBlanks } from '../shared/economies/blanks.js'
import type { Choice, Economy, Rewrite, Shrinking } from '../shared/economies/economy.js'
import { fewerQuotes } from '../shared/economies/quotes.js'
import { holds } from '../shared/economies/tables.js'
import { modelOf } from './model.js'
import { plainType } from './values.js'

/** The specification's limit. */
const MOST_INLINE_ROWS = 5
const LETTERS = 'abcdefghijklmnopqrstuvwxyz'

export const hedlEconomies: readonly Economy[] = [
  fewerQuotes(),
  fewerBlanks({ around: ',' }),
  (shrinking) => shrinking.cheapest(dittos(shrinking)),
  aliases,
  inlineSchemas,
  (shrinking) => shrinking.cheapest(inlineChildren(shrinking)),
]

function* dittos(shrinking: Shrinking): Generator<Choice> {
  if (modelOf(shrinking)!.dialect.isVersion2) return
  const lastRows = new Map<number, string[]>()
  for (const row of shrinking.nodes(Kind.Row)) {
    const cells = [...row.values()]
    const above = lastRows.get(row.parent!.id)
    const sources = cells.map((cell) => (cell.kind === Kind.Ditto ? (cell.target ?? cell) : cell).source)
    lastRows.set(row.parent!.id, sources)
    for (const [index, { kind, start, end }] of cells.entries()) {
      if (index > 0 && kind !== Kind.Ditto && sources[index] === above?.[index]) yield { start, end, texts: ['^'] }
    }
  }
}

function* aliases(shrinking: Shrinking): Generator<Rewrite> {
  const { text } = shrinking
  const { aliases: known, dialect, headerEnd } = modelOf(shrinking)!
  const strings = [...shrinking.nodes(Kind.String)].filter((string) => string.start > headerEnd && fitsAlias(string))
  const declared = new Map(Array.from(known, ([name, { value }]) => [new Node(shrinking, value).text, `%${name}`]))
  const names = [
    ...LETTERS.split(''),
    ...LETTERS.split('').flatMap((first) => LETTERS.split('').map((second) => first + second)),
  ]
  const found = abbreviations(shrinking, strings, {
    declared,
    names: names.flatMap((name) => (known.has(name) ? [] : `%${name}`)).values(),
    declaration: (name, value) =>
      (dialect.isVersion2 ? `%A:${name}:"${value}"` : `%ALIAS: ${name}: "${value}"`) + lineEndingOf(text),
  })
  for (const { declaration, uses } of found) yield [insertion(lineStartAt(text, headerEnd), declaration), ...uses]
}

/** The reference does not expand an alias in a list, and reads an alias's text as a number or boolean if it can. */
function fitsAlias(string: Node): boolean {
  const { text } = string
  if (string.has(Flag.Id) || string.parent?.kind === Kind.Array || /^$|["\0-\x1f]|^\s|\s$/.test(text)) return false
  return plainType(text, 0, text.length) === (Kind.String as number) && Number.isNaN(Number(text))
}

/** A type that only one list has, and no rule names, needs no line in the header. */
function* inlineSchemas(shrinking: Shrinking): Generator<Rewrite> {
  const { tree, text } = shrinking
  const { types, dialect } = modelOf(shrinking)!
  for (const { schema, mentions } of types.values()) {
    const places = mentions.filter((name) => tree.kind(tree.parent(name)) !== Kind.Reference)
    if (!schema || places.length !== 2 || tree.kind(schema.header) !== Kind.Directive) continue
    const { header } = schema
    const [start, end] = [tree.start(header), tree.end(header)]
    const saysMore =
      tree.child(header, Kind.Count) !== NO_NODE || tree.kind(header - 1) === Kind.Comment || lineEndAt(text, end) > end
    const opener = new Node(shrinking, places[1]!)
    const isList = opener.parent?.kind === Kind.Table && opener.parent.parent?.parent?.kind === Kind.Object
    if (saysMore || !isList) continue
    const columns = opener.parent.child(Kind.Column) ? '' : `[${schema.columns.join(dialect.isVersion2 ? ',' : ', ')}]`
    yield [{ start, end: nextLineStart(text, end), text: '' }, insertion(opener.end, columns)]
  }
}

function* inlineChildren(shrinking: Shrinking): Generator<Choice> {
  if (!modelOf(shrinking)!.dialect.isVersion2) return
  for (const table of shrinking.nodes(Kind.Table)) {
    const member = table.parent!
    const isLeaf = member.parent?.kind === Kind.Row && !holds(table, Kind.Member) && !holds(table, Kind.Comment)
    if (!isLeaf || !member.child(Kind.Key)!.has(Flag.Encoded) || !/^[@|]/.test(member.source)) continue
    const rows = Array.from(table.children(Kind.Row), ({ source }) => source)
    if (rows.length === 0 || rows.length > MOST_INLINE_ROWS || rows.some((row) => row.includes('|', 1))) continue
    yield { start: member.start, end: member.end, texts: [`@${member.name}#${rows.length}:${rows.join('')}`] }
  }
}
