import type { Output } from './io.js'

/** Below this many characters, the work is over before anyone could read a figure. */
const LARGE_TEXT = 5_000_000

/** One line that is written over as the work goes on. It shows only on a terminal, and only for a large text. */
export class Progress {
  private shown = ''

  constructor(
    private readonly output: Output,
    private readonly textLength: number,
  ) {}

  step(label: string): ((fraction: number) => void) | undefined {
    if (!this.output.isTerminal || this.textLength < LARGE_TEXT) return undefined
    const report = (fraction: number): void => this.show(`${label} ${Math.floor(fraction * 100)}%`)
    report(0)
    return report
  }

  clear(): void {
    this.show('')
  }

  private show(line: string): void {
    if (line !== this.shown) this.output.write(`\r\x1b[K${line}`)
    this.shown = line
  }
}
