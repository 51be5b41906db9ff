import type { Sink } from '../data/meaning.js'
import type { Path } from '../data/path.js'
import { ExactNumber, type Data, type DataObject, type List } from '../data/value.js'
import { isList, isObject } from '../data/view.js'
import { quote, shorten } from '../syntax/phrases.js'

interface Frame {
  /** Both are undefined inside something that is already known to differ. */
  readonly object: DataObject | undefined
  readonly list: List | undefined
  /** The items that are still to come, or the keys for as long as they come in order. */
  readonly rest: Iterator<Data, undefined> | undefined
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
    private readonly root: Data,
    /** `outcome` completes the words "This would". */
    private readonly differs: (path: Path, outcome: string, isOfKeys: boolean) => void,
    private readonly respelt: (path: Path, from: string, to: string) => void,
  ) {}

  startObject(): void {
    const expected = this.next()
    if (isObject(expected)) return this.enter(expected, undefined)
    if (expected !== undefined) this.readsAs('an object')
    this.enter(undefined, undefined)
  }

  key(name: string): void {
    const frame = this.frames.at(-1)!
    frame.step = name
    if (!frame.object) return
    if (!frame.seen && frame.rest!.next().value === name) frame.count++
    else (frame.seen ??= firstKeys(frame.object, frame.count)).add(name)
  }

  endObject(): void {
    const { object: expected, count, seen: disordered } = this.frames.pop()!
    if (!expected || (!disordered && count === expected.size)) return
    const seen = disordered ?? firstKeys(expected, count)
    const missing = [...expected.keys()].filter((key) => !seen.has(key))
    for (const key of missing) this.differs([...this.path(), key], 'be left out', true)
    const added = [...seen].find((key) => !expected.has(key))
    if (added !== undefined) this.differs(this.path(), `gain the key ${quote(added)}`, true)
    else if (missing.length === 0) this.reordered = true
  }

  startArray(): void {
    const expected = this.next()
    if (isList(expected)) return this.enter(undefined, expected)
    if (expected !== undefined) this.readsAs('an array')
    this.enter(undefined, undefined)
  }

  endArray(): void {
    const { list, count } = this.frames.pop()!
    if (list && count !== list.length) this.readsAs(`an array of ${count}, not ${list.length}`)
  }

  string(value: string): void {
    const expected = this.next()
    if (expected !== value && expected !== undefined) this.readsAs(`the string ${quote(value)}`)
  }

  number(text: string): void {
    const expected = this.next()
    if (expected === undefined || (expected instanceof ExactNumber && expected.text === text)) return
    if (expected instanceof ExactNumber && expected.equals(new ExactNumber(text)))
      this.respelt(this.path(), expected.text, text)
    else this.readsAs(`the number ${shorten(text)}`)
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
  private next(): Data | undefined {
    const frame = this.frames[this.frames.length - 1]
    if (!frame) return this.root
    if (!frame.list) return frame.object?.get(frame.step as string)
    frame.step = frame.count++
    return frame.rest!.next().value
  }

  private enter(object: DataObject | undefined, list: List | undefined): void {
    const rest = (list ?? object?.keys())?.[Symbol.iterator]()
    this.frames.push({ object, list, rest, seen: undefined, count: 0, step: 0 })
  }

  private readsAs(what: string): void {
    this.differs(this.path(), `read back as ${what}`, false)
  }

  private path(): Path {
    return this.frames.map((frame) => frame.step)
  }
}

function firstKeys(object: DataObject, count: number): Set<string> {
  return new Set([...object.keys()].slice(0, count))
}
