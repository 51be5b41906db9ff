import { ExactCollector } from '../data/collect.js'
import type { Sink } from '../data/meaning.js'
import type { Value } from '../data/value.js'
import { walk } from '../data/walk.js'
import type { Document } from '../formats/document.js'
import type { Format, WriteOptions } from '../formats/format.js'
import { parseDocument } from '../formats/parse-document.js'
import { isError, type Diagnostic } from '../syntax/diagnostic.js'
import { Kind } from '../syntax/kind.js'
import { HIGHEST_DEPTH_LIMIT } from '../syntax/limits.js'
import { formatCount } from '../syntax/phrases.js'
import { NO_NODE, type NodeId } from '../syntax/tree.js'
import { Losses, type Loss } from './losses.js'
import { ReadBack } from './read-back.js'

export type { Loss }

export interface ConvertOptions extends WriteOptions {
  /** Told now and then how much of the work is done, from 0 to 1. */
  onProgress?: (fraction: number) => void
}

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

/** The share of the time that has passed when reading ends, and when writing ends. */
const READ = 0.45
const WRITTEN = 0.7

/** Throws `SourceHasErrors` if the document has any. */
export function convert(document: Document, format: Format, options: ConvertOptions = {}): Converted {
  return convertSource(readSource(document, options.onProgress), format, options)
}

export function readSource(document: Document, onProgress?: (fraction: number) => void): Source {
  const errors = document.diagnostics.filter(isError)
  if (errors.length > 0) throw new SourceHasErrors(errors)
  const skipped: { node: NodeId; reason: string }[] = []
  const collector = Object.assign(new ExactCollector(), {
    skipped: (reason: string, node: NodeId) => void skipped.push({ node, reason }),
  })
  walkWithProgress(document, collector, onProgress && ((fraction) => onProgress(fraction * READ)))
  return { value: collector.result, skipped, document }
}

export function convertSource(source: Source, format: Format, options: ConvertOptions): Converted {
  const { document, value } = source
  const { onProgress } = options
  const notices = new Set(remarksOf(document))
  if (document.tree.find(Kind.Comment) !== NO_NODE) notices.add('Comments are not carried over.')

  const losses = new Losses()
  const text = format.write(value, {
    options,
    lose: (path, reason) => losses.add(path, reason),
    notice: (message) => notices.add(message),
  })
  onProgress?.(WRITTEN)

  // With the list full, a difference could not be told from a loss that was only counted.
  if (!losses.isFull) {
    const unexplained = new Losses()
    const readBack = new ReadBack(value, (path, outcome) => {
      if (!losses.explains(path)) unexplained.add(path, `In ${format.name} this would ${outcome}.`)
    })
    const written = parseWritten(text, format, options)
    const error = written.diagnostics.find(isError)
    if (error) unexplained.add([], `The ${format.name} text would not read back: ${error.message}`)
    else walkWithProgress(written, readBack, onProgress && ((part) => onProgress(WRITTEN + part * (1 - WRITTEN))))
    losses.append(unexplained)
    if (readBack.reordered) notices.add(`${format.name} puts some keys in another order.`)
  }

  for (const { node, reason } of source.skipped) losses.add(() => document.node(node).path, reason)
  onProgress?.(1)
  return { text, losses: losses.listed, lossCount: losses.count, notices: [...notices] }
}

const MOST_REMARKS = 10

/** Pith shows no diagnostics on a file that it only converts, so what it assumed in reading one is told here. */
function remarksOf(document: Document): string[] {
  if (!document.format.conversionOnly) return []
  const warnings = document.diagnostics.filter(({ severity }) => severity === 'warning')
  const remarks = warnings
    .slice(0, MOST_REMARKS)
    .map(({ start, message }) => `Line ${document.lines.lineAt(start) + 1}: ${message}`)
  return warnings.length > MOST_REMARKS ? [...remarks, 'Reading the source gave more warnings than these.'] : remarks
}

function parseWritten(text: string, format: Format, { indentSize, delimiter }: WriteOptions): Document {
  const limits = { fileSize: Infinity, depth: HIGHEST_DEPTH_LIMIT, diagnostics: 1 }
  return parseDocument(text, format, { indentSize, delimiter, limits })
}

const OBJECTS_PER_REPORT = 5_000

function walkWithProgress(document: Document, sink: Sink, onProgress?: (fraction: number) => void): void {
  if (onProgress) {
    const startObject = sink.startObject.bind(sink)
    let [objects, furthest] = [0, 0]
    sink.startObject = (node) => {
      startObject(node)
      if (++objects % OBJECTS_PER_REPORT !== 0) return
      furthest = Math.max(furthest, document.tree.start(node))
      onProgress(furthest / document.text.length)
    }
  }
  walk(document, sink)
}
