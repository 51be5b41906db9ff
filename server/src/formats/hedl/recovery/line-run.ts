import type { Edit } from '../../../syntax/text.js'

/** Neighbouring lines with the same slip are one mistake, and one fix has the edits of them all. */
export class LineRun {
  edits: Edit[] = []
  private end = -1

  /** Adds a line's edit, and tells whether the line above, which ends at `aboveEnd`, was in the run already. */
  continues(aboveEnd: number, lineEnd: number, edit: Edit): boolean {
    const continues = aboveEnd === this.end
    if (!continues) this.edits = []
    this.edits.push(edit)
    this.end = lineEnd
    return continues
  }
}
