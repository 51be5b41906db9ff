import type { Path } from '../data/path.js'
import type { Format, WriteOptions, Writing } from '../formats/format.js'
import type { Heap } from '../syntax/memory.js'
import { quote, shorten } from '../syntax/phrases.js'
import { TextOutput } from '../syntax/text-output.js'
import { Losses, type Loss } from './losses.js'

const MOST_RESPELLINGS = 20

/** What a conversion has to tell. */
export interface Findings {
  /** Empty if the text reads back equal. After the first 1,000, only those with a new reason are listed. */
  readonly losses: Loss[]
  /** How many losses there are, listed or not. */
  readonly lossCount: number
  /** Worth telling but no loss of data, such as dropped comments. */
  readonly notices: string[]
}

/** Gathers the findings of a conversion. */
export class Outcome {
  readonly losses = new Losses()
  private readonly notices = new Map<string, string>()
  private readonly respellings = new Map<string, string>()

  notice(message: string, topic: string = message): void {
    if (!this.notices.has(topic)) this.notices.set(topic, message)
  }

  /** Told once for each name that holds such numbers. */
  respelt(path: Path, from: string, to: string): void {
    if (this.respellings.size >= MOST_RESPELLINGS) return
    // Keys such as "#text" and the mark of an attribute are not the source's names.
    const key = path.findLast((step) => typeof step === 'string' && !/^#(?:text|content)$/.test(step)) as
      string | undefined
    if (key === undefined || this.respellings.has(key)) return
    const name = quote(key.replace(/^@/, ''))
    this.respellings.set(
      key,
      `The number ${shorten(from)} in ${name} is written as ${shorten(to)}. If it is text, such as a version or a code, give --text ${name}.`,
    )
  }

  /** `inWhole` is for a writer that sees only a part of the data. */
  writing(options: WriteOptions & Heap, inWhole: (path: Path) => Path = (path) => path): Writing {
    return {
      options,
      heapSize: options.heapSize,
      lose: (path, reason) => this.losses.add(() => inWhole(path), reason),
      notice: (message, topic) => this.notice(message, topic),
      respelt: (path, from, to) => this.respelt(path, from, to),
    }
  }

  /** Notices on the topics in `told` are left out, and the others' are added to it. */
  findings(source?: Format, told: Set<string> = new Set()): Findings {
    const notices = [...(source?.isUntyped ? this.respellings : []), ...this.notices]
      .filter(([topic]) => told.size < told.add(topic).size)
      .map(([, message]) => message)
    return { losses: this.losses.listed, lossCount: this.losses.count, notices }
  }
}

/** Holds a result until it is known to be complete. */
export interface Draft {
  append(text: string): void
  prepend(text: string): void
  clear(): void
}

export class TextDraft implements Draft {
  private head = ''
  private body: TextOutput

  constructor(private readonly heap: Heap) {
    this.body = new TextOutput({ heapSize: heap.heapSize })
  }

  get text(): string {
    return this.head + this.body.finish()
  }

  append(text: string): void {
    this.body.add(text)
  }

  prepend(text: string): void {
    this.head = text + this.head
  }

  clear(): void {
    this.head = ''
    this.body = new TextOutput({ heapSize: this.heap.heapSize })
  }
}
