/** Most keystrokes only change the inside of one plain value. Then the old tree, shifted, is the new one. */
import { Flag, Kind } from '../syntax/kind.js'
import { DEFAULT_LIMITS } from '../syntax/limits.js'
import { Problems } from '../syntax/problems.js'
import { difference, lineEndAt, lineStartAt } from '../syntax/text.js'
import { TreeBuilder } from '../syntax/tree.js'
import { Document } from './document.js'
import type { ParseOptions, Parsing } from '../formats/format.js'
import { parseDocument } from './parse-document.js'

/** By type of token, spellings that no format reads anything into. */
const PLAIN_SPELLINGS = new Map<number, RegExp>([
  [Kind.String, /^(?!true|false|null|infinity|nan)(?:\p{L}[\p{L}\d .@_-]*[\p{L}\d]|[1-9]\d{3}-\d+-\d+)$/iu],
  [Kind.String | Flag.Quoted, /^"[\p{L}\d .@_-]+"$/u],
  [Kind.Number, /^(?:0|-?[1-9]\d{0,14})(?:\.\d{1,15})?$/],
])
/** Far below any format's limit on the length of a line. */
const LONGEST_LINE = 10_000

/** Parses the next version of a document, reusing what it can. `options` must have the same settings as before. */
export function parseAgain(previous: Document, text: string, options: ParseOptions): Document {
  const document = retype(previous, text) ?? parseDocument(text, previous.format, options)
  document.reuseLinesOf(previous)
  return document
}

/** What parsing `text` would give, if it differs from a document without diagnostics only in one plain value. */
export function retype(previous: Document, text: string): Document | undefined {
  const { format, options, text: old } = previous
  const fits = text.length <= (options.limits?.fileSize ?? DEFAULT_LIMITS.fileSize)
  if (!format.carryMeaning || previous.diagnostics.length > 0 || previous.omitted.size > 0 || !fits) return undefined

  const change = difference(old, text)
  const token = previous.nodeAt(change.start)
  const { start, end, parent } = token
  const newEnd = end + text.length - old.length
  const spelling = PLAIN_SPELLINGS.get(previous.tree.type(token.id))
  if (!spelling || (parent?.kind !== Kind.Row && parent?.kind !== Kind.Member) || token.closest(Kind.Directive))
    return undefined
  // What a block string holds can depend on the column where it opens.
  const line = text.slice(lineStartAt(text, start), lineEndAt(text, start))
  if (line.length > LONGEST_LINE || line.includes("'''") || newEnd <= start || newEnd - start > line.length)
    return undefined
  if (!spelling.test(token.source) || !spelling.test(text.slice(start, newEnd))) return undefined
  if (change.start < start || change.end > end) return undefined

  const tree = TreeBuilder.resized(previous.tree, token.id, text)
  const parsing: Parsing = { text, tree, problems: new Problems(0), options, meaning: {} }
  format.carryMeaning(parsing, previous)
  return new Document(text, format, options, tree, parsing.meaning, [], new Map())
}
