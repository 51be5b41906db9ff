/** The library. Everything exported here keeps working in later releases. */
import { getHeapStatistics } from 'node:v8'
import { convert as convertDocument, type ConvertOptions, type Converted } from './convert/convert.js'
import { targetById } from './convert/targets.js'
import type { Document } from './document/document.js'
import { formatDocument } from './document/format-document.js'
import type { Edited } from './features/edits/set.js'
import type { Shrunk } from './features/shrink/shrink.js'
import type { FormatOptions, ParseOptions } from './formats/format.js'
import { parseDocument } from './document/parse-document.js'
import { FORMATS, formatByContent, formatById } from './formats/registry.js'
import {
  aString,
  checkConvertOptions,
  checkFixOptions,
  checkFormatOptions,
  checkLintOptions,
  checkParseOptions,
  checkQueryOptions,
  checkSchemaOptions,
  checkSetOptions,
  checkShrinkOptions,
  toExactValue,
} from './library-options.js'
import { lint as lintDocument } from './lint/engine/lint.js'
import { withChosenRepairs } from './lint/fixes/choose.js'
import { fixAll } from './lint/fixes/fix-all.js'
import type { LintConfig, Rule } from './lint/rule.js'
import { compilePath } from './query/json-path.js'
import { query as queryDocument, type Queried } from './query/query.js'
import type { Selection } from './query/matches.js'
import type { Generated, SchemaOptions } from './schema/generate/index.js'
import type { Diagnostic } from './syntax/diagnostic.js'
import { DEFAULT_TOKENIZER, loadTokenizer, type ReadText } from './tokens/tokenizer.js'

export { SourceHasErrors, type ConvertOptions, type Converted, type Loss } from './convert/convert.js'
export type { Node } from './data/node.js'
export type { Path } from './data/path.js'
export { ExactNumber, type PlainValue, type Value } from './data/value.js'
export type { Document } from './document/document.js'
export { EditRefused } from './features/edits/edit-refused.js'
export type { Edited } from './features/edits/set.js'
export type { Shrunk } from './features/shrink/shrink.js'
export type { FormatOptions, ParseOptions } from './formats/format.js'
export type { Finding, LintConfig, Rule, RuleContext } from './lint/rule.js'
export { PathError } from './query/path-error.js'
export type { Match, Queried } from './query/query.js'
export type { Generated, SchemaOptions } from './schema/generate/index.js'
export type { Diagnostic, Fix, Severity } from './syntax/diagnostic.js'
export { Flag, Kind } from './syntax/kind.js'
export type { Edit, Span } from './syntax/text.js'

let ownHeapSize: number | undefined

/** Gives a document and its diagnostics for any text. It throws only for an unknown id or a bad option. */
export function parse(text: string, formatId: string, options?: ParseOptions): Document {
  aString(text, 'text')
  checkParseOptions(options)
  const presumed = formatById(formatId) ?? unknownFormat(formatId)
  const heapSize = options?.heapSize ?? (ownHeapSize ??= getHeapStatistics().heap_size_limit)
  return withChosenRepairs(parseDocument(text, formatByContent(presumed, text), { ...options, heapSize }))
}

/** What parsing found and what the rules find, in source order. `rules` are added to the built-in ones. */
export function lint(document: Document, config?: LintConfig, rules?: readonly Rule[]): Diagnostic[] {
  checkLintOptions(config, rules)
  return lintDocument(document, config, { plugins: rules })
}

export interface FixOptions {
  /** Also applies the fixes that may change data, where one is clearly ahead of its rivals. */
  readonly unsafe?: boolean
  readonly config?: LintConfig
}

export interface Fixed {
  readonly text: string
  /** The new text, parsed. */
  readonly document: Document
  /** How many fixes it took. */
  readonly applied: number
  /** What `lint` still finds in the new text. */
  readonly remaining: Diagnostic[]
}

/** Applies the safe fixes until none is left that helps, as `pith check --fix` does. */
export function fix(document: Document, options: FixOptions = {}): Fixed {
  checkFixOptions(options)
  const { unsafe, config } = options
  const result = fixAll(document, config, { unsafe })
  const fixed = withChosenRepairs(result.document)
  return { text: fixed.text, document: fixed, applied: result.applied, remaining: lint(fixed, config) }
}

/** The formatted text. It is the text unchanged where formatting is not safe. */
export function format(document: Document, options?: FormatOptions): string {
  checkFormatOptions(options)
  return formatDocument(document, options).text
}

/** Throws `SourceHasErrors` if the document has any. */
export function convert(document: Document, formatId: string, options?: ConvertOptions): Converted {
  checkConvertOptions(options)
  const target = targetById(formatId) ?? unknownFormat(formatId)
  return convertDocument(document, target.format, { ...target.options, ...options })
}

export interface QueryOptions extends Selection {
  /** The id of the format to write the matches in. By default it is the document's. */
  to?: string
}

/** The values that an RFC 9535 JSONPath matches. Throws `PathError`, and `SourceHasErrors` if the document has any. */
export async function query(document: Document, path: string, options: QueryOptions = {}): Promise<Queried> {
  aString(path, 'path')
  checkQueryOptions(options)
  const { to, ...selection } = options
  return queryDocument(document, path, selection, to === undefined ? undefined : (targetById(to) ?? unknownFormat(to)))
}

export interface SetOptions {
  /** Removes the value. Pass `undefined` in its place. */
  readonly delete?: boolean
  /** Allows a path that matches several places. */
  readonly all?: boolean
}

/** Changes, adds or removes the value at a JSONPath. Throws `PathError`, `EditRefused` and `SourceHasErrors`. */
export async function set(document: Document, path: string, value: unknown, options: SetOptions = {}): Promise<Edited> {
  aString(path, 'path')
  checkSetOptions(options)
  const exact = options.delete ? undefined : toExactValue(value, 'value')
  const { setValue } = await import('./features/edits/set.js')
  return setValue(document, await compilePath(path), exact, options.all ?? false, '{ all: true }')
}

export interface ShrinkOptions {
  /** As for `countTokens`. */
  readonly tokenizer?: string
}

/** The same data and comments in the fewest tokens. With a `refusal`, as for errors, the text is as given. */
export async function shrink(document: Document, options: ShrinkOptions = {}): Promise<Shrunk> {
  checkShrinkOptions(options)
  const { shrink: shrinkDocument } = await import('./features/shrink/shrink.js')
  return shrinkDocument(document, await loadTokenizer(options.tokenizer, readTokenizerFile))
}

/** A JSON Schema that all the documents pass, or TypeScript types for them or for one schema. Throws `SourceHasErrors`. */
export async function schema(
  documents: Document | readonly Document[],
  options: SchemaOptions = {},
): Promise<Generated> {
  checkSchemaOptions(options)
  const all = [documents].flat()
  if (all.length === 0) throw new RangeError('A schema needs at least one document.')
  return (await import('./schema/generate/index.js')).generate(all, options)
}

/** The exact count. `tokenizer` is `o200k_base`, `cl100k_base`, or the path of a Hugging Face `tokenizer.json`. */
export async function countTokens(text: string, tokenizer: string = DEFAULT_TOKENIZER): Promise<number> {
  aString(text, 'text')
  aString(tokenizer, 'tokenizer')
  return (await loadTokenizer(tokenizer, readTokenizerFile)).count(text)
}

const readTokenizerFile: ReadText = async (path) => {
  const { readFile } = await import('node:fs/promises')
  return readFile(path, 'utf8').catch(() => undefined)
}

function unknownFormat(id: string): never {
  throw new RangeError(`There is no format "${id}". The formats are ${FORMATS.map((known) => known.id).join(', ')}.`)
}
