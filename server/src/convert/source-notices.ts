/** What a reader of the result should know about the source: it may not have been read as it was meant. */
import type { Document } from '../document/document.js'
import { doubtsOf } from '../document/doubts.js'
import { isDoubt, type Diagnostic } from '../syntax/diagnostic.js'
import { Kind } from '../syntax/kind.js'
import { NO_NODE } from '../syntax/tree.js'

export const COMMENTS_DROPPED = 'Comments are not carried over.'

const MOST_DOUBTS = 1_000
const MOST_OTHERS = 10

/** Gathers the warnings of a source, which may come in pieces. */
export class SourceWarnings {
  private readonly listed: { line: number; message: string }[] = []
  private doubts = 0
  private others = 0

  /** Pith shows no diagnostics on a file that it only converts, so there every warning is told. */
  addAll(document: Document, linesBefore: number = 0): void {
    const found = document.format.conversionOnly ? document.diagnostics : doubtsOf(document).diagnostics
    for (const warning of found) {
      if (warning.severity === 'warning' && this.hasRoomFor(warning))
        this.listed.push({ line: linesBefore + document.lines.lineAt(warning.start) + 1, message: warning.message })
    }
  }

  /** A doubt about the file as a whole. */
  add(message: string): void {
    if (++this.doubts <= MOST_DOUBTS) this.listed.push({ line: 1, message })
  }

  notices(): string[] {
    const listed = this.listed
      .toSorted((a, b) => a.line - b.line || (a.message < b.message ? -1 : 1))
      .map(({ line, message }) => `Line ${line}: ${message}`)
    const isCut = this.doubts > MOST_DOUBTS || this.others > MOST_OTHERS
    return [...new Set(listed), ...(isCut ? ['Reading the source gave more warnings than these.'] : [])]
  }

  private hasRoomFor(warning: Diagnostic): boolean {
    return isDoubt(warning) || warning.code === 'ambiguous-scalar'
      ? ++this.doubts <= MOST_DOUBTS
      : ++this.others <= MOST_OTHERS
  }
}

export function sourceNotices(document: Document): string[] {
  const warnings = new SourceWarnings()
  warnings.addAll(document)
  return [...warnings.notices(), ...(document.tree.find(Kind.Comment) === NO_NODE ? [] : [COMMENTS_DROPPED])]
}
