/** Converts a list that arrives item by item, from a tree or from a file of any size. */
import type { Path } from '../data/path.js'
import type { Data } from '../data/value.js'
import { weightOf } from '../data/view.js'
import type { ListWriter } from '../formats/format.js'
import { TooLarge, memoryBudget } from '../syntax/memory.js'
import { countLineFeeds } from '../syntax/text.js'
import { Outcome, type Draft } from './outcome.js'
import { longestChecked, loseHalfPairs, tryCheck, writeAndCheck, type Destination } from './write-and-check.js'

/** In values. A list of one batch is written whole, so this exceeds the longest that TONL puts on one line. */
export const BATCH_WEIGHT = 16_000
/** What a value takes while it is held and written, in bytes. */
const COST_OF_VALUE = 200

/** Takes the items of a list, as often as it needs to. */
export interface ListConsumer {
  add(item: Data): void
  /** After the last item. Undefined asks for all items again, since late ones changed how early ones are written. */
  finish(): Outcome | undefined
}

export class ListConversion implements ListConsumer {
  private readonly writer: ListWriter | undefined
  private batches: Batches | undefined
  private items: Data[] = []
  private weight = 0
  /** The writer's, when the first batch of this pass was written. */
  private revision = 0

  constructor(
    private readonly target: Destination,
    private readonly draft: Draft,
    private readonly batchWeight: number = BATCH_WEIGHT,
  ) {
    this.writer = listWriterOf(target)
    draft.clear()
  }

  add(item: Data): void {
    const { format, options } = this.target
    // Small batches are garbage before the collector has to move them.
    if (this.weight >= this.batchWeight / (this.batches ? 4 : 1) && this.writer) this.flush(this.writer)
    this.items.push(item)
    this.weight += weightOf(item, this.writer ? BATCH_WEIGHT : Infinity)
    if (!this.writer && this.weight * COST_OF_VALUE > memoryBudget(options))
      throw new TooLarge(`Writing these records as ${format.name}`, options)
  }

  finish(): Outcome | undefined {
    const { draft, writer, target } = this
    if (!writer || !this.batches) {
      const outcome = new Outcome()
      writeAndCheck(wrapped(this.items, target.options.wrap), target, outcome, draft)
      return outcome
    }
    this.flush(writer)
    const { batches } = this
    this.batches = undefined
    if (writer.revision !== this.revision) {
      draft.clear()
      return undefined
    }
    draft.prepend(batches.head(batches.count))
    draft.append(writer.tail ?? '')
    return batches.outcome
  }

  private flush(writer: ListWriter): void {
    const isFirst = !this.batches
    const batches = (this.batches ??= new Batches(this.target, writer))
    const text = batches.write(this.items)
    if (isFirst) this.revision = writer.revision
    // After a revision, the rest of the pass only shows the writer what is to come.
    if (writer.revision === this.revision) this.draft.append(batches.checked(this.items, text, this.items.length))
    batches.count += this.items.length
    this.items = []
    this.weight = 0
  }
}

export function listWriterOf({ format, options }: Destination, isLive?: boolean): ListWriter | undefined {
  return format.listWriter?.({ ...options, key: options.wrap, isLive })
}

export function wrapped(value: Data, key: string | undefined): Data {
  return key === undefined ? value : new Map([[key, value]])
}

/** One pass of a writer over a list. The first batches are read back, each as a list of its own. */
export class Batches {
  readonly outcome = new Outcome()
  /** The items before the batch at hand. */
  count = 0
  private lineCount = 0
  private length = 0
  private readonly target: Destination

  constructor(
    { format, options }: Destination,
    private readonly writer: ListWriter,
  ) {
    this.target = { format, options: { ...options, onProgress: undefined } }
  }

  /** Goes on from here with an outcome of its own, and leaves this one as it is. */
  continued(): Batches {
    const next = new Batches(this.target, this.writer)
    next.count = this.count
    next.lineCount = this.lineCount
    next.length = this.length
    return next
  }

  head(count: number | undefined): string {
    return this.writer.head(count, this.outcome.writing(this.target.options)).toWellFormed()
  }

  write(batch: readonly Data[]): string {
    const { options } = this.target
    const under = options.wrap === undefined ? [] : [options.wrap]
    const writing = this.outcome.writing(options, (path) => this.inWhole([...under, ...path]))
    return this.writer.items(batch, this.count, writing)
  }

  /** What goes into the result for a batch whose text is `raw`. `count` is for the head that it is read back under. */
  checked(batch: readonly Data[], raw: string, count: number | undefined): string {
    const isChecked = (this.length += raw.length) <= longestChecked(this.target) && this.tryCheck(batch, raw, count)
    if (!isChecked && !raw.isWellFormed()) loseHalfPairs(this.outcome)
    return (this.count > 0 ? (this.writer.separator ?? '') : '') + raw.toWellFormed()
  }

  private tryCheck(batch: readonly Data[], raw: string, count: number | undefined): boolean {
    const { writer, target } = this
    const framed = writer.head(count, new Outcome().writing(target.options)) + raw + (writer.tail ?? '')
    const alone = writer.standAlone?.(framed, this.count) ?? framed
    const part = { inWhole: (path: Path) => this.inWhole(path), linesBefore: this.lineCount }
    this.lineCount += countLineFeeds(raw)
    return tryCheck(alone, wrapped(batch, target.options.wrap), target, this.outcome, part)
  }

  private inWhole(path: Path): Path {
    const depth = this.target.options.wrap === undefined ? 0 : 1
    const index = path[depth]
    return typeof index === 'number' ? path.with(depth, index + this.count) : path
  }
}
