import type { Path } from '../data/path.js'
import type { Value } from '../data/value.js'
import type { Document } from '../document/document.js'
import type { Format, WriteOptions } from '../formats/format.js'
import { parseDocument } from '../document/parse-document.js'
import { isError } from '../syntax/diagnostic.js'
import { HIGHEST_DEPTH_LIMIT } from '../syntax/limits.js'
import { Losses } from './losses.js'
import { WRITTEN, walkWithProgress, type ConvertOptions } from './progress.js'
import { ReadBack } from './read-back.js'

export interface Outcome {
  readonly losses: Losses
  readonly notices: Set<string>
}

/**
 * Writes a value and reads it back, so that what the writer loses without saying so is still named.
 * `firstIndex` is for a value that is a later part of a list.
 */
export function writeAndCheck(
  value: Value,
  format: Format,
  options: ConvertOptions,
  { losses, notices }: Outcome,
  firstIndex: number = 0,
): string {
  const { onProgress } = options
  const inWhole = (path: Path): Path => (typeof path[0] === 'number' ? path.with(0, path[0] + firstIndex) : path)
  const raw = format.write(value, {
    options,
    lose: (path, reason) => losses.add(() => inWhole(path), reason),
    notice: (message) => notices.add(message),
  })
  // What is checked must be what a file would hold.
  const text = raw.toWellFormed()
  const cause = text === raw ? `In ${format.name}` : 'A file cannot hold half of a surrogate pair, so'
  onProgress?.(WRITTEN)
  // With the list full, a difference could not be told from a loss that was only counted.
  if (losses.isFull) return text

  const unexplained = new Losses()
  const readBack = new ReadBack(value, (path, outcome, isOfKeys) => {
    if (!losses.explains(inWhole(path), isOfKeys)) unexplained.add(inWhole(path), `${cause} this would ${outcome}.`)
  })
  const written = parseWritten(text, format, options)
  const error = written.diagnostics.find(isError)
  if (error) unexplained.add([], `The ${format.name} text would not read back: ${error.message}`)
  else walkWithProgress(written, readBack, onProgress && ((part) => onProgress(WRITTEN + part * (1 - WRITTEN))))
  losses.append(unexplained)
  if (readBack.reordered) notices.add(`${format.name} puts some keys in another order.`)
  return text
}

function parseWritten(text: string, format: Format, { indentSize, delimiter }: WriteOptions): Document {
  const limits = { fileSize: Infinity, depth: HIGHEST_DEPTH_LIMIT, diagnostics: 1 }
  return parseDocument(text, format, { indentSize, delimiter, limits })
}
