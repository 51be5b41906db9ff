import { formatPath, type Path } from '../data/path.js'

/** A place in the data, such as `boats[1].berth`, and what the target cannot hold there. The root's path is empty. */
export interface Loss {
  readonly path: string
  readonly reason: string
}

/** Past this many, a loss is listed only if its reason is new, and past twice as many it is only counted. */
const MOST_LISTED = 1_000

/** The paths of losses, as a tree of their steps. */
interface Place {
  lost: boolean
  readonly inner: Map<string | number, Place>
}

export class Losses {
  readonly listed: Loss[] = []
  count = 0
  private readonly reasons = new Set<string>()
  private readonly root: Place = { lost: false, inner: new Map() }

  get isFull(): boolean {
    return this.listed.length >= MOST_LISTED
  }

  /** A path that takes work to find comes as a function, which runs only if the loss is listed. */
  add(where: Path | (() => Path), reason: string): void {
    this.count++
    if (this.isFull && (this.reasons.has(reason) || this.listed.length >= 2 * MOST_LISTED)) return
    const path = typeof where === 'function' ? where() : where
    this.reasons.add(reason)
    this.listed.push({ path: formatPath(path), reason })
    let place = this.root
    for (const step of path) {
      if (!place.inner.has(step)) place.inner.set(step, { lost: false, inner: new Map() })
      place = place.inner.get(step)!
    }
    place.lost = true
  }

  append(other: Losses): void {
    this.listed.push(...other.listed)
    this.count += other.count
  }

  /** Whether a listed loss is at, around or inside `path`. */
  explains(path: Path): boolean {
    let place: Place | undefined = this.root
    for (const step of path) {
      if (place.lost) return true
      place = place.inner.get(step)
      if (!place) return false
    }
    return this.count > 0
  }
}
