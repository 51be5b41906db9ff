/** Tells the counts that typing made wrong from those that were wrong already, or that the user wrote. */
import type { Range } from 'vscode-languageclient'
import type { Counts } from '../../../server/src/lsp/protocol.js'
import { type Change, rangeAfter, touches } from './changes.js'

/** Beyond this, an edit is a rewrite by a tool and not a change of rows. */
const MOST_CHANGES = 200

export interface Step {
  /** The version that it led to. */
  readonly version: number
  readonly changes: readonly Change[]
  /** `user` is at the cursor. After any `other` step, a wrong count may be the sign of a truncated text. */
  author: 'user' | 'follower' | 'other'
}

export interface CountEdit {
  readonly range: Range
  readonly actual: string
}

export class CountHistory {
  private version = -1
  /** The counts that were right in `version`, or that have yet to catch up. */
  private following: Range[] = []
  private steps: Step[] = []

  record(step: Step): void {
    this.steps.push(step)
  }

  /** Whether the next answer can give edits. */
  get mayFollow(): boolean {
    return this.following.length > 0 && this.steps.every(({ author }) => author !== 'other')
  }

  /**
   * Takes the counts of a version, and gives those that were right until typing changed their rows. `isBehind` says
   * that there are such counts, even if their new value is not certain yet. Undefined for an answer that was overtaken.
   */
  take({ version, counts }: Counts): { edits: CountEdit[]; isBehind: boolean } | undefined {
    if (version < this.version) return undefined
    const earlier = this.steps.filter((step) => step.version <= version).reduce(followingAfter, this.following)
    const places = new Set(earlier.map(placeOf))
    const following = counts.filter(({ range, isRight }) => isRight || places.has(placeOf(range)))
    this.steps = this.steps.filter((step) => step.version > version)
    this.version = version
    this.following = following.map(({ range }) => range)
    const behind = following.filter(({ isRight }) => !isRight)
    const edits = behind.flatMap(({ range, actual }) => (actual === undefined ? [] : { range, actual }))
    return { edits, isBehind: behind.length > 0 }
  }
}

function placeOf({ start }: Range): string {
  return `${start.line}:${start.character}`
}

function followingAfter(following: Range[], { changes, author }: Step): Range[] {
  if (author === 'other' || changes.length > MOST_CHANGES) return []
  const after = (ranges: Range[], change: Change): Range[] =>
    ranges
      .filter((range) => author === 'follower' || !touches(range, change.range))
      .map((range) => rangeAfter(range, change))
  return changes.reduce(after, following)
}
