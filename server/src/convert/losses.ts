import { formatPath, type Path } from '../data/path.js'

/** A place in the data, such as `boats[1].berth`, and what the target cannot hold there. The root's path is empty. */
export interface Loss {
  readonly path: string
  readonly reason: string
}

/** Past this many, a loss is listed only if its reason is new, and past twice as many it is only counted. */
const MOST_LISTED = 1_000

/** A set of paths, as a tree of their steps. */
class Places {
  private isLost = false
  private readonly inner = new Map<string | number, Places>()

  add(path: Path, depth: number = 0): void {
    const step = path[depth]
    if (step === undefined) this.isLost = true
    else {
      if (!this.inner.has(step)) this.inner.set(step, new Places())
      this.inner.get(step)!.add(path, depth + 1)
    }
  }

  /** Whether one of the paths is at, around or inside `path`. */
  touches(path: Path, depth: number = 0): boolean {
    const step = path[depth]
    if (this.isLost || step === undefined) return this.isLost || this.inner.size > 0
    return this.inner.get(step)?.touches(path, depth + 1) ?? false
  }
}

function inFirstRow(path: Path): Path {
  return path.map((step) => (typeof step === 'number' ? 0 : step))
}

export class Losses {
  readonly listed: Loss[] = []
  count = 0
  private readonly reasons = new Set<string>()
  private readonly places = new Places()
  private readonly columns = new Places()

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
    this.places.add(path)
    this.columns.add(inFirstRow(path))
  }

  append(other: Losses): void {
    this.listed.push(...other.listed)
    this.count += other.count
  }

  /** Whether a listed loss accounts for a difference. A writer names a changed key once, not for every row. */
  explains(path: Path, isOfKeys: boolean): boolean {
    return isOfKeys ? this.columns.touches(inFirstRow(path)) : this.places.touches(path)
  }
}
