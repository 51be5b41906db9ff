import { ExactCollector } from '../../data/collect.js'
import type { Value, ValueObject } from '../../data/value.js'
import { walk } from '../../data/walk.js'
import type { Document } from '../../document/document.js'
import { Kind } from '../../syntax/kind.js'
import { NO_NODE, type NodeId } from '../../syntax/tree.js'

/** A document's data, for the caller to change into what it should be after an edit. */
export class ExpectedData extends ExactCollector {
  /** Each Row's object within `result`. */
  readonly records = new Map<NodeId, ValueObject>()
  private opening: NodeId = NO_NODE

  constructor(private readonly document: Document) {
    super()
    walk(document, this)
  }

  override startObject(node: NodeId = NO_NODE): void {
    this.opening = node
    super.startObject()
  }

  protected override newObject(): ValueObject {
    const object = super.newObject()
    const { opening } = this
    // The groups inside a record come from its row too.
    if (this.document.tree.kind(opening) === Kind.Row && !this.records.has(opening)) this.records.set(opening, object)
    return object
  }

  /** What a row's record has under `path`. */
  valueIn(row: NodeId, path: readonly string[]): Value | undefined {
    let value: Value | undefined = this.records.get(row)
    for (const key of path) value = value instanceof Map ? value.get(key) : undefined
    return value
  }
}
