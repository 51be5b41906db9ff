/** Results of jobs, in the shapes of the protocol. */
import { SourceHasErrors } from '../../convert/convert.js'
import type { Target as FormatTarget } from '../../convert/targets.js'
import type { Document } from '../../document/document.js'
import type { Refusal, Target } from '../protocol.js'

const MOST_LISTED = 100

export function unlessRefused<T>(document: Document, work: (document: Document) => T): T | Refusal {
  try {
    return work(document)
  } catch (error) {
    if (!(error instanceof SourceHasErrors)) throw error
    const listed = error.diagnostics.slice(0, MOST_LISTED)
    return { errors: listed.map(({ start, message }) => ({ line: document.lines.lineAt(start) + 1, message })) }
  }
}

export function describeTarget({ id, label, format }: FormatTarget): Target {
  return { id, label, format: format.id, extension: format.extensions[0]! }
}
