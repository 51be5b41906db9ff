import { ExactNumber, type Value } from '../../../data/value.js'
import { Kind } from '../../../syntax/kind.js'
import { bareKind } from '../../shared/scalars.js'
import { unescapeText } from '../strings.js'

const LONGEST = 20_000
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'[^']*'`
const KEY = new RegExp(String.raw` *(${QUOTED}|[\p{L}_$][\p{L}\d_.$-]*) *:`, 'uy')
const SCALAR = new RegExp(String.raw` *(${QUOTED}|[^\s"[\]{},][^"[\]{},]*)`, 'y')
const DEEPEST = 20

/** Reads JSON whose keys and strings may be bare or in single quotes. */
export class BracketReader {
  private at = 0

  constructor(private readonly source: string) {}

  /** Undefined unless all of the text is one list or object. */
  read(): Value | undefined {
    if (this.source.length > LONGEST) return undefined
    // A wiki's link, a box to tick, and a template's variable.
    if (/^\[\[[^[\],]*\]\]$|^\[[ x]?\]$/.test(this.source)) return undefined
    const value = this.value(0)
    return this.at === this.source.length ? value : undefined
  }

  private value(depth: number): Value | undefined {
    if (depth > DEEPEST) return undefined
    if (this.take('[')) {
      const items: Value[] = []
      return this.entries(']', depth, (item) => items.push(item)) ? items : undefined
    }
    if (this.take('{')) {
      const members = new Map<string, Value>()
      return this.entries('}', depth, (value, key) => !members.has(key) && members.set(key, value))
        ? members
        : undefined
    }
    const token = this.match(SCALAR)?.trimEnd()
    if (token === undefined) return undefined
    const kind = bareKind(token, 0, token.length)
    if (kind === Kind.Number) return new ExactNumber(token)
    return kind === Kind.String ? unquoted(token) : kind === Kind.Null ? null : token === 'true'
  }

  private entries(closer: string, depth: number, add: (value: Value, key: string) => unknown): boolean {
    while (!this.take(closer)) {
      const key = closer === '}' ? this.match(KEY) : ''
      const value = key === undefined ? undefined : this.value(depth + 1)
      if (value === undefined || !add(value, unquoted(key!))) return false
      if (!this.take(',')) return this.take(closer)
    }
    return true
  }

  private take(mark: string): boolean {
    while (this.source[this.at] === ' ') this.at++
    const isThere = this.source[this.at] === mark
    if (isThere) this.at++
    return isThere
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at
    const found = pattern.exec(this.source)?.[1]
    if (found !== undefined) this.at = pattern.lastIndex
    return found
  }
}

function unquoted(token: string): string {
  if (token.startsWith('"'))
    return unescapeText(token.slice(1, -1).replace(/\\[^]/g, (escape) => (escape === '\\/' ? '/' : escape)))
  return /^'.*'$/.test(token) ? token.slice(1, -1) : token
}
