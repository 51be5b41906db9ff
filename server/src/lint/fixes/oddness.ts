/**
 * How unlike something that a person would write a reading is. Only differences count: the readings that are compared
 * share all but the repaired text. One point is a faint sign, and three are enough to tell two readings apart.
 */
import { keyText, leafColumns, tokenText } from '../../data/meaning.js'
import type { Document } from '../../document/document.js'
import { isEntry } from '../../document/doubts.js'
import { Flag, Kind, isContainer, isValue } from '../../syntax/kind.js'
import { unpairedMarks } from '../../syntax/marks.js'
import { lineStartAt, skipBlanks } from '../../syntax/text.js'
import { NO_NODE, ROOT, type NodeId, type Tree } from '../../syntax/tree.js'

type Sign = readonly [pattern: RegExp, points: number]

/** Signs that a string holds what was meant as syntax. */
const SIGNS_IN_TEXT: readonly Sign[] = [
  [/^\s|\s$/, 1],
  [/^[,:|]|[,|]$/, 4],
  [/\D,\S|,[^\s\d]|\d,(?!\d{3}(?!\d))\d/, 2],
  [/\S\|\S|\t/, 2],
  [/\S[ \t]+(?:#|\/\/) |^\S+[ \t]+\/\/|^(?:-?[\d.]+|true|false|null),?[ \t]+#|^(?:#|\/\/) |\/\*.*\*\/$/, 4],
  [/(?:^|[,\n]\s*|^(?:[\d.]+|true|false|null)\s+)[a-z_]\w*:(?:\s|$)/, 4],
  [/^-(?: |$)/, 4],
  [/^'\S*$/, 3],
  [/"[^"]*": /, 4],
  [/^".*"$|^\[.*\]$|^\{.*\}$/, 5],
  [/^-?[\d.]+ -?[\d.]+$|^(?:true|false|null) |\S (?:true|false|null)$/, 4],
  [/^(?:'.*'|“.*”|‘.*’)$|^= |[ -~][，：；｜]/, 4],
  [/^-?[\d.]+(?:, -?[\d.]+)+$/, 3],
]
const SIGNS_IN_KEYS: readonly Sign[] = [
  [/^$/, 6],
  [/^\s|\s$/, 3],
  [/\S\s+\S/, 2],
  [/[,|\t\n]/, 4],
  [/[[\]{}"]/, 4],
  [/:/, 3],
  [/^(?:\/[/*]|- |#)/, 4],
]
/** By a column's name, text that is out of place under it. */
const UNLIKE_NAMES: readonly (readonly [names: RegExp, text: RegExp])[] = [
  [/(?:^|_)(?:id|sku|key|email|url)$/i, /[\s,|]/],
  [/(?:^|_)(?:qty|quantity|count|price|amount|total|age|port|line|year)$/i, /^\S*\d\S*[\s,|]|[\s,|]\S*\d$/],
]
const UNPAIRED_BRACKET = 4
/** As `#f00` is. */
const COMMENT_LIKE_DATA = 6
const QUOTE_IN_BARE_TEXT = 3
const LONE_SINGLE_QUOTES = 4
const LIST_IN_DOUBLED_BRACKETS = 4
/** Punctuation in the wrong place often happens to be code. */
const EXPRESSION = 4
const EMPTY_CONTAINER = 2
const EMPTY_CELL = 2
const UNLIKE_ITS_NAME = 3
const MISALIGNED_ENTRY = 3
/** A bracket or quote that a repair adds should end up as syntax. */
const MARK_IN_TEXT = 2
const MOST_MARKS_COUNTED = 6
const NEEDLESS_QUOTES = 2
const UNSHARED_KEY = 1.5
const BLANK_AFTER_ONE_DELIMITER = 3
/** For a value that is alone among its like in: kind, first and last character, having blanks, pattern, and text. */
const ALONE_IN = [3, 0.75, 0.75, 0.75, 0.75, 0.25]
const LONGEST_TEXT_READ = 300

export function oddnessOf(document: Document): number {
  const { tree } = document
  let points = 0
  let singleQuoted = 0
  for (let id = ROOT + 1; id < tree.size; id++) {
    const kind = tree.kind(id)
    if (tree.has(id, Flag.Quoted) && tree.text[tree.start(id)] === "'") singleQuoted++
    if (kind === Kind.Array && holdsOnlyList(tree, id)) points += LIST_IN_DOUBLED_BRACKETS
    if (kind === Kind.Key) points += oddnessOfText(tokenText(document, id), SIGNS_IN_KEYS)
    else if (kind === Kind.String && tree.start(id) === tree.end(id)) points += EMPTY_CELL
    else if (kind === Kind.String) points += oddnessOfString(document, id)
    else if (kind === Kind.Comment) points += /^#[^\s#]/.test(tree.source(id)) ? COMMENT_LIKE_DATA : 0
    else if (kind === Kind.Expression) points += EXPRESSION
    else if (isContainer(kind)) points += oddnessOfContainer(document, id)
  }
  // Where no other string is in single quotes, an apostrophe at the start is likely to be text.
  return points + (singleQuoted === 1 ? LONE_SINGLE_QUOTES : 0)
}

/** As in `[[1, 2]]`. */
function holdsOnlyList(tree: Tree, array: NodeId): boolean {
  const first = array + 1
  const isOnlyChild = first < tree.after(array) && tree.after(first) === tree.after(array)
  return isOnlyChild && tree.kind(first) === Kind.Array && tree.start(first) === tree.start(array) + 1
}

/** The part of `oddnessOf` that comes from keys. */
export function oddnessOfKeys(document: Document): number {
  return [...document.nodes(Kind.Key)].reduce((sum, key) => sum + oddnessOfText(key.text, SIGNS_IN_KEYS), 0)
}

function oddnessOfString(document: Document, id: NodeId): number {
  const text = tokenText(document, id)
  const hasBareQuote = !document.tree.has(id, Flag.Quoted) && text.includes('"')
  return oddnessOfText(text, SIGNS_IN_TEXT) + (hasBareQuote ? QUOTE_IN_BARE_TEXT : 0)
}

function oddnessOfText(text: string, signs: readonly Sign[]): number {
  if (/^[\w.]+$/.test(text)) return 0
  if (text.length > LONGEST_TEXT_READ) text = text.slice(0, LONGEST_TEXT_READ / 2) + text.slice(-LONGEST_TEXT_READ / 2)
  const points = signs.reduce((sum, [pattern, worth]) => sum + (pattern.test(text) ? worth : 0), 0)
  const marks = Math.min(MOST_MARKS_COUNTED, text.match(/[[\]{}()"]/g)?.length ?? 0)
  return points + marks * MARK_IN_TEXT + (unpairedMarks(text).length > 0 ? UNPAIRED_BRACKET : 0)
}

function oddnessOfContainer(document: Document, container: NodeId): number {
  const { tree } = document
  const entries = childrenOf(tree, container).filter((id) => isEntry(tree, id))
  if (entries.length === 0) return EMPTY_CONTAINER
  const points = MISALIGNED_ENTRY * countMisaligned(tree, container, entries)
  const kind = tree.kind(container)
  if (kind === Kind.Table) return points + oddnessOfRows(document, container, entries)
  if (kind !== Kind.Array) return points
  const spacing = tree.kind(container + 1) === Kind.Count ? oddnessOfSpacing(tree, entries.slice(1)) : 0
  return (
    points +
    spacing +
    oddnessAmong(document, entries) +
    oddnessOfRecords(document, entries) +
    oddnessOfQuoting(tree, entries)
  )
}

/** Someone who leaves words bare has a reason for the quotes that they do write. */
function oddnessOfQuoting(tree: Tree, values: readonly NodeId[]): number {
  const strings = values.filter((id) => tree.kind(id) === Kind.String && tree.start(id) < tree.end(id))
  if (strings.every((id) => tree.has(id, Flag.Quoted))) return 0
  return strings.some((id) => /^"\p{L}[\p{L} ]*"$/u.test(tree.source(id))) ? NEEDLESS_QUOTES : 0
}

function childrenOf(tree: Tree, parent: NodeId): NodeId[] {
  const children: NodeId[] = []
  for (let id = parent + 1; id < tree.after(parent); id = tree.after(id)) children.push(id)
  return children
}

/** Of the entries that open a line, those that do not line up with the one before, or stand left of their parent. */
function countMisaligned(tree: Tree, container: NodeId, entries: readonly NodeId[]): number {
  const { text } = tree
  const outerLine = lineStartAt(text, tree.start(container))
  const outer = skipBlanks(text, outerLine) - outerLine
  let misaligned = 0
  let previous: number | undefined
  for (const entry of entries) {
    const line = lineStartAt(text, tree.start(entry))
    const content = skipBlanks(text, line)
    if (content !== tree.start(entry)) continue
    const indent = content - line
    if (previous === undefined ? indent < outer : indent !== previous) misaligned++
    previous = indent
  }
  return misaligned
}

function oddnessOfRows(document: Document, table: NodeId, rows: readonly NodeId[]): number {
  const { tree } = document
  const names = leafColumns(document, table).map((column) => keyText(document, column) ?? '')
  const columns = names.map((): NodeId[] => [])
  const seconds: NodeId[] = []
  let points = 0
  for (const row of rows) {
    const cells = childrenOf(tree, row).filter((id) => isValue(tree.kind(id)))
    if (cells.length !== columns.length) continue
    for (const [column, cell] of cells.entries()) columns[column]!.push(cell)
    const spacing = oddnessOfSpacing(tree, cells.slice(1))
    points += spacing
    if (spacing === 0) seconds.push(...cells.slice(1, 2))
  }
  // Formatting can leave one row unlike the others, so that counts only once.
  points += Math.min(BLANK_AFTER_ONE_DELIMITER, oddnessOfSpacing(tree, seconds))
  return columns.reduce(
    (sum, cells, at) => sum + oddnessAmong(document, cells) + oddnessUnder(document, names[at]!, cells),
    points,
  )
}

/** Where delimiters have no blank after them, one that has is a comma in a sentence. Each of `values` follows one. */
function oddnessOfSpacing(tree: Tree, values: readonly NodeId[]): number {
  const before = values.map((value) => tree.text.slice(tree.start(value) - 2, tree.start(value)))
  const count = (pattern: RegExp): number => before.filter((gap) => pattern.test(gap)).length
  return BLANK_AFTER_ONE_DELIMITER * Math.min(count(/[,|;\t ] $/), count(/[,|;\t]$/))
}

/** In a table of one row, a column's name is all that says what its cells should be. */
function oddnessUnder(document: Document, name: string, cells: readonly NodeId[]): number {
  const unlike = UNLIKE_NAMES.find(([names]) => names.test(name))?.[1]
  const isUnlike = (cell: NodeId): boolean =>
    document.tree.kind(cell) === Kind.String && unlike!.test(tokenText(document, cell))
  return unlike && cells.length > 0 && cells.every(isUnlike) ? UNLIKE_ITS_NAME : 0
}

/** The records of a list tend to have the same keys, and under each key the same kind of value. */
function oddnessOfRecords(document: Document, items: readonly NodeId[]): number {
  const { tree } = document
  const records = items.filter((id) => tree.kind(id) === Kind.Object)
  if (records.length < 2) return 0
  const valuesByKey = new Map<string, NodeId[]>()
  for (const member of records.flatMap((record) => childrenOf(tree, record))) {
    if (tree.kind(member) !== Kind.Member) continue
    const key = tokenText(document, member + 1)
    const value = childrenOf(tree, member).find((id) => isValue(tree.kind(id))) ?? NO_NODE
    if (value !== NO_NODE) valuesByKey.set(key, [...(valuesByKey.get(key) ?? []), value])
  }
  let points = 0
  for (const values of valuesByKey.values()) {
    const exceptions = Math.min(values.length, Math.abs(records.length - values.length))
    points += UNSHARED_KEY * exceptions + oddnessAmong(document, values)
  }
  return points
}

/** For values that should be alike, as a column's are: how many of them resemble no other. */
function oddnessAmong(document: Document, values: readonly NodeId[]): number {
  const { tree } = document
  const traits = values
    .filter((id) => tree.kind(id) !== Kind.Null && tree.kind(id) !== Kind.Ditto && !tree.has(id, Flag.Absent))
    .map((id) => traitsOf(document, id))
  if (traits.length < 2) return 0
  return ALONE_IN.reduce((sum, worth, trait) => {
    const counts = new Map<string, number>()
    for (const own of traits) counts.set(own[trait]!, (counts.get(own[trait]!) ?? 0) + 1)
    // Two values that differ are one difference, and not two.
    const alone = [...counts.values()].filter((count) => count === 1).length
    return sum + worth * Math.min(alone, counts.size - 1)
  }, 0)
}

function traitsOf(document: Document, value: NodeId): string[] {
  const kind = document.tree.kind(value)
  if (kind !== Kind.String && kind !== Kind.Number) return ALONE_IN.map(() => String(kind))
  const text = tokenText(document, value)
  const isNumber = kind === Kind.Number || /^-?\d{1,3}(?:,\d{3})+(?:\.\d+)?$/.test(text)
  const classes = (isNumber ? text.replaceAll(',', '') : text)
    .slice(0, LONGEST_TEXT_READ)
    .replace(/\p{Lu}/gu, 'A')
    .replace(/[^\P{L}A]/gu, 'a')
    .replace(/\d/g, '9')
  const pattern = classes.replace(/(.)\1+/g, '$1').replace(/(?: A?a)+/g, ' a')
  return [
    String(isNumber ? Kind.Number : kind),
    classes.charAt(0),
    classes.slice(-1),
    String(text.includes(' ')),
    pattern,
    text,
  ]
}
