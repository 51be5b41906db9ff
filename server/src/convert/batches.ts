import { ExactCollector } from '../data/collect.js'
import type { Value } from '../data/value.js'
import type { NodeId } from '../syntax/tree.js'

export const BATCH_SIZE = 2_000

/** Ends a walk whose data has to be converted whole after all. */
export class NotInBatches extends Error {}

/** Hands on the records of a root list a batch at a time, so that they are never all in memory. */
export class BatchCollector extends ExactCollector {
  private depth = 0
  private latest: NodeId = 0

  /** `latest` is the node that the batch's last record came from. */
  constructor(private readonly onBatch: (items: Value[], latest: NodeId) => void) {
    super()
  }

  override startObject(node: NodeId = 0): void {
    if (this.depth++ === 0) throw new NotInBatches()
    this.latest = node
    super.startObject()
  }

  override endObject(): void {
    super.endObject()
    if (--this.depth === 1 && this.items.length >= BATCH_SIZE) this.flush()
  }

  override startArray(): void {
    this.depth++
    super.startArray()
  }

  override endArray(): void {
    super.endArray()
    if (--this.depth === 0 && this.items.length > 0) this.flush()
  }

  /** Such a loss is told from the whole document. */
  skipped(): void {
    throw new NotInBatches()
  }

  private get items(): Value[] {
    return this.result as Value[]
  }

  private flush(): void {
    this.onBatch(this.items.splice(0), this.latest)
  }
}
