import { KIND_MASK, Kind, isContainer, type Flag } from './kind.js'
import { LimitExceeded } from './limits.js'
import { formatCount } from './phrases.js'

/** A node's index in document order. The root is 0. */
export type NodeId = number

export const ROOT: NodeId = 0
export const NO_NODE: NodeId = -1

/** One entry per node in each. */
interface Columns {
  readonly types: Int32Array
  readonly starts: Int32Array
  readonly ends: Int32Array
  readonly afters: Int32Array
  readonly parents: Int32Array
}

/**
 * The syntax tree of every format: five integers per node in typed arrays, in document order.
 *
 * A node's descendants are the nodes from `id + 1` up to `after(id)`, so its children are visited by
 * `for (let child = id + 1; child < tree.after(id); child = tree.after(child))`.
 * Children lie inside their parent's span and do not overlap. Blanks and punctuation have no nodes.
 */
export class Tree {
  protected count = 0
  protected types: Int32Array
  protected starts: Int32Array
  protected ends: Int32Array
  protected afters: Int32Array
  protected parents: Int32Array

  constructor(public text: string) {
    // Generous, since pages that are never written cost nothing and growing means copying.
    const columns = newColumns(Math.ceil(text.length / 5) + 16)
    this.types = columns.types
    this.starts = columns.starts
    this.ends = columns.ends
    this.afters = columns.afters
    this.parents = columns.parents
  }

  get size(): number {
    return this.count
  }

  /** The kind and the flags. */
  type(id: NodeId): number {
    return this.types[id]!
  }

  kind(id: NodeId): Kind {
    return this.type(id) & KIND_MASK
  }

  has(id: NodeId, flag: Flag): boolean {
    return (this.type(id) & flag) !== 0
  }

  start(id: NodeId): number {
    return this.starts[id]!
  }

  end(id: NodeId): number {
    return this.ends[id]!
  }

  /** The first node that is neither `id` nor inside it. */
  after(id: NodeId): NodeId {
    return this.afters[id]!
  }

  parent(id: NodeId): NodeId {
    return this.parents[id]!
  }

  source(id: NodeId): string {
    return this.text.slice(this.start(id), this.end(id))
  }

  /** NO_NODE for a last child. */
  nextSibling(id: NodeId): NodeId {
    return id !== ROOT && this.after(id) < this.after(this.parent(id)) ? this.after(id) : NO_NODE
  }

  /** NO_NODE for a first child. */
  previousSibling(id: NodeId): NodeId {
    return id === ROOT ? NO_NODE : this.childAround(this.parent(id), id - 1)
  }

  /** NO_NODE for a node without children. */
  lastChild(id: NodeId): NodeId {
    return this.childAround(id, this.after(id) - 1)
  }

  private childAround(parent: NodeId, descendant: NodeId): NodeId {
    if (descendant === parent) return NO_NODE
    while (this.parent(descendant) !== parent) descendant = this.parent(descendant)
    return descendant
  }

  /** The first child of that kind, or NO_NODE. */
  child(id: NodeId, kind: Kind): NodeId {
    for (let child = id + 1, after = this.after(id); child < after; child = this.after(child)) {
      if (this.kind(child) === kind) return child
    }
    return NO_NODE
  }

  /** The first node of that kind from `from` on, or NO_NODE. */
  find(kind: Kind, from: NodeId = ROOT): NodeId {
    for (let id = from; id < this.count; id++) if (this.kind(id) === kind) return id
    return NO_NODE
  }

  /** The last node that starts at or before `offset`. */
  lastFrom(offset: number): NodeId {
    let low = ROOT
    let high = this.count - 1
    while (low < high) {
      const middle = (low + high + 1) >>> 1
      if (this.start(middle) <= offset) low = middle
      else high = middle - 1
    }
    return low
  }

  /** The node without children that holds the character at `offset`, or NO_NODE. */
  tokenAt(offset: number): NodeId {
    const id = this.lastFrom(offset)
    return this.after(id) === id + 1 && offset < this.end(id) ? id : NO_NODE
  }

  /** Gives a tree that was read from a stand-in the text that it stands for, which has the same offsets. */
  replaceText(text: string): void {
    this.text = text
  }

  removeFlags(id: NodeId, flags: number): void {
    this.types[id]! &= ~flags
  }

  /** The innermost node that holds or touches `offset`. */
  at(offset: number): NodeId {
    let id = this.lastFrom(offset)
    while (id !== ROOT && this.end(id) < offset) id = this.parent(id)
    return id
  }
}

/** Tests up to `reach` siblings after a node, and then as many before it. Comments do not count. */
export function someNeighbour(tree: Tree, id: NodeId, reach: number, test: (neighbour: NodeId) => boolean): boolean {
  for (let side = 0; side < 2; side++) {
    for (let node = id, left = reach; left > 0;) {
      node = side === 0 ? tree.nextSibling(node) : tree.previousSibling(node)
      if (node === NO_NODE) break
      if (tree.kind(node) === Kind.Comment) continue
      if (test(node)) return true
      left--
    }
  }
  return false
}

/** A tree that is being written, in document order. Closed nodes can be read already. */
export class TreeBuilder extends Tree {
  private current: NodeId = NO_NODE
  private depth = 0

  constructor(
    text: string,
    private readonly depthLimit: number,
  ) {
    super(text)
    this.open(Kind.Root, 0)
  }

  /** The innermost open node. */
  get innermost(): NodeId {
    return this.current
  }

  /** Adds a node without children to the open one. `type` is a kind with any flags. */
  leaf(type: number, start: number, end: number): NodeId {
    const id = this.count++
    if (id === this.types.length) this.grow()
    this.write(id, type, start, end, id + 1, this.current)
    return id
  }

  /** Adds a Member with a bare Key and one token of `type`, more quickly than node by node. */
  pair(start: number, keyEnd: number, type: number, valueStart: number, end: number): void {
    const id = this.count
    if (id + 3 > this.types.length) this.grow()
    this.write(id, Kind.Member, start, end, id + 3, this.current)
    this.write(id + 1, Kind.Key, start, keyEnd, id + 2, id)
    this.write(id + 2, type, valueStart, end, id + 3, id)
    this.count = id + 3
  }

  /** Starts a node that takes children until `close`. Past the depth limit it throws, which ends the parse. */
  open(type: number, start: number): NodeId {
    if (nests(type) && ++this.depth > this.depthLimit) {
      const message = `This is nested more than ${formatCount(this.depthLimit, 'level')} deep, the limit set by "limits.depth".`
      throw new LimitExceeded(message, start)
    }
    return (this.current = this.leaf(type, start, start))
  }

  /** Ends the open node: at `end`, or else where its last child ends. */
  close(end: number = this.endOfLastChild()): void {
    const id = this.current
    this.ends[id] = end
    this.afters[id] = this.count
    if (nests(this.type(id))) this.depth--
    this.current = this.parent(id)
  }

  /** Where the open node's last child ends, or where the node starts if it has none. */
  endOfLastChild(): number {
    let last = this.count - 1
    if (last === this.current) return this.start(last)
    while (this.parent(last) !== this.current) last = this.parent(last)
    return this.end(last)
  }

  addFlag(id: NodeId, flag: Flag): void {
    this.types[id]! |= flag
  }

  /** Drops the nodes from `size` on, open or not, so that a parser can try another reading. */
  rewind(size: number): void {
    while (this.current >= size) this.close(0)
    this.count = size
  }

  /** Closes whatever is still open. */
  finish(): Tree {
    while (this.current !== ROOT) this.close()
    this.close(this.text.length)
    return this
  }

  private write(id: NodeId, type: number, start: number, end: number, after: NodeId, parent: NodeId): void {
    this.types[id] = type
    this.starts[id] = start
    this.ends[id] = end
    this.afters[id] = after
    this.parents[id] = parent
  }

  private grow(): void {
    const larger = newColumns(this.types.length * 2)
    for (const name of ['types', 'starts', 'ends', 'afters', 'parents'] as const) {
      larger[name].set(this[name])
      this[name] = larger[name]
    }
  }
}

/** One buffer for all, since each allocation has a cost of its own. */
function newColumns(capacity: number): Columns {
  const all = new Int32Array(5 * capacity)
  const column = (index: number): Int32Array => all.subarray(index * capacity, (index + 1) * capacity)
  return { types: column(0), starts: column(1), ends: column(2), afters: column(3), parents: column(4) }
}

function nests(type: number): boolean {
  const kind: Kind = type & KIND_MASK
  return isContainer(kind) || kind === Kind.Column
}
