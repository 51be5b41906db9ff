import { ExactCollector } from '../data/collect.js'
import type { Value } from '../data/value.js'
import { walk } from '../data/walk.js'
import type { Document } from '../document/document.js'
import type { Format } from '../formats/format.js'
import { isError, type Diagnostic } from '../syntax/diagnostic.js'
import { Kind } from '../syntax/kind.js'
import { formatCount } from '../syntax/phrases.js'
import { NO_NODE, type NodeId } from '../syntax/tree.js'
import { BatchCollector, NotInBatches } from './batches.js'
import { Losses, type Loss } from './losses.js'
import { READ, walkWithProgress, type ConvertOptions } from './progress.js'
import { writeAndCheck, type Outcome } from './write-and-check.js'

export type { ConvertOptions, Loss }

export interface Converted {
  /** Valid in the target format, even if there are losses. */
  readonly text: string
  /** Empty if the text reads back equal. After the first 1,000, only those with a new reason are listed. */
  readonly losses: Loss[]
  /** How many losses there are, listed or not. */
  readonly lossCount: number
  /** Worth telling but no loss of data, such as dropped comments. */
  readonly notices: string[]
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
  readonly skipped: readonly { readonly node: NodeId; readonly reason: string }[]
  readonly document: Document
}

/** Throws `SourceHasErrors` if the document has any. */
export function convert(document: Document, format: Format, options: ConvertOptions = {}): Converted {
  refuseErrors(document)
  let furthest = 0
  const report = options.onProgress
  // Giving up on batches starts the work again, but progress never goes back.
  const onProgress = report && ((fraction: number): void => report((furthest = Math.max(furthest, fraction))))
  return (
    convertInBatches(document, format, { ...options, onProgress }) ??
    convertSource(readSource(document, onProgress), format, { ...options, onProgress })
  )
}

function refuseErrors({ diagnostics }: Document): void {
  const errors = diagnostics.filter(isError)
  if (errors.length > 0) throw new SourceHasErrors(errors)
}

/** A list of records as values takes ten or more times the memory of its text. Undefined if the batches do not join. */
function convertInBatches(document: Document, format: Format, options: ConvertOptions): Converted | undefined {
  if (!format.splitList || options.wrap !== undefined) return undefined
  const outcome = outcomeOfReading(document)
  const texts: string[] = []
  let first: { header(count: number): string } | undefined
  let count = 0
  const collector = new BatchCollector((items, latest) => {
    const text = writeAndCheck(items, format, { ...options, onProgress: undefined }, outcome, count)
    const parts = format.splitList!(text)
    if (!parts || (first ??= parts).header(0) !== parts.header(0)) throw new NotInBatches()
    texts.push(parts.items)
    count += items.length
    options.onProgress?.(document.tree.start(latest) / document.text.length)
  })
  try {
    walk(document, collector)
  } catch (error) {
    if (error instanceof NotInBatches) return undefined
    throw error
  }
  return first && finish([first.header(count), ...texts].join(''), outcome, options)
}

export function readSource(document: Document, onProgress?: (fraction: number) => void): Source {
  refuseErrors(document)
  const skipped: { node: NodeId; reason: string }[] = []
  const collector = Object.assign(new ExactCollector(), {
    skipped: (reason: string, node: NodeId) => void skipped.push({ node, reason }),
  })
  walkWithProgress(document, collector, onProgress && ((fraction) => onProgress(fraction * READ)))
  return { value: collector.result, skipped, document }
}

export function convertSource(
  { document, value, skipped }: Source,
  format: Format,
  options: ConvertOptions,
): Converted {
  const outcome = outcomeOfReading(document)
  const text = writeAndCheck(
    options.wrap === undefined ? value : new Map([[options.wrap, value]]),
    format,
    options,
    outcome,
  )
  for (const { node, reason } of skipped) outcome.losses.add(() => document.node(node).path, reason)
  return finish(text, outcome, options)
}

export const COMMENTS_DROPPED = 'Comments are not carried over.'

function outcomeOfReading(document: Document): Outcome {
  const notices = new Set(sourceWarnings(document))
  if (document.tree.find(Kind.Comment) !== NO_NODE) notices.add(COMMENTS_DROPPED)
  return { losses: new Losses(), notices }
}

function finish(text: string, { losses, notices }: Outcome, { onProgress }: ConvertOptions): Converted {
  onProgress?.(1)
  return { text, losses: losses.listed, lossCount: losses.count, notices: [...notices] }
}

const MOST_WARNINGS = 10

/** Pith shows no diagnostics on a file that it only converts, so what it assumed in reading one is told here. */
function sourceWarnings(document: Document): string[] {
  if (!document.format.conversionOnly) return []
  const warnings = document.diagnostics.filter(({ severity }) => severity === 'warning')
  const listed = warnings
    .slice(0, MOST_WARNINGS)
    .map(({ start, message }) => `Line ${document.lines.lineAt(start) + 1}: ${message}`)
  return warnings.length > MOST_WARNINGS ? [...listed, 'Reading the source gave more warnings than these.'] : listed
}
