import type { Data, Value } from '../data/value.js'
import { DataReader, ListView, isList, type Skipped } from '../data/view.js'
import type { Document } from '../document/document.js'
import type { Format } from '../formats/format.js'
import { isError, type Diagnostic } from '../syntax/diagnostic.js'
import { formatCount } from '../syntax/phrases.js'
import { ListConversion, listWriterOf, wrapped, type ListConsumer } from './list-conversion.js'
import type { Loss } from './losses.js'
import { Outcome, TextDraft, type Draft, type Findings } from './outcome.js'
import { WRITTEN, type ConvertOptions } from './progress.js'
import { sourceNotices } from './source-notices.js'
import { writeAndCheck, type Destination } from './write-and-check.js'

export { COMMENTS_DROPPED } from './source-notices.js'
export type { ConvertOptions, Loss }

export interface Converted extends Findings {
  /** Valid in the target format, even if there are losses. */
  readonly text: string
}

export class SourceHasErrors extends Error {
  override readonly name = 'SourceHasErrors'

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(`The source has ${formatCount(diagnostics.length, 'error')}. The first: ${diagnostics[0]?.message}`)
  }
}

/** A document's data, read once for any number of targets. */
export interface Source {
  readonly value: Value
  /** What the document holds that is not data. */
  readonly skipped: readonly Skipped[]
  readonly document: Document
}

/** Throws `SourceHasErrors` if the document has any, and `TooLarge`. */
export function convert(document: Document, format: Format, options: ConvertOptions = {}): Converted {
  const draft = new TextDraft(document.options)
  const findings = convertInto(draft, document, format, options)
  return { text: draft.text, ...findings }
}

/** As `convert`. Neither the data nor the result is ever whole in memory, unless the draft keeps it there. */
export function convertInto(draft: Draft, document: Document, format: Format, options: ConvertOptions): Findings {
  let furthest = 0
  const report = options.onProgress
  // A writer may pass over the data more than once, but progress never goes back.
  const advance = (part: number): void => {
    if (part > furthest + 0.001) report?.((furthest = part))
  }
  const onProgress = report && advance
  const target = { format, options: { ...options, onProgress, heapSize: document.options.heapSize } }
  const findings = consumeData(document, (data, reader) => {
    if (onProgress) reader.onRead = (offset) => onProgress((offset / document.text.length) * WRITTEN)
    return write(data, target, draft)
  })
  report?.(1)
  return findings
}

/** Runs a writer of the document's data, and adds to its findings those of reading. */
export function consumeData(document: Document, consume: (data: Data, reader: DataReader) => Outcome): Findings {
  const reader = readerOf(document)
  const outcome = consume(reader.data(), reader)
  return withReading(outcome, document, [...reader.skipped.values()])
}

export function readSource(document: Document): Source {
  const reader = readerOf(document)
  return { value: reader.value(), skipped: [...reader.skipped.values()], document }
}

export function convertSource(
  { document, value, skipped }: Source,
  format: Format,
  options: ConvertOptions,
): Converted {
  const draft = new TextDraft(document.options)
  const outcome = write(value, { format, options: { ...options, heapSize: document.options.heapSize } }, draft)
  return { text: draft.text, ...withReading(outcome, document, skipped) }
}

function readerOf(document: Document): DataReader {
  const errors = document.diagnostics.filter(isError)
  if (errors.length > 0) throw new SourceHasErrors(errors)
  return new DataReader(document, document.options)
}

function write(data: Data, target: Destination, draft: Draft): Outcome {
  // The text of a batch is held whole, so no item may be large.
  if (isList(data) && listWriterOf(target) && !(data instanceof ListView && data.isNested))
    return consumeList(data, new ListConversion(target, draft))
  const outcome = new Outcome()
  writeAndCheck(wrapped(data, target.options.wrap), target, outcome, draft)
  return outcome
}

export function consumeList(items: Iterable<Data>, consumer: ListConsumer): Outcome {
  for (;;) {
    for (const item of items) consumer.add(item)
    const outcome = consumer.finish()
    if (outcome) return outcome
  }
}

export function withReading(outcome: Outcome, document: Document, skipped: Source['skipped']): Findings {
  for (const { node, reason } of skipped) outcome.losses.add(() => document.node(node).path, reason)
  const { notices, ...losses } = outcome.findings(document.format)
  return { ...losses, notices: [...sourceNotices(document), ...notices] }
}
