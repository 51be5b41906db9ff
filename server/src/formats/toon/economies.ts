/** Only what the specification lets an encoder write, so text keeps the quotes that it demands. */
import type { Node } from '../../data/node.js'
import type { Value } from '../../data/value.js'
import { Flag, Kind, isScalar } from '../../syntax/kind.js'
import { applyEdits, indentationAt, type Edit } from '../../syntax/text.js'
import { fewerBlanks } from '../shared/economies/blanks.js'
import type { Choice, Economy, Shrinking } from '../shared/economies/economy.js'
import { fewerQuotes } from '../shared/economies/quotes.js'
import { delimitedLines, outermost, tableText, withDelimiter } from '../shared/economies/tables.js'
import { DEFAULT_INDENT_SIZE, delimiterMark } from './strings.js'
import { spellKey, spellString } from './strings.js'
import { isVersion3, tableLines } from './write.js'

const DELIMITERS = [',', '\t', '|']

export const toonEconomies: readonly Economy[] = [
  outermost((container, shrinking) => asTable(container, shrinking) ?? asOneLine(container)),
  // Outside a row or a list on one line no delimiter counts, as for an encoder that is set to tabs.
  fewerQuotes((text, token) => (token.parent?.kind === Kind.Member ? spellString(text, '\t') === text : undefined)),
  fewerBlanks({ around: ',|{}', keepsTabs: true }),
  outermost(otherDelimiters),
]

function asTable(list: Node, { text, options }: Shrinking): Choice | undefined {
  const isKeyed = list.kind === Kind.Object
  const entries = [...(isKeyed ? list.children(Kind.Member) : list.values())]
  const records = entries.map((entry) => (isKeyed ? entry.value : entry))
  // A table without a key cannot be an item of a list.
  if (list.parent?.kind === Kind.Array || (isKeyed && (entries.length < 2 || isVersion3(options)))) return undefined
  if (!records.every((record) => record?.kind === Kind.Object || record?.has(Flag.Keyed))) return undefined
  const values = records.map((record) => record!.toExactValue())
  const [header, ...rows] = tableLines(values, { indentSize: 0, version: options.version }) ?? []
  if (header === undefined || new Set(values.map(keyOrder)).size > 1) return undefined

  const isRoot = isKeyed && list.parent?.kind === Kind.Root
  const indent = isRoot ? unitOf(text, options.indentSize) : indentationAt(text, entries[0]!.start)
  const lines = isKeyed
    ? [header.replace(']', ':]'), ...rows.map((row, index) => `${spellKey(entries[index]!.name!)}: ${row}`)]
    : [header, ...rows]
  const table = tableText(list, lines, indent)
  const start = isKeyed && !isRoot ? list.parent!.child(Kind.Key)!.end : list.start
  return table === undefined ? undefined : { start, end: list.end, texts: [table] }
}

function keyOrder(value: Value): string {
  return value instanceof Map ? JSON.stringify(Array.from(value, ([key, inner]) => [key, keyOrder(inner)])) : ''
}

function unitOf(text: string, indentSize: number = DEFAULT_INDENT_SIZE): string {
  return /^[ \t]+(?=[^\s#])/m.exec(text)?.[0] ?? ' '.repeat(indentSize)
}

function asOneLine(list: Node): Choice | undefined {
  if (list.kind !== Kind.Array || !list.source.includes('\n')) return undefined
  const items = [...list.children()].slice(1)
  if (!items.every(({ kind }) => isScalar(kind))) return undefined
  const cells = withDelimiter(list, ',', (cell) => spellCell(cell, ',')).text
  return { start: list.start, end: list.end, texts: [`[${items.length}]: ${cells}`] }
}

function otherDelimiters(list: Node, { text, format }: Shrinking): Choice | undefined {
  const count = list.child(Kind.Count)
  const lines = count ? delimitedLines(list) : []
  if (!count || lines.length === 0 || (list.kind === Kind.Array && list.source.includes('\n'))) return undefined
  const present = format.rowSyntax!(list).delimiter
  const mark = { start: count.end + (list.has(Flag.Keyed) ? 1 : 0), end: text.indexOf(']', count.end) }
  const texts = DELIMITERS.filter((delimiter) => delimiter !== present).map((delimiter) => {
    const edits = [
      { ...mark, text: delimiterMark(delimiter.charCodeAt(0)) },
      ...betweenColumns(list, delimiter),
      ...lines.map((line) => withDelimiter(line, delimiter, (cell) => spellCell(cell, delimiter))),
    ]
    const shifted = edits.map((edit) => ({ ...edit, start: edit.start - list.start, end: edit.end - list.start }))
    return applyEdits(list.source, shifted)
  })
  return { start: list.start, end: list.end, texts }
}

function betweenColumns(group: Node, delimiter: string): Edit[] {
  const columns = [...group.children(Kind.Column)]
  return columns.flatMap((column, index) => [
    ...(index > 0 ? [{ start: columns[index - 1]!.end, end: column.start, text: delimiter }] : []),
    ...betweenColumns(column, delimiter),
  ])
}

function spellCell(cell: Node, delimiter: string): string {
  const { source } = cell
  const staysBare = !cell.has(Flag.Quoted) && source !== '' && !source.includes(delimiter) && !source.includes('"')
  return staysBare ? source : spellString(cell.text, delimiter)
}
