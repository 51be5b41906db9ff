import type { TextDocumentContentChangeEvent } from 'vscode-languageserver'
import { ChunkedText, type Change } from '../../document/parts/chunked-text.js'
import type { CutMap } from '../../document/parts/cut-map.js'
import { diagnosticsAfter, type PlacedDiagnostic } from '../../document/parts/placed-diagnostics.js'
import { Lines } from '../../syntax/lines.js'
import { applyEdits, type Edit } from '../../syntax/text.js'

/** What a full pass over a large file found. */
export interface Pass {
  readonly cuts: CutMap
  readonly diagnostics: readonly PlacedDiagnostic[]
}

/** Formatting and renaming come back as thousands of changes, which are quicker to apply to the whole text. */
const MOST_SINGLE_CHANGES = 100

/** One version of an open file's text. */
export class Version {
  readonly createdAt = performance.now()
  /** The last full pass, shifted to this version. Absent before the first, and after edits too large to follow. */
  lastPass: Pass | undefined
  private next: Version | undefined

  constructor(
    readonly number: number,
    readonly text: ChunkedText,
    /** From the version before. Absent if there is none, or the text was replaced as a whole. */
    readonly changes?: readonly Change[],
  ) {}

  /** The version that a `didChange` notification makes of this one. */
  advance(number: number, events: readonly TextDocumentContentChangeEvent[]): Version {
    const merged = events.length > MOST_SINGLE_CHANGES ? applyAtOnce(this.text.toString(), events) : undefined
    let text = this.text
    let changes: Change[] | undefined = []
    for (const event of merged === undefined ? events : [{ text: merged }]) {
      if ('range' in event) {
        const replaced = text.replace(event.range, event.text)
        text = replaced.text
        changes?.push(replaced.change)
      } else [text, changes] = [ChunkedText.of(event.text), undefined]
    }
    this.next = new Version(number, text, changes)
    this.next.lastPass = passAfter(changes, this.lastPass)
    return this.next
  }

  /** Keeps a pass over this version, also for the versions that came while it ran. */
  record(pass: Pass | undefined): void {
    this.lastPass = pass
    for (let later = this.next; later; later = later.next) later.lastPass = pass = passAfter(later.changes, pass)
  }
}

function passAfter(changes: readonly Change[] | undefined, pass: Pass | undefined): Pass | undefined {
  if (!changes) return undefined
  for (const change of changes) {
    const cuts = pass?.cuts.after(change)
    pass = pass && cuts && { cuts, diagnostics: diagnosticsAfter(change, pass.diagnostics) }
  }
  return pass
}

/** Undefined unless the changes come last first, so that none of them moves the next. */
function applyAtOnce(text: string, events: readonly TextDocumentContentChangeEvent[]): string | undefined {
  const lines = new Lines(text)
  const edits: Edit[] = []
  let limit = Infinity
  for (const event of events) {
    if (!('range' in event)) return undefined
    const { start, end } = lines.span(event.range)
    // After a CR, an edit may join it with an LF, and so move the positions of the next.
    if (start > end || end >= limit || text[start - 1] === '\r') return undefined
    edits.push({ start, end, text: event.text })
    limit = start
  }
  return applyEdits(text, edits.reverse())
}
