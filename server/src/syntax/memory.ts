/** V8 cannot recover from a full heap, so work that holds much is sized first, and refused if it would not fit. */
import { formatNumber } from './phrases.js'

export interface Heap {
  /** In bytes. */
  readonly heapSize?: number | undefined
}

/** For hosts that cannot say how large their heap is. */
const USUAL_HEAP = 2 * 2 ** 30
/** The rest is for the source's text, the result, and the collector's room to work. */
const SHARE_OF_HEAP = 0.4

/** How many bytes one piece of work may hold at a time. */
export function memoryBudget({ heapSize = USUAL_HEAP }: Heap): number {
  return heapSize * SHARE_OF_HEAP
}

/** `work` is the subject of the sentence, such as "Reading this XML". */
export function memoryMessage(work: string, heap: Heap): string {
  const limit = formatNumber(Math.round(memoryBudget(heap) / 2 ** 20))
  return `${work} would take more memory than the limit of ${limit} MB. Split the file, or raise the limit by giving Node a larger --max-old-space-size.`
}

export function isMemoryMessage(message: string): boolean {
  return message.includes(' would take more memory than the limit of ')
}

export class TooLarge extends Error {
  override readonly name = 'TooLarge'

  constructor(work: string, heap: Heap) {
    super(memoryMessage(work, heap))
  }
}
