/**
 * How the braces of a text pair up. Indentation has no meaning in DAN, so a first parse goes by braces alone and
 * fills this in. Only if they do not add up does a second parse use it to guess which one is missing or surplus.
 */
export class Balance {
  /** The starts of the blocks that have no closer, or one that is not under their name. */
  private readonly suspects = new Set<number>()
  private missing = 0
  private surplus = 0
  private isGuessing = false
  private usesIndentation = false

  /** Ends the first parse, and returns whether a second one can do better. */
  startGuessing(): boolean {
    return (this.isGuessing = this.suspects.size > 0 && this.missing + this.surplus > 0)
  }

  noteLine(indent: number): void {
    if (indent > 0) this.usesIndentation = true
  }

  noteMisaligned(block: number): void {
    if (!this.isGuessing) this.suspects.add(block)
  }

  noteMissing(block: number): void {
    this.noteMisaligned(block)
    this.missing += this.isGuessing ? -1 : 1
  }

  noteSurplus(): void {
    this.surplus += this.isGuessing ? -1 : 1
  }

  /** Whether the block may be the one that lacks its closer. */
  mayBeUnclosed(block: number): boolean {
    return this.isGuessing && this.missing > 0 && this.usesIndentation && this.suspects.has(block)
  }

  /** Whether the block may have been closed early, by a brace too many. */
  mayHoldSurplus(block: number): boolean {
    return this.isGuessing && this.surplus > 0 && this.suspects.has(block)
  }
}
