/** Lists and objects that are written on one line, as in JSON or YAML. TOON reads their brackets as text. */
import type { Value } from '../../../data/value.js'
import { onlyIfAsked, unsafeFix, type Fix, type Swallowed } from '../../../syntax/diagnostic.js'
import { Kind } from '../../../syntax/kind.js'
import { indentationAt, lineEndingOf, lineStartAt, type Span } from '../../../syntax/text.js'
import { ROOT, type NodeId, type Tree } from '../../../syntax/tree.js'
import type { ParseOptions, Parsing } from '../../format.js'
import { DEFAULT_INDENT_SIZE, quoteText } from '../strings.js'
import { exactLines } from '../write.js'
import { BracketReader } from './bracket-reader.js'

const NO_ARRAY = 'This is a string, not an array. An array has its length after the key, as in tags[2]: a,b.'
const NO_OBJECT = 'These braces are read as text. An object has none, and each of its members is on a line of its own.'
const AROUND_VALUES = 'These brackets are read as part of the values. An array has none there, as in tags[2]: a,b.'
/** What people put in brackets to say what goes there: `[your name]`, `[yes|no]`, `[e.g., tea]`. */
const INSTRUCTION = /^\[ *[^\s,"']+(?: +[^\s,"'\]]|\|)[^,"']*$|e\.g\.|\betc\b|\.\.\.|…/

/** For `key: [a, b]`, where `node` is the string, and `key[2]: [a, b]`, where it is the array. */
export function checkBracketedList(
  { tree, problems, options }: Parsing,
  node: NodeId,
  start: number,
  end: number,
): void {
  const value = new BracketReader(tree.text.slice(start, end)).read()
  if (value === undefined) return
  const isInline = tree.kind(node) === Kind.Array
  const fixes = (): Fix[] => [
    ...asData(tree, node, value, { start, end }, options),
    ...(isInline ? [] : [asString(tree, node)]),
  ]
  const doubted = { start: tree.start(node) - 1, end }
  problems.doubt('nonstandard', start, end, isInline ? AROUND_VALUES : NO_ARRAY, fixes, doubted)
}

/** `node` opens with a bracket or brace. It is a string, or an item or a whole document that is read as an object of one member. */
export function bracketsAsText(tree: Tree, node: NodeId, options: ParseOptions): Swallowed | undefined {
  const [start, end, source] = [tree.start(node), tree.end(node), tree.source(node)]
  const isMember = tree.kind(tree.parent(node)) === Kind.Member
  if (
    !isMember &&
    tree.parent(node) !== ROOT &&
    !/^[ \t]*- +$/.test(tree.text.slice(Math.max(lineStartAt(tree.text, start), start - 9), start))
  )
    return undefined
  const header = isMember ? /^\[\d+[|\t]?\](?:\{.*\})?:/.exec(source)?.[0] : undefined
  if (header) {
    const join = unsafeFix('Join the header to its key', { start: tree.end(node - 1), end: start, text: '' })
    const message = 'This is a string. A header comes straight after its key.'
    return { start, end: start + header.length, message, fixes: () => [join, asString(tree, node)] }
  }
  const value = new BracketReader(source).read()
  if (value === undefined) return undefined
  const fixes = (): Fix[] => [...asData(tree, node, value, { start, end }, options), asString(tree, node)]
  return { start, end, message: Array.isArray(value) ? NO_ARRAY : NO_OBJECT, fixes }
}

function asString(tree: Tree, node: NodeId): Fix {
  const edit = { start: tree.start(node), end: tree.end(node), text: quoteText(tree.source(node)) }
  return onlyIfAsked(unsafeFix('Quote it as a string', edit))
}

/** Writes `value` in the place of `node`, whose text from bracket to bracket is `span`. */
function asData(tree: Tree, node: NodeId, value: Value, span: Span, options: ParseOptions): Fix[] {
  const { text } = tree
  const { indentSize = DEFAULT_INDENT_SIZE, version } = options
  const hasKey = tree.kind(tree.parent(node)) === Kind.Member
  const lines = exactLines(hasKey ? new Map([['k', value]]) : value, { indentSize, version })
  if (!lines) return []
  const entry = tree.start(hasKey ? tree.parent(node) : node)
  const outer = indentationAt(text, entry)
  const isFieldOfItem = entry > lineStartAt(text, entry) + outer.length && (hasKey || !Array.isArray(value))
  const written = lines.join(lineEndingOf(text) + outer + ' '.repeat(isFieldOfItem ? indentSize : 0))
  const edit = hasKey
    ? { start: tree.end(node - 1), end: span.end, text: written.slice('k'.length) }
    : { start: entry, end: span.end, text: written }
  const fix = unsafeFix(`Make it an ${Array.isArray(value) ? 'array' : 'object'}`, edit)
  return [INSTRUCTION.test(text.slice(span.start, span.end)) ? onlyIfAsked(fix) : fix]
}
