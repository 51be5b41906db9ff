/** The mistakes in a header, and where reading goes on after each. */
import { onlyIfAsked, safeFix, unsafeFix, type Fix, type Fixes } from '../../../syntax/diagnostic.js'
import { Kind } from '../../../syntax/kind.js'
import { Char, insertion, lineStartAt, skipBlanks, type Edit, type Span } from '../../../syntax/text.js'
import type { NodeId, Tree } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import { NOT_FOUND, findUnquoted } from '../scan.js'
import { delimiterMark, quoteText } from '../strings.js'

/** Another way to count a list's entries, which some quotes would make the right one. */
export interface OtherReading {
  readonly length: number
  /** What the edits do, as in `quote the cells`. */
  readonly action: string
  readonly edits: readonly Edit[]
}

/** A header as far as it is read. Fixes are worked out later, when the rest is known too. */
export interface HeaderState {
  readonly parsing: Parsing
  /** The Array or Table. */
  readonly node: NodeId
  /** Where the key starts, which is at the bracket if there is no key. */
  readonly keyStart: number
  /** The "[", or the "{" of a table that has no brackets. */
  readonly bracket: number
  readonly lineEnd: number
  /** The declared length. It is absent where the header has none that can be trusted. */
  readonly count: Span | undefined
  readonly declared: number
  /** The real length. */
  readonly actual: number
  readonly otherReading: OtherReading | undefined
  readonly keyed: boolean
  readonly isTable: boolean
  readonly isBroken: boolean
  delimiter: Char
  /** Reports an error, unless the header has one already. */
  fail(start: number, end: number, message: string, fixes?: Fixes): void
}

const DELIMITER_NAMES: Record<string, string> = { ',': 'commas', '|': 'pipes', '\t': 'tabs' }

/** A template's expression in place of the count, whose own punctuation is not the header's: `${rows.length}`, `<n>`. */
const PLACEHOLDER = /^ *(?:[$#%]?\{(?:[^{}]|\{[^{}]*\})*\}|<.*?>)(?= *:?[|\t]?\])/

export function endOfPlaceholder(text: string, start: number, lineEnd: number): number {
  return start + (PLACEHOLDER.exec(text.slice(start, Math.min(lineEnd, start + 200)))?.[0].length ?? 0)
}

export function reportBlanks(header: HeaderState, start: number, end: number, between: string): void {
  header.fail(start, end, `No space may stand between ${between}.`, [
    safeFix('Remove the space', { start, end, text: '' }),
  ])
}

export function reportBrackets(header: HeaderState, inside: string, end: number, isClosed: boolean): void {
  const { bracket, count, parsing } = header
  let message = 'The brackets must hold the number of items, as in [2], [2|] or [2:].'
  if (!isClosed) message = 'This "[" is never closed. A header reads key[2]:, and a key with a "[" needs quotes.'
  else if (/^#\d|\d,$/.test(inside))
    message = `TOON no longer has this form. Write the count alone: [${header.declared}].`
  header.fail(bracket, end, message, () => {
    const place = { start: bracket, end }
    if (count) return [writeBrackets(header, place, parsing.text.slice(count.start, count.end).replace(/^0+\B/, ''))]
    const counted = countFixes(header, place)
    if (/^[ ,:|\tNn?.…]*$/.test(inside)) return counted
    return [...counted.map((fix) => ({ ...fix, safe: false })), ...asText(header, end)]
  })
}

/** For `t{a,b}:`. Returns where the fields start. */
export function reportMissingBrackets(header: HeaderState): number {
  const { keyStart, bracket, lineEnd, parsing } = header
  header.delimiter = /[,|\t]/.exec(parsing.text.slice(bracket, lineEnd))?.[0].charCodeAt(0) ?? Char.Comma
  const key = parsing.text.slice(keyStart, bracket)
  const message = 'A table declares its length before its fields, as in boats[2]{id,name}:.'
  header.fail(keyStart, lineEnd, message, () => {
    const fixes = countFixes(header, { start: keyStart + key.trimEnd().length, end: bracket })
    const digits = String(header.actual)
    const end = /(?<=\D) ?\d+ ?$/.exec(key)
    if (end?.[0].trim() !== digits) return fixes
    const enclosed = writeBrackets(header, { start: keyStart + end.index, end: bracket }, digits)
    return [{ ...enclosed, title: `Put brackets around ${digits}`, safe: false }, ...fixes]
  })
  return bracket
}

function writeBrackets({ keyed, delimiter }: HeaderState, place: Span, length: string): Fix {
  const text = `[${length}${keyed ? ':' : ''}${delimiterMark(delimiter)}]`
  return safeFix(`Write ${text}`, { ...place, text })
}

/** A count that is written settles what the entries are, so each way to count them is a candidate. */
function countFixes(header: HeaderState, place: Span): Fix[] {
  const { parsing, node, actual, otherReading } = header
  const plain = unlessIncomplete(writeBrackets(header, place, String(actual)), parsing.tree, node)
  if (!otherReading) return [plain]
  const { title, edits } = writeBrackets(header, place, String(otherReading.length))
  return [
    { title: `${title} and ${otherReading.action}`, safe: false, edits: [...edits, ...otherReading.edits] },
    plain,
  ]
}

/** Lines that could not be read, in a list or straight after it, may be entries that a count would leave out. */
export function unlessIncomplete(fix: Fix, tree: Tree, list: NodeId): Fix {
  let id = list + 1
  while (id < tree.after(list) && tree.kind(id) !== Kind.Error) id = tree.after(id)
  const isAttached = id < tree.size && !/\n\s*\n/.test(tree.text.slice(tree.end(list), tree.start(id)))
  return isAttached && tree.kind(id) === Kind.Error ? onlyIfAsked(fix) : fix
}

/** The brackets may be part of a key, or of an item that is plain text. */
function asText({ parsing, keyStart, lineEnd, isTable }: HeaderState, afterBrackets: number): Fix[] {
  const { text } = parsing
  if (isTable) return []
  const quoted = (title: string, end: number): Fix =>
    unsafeFix(title, { start: keyStart, end, text: quoteText(text.slice(keyStart, end).trim()) })
  const colon = findUnquoted(text, keyStart, lineEnd, Char.Colon)
  const isItem = text.slice(lineStartAt(text, keyStart), keyStart).includes('-')
  return [
    ...(colon < afterBrackets ? [] : [quoted('Quote the key', colon)]),
    ...(isItem ? [quoted('Quote the item', lineEnd)] : []),
  ]
}

/** Returns where the fields end. */
export function reportUnclosedFields(header: HeaderState, brace: number, limit: number): number {
  header.fail(brace, brace + 1, 'This field list is never closed. End it with "}".', [
    safeFix('Add "}"', insertion(limit, '}')),
  ])
  return limit
}

/** The fields have another delimiter at `at` than the brackets declare. The first row shows which one is meant. */
export function recoverDelimiter(header: HeaderState, at: number, bracketEnd: number): void {
  const { lineEnd, parsing } = header
  const { text } = parsing
  if (header.isBroken) return
  const declared = String.fromCharCode(header.delimiter)
  const used = text[at]!
  const message = `The fields are separated by ${DELIMITER_NAMES[used]}, but the brackets declare ${DELIMITER_NAMES[declared]}.`
  const firstRow = /\r?\n[^\n]*|$/y
  firstRow.lastIndex = lineEnd
  const row = firstRow.exec(text)?.[0] ?? ''
  if (row.includes(declared) && !row.includes(used)) {
    header.fail(at, at + 1, message, () => {
      const edits = []
      for (let next = at; next !== NOT_FOUND; next = findUnquoted(text, next + 1, lineEnd, used.charCodeAt(0))) {
        edits.push({ start: next, end: next + 1, text: declared })
      }
      return [{ title: `Separate the fields with ${DELIMITER_NAMES[declared]}`, safe: false, edits }]
    })
  } else {
    const start = bracketEnd - delimiterMark(header.delimiter).length
    const mark = { start, end: bracketEnd, text: delimiterMark(used.charCodeAt(0)) }
    header.fail(at, at + 1, message, [unsafeFix(`Declare ${DELIMITER_NAMES[used]} in the brackets`, mark)])
    header.delimiter = used.charCodeAt(0)
  }
}

/** No colon stands at `at`. Returns where the header ends. */
export function recoverColon(header: HeaderState, at: number): number {
  const { lineEnd, parsing } = header
  const { text } = parsing
  const colon = findUnquoted(text, at, lineEnd, Char.Colon)
  // In `k[2] 09:30,10:00` the colon is a value's.
  const isInValue =
    colon + 1 < lineEnd && text.charCodeAt(at) === Char.Space && /\S:\S/.test(text.slice(colon - 1, colon + 2))
  if (colon === NOT_FOUND || isInValue) {
    header.fail(at - 1, at, 'A header ends with a colon.', [safeFix('Add ":"', insertion(at, ':'))])
    return at
  }
  if (skipBlanks(text, at, lineEnd) === colon) {
    reportBlanks(header, at, colon, 'a header and its colon')
  } else {
    const message = 'The colon must come straight after the header. Remove this text, or quote the whole key.'
    header.fail(at, colon, message, () => asText(header, at))
  }
  return colon + 1
}
