import { tokenText } from '../data/meaning.js'
import { isError } from '../syntax/diagnostic.js'
import { composeEdits } from '../syntax/edits.js'
import { Flag, Kind, isContainer } from '../syntax/kind.js'
import { isStructural } from '../syntax/problems.js'
import { applyEdits, type Edit, type Span } from '../syntax/text.js'
import type { NodeId } from '../syntax/tree.js'
import type { Document } from './document.js'
import { doubtsOf } from './doubts.js'
import type { FormatOptions } from '../formats/format.js'
import { Gaps } from '../formats/shared/gaps.js'
import { parseDocument } from './parse-document.js'
import { templateOf } from './templates/template.js'

export interface Formatted {
  readonly edits: readonly Edit[]
  /** The text after the edits. */
  readonly text: string
  /** Why there are no edits: the document has a syntax error, or the result would not have held the same data. */
  readonly refusal?: 'syntax' | 'unsafe'
  /** Where the first edit would have been, if there are none only because text is doubted. */
  readonly doubtedAt?: number | undefined
}

/**
 * Formats the document, or the part of it `within` a span. Doubted text stays as it is, and no edit leaves unless the
 * result reads the same.
 */
export function formatDocument(document: Document, options: FormatOptions = {}, within?: Span): Formatted {
  let pass = formatOnce(document, options, within)
  let { formatted } = pass
  for (let count = 1; pass.unsettled && !within && count < MOST_PASSES; count++) {
    pass = formatOnce(pass.unsettled, options)
    const { edits, text } = pass.formatted
    if (edits.length > 0) formatted = { edits: composeEdits(formatted.edits, edits, text), text }
  }
  return formatted
}

const MOST_PASSES = 5

interface Pass {
  readonly formatted: Formatted
  /** The result, if another pass could change it. */
  readonly unsettled?: Document | undefined
}

function formatOnce(document: Document, options: FormatOptions, within?: Span): Pass {
  const { format, text } = document
  if (hasStructuralError(document)) return { formatted: { edits: [], text, refusal: 'syntax' } }
  const unchanged = { formatted: { edits: [], text } }
  if (!format.layout) return unchanged

  const layoutOptions = { ...options, indentSize: options.indentSize ?? document.options.indentSize }
  const laidOut = withStandIns(document)
  if (laidOut !== document && hasStructuralError(laidOut)) return unchanged
  const gaps = new Gaps(laidOut.text)
  format.layout(laidOut, gaps, layoutOptions)
  gaps.finish(options.insertFinalNewline ?? false)
  const wanted = within ? gaps.edits.filter(({ start, end }) => end >= within.start && start <= within.end) : gaps.edits
  if (wanted.length === 0) return unchanged
  const doubts = doubtsOf(document)
  const edits = wanted.filter((edit) => !doubts.touches(edit))
  // A template's placeholders hold edits back too, but are nothing to mend.
  const doubtedAt = doubts.diagnostics.length > 0 ? wanted.find((edit, at) => edit !== edits[at])?.start : undefined
  const heldBack = { formatted: { edits: [], text, doubtedAt } }
  if (edits.length === 0) return heldBack

  const result = parseDocument(applyEdits(text, edits), format, {
    ...document.options,
    indentSize: layoutOptions.indentSize,
  })
  const changed = { formatted: { edits, text: result.text }, unsettled: gaps.followsAlignment ? result : undefined }
  if (edits.length < wanted.length || laidOut !== document) {
    // Where indentation has meaning, the lines that stay may not fit those that move. A placeholder that gets a line
    // of its own stands for something else.
    const fits = readsTheSame(document, result, edits) && result.diagnostics.length <= document.diagnostics.length
    // A doubt that rests on the layout around it must not be formatted away.
    return fits && doubtsOf(result).diagnostics.length >= doubts.diagnostics.length ? changed : heldBack
  }
  return readsTheSame(document, result, edits) ? changed : { formatted: { edits: [], text, refusal: 'unsafe' } }
}

/** A layout knows only its format's tokens, so it gets a template as the parser did. */
function withStandIns(document: Document): Document {
  const text = templateOf(document)?.parsedText ?? document.text
  if (text === document.text) return document
  return parseDocument(text, document.format, { ...document.options, allowsPlaceholders: false })
}

export function hasStructuralError({ diagnostics, omitted }: Document): boolean {
  return (
    diagnostics.some((found) => isError(found) && isStructural(found.code)) || [...omitted.keys()].some(isStructural)
  )
}

/** The same nodes with the same tokens mean the same data and comments, and are much quicker to compare than values. */
function readsTheSame(before: Document, after: Document, edits: readonly Edit[]): boolean {
  const [old, fresh] = [before.tree, after.tree]
  if (old.size !== fresh.size || hasStructuralError(after)) return false
  let [next, shift] = [0, 0]
  for (let id = 1; id < old.size; id++) {
    const type = old.type(id)
    if (type !== fresh.type(id) || old.after(id) !== fresh.after(id)) return false
    if (old.after(id) !== id + 1 || isContainer(old.kind(id))) continue
    const start = old.start(id)
    const end = old.end(id)
    for (; next < edits.length && edits[next]!.end <= start; next++)
      shift += edits[next]!.text.length - (edits[next]!.end - edits[next]!.start)
    // Most tokens have no edit in them, and are found just where the edits before them put them.
    const isUntouched = next === edits.length || edits[next]!.start >= end
    const isInPlace = fresh.start(id) === start + shift && fresh.end(id) === end + shift
    if (!(isUntouched && isInPlace && !(type & Flag.Encoded)) && !sameToken(before, after, id)) return false
  }
  return true
}

function sameToken(before: Document, after: Document, id: NodeId): boolean {
  const [old, fresh] = [before.tree, after.tree]
  // The value of a block string can depend on where it stands, so the same text is not enough, nor needed.
  if (old.has(id, Flag.Encoded)) return tokenText(before, id) === tokenText(after, id)
  const [was, is] = [old.source(id), fresh.source(id)]
  return was === is || (old.kind(id) === Kind.Comment && unindented(was) === unindented(is))
}

/** The later lines of a block comment move with its first. */
function unindented(comment: string): string {
  return comment.replace(/\n[ \t]+/g, '\n')
}
