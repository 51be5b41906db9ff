import { exactValue, plainValue } from '../data/collect.js'
import type { Meaning, Reading } from '../data/meaning.js'
import { Node } from '../data/node.js'
import type { PlainValue, Value } from '../data/value.js'
import type { Diagnostic } from '../syntax/diagnostic.js'
import type { Kind } from '../syntax/kind.js'
import { Lines } from '../syntax/lines.js'
import { NO_NODE, ROOT, type NodeId, type Tree } from '../syntax/tree.js'
import type { Format, ParseOptions } from '../formats/format.js'

/** A parsed text. It never changes: an edit gives a new one. */
export class Document implements Reading {
  private lineIndex: Lines | undefined

  constructor(
    readonly text: string,
    readonly format: Format,
    readonly options: ParseOptions,
    readonly tree: Tree,
    readonly meaning: Meaning,
    /** What parsing found, in source order. */
    readonly diagnostics: readonly Diagnostic[],
    /** How many more diagnostics of each code there were than the limit allows. */
    readonly omitted: ReadonlyMap<string, number>,
  ) {}

  get lines(): Lines {
    return (this.lineIndex ??= new Lines(this.text, this.options.placement))
  }

  get root(): Node {
    return this.node(ROOT)
  }

  node(id: NodeId): Node {
    return new Node(this, id)
  }

  /** The innermost node that holds or touches `offset`. */
  nodeAt(offset: number): Node {
    return this.node(this.tree.at(offset))
  }

  /** Every node of a kind, in source order. */
  *nodes(kind: Kind): Generator<Node> {
    for (let id = this.tree.find(kind); id !== NO_NODE; id = this.tree.find(kind, id + 1)) yield this.node(id)
  }

  /** The data as `JSON.parse` would give it. */
  toValue(): PlainValue {
    return plainValue(this)
  }

  /** The data with every digit and the order of keys. */
  toExactValue(): Value {
    return exactValue(this)
  }
}
