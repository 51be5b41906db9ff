import type { Fixes } from '../../syntax/diagnostic.js'
import type { Problems } from '../../syntax/problems.js'

/** Reports syntax errors, except those that only follow from one that is reported already. */
export class SyntaxErrors {
  /** Errors that start before this offset belong to an earlier mistake. The text there is still read. */
  mutedUntil = 0

  constructor(private readonly problems: Problems) {}

  isMuted(offset: number): boolean {
    return offset < this.mutedUntil
  }

  report(start: number, end: number, message: string, fixes?: Fixes): void {
    if (!this.isMuted(start)) this.problems.error('syntax', start, end, message, fixes)
  }
}
