/** From paths in the data back to the nodes that the data came from. */
import type { Reading, Sink } from '../data/meaning.js'
import type { Path } from '../data/path.js'
import type { Value } from '../data/value.js'
import { walk } from '../data/walk.js'
import { Kind } from '../syntax/kind.js'
import { NO_NODE, type NodeId, type Tree } from '../syntax/tree.js'

export class Place {
  /** Where the value came from. NO_NODE if the data has nothing here. */
  node: NodeId = NO_NODE
  /** The Key or Column that names it in an object. */
  key: NodeId = NO_NODE
  inner: Map<string | number, Place> | undefined

  constructor(
    readonly parent?: Place,
    readonly step: string | number = '',
  ) {}

  get path(): Path {
    return this.parent ? [...this.parent.path, this.step] : []
  }

  at(step: string | number): Place {
    let place = (this.inner ??= new Map()).get(step) as Place | undefined
    if (!place) this.inner.set(step, (place = new Place(this, step)))
    return place
  }

  /** The node that stands for the value in this place. For a default, that is the row which leaves it out. */
  shownNode(tree: Tree): NodeId {
    if (!this.parent) return this.node
    const around = this.parent.shownNode(tree)
    return this.node === NO_NODE || (tree.kind(around) === Kind.Row && this.node < around) ? around : this.node
  }
}

/** The place of each path, all found in one walk. */
export function placesOf(reading: Reading, paths: readonly Path[]): Place[] {
  const root = new Place()
  const places = paths.map((path) => path.reduce((place: Place, step) => place.at(step), root))
  locate(reading, root)
  return places
}

/** Fills in the nodes of `root` and of the places that have been made under it. */
export function locate(reading: Reading, root: Place): void {
  walk(reading, new PlaceFinder(root))
}

export function valueAt(data: Value, path: Path): Value | undefined {
  let value: Value | undefined = data
  for (const step of path) {
    if (typeof step === 'number') value = Array.isArray(value) ? value[step] : undefined
    else value = value instanceof Map ? value.get(step) : undefined
  }
  return value
}

class PlaceFinder implements Sink {
  /** `next` is the index of an array's next item. */
  private readonly open: { place: Place | undefined; next: number | undefined }[] = []

  constructor(private due: Place | undefined) {}

  startObject(node: NodeId): void {
    this.open.push({ place: this.found(node), next: undefined })
  }

  key(name: string, node: NodeId): void {
    this.due = this.open.at(-1)!.place?.inner?.get(name)
    if (this.due) this.due.key = node
  }

  endObject(): void {
    this.open.pop()
  }

  startArray(node: NodeId): void {
    this.open.push({ place: this.found(node), next: 0 })
  }

  endArray(): void {
    this.open.pop()
  }

  string(_: string, node: NodeId): void {
    this.found(node)
  }

  number(_: string, node: NodeId): void {
    this.found(node)
  }

  boolean(_: boolean, node: NodeId): void {
    this.found(node)
  }

  null(node: NodeId): void {
    this.found(node)
  }

  private found(node: NodeId): Place | undefined {
    const around = this.open[this.open.length - 1]
    const place = around?.next === undefined ? this.due : around.place?.inner?.get(around.next++)
    if (place) place.node = node
    return place
  }
}
