/** The library. `published/index.d.ts` declares and describes it for users. */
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
import type {
  FixOptions,
  Fixed,
  Generated,
  QueryOptions,
  SchemaOptions,
  SetOptions,
  ShrinkOptions,
} from './published/index.js'
import { compilePath } from './query/json-path.js'
import type { Queried } from './query/query.js'
import type { Diagnostic } from './syntax/diagnostic.js'
import { DEFAULT_TOKENIZER, loadTokenizer, type ReadText } from './tokens/tokenizer.js'

export { SourceHasErrors } from './convert/convert.js'
export { ExactNumber } from './data/value.js'
export { EditRefused } from './features/edits/edit-refused.js'
export { PathError } from './query/path-error.js'
export { Flag, Kind } from './syntax/kind.js'

let ownHeapSize: number | undefined

export function parse(text: string, formatId: string, options?: ParseOptions): Document {
  aString(text, 'text')
  checkParseOptions(options)
  const presumed = formatById(formatId) ?? unknownFormat(formatId)
  const heapSize = options?.heapSize ?? (ownHeapSize ??= getHeapStatistics().heap_size_limit)
  return withChosenRepairs(parseDocument(text, formatByContent(presumed, text), { ...options, heapSize }))
}

export function lint(document: Document, config?: LintConfig, rules?: readonly Rule[]): Diagnostic[] {
  checkLintOptions(config, rules)
  return lintDocument(document, config, { plugins: rules })
}

export function fix(document: Document, options: FixOptions = {}): Fixed {
  checkFixOptions(options)
  const { unsafe, config } = options
  const result = fixAll(document, config, { unsafe })
  const fixed = withChosenRepairs(result.document)
  return { text: fixed.text, document: fixed, applied: result.applied, remaining: lint(fixed, config) }
}

export function format(document: Document, options?: FormatOptions): string {
  checkFormatOptions(options)
  return formatDocument(document, options).text
}

export function convert(document: Document, formatId: string, options?: ConvertOptions): Converted {
  checkConvertOptions(options)
  const target = targetById(formatId) ?? unknownFormat(formatId)
  return convertDocument(document, target.format, { ...target.options, ...options })
}

export async function query(document: Document, path: string, options: QueryOptions = {}): Promise<Queried> {
  aString(path, 'path')
  checkQueryOptions(options)
  const { to, ...selection } = options
  const { query: queryDocument } = await import('./query/query.js')
  return queryDocument(document, path, selection, to === undefined ? undefined : (targetById(to) ?? unknownFormat(to)))
}

export async function set(document: Document, path: string, value: unknown, options: SetOptions = {}): Promise<Edited> {
  aString(path, 'path')
  checkSetOptions(options)
  const exact = options.delete ? undefined : toExactValue(value, 'value')
  const { setValue } = await import('./features/edits/set.js')
  return setValue(document, await compilePath(path), exact, options.all ?? false, '{ all: true }')
}

export async function shrink(document: Document, options: ShrinkOptions = {}): Promise<Shrunk> {
  checkShrinkOptions(options)
  const { shrink: shrinkDocument } = await import('./features/shrink/shrink.js')
  return shrinkDocument(document, await loadTokenizer(options.tokenizer, readTokenizerFile))
}

export async function schema(
  documents: Document | readonly Document[],
  options: SchemaOptions = {},
): Promise<Generated> {
  checkSchemaOptions(options)
  const all = [documents].flat()
  if (all.length === 0) throw new RangeError('A schema needs at least one document.')
  return (await import('./schema/generate/index.js')).generate(all, options)
}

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
