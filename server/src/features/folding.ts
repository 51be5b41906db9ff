import { FoldingRangeKind, type FoldingRange } from 'vscode-languageserver-types'
import type { Document } from '../document/document.js'
import { closerOf, hasOpener } from '../syntax/enclosures.js'
import { Kind, isValue } from '../syntax/kind.js'
import { ROOT, type NodeId } from '../syntax/tree.js'
import { opensLine } from './opens-line.js'

export const MOST_FOLDS = 5_000

/**
 * Ranges are whole lines, which suits every client. They are found level by level, so that a limit drops the
 * deepest first.
 */
export function foldingRanges(document: Document, limit: number = MOST_FOLDS): FoldingRange[] {
  const most = Math.min(limit, MOST_FOLDS)
  const byStartLine = new Map<number, FoldingRange>()
  const pending = [ROOT]
  for (const parent of pending) {
    if (byStartLine.size >= most) break
    for (const fold of foldsAmongChildren(document, parent, pending)) {
      if (fold.endLine > fold.startLine && !byStartLine.has(fold.startLine)) byStartLine.set(fold.startLine, fold)
      if (byStartLine.size >= most) break
    }
  }
  return [...byStartLine.values()].sort((a, b) => a.startLine - b.startLine)
}

/** Adds the children that may hold more folds to `pending`. */
function* foldsAmongChildren(document: Document, parent: NodeId, pending: NodeId[]): Generator<FoldingRange> {
  const { tree, lines } = document
  for (let id = parent + 1; id < tree.after(parent); id = tree.after(id)) {
    const kind = tree.kind(id)
    const startLine = lines.lineAt(tree.start(id))
    if (kind === Kind.Comment || kind === Kind.Directive) {
      id = lastOfRun(document, id)
      const endLine = lastLineOf(document, id)
      yield kind === Kind.Comment ? { startLine, endLine, kind: FoldingRangeKind.Comment } : { startLine, endLine }
    } else if (kind !== Kind.Error && tree.end(id) > lines.line(startLine).end) {
      if (tree.after(id) > id + 1) pending.push(id)
      if (hasLineOfItsOwn(document, id)) yield { startLine, endLine: lastFoldedLine(document, id) }
    }
  }
}

/** A value folds with its key. A root without brackets, and child rows without a header, have no line to fold on. */
function hasLineOfItsOwn({ tree }: Document, id: NodeId): boolean {
  const parent = tree.parent(id)
  if (parent === ROOT && tree.kind(id) === Kind.Object) return hasOpener(tree, id)
  if (tree.kind(parent) === Kind.Row && tree.kind(id) === Kind.Member)
    return tree.kind(tree.lastFrom(tree.start(id))) !== Kind.Row
  return tree.kind(parent) !== Kind.Member
}

/** Comments or directives that each open a line, one below the other, fold as one. */
function lastOfRun(document: Document, first: NodeId): NodeId {
  const { tree, lines } = document
  let last = first
  if (!opensLine(document.text, tree.start(first))) return last
  for (let next = tree.after(last); next < tree.after(tree.parent(first)); next = tree.after(last)) {
    if (tree.kind(next) !== tree.kind(first) || !opensLine(document.text, tree.start(next))) break
    if (lines.lineAt(tree.start(next)) !== lastLineOf(document, last) + 1) break
    last = next
  }
  return last
}

/** A closing bracket on a line of its own stays in view, as it does in JSON. */
function lastFoldedLine(document: Document, id: NodeId): number {
  const { tree, text } = document
  let value = id
  if (tree.kind(id) === Kind.Member) {
    while (value < tree.after(id) - 1 && !isValue(tree.kind(value))) value++
  }
  const closer = closerOf(tree, value)
  const line = lastLineOf(document, id)
  return closer !== undefined && opensLine(text, closer) ? line - 1 : line
}

function lastLineOf({ tree, lines }: Document, id: NodeId): number {
  return lines.lineAt(Math.max(tree.start(id), tree.end(id) - 1))
}
