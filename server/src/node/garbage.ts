import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'

/** In bytes. Only work on a file of several megabytes leaves this much behind. */
const MOST_GROWTH = 40 * 2 ** 20
let leastHeld = 0

/** V8 collects nothing on an idle thread, so the old texts and trees of a huge file would pile up on each of them. */
export function freeLargeGarbage(): void {
  const held = heldBytes()
  leastHeld = Math.min(leastHeld, held)
  if (held - leastHeld < MOST_GROWTH) return
  setFlagsFromString('--expose-gc')
  runInNewContext('gc()')
  leastHeld = heldBytes()
}

function heldBytes(): number {
  const { heapUsed, external } = process.memoryUsage()
  return heapUsed + external
}
