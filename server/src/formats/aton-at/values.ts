/** What a property's text means under each `@@TYPE`. */
import { Flag, Kind } from '../../syntax/kind.js'
import { quote } from '../../syntax/phrases.js'
import type { Span } from '../../syntax/text.js'
import type { NodeId, Tree } from '../../syntax/tree.js'
import type { Parsing } from '../format.js'
import { EITHER_QUOTES, parseJsonSpan, readJsonValue } from '../shared/json-family/json.js'
import { decodeQuoted } from '../shared/json-family/strings.js'
import { toJsonSpelling } from '../shared/scalars.js'

export const TYPES = ['string', 'number', 'integer', 'json'] as const
export type ValueType = (typeof TYPES)[number]

/** A property's own text, as opposed to a token of JSON inside it. */
const PROPERTY_TEXT: Flag = Flag.Private
const INTEGER: Flag = Flag.Private << 1

/** `comments` are the lines inside `value` that are not part of it. */
export function addValue(parsing: Parsing, type: ValueType, value: Span, comments: readonly Span[]): void {
  const { text, tree, problems } = parsing
  const { start, end } = value
  const source = text.slice(start, end)
  if (type === 'json' && comments.length === 0 && source !== '') return parseJsonSpan(parsing, start, end)

  const decoded = decodeText(source, text[start - 1] === '\n')
  let kind: number = Kind.String | (decoded === source ? 0 : Flag.Encoded)
  if (type === 'json') {
    kind |= Flag.Derived
    if (readJsonValue(decoded) === undefined)
      problems.error('syntax', start, end, 'The type of this property is JSON, but its value is not JSON text.')
  } else if (type !== 'string' && decoded !== '') {
    if (numberText(decoded, type === 'integer') !== undefined)
      kind = Kind.Number | Flag.Encoded | (type === 'integer' ? INTEGER : 0)
    else
      problems.error(
        'type-mismatch',
        start,
        end,
        `${quote(decoded)} is not a number, though "@@TYPE" makes this property one.`,
      )
  }
  tree.open(kind | PROPERTY_TEXT, start)
  for (const comment of comments) tree.leaf(Kind.Comment, comment.start, comment.end)
  tree.close(end)
}

export function decodeValue(tree: Tree, node: NodeId): string {
  if (!tree.has(node, PROPERTY_TEXT)) return decodeQuoted(tree, node, EITHER_QUOTES)
  const text = decodeText(tree.source(node), tree.text[tree.start(node) - 1] === '\n')
  return tree.kind(node) === Kind.Number ? numberText(text, tree.has(node, INTEGER))! : text
}

/** Only in column 0 does `@` open a comment, or a backslash escape it. */
function decodeText(source: string, opensLine: boolean): string {
  if (!opensLine && !source.includes('\n')) return source
  const lines = source.split(/\r?\n/)
  const onKeyLine = opensLine ? [] : lines.splice(0, 1)
  return [
    ...onKeyLine,
    ...lines.filter((line) => !line.startsWith('@')).map((line) => line.replace(/^\\(?=\\?@)/, '')),
  ].join('\n')
}

/** As JavaScript's `Number` or `parseInt` reads it, but with every digit. */
function numberText(text: string, isInteger: boolean): string | undefined {
  const number = isInteger ? /^[+-]?\d+/.exec(text)?.[0] : Number.isNaN(Number(text)) ? undefined : text
  return number && toJsonSpelling(number)
}
