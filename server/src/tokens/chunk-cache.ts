import type { Span } from '../syntax/text.js'
import { CHUNK_SIZES, endOfChunk, isSafeCut, type ChunkSizes } from './cuts.js'

/** A counted text, whose parts can then be counted for little. */
export interface Counted {
  readonly tokens: number
  /** The count of a part on its own, between `before` and `after`. */
  part(span: Span, before: string, after: string): number
}

interface Chunk {
  /** A copy. A slice would keep the whole of an old version of the document alive. */
  readonly text: string
  readonly tokens: number
  /** What followed it last time. Trying that first spares finding the next cut and hashing the chunk. */
  next?: Chunk | undefined
}

/** A generation has room for a document beside its JSON, and for this many characters more. */
const SPARE_ROOM = 1_000_000
const ROOM_PER_CHARACTER = 2.5
/** What an entry counts for besides its text. */
const ENTRY_SIZE = 100

/**
 * Counts a text chunk by chunk and remembers the chunks, so that after an edit only its neighbours are counted again.
 * When the young generation is full it becomes the old one, and what was not used since the last time is dropped.
 */
export class ChunkCache {
  private young = new Map<string, Chunk>()
  private old = new Map<string, Chunk>()
  private youngSize = 0
  private longestText = 0

  constructor(
    private readonly countChunk: (text: string) => number,
    private readonly sizes: ChunkSizes = CHUNK_SIZES,
  ) {}

  count(text: string): Counted {
    this.longestText = Math.max(this.longestText, text.length)
    const cuts = [0]
    const sums = [0]
    let tokens = 0
    let previous: Chunk | undefined
    for (let start = 0; start < text.length;) {
      const guess = previous?.next?.text
      const chunk = this.recall(
        guess && standsAt(text, start, guess) ? guess : text.slice(start, endOfChunk(text, start, this.sizes)),
      )
      if (previous) previous.next = chunk
      previous = chunk
      sums.push((tokens += chunk.tokens))
      cuts.push((start += chunk.text.length))
    }
    if (this.youngSize > SPARE_ROOM + ROOM_PER_CHARACTER * this.longestText) this.age()

    const part = ({ start, end }: Span, before: string, after: string): number => {
      const first = cuts.findIndex((cut) => cut > start)
      const last = cuts.findLastIndex((cut) => cut < end)
      if (first < 0 || first > last) return this.recall(before + text.slice(start, end) + after).tokens
      const head = this.recall(before + text.slice(start, cuts[first])).tokens
      return head + sums[last]! - sums[first]! + this.recall(text.slice(cuts[last], end) + after).tokens
    }
    return { tokens, part }
  }

  /** For a text that will not come again, and should not push out those that will. */
  countOnce(text: string): number {
    let tokens = 0
    for (let start = 0, end = 0; start < text.length; start = end) {
      const chunk = text.slice(start, (end = endOfChunk(text, start, this.sizes)))
      // The library keeps slices of what it is given.
      tokens += this.young.get(chunk)?.tokens ?? this.countChunk(copyOf(chunk))
    }
    return tokens
  }

  clear(): void {
    this.age()
    this.old.clear()
  }

  private recall(slice: string): Chunk {
    const known = this.young.get(slice)
    if (known) return known
    const chunk = this.old.get(slice) ?? this.learn(copyOf(slice))
    this.young.set(chunk.text, chunk)
    this.youngSize += slice.length + ENTRY_SIZE
    return chunk
  }

  private learn(text: string): Chunk {
    return { text, tokens: this.countChunk(text) }
  }

  private age(): void {
    // Links would keep dropped chunks alive.
    for (const chunk of this.young.values()) chunk.next = undefined
    this.old = this.young
    this.young = new Map()
    this.youngSize = this.longestText = 0
  }
}

function standsAt(text: string, start: number, chunk: string): boolean {
  const end = start + chunk.length
  return (
    text.slice(start, end) === chunk &&
    (end === text.length || isSafeCut(text.charCodeAt(end - 1), text.charCodeAt(end)))
  )
}

/** Joining makes a new string, which is all that the slice then holds on to. */
function copyOf(text: string): string {
  return ` ${text}`.slice(1)
}
