/** A result is read back, so that what a writer loses without saying so is still named. */
import type { Path } from '../data/path.js'
import type { Data } from '../data/value.js'
import { parseDocument } from '../document/parse-document.js'
import type { Format } from '../formats/format.js'
import { misreadingNotice, reorderingNotice } from '../formats/shared/notices.js'
import { isError } from '../syntax/diagnostic.js'
import { HIGHEST_DEPTH_LIMIT } from '../syntax/limits.js'
import { isMemoryMessage, memoryBudget, type Heap } from '../syntax/memory.js'
import { Losses } from './losses.js'
import type { Draft, Outcome } from './outcome.js'
import { WRITTEN, walkWithProgress, type ConvertOptions } from './progress.js'
import { ReadBack } from './read-back.js'

const LONGEST_CHECKED = 10_000_000
/** The most that reading back takes for a character, in bytes. */
const COST_OF_CHARACTER = 40

const HALF_PAIR = 'A file cannot hold half of a surrogate pair, so'

export interface Destination {
  readonly format: Format
  readonly options: ConvertOptions & Heap
}

/** Reading back more would cost much time and memory, so beyond this the writer's own word must do. */
export function longestChecked({ options }: Destination): number {
  return Math.min(LONGEST_CHECKED, memoryBudget(options) / COST_OF_CHARACTER)
}

export function writeAndCheck(value: Data, target: Destination, outcome: Outcome, draft: Draft): void {
  const longest = longestChecked(target)
  let [kept, length, isWellFormed] = ['', 0, true]
  const emit = (raw: string): void => {
    isWellFormed &&= raw.isWellFormed()
    draft.append(raw.toWellFormed())
    length += raw.length
    kept = length > longest ? '' : kept + raw
  }
  emit(target.format.write(value, { ...outcome.writing(target.options), emit }))
  target.options.onProgress?.(WRITTEN)
  const isChecked = length <= longest && tryCheck(kept, value, target, outcome)
  if (!isChecked && !isWellFormed) loseHalfPairs(outcome)
}

export function loseHalfPairs({ losses }: Outcome): void {
  losses.add([], `${HALF_PAIR} each becomes U+FFFD.`)
}

/** Where a text that holds a part of the data stands in the whole result. */
export interface Part {
  inWhole(path: Path): Path
  readonly linesBefore: number
}

const WHOLE: Part = { inWhole: (path) => path, linesBefore: 0 }

/** Compares `raw`, as a file would hold it, with the value. False if that cannot be done. */
export function tryCheck(
  raw: string,
  value: Data,
  { format, options }: Destination,
  outcome: Outcome,
  part = WHOLE,
): boolean {
  const { losses } = outcome
  // With the list full, a difference could not be told from a loss that was only counted.
  if (losses.isFull) return false
  const { indentSize, delimiter, heapSize, onProgress } = options
  const text = raw.toWellFormed()
  const limits = { fileSize: Infinity, depth: HIGHEST_DEPTH_LIMIT, diagnostics: 1 }
  const written = parseDocument(text, format, { indentSize, delimiter, limits, heapSize })
  const error = written.diagnostics.find(isError)
  if (error && isMemoryMessage(error.message)) return false
  if (error) {
    losses.add([], `The ${format.name} text would not read back: ${error.message}`)
    return true
  }

  const cause = text === raw ? `In ${format.name}` : HALF_PAIR
  const unexplained = new Losses()
  const differs = (inPart: Path, result: string, isOfKeys: boolean): void => {
    const path = part.inWhole(inPart)
    if (!losses.explains(path, isOfKeys)) unexplained.add(path, `${cause} this would ${result}.`)
  }
  const readBack = new ReadBack(value, differs, (path, from, to) => outcome.respelt(path, from, to))
  walkWithProgress(written, readBack, onProgress && ((done) => onProgress(WRITTEN + done * (1 - WRITTEN))))
  losses.append(unexplained)

  const warning = written.diagnostics.find(({ severity }) => severity === 'warning')
  if (warning && !format.conversionOnly) {
    const line = part.linesBefore + written.lines.lineAt(warning.start) + 1
    outcome.notice(...misreadingNotice(format.name, `Line ${line}: ${warning.message}`))
  }
  if (readBack.reordered) outcome.notice(reorderingNotice(format.name))
  return true
}
