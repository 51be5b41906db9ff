/** Lists and objects that are written on one line, as in JSON or YAML. TOON reads their brackets as text. */
import { ExactNumber, type Value } from '../../../data/value.js'
import { unsafeFix, type Fix } from '../../../syntax/diagnostic.js'
import { Kind } from '../../../syntax/kind.js'
import { indentationAt, lineEndingOf, lineStartAt, type Span } from '../../../syntax/text.js'
import type { NodeId } from '../../../syntax/tree.js'
import type { Parsing } from '../../format.js'
import { bareKind } from '../../shared/scalars.js'
import { quoteText, unescapeText } from '../strings.js'
import { exactLines } from '../write.js'

const LONGEST = 20_000
/** What templates put in brackets to say what goes there: `[your name]`, `[yes|no]`, `[e.g., tea]`. */
const INSTRUCTION = /^\[[^,"']*[ |][^,"']*\]$|e\.g\.|etc\b|\.\.\.|…/

/** `node` is a string, an array of inline values, or an item that is an object of one member. */
export function tryReportBrackets(parsing: Parsing, node: NodeId, unit: string): boolean {
  const { text, tree, problems } = parsing
  const isInline = tree.kind(node) === Kind.Array
  const owner = tree.parent(node)
  const span = { start: tree.start(isInline ? node + 2 : node), end: tree.end(node) }
  if (!/[[{]/.test(text.charAt(span.start)) || span.end - span.start > LONGEST) return false
  if (tree.kind(owner) === Kind.Root && !isInline) return false
  const source = text.slice(span.start, span.end)
  if (!isInline && tryReportHeaderAsValue(parsing, node, source)) return true
  const value = new BracketReader(source).read()
  if (value === undefined || (isInline && !Array.isArray(value))) return false

  const isList = Array.isArray(value)
  const fixes = (): Fix[] => {
    const isItem = tree.kind(owner) === Kind.Array
    const start = isInline ? tree.start(node) : isItem ? span.start : tree.end(owner + 1)
    const rewritten = rewrite(parsing, value, { start, end: span.end }, isItem ? undefined : owner, unit)
    const made = rewritten.map((fix) => (INSTRUCTION.test(source.replace(/^\[ +| +\]$/g, (edge) => edge.trim())) ? { ...fix, tentative: true } : fix))
    const kept = { ...unsafeFix('Quote it as a string', { ...span, text: quoteText(source) }), tentative: true }
    return isInline ? made : [...made, kept]
  }
  const message = isInline
    ? 'These brackets are part of the first and last value. An array has none around its values, as in tags[2]: a,b.'
    : isList
      ? 'This is a string, not an array. An array has its length after the key, as in tags[2]: a,b.'
      : `This is not read as an object in braces. An object has each member on a line of its own.`
  problems.doubt('nonstandard', span.start, span.end, message, fixes, { start: tree.start(node) - 1, end: span.end })
  return true
}

/** `tags: [2]: a,b`. */
function tryReportHeaderAsValue({ tree, problems }: Parsing, value: NodeId, source: string): boolean {
  const header = /^\[\d+[|\t]?\](?:\{.*\})?:/.exec(source)?.[0]
  if (!header || tree.kind(value - 1) !== Kind.Key) return false
  const start = tree.start(value)
  problems.doubt('nonstandard', start, start + header.length, 'This is a string. A header comes straight after its key.', [
    unsafeFix('Join the header to its key', { start: tree.end(value - 1), end: start, text: '' }),
  ])
  return true
}

/** Writes `value` in the place of an item, or of what follows the key of `member`. */
function rewrite({ text, tree, options }: Parsing, value: Value, place: Span, member: NodeId | undefined, unit: string): Fix[] {
  const hasKey = member !== undefined && tree.kind(member) === Kind.Member
  const lines = exactLines(hasKey ? new Map([['k', value]]) : value, { indentSize: 2, version: options.version })
  if (!lines || lines.length === 0) return []
  const start = hasKey ? tree.start(member) : place.start
  const outer = indentationAt(text, start)
  const followsHyphen = start > lineStartAt(text, start) + outer.length
  const indent = outer + (followsHyphen && (hasKey || !Array.isArray(value)) ? unit : '')
  const written = lines
    .map((line) => line.replace(/^(?: {2})+/, (blanks) => unit.repeat(blanks.length / 2)))
    .join(lineEndingOf(text) + indent)
  const title = `Make it an ${Array.isArray(value) ? 'array' : 'object'}`
  return [unsafeFix(title, { ...place, text: hasKey ? written.slice('k'.length) : written })]
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'[^']*'`
const KEY = new RegExp(String.raw` *(${QUOTED}|[\p{L}_$][\p{L}\d_.$-]*) *:`, 'uy')
const SCALAR = new RegExp(String.raw` *(${QUOTED}|[^\s"[\]{},][^"[\]{},]*)`, 'y')
const DEEPEST = 20

/** Reads JSON whose keys and strings may be bare or in single quotes. */
class BracketReader {
  private at = 0

  constructor(private readonly source: string) {}

  /** Undefined unless all of the text is one list or object. */
  read(): Value | undefined {
    // A wiki's link, a box to tick, and a template's variable.
    if (/^\[\[[^[\],]*\]\]$|^\[[ x]?\]$/.test(this.source)) return undefined
    const value = this.value(0)
    return this.at === this.source.length ? value : undefined
  }

  private value(depth: number): Value | undefined {
    if (depth > DEEPEST) return undefined
    if (this.take('[')) {
      const items: Value[] = []
      return this.entries(']', depth, (item) => items.push(item)) ? items : undefined
    }
    if (this.take('{')) {
      const members = new Map<string, Value>()
      return this.entries('}', depth, (value, key) => !members.has(key) && members.set(key, value)) ? members : undefined
    }
    const token = this.match(SCALAR)?.trimEnd()
    if (token === undefined) return undefined
    const kind = bareKind(token, 0, token.length)
    if (kind === Kind.Number) return new ExactNumber(token)
    return kind === Kind.String ? unquoted(token) : kind === Kind.Null ? null : token === 'true'
  }

  private entries(closer: string, depth: number, add: (value: Value, key: string) => unknown): boolean {
    while (!this.take(closer)) {
      const key = closer === '}' ? this.match(KEY) : ''
      const value = key === undefined ? undefined : this.value(depth + 1)
      if (value === undefined || !add(value, unquoted(key!))) return false
      if (!this.take(',')) return this.take(closer)
    }
    return true
  }

  private take(mark: string): boolean {
    while (this.source[this.at] === ' ') this.at++
    const isThere = this.source[this.at] === mark
    if (isThere) this.at++
    return isThere
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at
    const found = pattern.exec(this.source)?.[1]
    if (found !== undefined) this.at = pattern.lastIndex
    return found
  }
}

function unquoted(token: string): string {
  if (token.startsWith('"')) return unescapeText(token.slice(1, -1).replace(/\\[^]/g, (escape) => (escape === '\\/' ? '/' : escape)))
  return /^'.*'$/.test(token) ? token.slice(1, -1) : token
}
