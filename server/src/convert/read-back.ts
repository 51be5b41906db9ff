import type { Sink } from '../data/meaning.js'
import type { Path } from '../data/path.js'
import { ExactNumber, type Value, type ValueObject } from '../data/value.js'
import { quote, shorten } from '../syntax/phrases.js'

interface Frame {
  /** Undefined inside something that is already known to differ. */
  readonly expected: ValueObject | Value[] | undefined
  /** The keys that are still to come, for as long as they come in order. */
  readonly keys: Iterator<string, undefined> | undefined
  /** The keys so far, once one has come out of order. */
  seen: Set<string> | undefined
  count: number
  /** The key or index of the value that is being read. */
  step: string | number
}

/** Compares a walk with the value that it should give, without building a second copy. */
export class ReadBack implements Sink {
  /** Some object has the expected keys in another order. */
  reordered = false
  private readonly frames: Frame[] = []

  constructor(
    private readonly root: Value,
    /** `outcome` completes the words "This would". */
    private readonly differs: (path: Path, outcome: string, isOfKeys: boolean) => void,
  ) {}

  startObject(): void {
    const expected = this.next()
    if (expected instanceof Map) return this.enter(expected, expected.keys())
    if (expected !== undefined) this.readsAs('an object')
    this.enter(undefined, undefined)
  }

  key(name: string): void {
    const frame = this.frames.at(-1)!
    frame.step = name
    if (!(frame.expected instanceof Map)) return
    if (!frame.seen && frame.keys!.next().value === name) frame.count++
    else (frame.seen ??= firstKeys(frame.expected, frame.count)).add(name)
  }

  endObject(): void {
    const { expected, count, seen: disordered } = this.frames.pop()!
    if (!(expected instanceof Map) || (!disordered && count === expected.size)) return
    const seen = disordered ?? firstKeys(expected, count)
    const missing = [...expected.keys()].filter((key) => !seen.has(key))
    for (const key of missing) this.differs([...this.path(), key], 'be left out', true)
    const added = [...seen].find((key) => !expected.has(key))
    if (added !== undefined) this.differs(this.path(), `gain the key ${quote(added)}`, true)
    else if (missing.length === 0) this.reordered = true
  }

  startArray(): void {
    const expected = this.next()
    if (Array.isArray(expected)) return this.enter(expected, undefined)
    if (expected !== undefined) this.readsAs('an array')
    this.enter(undefined, undefined)
  }

  endArray(): void {
    const { expected, count } = this.frames.pop()!
    if (Array.isArray(expected) && count !== expected.length)
      this.readsAs(`an array of ${count}, not ${expected.length}`)
  }

  string(value: string): void {
    const expected = this.next()
    if (expected !== value && expected !== undefined) this.readsAs(`the string ${quote(value)}`)
  }

  number(text: string): void {
    const expected = this.next()
    if (expected instanceof ExactNumber && (expected.text === text || expected.equals(new ExactNumber(text)))) return
    if (expected !== undefined) this.readsAs(`the number ${shorten(text)}`)
  }

  boolean(value: boolean): void {
    const expected = this.next()
    if (expected !== value && expected !== undefined) this.readsAs(String(value))
  }

  null(): void {
    const expected = this.next()
    if (expected !== null && expected !== undefined) this.readsAs('null')
  }

  /** The value that should come now. */
  private next(): Value | undefined {
    const frame = this.frames[this.frames.length - 1]
    if (!frame) return this.root
    const { expected } = frame
    return Array.isArray(expected) ? expected[(frame.step = frame.count++)] : expected?.get(frame.step as string)
  }

  private enter(expected: Frame['expected'], keys: Frame['keys']): void {
    this.frames.push({ expected, keys, seen: undefined, count: 0, step: 0 })
  }

  private readsAs(what: string): void {
    this.differs(this.path(), `read back as ${what}`, false)
  }

  private path(): Path {
    return this.frames.map((frame) => frame.step)
  }
}

function firstKeys(object: ValueObject, count: number): Set<string> {
  return new Set([...object.keys()].slice(0, count))
}
