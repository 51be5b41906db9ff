import { formatNumber } from './phrases.js'

/** For hosts that cannot say how large their heap is. */
const USUAL_HEAP = 2 * 2 ** 30
/** The rest is for the source's text, the result, and the collector's room to work. */
const SHARE_OF_HEAP = 0.4

/** How many bytes one piece of work may hold at a time. V8 cannot recover from a full heap, so work is sized first. */
export function memoryBudget({ heapSize = USUAL_HEAP }: { readonly heapSize?: number }): number {
  return heapSize * SHARE_OF_HEAP
}

/** `work` is the subject of the sentence, such as "Reading this XML". */
export function memoryMessage(work: string, budget: number, advice: string): string {
  const limit = formatNumber(Math.round(budget / 2 ** 20))
  return `${work} would take more memory than the limit of ${limit} MB. ${advice} The limit grows with Node's --max-old-space-size.`
}
