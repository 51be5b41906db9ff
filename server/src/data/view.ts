/**
 * A document's data without building all of it. A large list or object is a view, which reads its entries from the
 * tree each time that they are asked for; everything small is an ordinary value.
 */
import { Flag, KIND_MASK, Kind, isValue } from '../syntax/kind.js'
import { TooLarge, memoryBudget, type Heap } from '../syntax/memory.js'
import { ROOT, type NodeId } from '../syntax/tree.js'
import { ExactCollector } from './collect.js'
import type { Reading } from './meaning.js'
import { ExactNumber, isScalarValue, type Data, type DataObject, type List, type Scalar, type Value } from './value.js'
import { Walker } from './walk.js'

/** A node with more nodes than this inside it is read through a view. */
const MOST_NODES = 20_000

/** What values take in V8, in bytes. */
const COST = { object: 190, member: 80, array: 180, item: 12, number: 50, string: 32, escape: 120 }
const LONG_TEXT = 100_000

/** One level of data. A node stands for what it means. */
type Outline = Scalar | NodeId | Outline[] | Map<string, Outline>

export interface Skipped {
  readonly node: NodeId
  readonly reason: string
}

export function isList(data: Data | undefined): data is List {
  return Array.isArray(data) || data instanceof ListView
}

export function isObject(data: Data | undefined): data is DataObject {
  return data instanceof Map || data instanceof ObjectView
}

function isView(data: Data): boolean {
  return data instanceof ListView || data instanceof ObjectView
}

/** An object's key and value, if it has just one. */
export function onlyMember(data: Data): [string, Data] | undefined {
  const [member] = isObject(data) && data.size === 1 ? data : []
  return member
}

/** Throws `TooLarge` where more would have to be built than fits the heap. */
export class DataReader {
  /** What was passed that is not data, each once however often it was read. */
  readonly skipped = new Map<string, Skipped>()
  /** Told where each value that is built starts. */
  onRead: ((offset: number) => void) | undefined
  private readonly collector: SizedCollector
  private readonly walker: Walker

  constructor(
    readonly reading: Reading,
    private readonly heap: Heap,
    private readonly mostNodes: number = MOST_NODES,
  ) {
    this.collector = new SizedCollector(heap, this.skipped)
    this.walker = new Walker(reading, this.collector)
  }

  data(node: NodeId = ROOT): Data {
    if (!this.isLarge(node)) return this.value(node)
    const { tree } = this.reading
    const type = tree.type(node)
    const kind: Kind = type & KIND_MASK
    if ((kind === Kind.Array || kind === Kind.Table) && !(type & (Flag.Derived | Flag.Keyed)))
      return new ListView(this, { [Symbol.iterator]: () => this.itemsOf(node, kind) })
    const collector = new SizedCollector(this.heap, this.skipped)
    new OutlineWalker(this.reading, collector, node).value(node)
    return this.resolve(collector.result)
  }

  /** All of it at once. */
  value(node: NodeId = ROOT): Value {
    this.onRead?.(this.reading.tree.start(node))
    this.collector.size = 0
    this.walker.value(node)
    return this.collector.result
  }

  resolve(outline: Outline): Data {
    if (typeof outline === 'number') return this.data(outline)
    if (Array.isArray(outline)) return new ListView(this, outline)
    return outline instanceof Map ? new ObjectView(this, outline) : outline
  }

  isLarge(node: NodeId): boolean {
    return this.reading.tree.after(node) - node > this.mostNodes
  }

  private *itemsOf(list: NodeId, kind: Kind): Generator<NodeId> {
    const { tree } = this.reading
    for (let child = list + 1, after = tree.after(list); child < after; child = tree.after(child)) {
      if (kind === Kind.Table ? tree.kind(child) === Kind.Row : isValue(tree.kind(child))) yield child
    }
  }
}

class SizedCollector extends ExactCollector {
  size = 0
  private readonly budget: number

  constructor(
    private readonly heap: Heap,
    private readonly reasons: Map<string, Skipped>,
  ) {
    super()
    this.budget = memoryBudget(heap)
  }

  skipped(reason: string, node: NodeId): void {
    this.reasons.set(`${node} ${reason}`, { node, reason })
  }

  /** Only for outlines, in which a number is a node. */
  addNode(node: NodeId): void {
    this.add(node as unknown as Value)
  }

  override key(name: string): void {
    this.size += COST.member
    super.key(name)
  }

  protected override add(value: Value): void {
    if ((this.size += ownSize(value)) > this.budget) throw new TooLarge('Holding this data at once', this.heap)
    super.add(value)
  }
}

function ownSize(value: Data): number {
  if (typeof value === 'string') return COST.item + COST.string + (value.length > LONG_TEXT ? escapingSize(value) : 0)
  if (typeof value !== 'object' || value === null) return COST.item
  return COST.item + (value instanceof ExactNumber ? COST.number : Array.isArray(value) ? COST.array : COST.object)
}

/** Quoting a text takes memory for each character that is replaced, until it is done. */
function escapingSize(text: string): number {
  let count = 0
  for (const special = /["'\\<>&\u0000-\u001f]/g; special.test(text);) count++
  return count * COST.escape
}

/** Walks one node, and leaves the values inside it as nodes. */
class OutlineWalker extends Walker {
  constructor(
    reading: Reading,
    private readonly collector: SizedCollector,
    private readonly top: NodeId,
  ) {
    super(reading, collector)
  }

  override value(id: NodeId): void {
    if (id === this.top) super.value(id)
    else this.collector.addNode(id)
  }
}

export class ListView implements List {
  private count: number | undefined

  constructor(
    private readonly reader: DataReader,
    private readonly items: Iterable<Outline>,
  ) {}

  get length(): number {
    if (this.count !== undefined) return this.count
    let count = 0
    for (const items = this.items[Symbol.iterator](); !items.next().done;) count++
    return (this.count = count)
  }

  /** Whether any item is a view itself. */
  get isNested(): boolean {
    for (const item of this.items)
      if (typeof item === 'number' ? this.reader.isLarge(item) : typeof item === 'object') return true
    return false
  }

  *[Symbol.iterator](): Generator<Data> {
    for (const item of this.items) yield this.reader.resolve(item)
  }

  *entries(): Generator<[number, Data]> {
    let index = 0
    for (const item of this.items) yield [index++, this.reader.resolve(item)]
  }

  every(holds: (item: Data) => boolean): boolean {
    for (const item of this) if (!holds(item)) return false
    return true
  }

  some(holds: (item: Data) => boolean): boolean {
    return !this.every((item) => !holds(item))
  }
}

class ObjectView implements DataObject {
  constructor(
    private readonly reader: DataReader,
    private readonly members: ReadonlyMap<string, Outline>,
  ) {}

  get size(): number {
    return this.members.size
  }

  has(key: string): boolean {
    return this.members.has(key)
  }

  get(key: string): Data | undefined {
    const member = this.members.get(key)
    return member === undefined ? undefined : this.reader.resolve(member)
  }

  keys(): Iterable<string> {
    return this.members.keys()
  }

  *values(): Generator<Data> {
    for (const member of this.members.values()) yield this.reader.resolve(member)
  }

  *entries(): Generator<[string, Data]> {
    for (const [key, member] of this.members) yield [key, this.reader.resolve(member)]
  }

  [Symbol.iterator](): Generator<[string, Data]> {
    return this.entries()
  }
}

/** About how many values there are, a long text counting as several. It stops above `most`, where any view is. */
export function weightOf(data: Data, most: number): number {
  if (isScalarValue(data)) return typeof data === 'string' ? 1 + (data.length >> 5) : 1
  if (isView(data)) return Infinity
  let weight = 1
  for (const inner of isList(data) ? data : data.values()) if ((weight += weightOf(inner, most - weight)) > most) break
  return weight
}

/**
 * The data without views, for a writer that must hold it all, `copies` times over. A list for which `staysView` holds
 * is left as it is. Throws `TooLarge`, with `work` as the subject of its message.
 */
export function heldWhole(
  data: Data,
  work: string,
  heap: Heap,
  copies: number,
  staysView?: (list: List) => boolean,
): Data {
  let room = memoryBudget(heap) / copies
  const hold = (part: Data): Data => {
    if ((room -= ownSize(part)) < 0) throw new TooLarge(work, heap)
    if (isScalarValue(part) || (part instanceof ListView && staysView?.(part))) return part
    if (isList(part)) return Array.from(part, hold)
    room -= part.size * COST.member
    const object = new Map<string, Data>()
    for (const [key, member] of part) object.set(key, hold(member))
    return object
  }
  return hold(data)
}
