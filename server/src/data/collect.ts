import type { NodeId } from '../syntax/tree.js'
import type { Reading, Sink } from './meaning.js'
import { ExactNumber, type PlainObject, type PlainValue, type Value, type ValueObject } from './value.js'
import { walk } from './walk.js'

/** A node's data with every digit and the order of keys. */
export function exactValue(reading: Reading, node?: NodeId): Value {
  const collector = new ExactCollector()
  walk(reading, collector, node)
  return collector.result
}

/** A node's data as `JSON.parse` would give it. */
export function plainValue(reading: Reading, node?: NodeId): PlainValue {
  const collector = new PlainCollector()
  walk(reading, collector, node)
  return collector.result
}

/** Builds a value from a walk. `V` is any value, and `O` an object among them. */
abstract class Collector<V, O> implements Sink {
  result = null as V
  private readonly open: (O | V[])[] = []
  private pendingKey = ''

  protected abstract newObject(): O
  protected abstract setMember(object: O, key: string, value: V): void
  abstract number(text: string): void

  startObject(): void {
    this.enter(this.newObject())
  }

  key(name: string): void {
    this.pendingKey = name
  }

  endObject(): void {
    this.open.pop()
  }

  startArray(): void {
    this.enter([])
  }

  endArray(): void {
    this.open.pop()
  }

  string(value: string): void {
    this.add(value as V)
  }

  boolean(value: boolean): void {
    this.add(value as V)
  }

  null(): void {
    this.add(null as V)
  }

  protected add(value: V): void {
    const parent = this.open[this.open.length - 1]
    if (parent === undefined) this.result = value
    else if (Array.isArray(parent)) parent.push(value)
    else this.setMember(parent, this.pendingKey, value)
  }

  private enter(container: O | V[]): void {
    this.add(container as V)
    this.open.push(container)
  }
}

export class ExactCollector extends Collector<Value, ValueObject> {
  protected newObject(): ValueObject {
    return new Map()
  }

  protected setMember(object: ValueObject, key: string, value: Value): void {
    object.set(key, value)
  }

  number(text: string): void {
    this.add(new ExactNumber(text))
  }
}

class PlainCollector extends Collector<PlainValue, PlainObject> {
  protected newObject(): PlainObject {
    return {}
  }

  protected setMember(object: PlainObject, key: string, value: PlainValue): void {
    // Assigning to this key would set the prototype.
    if (key === '__proto__')
      Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true })
    else object[key] = value
  }

  number(text: string): void {
    this.add(Number(text))
  }
}
