export interface Limits {
  /** The longest text that is parsed: bytes of a file, or UTF-16 units of a string. */
  fileSize: number
  /** Levels of nested objects, arrays, tables and column groups. */
  depth: number
  /** How many diagnostics are kept. The rest are only counted. */
  diagnostics: number
}

export const DEFAULT_LIMITS: Limits = { fileSize: 100 * 1024 * 1024, depth: 1_000, diagnostics: 10_000 }

/** Parsers, the walk and writers recurse once per level, so the stack bounds what `depth` may be set to. */
export const HIGHEST_DEPTH_LIMIT = 1_200

/** Ends a parse early. The parse then gives the tree so far and a `limit` error. */
export class LimitExceeded extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message)
  }
}
