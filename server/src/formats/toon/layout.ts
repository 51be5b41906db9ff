import type { Reading } from '../../data/meaning.js'
import { Flag, Kind, isScalar } from '../../syntax/kind.js'
import { Char } from '../../syntax/text.js'
import { ROOT, type NodeId, type Tree } from '../../syntax/tree.js'
import type { FormatOptions } from '../format.js'
import type { Gaps } from '../shared/gaps.js'
import { DEFAULT_INDENT_SIZE } from './strings.js'

/** Lays a document out as encoders write it, with its comments and the blank lines that decoders allow. */
export function layoutToon({ tree }: Reading, gaps: Gaps, options: FormatOptions): void {
  const layout = new Layout(tree, gaps, ' '.repeat(options.indentSize ?? DEFAULT_INDENT_SIZE))
  layout.lines(ROOT, 0)
}

class Layout {
  private readonly indents: string[] = []
  /** Up to this offset we are among the items of an array or table, where decoders reject blank lines. */
  private tightUntil = -1

  constructor(
    private readonly tree: Tree,
    private readonly gaps: Gaps,
    private readonly unit: string,
  ) {}

  /** Lays out the children of `parent` from `from` on, each on a line of its own. */
  lines(parent: NodeId, depth: number, from: NodeId = parent + 1): void {
    const { tree, gaps } = this
    const isList = tree.kind(parent) === Kind.Array || tree.kind(parent) === Kind.Table
    let isFirstItem = isList
    for (let child = from, after = tree.after(parent); child < after; child = tree.after(child)) {
      const kind = tree.kind(child)
      if (parent === ROOT && kind === Kind.Object) {
        this.lines(child, 0)
        continue
      }
      const isItem = tree.kind(parent) === Kind.Array && kind !== Kind.Comment
      this.startLine(isItem ? this.hyphenOf(child) : tree.start(child), depth)
      if (isFirstItem && kind !== Kind.Comment) {
        this.tightUntil = Math.max(this.tightUntil, this.endOfContent(parent))
        isFirstItem = false
      }
      if (isItem) this.item(child, depth)
      else if (kind === Kind.Member) this.member(child, depth)
      else if (kind === Kind.Row) this.row(child)
      else if (kind === Kind.Comment) gaps.keep(tree.end(child))
      else this.value(child, depth)
    }
  }

  private startLine(start: number, depth: number): void {
    this.gaps.newLine(start, (this.indents[depth] ??= this.unit.repeat(depth)), start <= this.tightUntil ? 0 : 1)
  }

  private member(member: NodeId, depth: number): void {
    const { tree, gaps } = this
    const value = member + 2
    gaps.keep(tree.end(member + 1))
    if (!this.hasHeader(value)) {
      this.tighten(tree.text.indexOf(':', gaps.position) + 1)
      if (tree.kind(value) === Kind.Object) return this.lines(value, depth + 1)
      gaps.space(tree.start(value), ' ')
    }
    this.value(value, depth)
  }

  private item(item: NodeId, depth: number): void {
    const { tree, gaps } = this
    gaps.keep(gaps.position + 1)
    const isObject = tree.kind(item) === Kind.Object
    if (isObject && tree.after(item) === item + 1) return
    gaps.space(tree.start(item), ' ')
    if (!isObject) return this.value(item, depth)
    this.member(item + 1, depth + 1)
    this.lines(item, depth + 1, tree.after(item + 1))
  }

  /** A scalar, `[]`, or a header with what it holds. */
  private value(value: NodeId, depth: number): void {
    const { tree, gaps } = this
    if (!this.hasHeader(value)) return gaps.keep(tree.end(value))
    const after = tree.after(value)
    let first = value + 2
    while (first < after && tree.kind(first) === Kind.Column) first = tree.after(first)
    for (let id = value + 2; id < first; id++) if (tree.kind(id) === Kind.Key) this.token(id)
    this.tighten(tree.text.indexOf(':', Math.max(gaps.position, tree.end(value + 1))) + 1)
    if (first < after && isScalar(tree.kind(first)) && !gaps.breaksLine(tree.start(first))) this.cells(first, after)
    else this.lines(value, depth + 1, first)
  }

  private row(row: NodeId): void {
    const { tree, gaps } = this
    if (tree.has(tree.parent(row), Flag.Keyed)) {
      gaps.keep(tree.end(row + 1))
      this.tighten(tree.text.indexOf(':', gaps.position) + 1)
      this.cells(row + 2, tree.after(row))
    } else {
      for (let cell = row + 1; cell < tree.after(row); cell++) this.token(cell)
    }
  }

  /** Cells after a colon. */
  private cells(first: NodeId, after: NodeId): void {
    if (first < after) this.gaps.space(this.tree.start(first), ' ')
    for (let cell = first; cell < after; cell++) this.token(cell)
  }

  private token(id: NodeId): void {
    this.tighten(this.tree.start(id))
    this.gaps.keep(this.tree.end(id))
  }

  /** Passes the punctuation up to `end`, and drops the spaces in it. */
  private tighten(end: number): void {
    const { gaps } = this
    for (let at = gaps.position; at < end; at++) {
      if (gaps.text.charCodeAt(at) === Char.Space) continue
      if (at > gaps.position) gaps.space(at, '')
      gaps.keep(at + 1)
    }
    if (end > gaps.position) gaps.space(end, '')
  }

  private hasHeader(value: NodeId): boolean {
    return this.tree.after(value) > value + 1 && this.tree.kind(value + 1) === Kind.Count
  }

  private hyphenOf(item: NodeId): number {
    const { tree } = this
    const isBareHyphen = tree.kind(item) === Kind.Object && tree.after(item) === item + 1
    return isBareHyphen ? tree.start(item) : tree.text.lastIndexOf('-', tree.start(item) - 1)
  }

  private endOfContent(list: NodeId): number {
    let last = this.tree.after(list) - 1
    while (this.tree.kind(last) === Kind.Comment) last--
    return this.tree.start(last)
  }
}
