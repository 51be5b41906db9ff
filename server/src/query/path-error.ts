/** A path that is no JSONPath, or that does not match what its caller needs. */
export class PathError extends Error {
  override readonly name = 'PathError'

  constructor(
    readonly reason: string,
    /** Where the path goes wrong, counted from 1. Absent if it is well formed. */
    readonly column?: number,
  ) {
    super(column === undefined ? reason : `The path is wrong at column ${column}. ${reason}`)
  }
}
