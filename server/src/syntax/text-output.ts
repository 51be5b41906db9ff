import { TooLarge, memoryBudget } from './memory.js'
import { flattened } from './text.js'

const CHUNK_LENGTH = 1 << 16
/** A little under what V8 allows. */
const LONGEST_STRING = 500_000_000

/** Where a long text goes while it is being written. */
export interface Outlet {
  /** Takes the text so far. Without it, the text stays in memory. */
  readonly emit?: ((text: string) => void) | undefined
  readonly heapSize?: number | undefined
}

/** Builds a text from many pieces, in little more memory than its characters take, or none if they are emitted. */
export class TextOutput {
  private pending = ''
  private readonly chunks: string[] = []
  private held = 0

  constructor(private readonly outlet: Outlet = {}) {}

  add(piece: string): void {
    this.pending += piece
    if (this.pending.length >= CHUNK_LENGTH) this.flush()
  }

  line(text: string): void {
    this.add(`${text}\n`)
  }

  /** What has not been emitted. */
  finish(): string {
    return this.chunks.length === 0 ? this.pending : [...this.chunks, this.pending].join('')
  }

  private flush(): void {
    // Until it is flat, a text keeps a node of 32 bytes for every piece.
    const chunk = flattened(this.pending)
    this.pending = ''
    if (this.outlet.emit) return this.outlet.emit(chunk)
    this.chunks.push(chunk)
    this.held += chunk.length
    // Joining makes a second copy, and a character can take two bytes.
    if (this.held > Math.min(LONGEST_STRING, memoryBudget(this.outlet) / 3))
      throw new TooLarge('Holding this result as one text', this.outlet)
  }
}

/** As `items.map(spell).join(separator)`, without an array of all the pieces. */
export function joinSpelt<T>(
  items: Iterable<T>,
  separator: string,
  spell: (item: T, index: number) => string,
  { heapSize }: Outlet = {},
): string {
  const output = new TextOutput({ heapSize })
  let index = 0
  for (const item of items) output.add((index > 0 ? separator : '') + spell(item, index++))
  return output.finish()
}
