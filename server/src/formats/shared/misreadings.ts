import type { Problems } from '../../syntax/problems.js'

/** Warns of each way in which the reference misreads a file once, for constructs that a file may use throughout. */
export class Misreadings {
  private readonly told = new Set<string>()

  constructor(private readonly problems: Problems) {}

  report(start: number, end: number, message: string): void {
    if (this.told.size < this.told.add(message).size) this.problems.warning('reference-misread', start, end, message)
  }
}
