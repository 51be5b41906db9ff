/** Declared counts, for an editor that keeps them in step with the rows that are typed. */
import type { Node } from '../data/node.js'
import type { Document } from '../document/document.js'
import { hasStructuralError } from '../document/format-document.js'
import type { Diagnostic, Fix } from '../syntax/diagnostic.js'
import { Kind, isContainer } from '../syntax/kind.js'
import type { Range } from '../syntax/lines.js'
import type { Span } from '../syntax/text.js'
import { headerOf } from './tables/columns.js'

const COUNT_MISMATCH = 'count-mismatch'
const MOST_COUNTS = 2_000

export interface DeclaredCount {
  /** The digits. */
  readonly range: Range
  readonly isRight: boolean
  /** What a wrong count should be. Absent where the parser puts the difference down to another mistake. */
  readonly actual?: string | undefined
}

/** Of very many counts, those of the longest lists. */
export function declaredCounts(document: Document): DeclaredCount[] {
  const { tree, lines, diagnostics, omitted } = document
  const mismatches = new Map(diagnostics.filter(isMismatch).map((mismatch) => [mismatch.start, mismatch]))
  // Only the parser knows what a directive or a row counts, and it may be silent about a broken text.
  const isParserSure = !omitted.has(COUNT_MISMATCH) && !hasStructuralError(document)
  const reachOf = ({ id }: Node): number => {
    const owner = tree.parent(id)
    return tree.kind(owner) === Kind.Directive ? tree.size : tree.after(owner) - owner
  }
  const all = [...document.nodes(Kind.Count)]
  const counts = all.length > MOST_COUNTS ? all.sort((a, b) => reachOf(b) - reachOf(a)).slice(0, MOST_COUNTS) : all
  return counts.map((count) => {
    const mismatch = mismatches.get(count.start)
    const owner = count.parent!
    const isRight = !mismatch && (isContainer(owner.kind) ? owner.rowCount === Number(count.source) : isParserSure)
    const edit = mismatch && countFixOf(mismatch)?.edits[0]
    const actual = edit?.start === count.start && edit.end === count.end ? edit.text : undefined
    return { range: lines.range(count), isRight, actual }
  })
}

function isMismatch({ code }: Diagnostic): boolean {
  return code === COUNT_MISMATCH
}

export function countFixOf(diagnostic: Diagnostic): Fix | undefined {
  return diagnostic.fixes?.find((fix) => fix.updatesCount)
}

/** The mismatches of the counts that cover the row or item at `span`, innermost first. */
export function mismatchesAround(document: Document, diagnostics: readonly Diagnostic[], span: Span): Diagnostic[] {
  const mismatches = diagnostics.filter(isMismatch)
  if (mismatches.length === 0) return []
  const { lines, text } = document
  // The cursor may stand in the indentation, or in blanks after the last row.
  const line = lines.line(lines.lineAt(span.start))
  const content = text.slice(line.start, line.end)
  const [first, last] = [line.end - content.trimStart().length, line.start + content.trimEnd().length]
  const around: Diagnostic[] = []
  let node: Node | undefined = document.nodeAt(Math.max(first, Math.min(span.start, last)))
  for (; node; node = node.parent) {
    const list = node
    if (list.kind !== Kind.Table && list.kind !== Kind.Array) continue
    around.push(...mismatches.filter(({ start }) => counts(document, document.nodeAt(start), list)))
  }
  return [...new Set(around)]
}

function counts(document: Document, count: Node, list: Node): boolean {
  const owner = count.kind === Kind.Count ? count.parent : undefined
  if (!owner) return false
  if (owner.id === list.id) return true
  // A row may count its child rows, and a directive all the rows of a type.
  if (owner.kind === Kind.Row) return list.parent?.parent?.id === owner.id
  if (owner.kind !== Kind.Directive || list.kind !== Kind.Table) return false
  const type = owner.child(Kind.Name)?.text
  return type !== undefined && type === document.node(headerOf(document, list.id)).child(Kind.Name)?.text
}
