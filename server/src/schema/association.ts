import { tokenText } from '../data/meaning.js'
import type { Document } from '../document/document.js'
import { Kind } from '../syntax/kind.js'
import { contentStart, lineEndAt, type Span } from '../syntax/text.js'

/** The schema that applies to a document. Problems with the schema itself are shown on the span. */
export interface Association extends Span {
  /** A URL, or a path from the document's folder. */
  readonly location: string
}

/** A first-line comment wins over a root `$schema` key, which wins over the configuration. */
export function findAssociation(document: Document, configured: string | undefined): Association | undefined {
  const start = contentStart(document.text)
  const firstLine = { start, end: lineEndAt(document.text, start) }
  return (
    fromComment(document, firstLine) ??
    fromKey(document) ??
    (configured ? { ...firstLine, location: configured } : undefined)
  )
}

function fromComment(document: Document, firstLine: Span): Association | undefined {
  const line = document.text.slice(firstLine.start, Math.min(firstLine.end, 2_000))
  const match = /(\bpith:\s*schema=)(.+)/.exec(line)
  if (!match) return undefined
  const start = firstLine.start + match.index + match[1]!.length
  const location = match[2]!.replace(/\*\/.*/, '').trimEnd()
  return document.nodeAt(start).kind === Kind.Comment ? { start, end: start + location.length, location } : undefined
}

function fromKey(document: Document): Association | undefined {
  const root = document.root.value
  if (root?.kind !== Kind.Object || !document.text.includes('$schema')) return undefined
  for (const member of root.children(Kind.Member)) {
    const value = tokenText(document, member.id + 1) === '$schema' ? member.value : undefined
    if (value?.kind === Kind.String) return { start: value.start, end: value.end, location: value.text }
  }
  return undefined
}
