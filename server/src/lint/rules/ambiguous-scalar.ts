import { leafColumns } from '../../data/meaning.js'
import type { Node } from '../../data/node.js'
import { ExactNumber, type Scalar } from '../../data/value.js'
import type { Document } from '../../document/document.js'
import { toJsonSpelling } from '../../formats/shared/scalars.js'
import { onlyIfAsked, type Fix } from '../../syntax/diagnostic.js'
import { Flag, KIND_MASK, Kind, isValue } from '../../syntax/kind.js'
import { formatCount } from '../../syntax/phrases.js'
import { Char, isDigit } from '../../syntax/text.js'
import { NO_NODE, type NodeId, type Tree } from '../../syntax/tree.js'
import { hasQuotesFor, quoteFix } from '../../document/tokens.js'
import { replaceFix, valuesBeside } from './shared/nodes.js'
import type { Rule } from '../rule.js'

const LONGEST_SUSPECT = 40
const LOOKALIKE_WORDS = new Map<string, boolean | null | undefined>([
  ...['true', 'True', 'TRUE'].map((word) => [word, true] as const),
  ...['false', 'False', 'FALSE'].map((word) => [word, false] as const),
  ...['null', 'Null', 'NULL', 'None', 'undefined'].map((word) => [word, null] as const),
  ...['NaN', 'Infinity', '-Infinity'].map((word) => [word, undefined] as const),
])
/** Most often codes, such as a postcode. */
const CODE_LIKE_NUMBER = /^(?:-?0\d+(?:\.\d+)?|\d{19,})$/
/** A file that has one tends to have hundreds, which its program reads as they are. */
const OTHER_BASE = /^0(?:x[\da-f]+|b[01]+|o[0-7]+)$/i
/** A longer one after a plus is a telephone number. */
const LOOSE_NUMBER = /^(?:[+-]?\.\d+|\+\d{1,6}(?:\.\d+)?|-?\d{1,3}(?:_\d{3})+|-?\d{1,3}e[+-]?\d{1,2})$/i
const VERSION_NAME = /version|release|revision|(?:^|[\W_])(?:v|ver|rev)$/i
const QUANTITY_NAME =
  /price|cost|amount|total|fee|rate|tax|balance|value|score|ratio|weight|width|height|length|depth|size|scale|factor/i

export const ambiguousScalar: Rule = {
  id: 'ambiguous-scalar',
  description: 'A bare value that is not read as it looks, such as `True`, `None`, `007` or `1.10`.',
  details:
    'The first fix keeps the text, unless the values beside it in its column or list show the type that was meant. ' +
    'Numbers such as `0xFF` get one hint for the file, and fixing all leaves them alone. ' +
    'A zero at the end of a number counts only where the number could be a version, so prices are left alone.',
  severity: 'hint',
  yieldsTo: ['column-type', 'type-mismatch', 'nonstandard', 'reference-misread'],
  examples: {
    toon: { bad: 'moored: True\nversion: 1.10', good: 'moored: true\nversion: "1.10"' },
    dan: { bad: 'berth: 007', good: 'berth: "007"' },
  },
  check({ document, report }) {
    const { tree } = document
    const columnOf = columnFinder(document)
    const inOtherBase: Node[] = []
    for (let id = nextSuspect(tree, 1); id !== NO_NODE; id = nextSuspect(tree, id + 1)) {
      const token = document.node(id)
      const reading = token.kind === Kind.String ? readString(document, token) : readNumber(document, token, columnOf)
      if (!reading && !OTHER_BASE.test(token.source)) continue
      // A column with a declared type leaves no doubt.
      if (columnOf(id)?.child(Kind.Name) || token.parent?.kind === Kind.Directive) continue
      if (!hasQuotesFor(document, token)) continue
      if (reading) report({ start: token.start, end: token.end, ...reading })
      else inOtherBase.push(token)
    }
    const [first] = inOtherBase
    if (first) report({ start: first.start, end: first.end, ...readOtherBase(document, inOtherBase) })
  },
}

/** A quick test that nearly every ordinary value fails. */
function nextSuspect(tree: Tree, from: NodeId): NodeId {
  const { text } = tree
  for (let id = from; id < tree.size; id++) {
    const type = tree.type(id) & (KIND_MASK | Flag.Quoted | Flag.Id)
    if (type !== Kind.String && type !== Kind.Number) continue
    const start = tree.start(id)
    const end = tree.end(id)
    if (end - start < 2 || end - start > LONGEST_SUSPECT) continue
    if (type === Kind.String ? mayLookLikeLiteral(text, start, end) : hasIdleZero(text, start, end)) return id
  }
  return NO_NODE
}

function mayLookLikeLiteral(text: string, start: number, end: number): boolean {
  const first = text.charCodeAt(start)
  // Dates and times are the common strings that open with a digit.
  if (first <= Char.Nine) return text.charCodeAt(end - 3) !== Char.Colon && (end - start < 8 || text[start + 4] !== '-')
  const small = first | 0x20
  if (end - start <= 5) return small === Char.LowerT || small === Char.LowerF || small === Char.LowerN
  return text.startsWith('undefined', start) || text.startsWith('Infinity', start)
}

function hasIdleZero(text: string, start: number, end: number): boolean {
  const digits = text.charCodeAt(start) === Char.Minus ? start + 1 : start
  if (text.charCodeAt(digits) === Char.Zero && isDigit(text.charCodeAt(digits + 1))) return true
  return end - start > 3 && text.charCodeAt(end - 1) === Char.Zero && text.charCodeAt(end - 3) === Char.Dot
}

interface Misreading {
  readonly message: string
  readonly fixes: () => Fix[]
}

function readString(document: Document, token: Node): Misreading | undefined {
  const { source } = token
  if (LOOKALIKE_WORDS.has(source)) {
    const meant = LOOKALIKE_WORDS.get(source)
    const spelt = meant === undefined ? undefined : document.format.spelling?.scalar(meant, token.parent!)
    const kind = meant === undefined ? 'a number' : meant === null ? 'a missing value' : 'a boolean'
    const advice = spelt && spelt !== source ? `Write ${spelt}, or quote it` : 'Quote it'
    return {
      message: `${source} is read as the string "${source}", not as ${kind}. ${advice} to show that it is text.`,
      fixes: () => keepOrChange(document, token, meant),
    }
  }
  const isCode = CODE_LIKE_NUMBER.test(source)
  if (!isCode && !LOOSE_NUMBER.test(source)) return undefined
  const number = new ExactNumber(toJsonSpelling(source))
  return {
    message: `${source} is read as the string "${source}", not as a number. Quote it to show that it is text.`,
    fixes: () =>
      isCode
        ? [...quoteFix(document, token), ...replaceFix(document, token, number)]
        : keepOrChange(document, token, number),
  }
}

/** Without a sign of what was meant, quotes would only hide the question, so fixing all does neither. */
function keepOrChange(document: Document, token: Node, meant: Scalar | undefined): Fix[] {
  const keep = quoteFix(document, token).map(onlyIfAsked)
  const change = meant === undefined ? [] : replaceFix(document, token, meant)
  const kinds = new Set(peersOf(token).map(({ kind }) => kind))
  const wanted = typeof meant === 'boolean' ? Kind.Boolean : Kind.Number
  const isShown = !kinds.has(Kind.String) && (meant === null ? kinds.size > 0 : kinds.has(wanted))
  return isShown ? [...change, ...keep] : [...keep, ...change.map(onlyIfAsked)]
}

/** The values near it in its column or list, without those that are as doubtful as it is. */
function peersOf(token: Node): Node[] {
  const isDoubtful = ({ source }: Node): boolean => LOOKALIKE_WORDS.has(source) || LOOSE_NUMBER.test(source)
  return valuesBeside(token).filter((peer) => peer.kind !== Kind.String || !isDoubtful(peer))
}

function readOtherBase(document: Document, tokens: readonly Node[]): Misreading {
  const first = tokens[0]!
  const { source } = first
  const others = tokens.length - 1
  const subject = others > 0 ? `${source} and ${formatCount(others, 'value')} like it are` : `${source} is`
  const [what, them] = others > 0 ? ['strings, not as numbers', 'them'] : ['a string, not as a number', 'it']
  const { id, settings } = document.format
  const hasSetting = source.startsWith('0x') && settings?.extensions?.choices.includes('hex')
  const advice = hasSetting ? ` If your program reads a number, add "hex" to "${id}.extensions".` : ''
  return {
    message: `${subject} read as ${what}. Quote ${them} to show that this is text.${advice}`,
    fixes() {
      const edits = tokens.flatMap((token) => quoteFix(document, token)[0]?.edits ?? [])
      const keep = { title: others > 0 ? 'Quote each as a string' : 'Quote it as a string', safe: true, edits }
      return [keep, ...replaceFix(document, first, new ExactNumber(toJsonSpelling(source)))].map(onlyIfAsked)
    },
  }
}

function readNumber(
  document: Document,
  token: Node,
  columnOf: (cell: NodeId) => Node | undefined,
): Misreading | undefined {
  const { source } = token
  const hasLeadingZero = /^-?0\d+(?:\.\d+)?$/.test(source)
  if (!hasLeadingZero && !couldBeVersion(token, columnOf(token.id))) return undefined
  const read = token.text.replace(/(\.\d*?)0+$/, '$1').replace(/\.$/, '')
  return {
    message: `${source} is read as the number ${read}. Quote it if the ${hasLeadingZero ? 'leading' : 'last'} zero matters.`,
    fixes: () => quoteFix(document, token),
  }
}

function couldBeVersion(token: Node, column: Node | undefined): boolean {
  if (token.parent?.kind === Kind.Row) return VERSION_NAME.test(column?.name ?? '')
  const name = token.name ?? token.parent?.name ?? ''
  if (VERSION_NAME.test(name)) return true
  return token.parent?.kind !== Kind.Array && /^[1-9]\.[12]0$/.test(token.source) && !QUANTITY_NAME.test(name)
}

/** Finds the columns of cells that are asked for in source order, without a second look at a header or a row. */
function columnFinder(document: Document): (cell: NodeId) => Node | undefined {
  const { tree } = document
  const columnsByTable = new Map<NodeId, NodeId[]>()
  let [row, child, index] = [NO_NODE, NO_NODE, 0]
  return (cell) => {
    if (tree.kind(tree.parent(cell)) !== Kind.Row) return undefined
    if (tree.parent(cell) !== row) [row, child, index] = [tree.parent(cell), tree.parent(cell) + 1, 0]
    for (; child < cell; child = tree.after(child)) if (isValue(tree.kind(child))) index++
    const table = tree.parent(row)
    if (!columnsByTable.has(table)) columnsByTable.set(table, leafColumns(document, table))
    const column = columnsByTable.get(table)![index]
    return column === undefined ? undefined : document.node(column)
  }
}
