import type { Reading } from '../../data/meaning.js'
import { Kind, isContainer, isValue } from '../../syntax/kind.js'
import { Char, indentationAt } from '../../syntax/text.js'
import { ROOT, type NodeId, type Tree } from '../../syntax/tree.js'
import type { FormatOptions } from '../format.js'
import type { Gaps } from '../shared/gaps.js'
import { delimiterOf } from './parse.js'
import { HEADLESS } from './tokens.js'

/** One level of indentation per block, a blank after a key's colon, and none around delimiters. Lines stay lines. */
export function layoutData({ tree }: Reading, gaps: Gaps, options: FormatOptions): void {
  new Layout(tree, gaps, options.indentSize ? ' '.repeat(options.indentSize) : undefined).run()
}

class Layout {
  /** The blocks around the current node, each with the indentation that its header had. */
  private readonly blocks: { node: NodeId; indent: number }[] = []
  private readonly indents: string[] = ['']
  private readonly tabsDelimit: boolean
  private lineIndent = 0
  private isAtTop = true

  constructor(
    private readonly tree: Tree,
    private readonly gaps: Gaps,
    private unit: string | undefined,
  ) {
    this.tabsDelimit = delimiterOf(tree) === '\t'
  }

  run(): void {
    const { tree, gaps, blocks } = this
    for (let id = ROOT + 1; id < tree.size; id++) {
      const kind = tree.kind(id)
      if (kind === Kind.Object && tree.has(id, HEADLESS)) continue
      while (blocks.length > 0 && tree.after(blocks.at(-1)!.node) <= id) blocks.pop()
      this.reach(id)
      if (isContainer(kind)) blocks.push({ node: id, indent: this.lineIndent })
      else if (kind === Kind.Directive || tree.after(id) === id + 1) gaps.keep(tree.end(id))
      if (kind === Kind.Directive) id = tree.after(id) - 1
    }
    this.tighten(tree.text.length)
  }

  /** Passes the punctuation and blanks before a node. */
  private reach(id: NodeId): void {
    const { tree, gaps } = this
    const start = tree.start(id)
    const followsCell = isValue(tree.kind(id)) && isValue(tree.kind(id - 1)) && tree.parent(id - 1) === tree.parent(id)
    const isOnSameLine = (): boolean => !gaps.breaksLine(start)
    if (followsCell && this.tabsDelimit && isOnSameLine()) return gaps.keep(start)
    if (tree.kind(id) === Kind.Key && tree.start(id - 1) < start) gaps.keep(tree.start(id - 1) + '#schema'.length)
    this.tighten(start)
    if (this.isAtTop || gaps.breaksLine(start)) this.startLine(id)
    else if (start > gaps.position || tree.start(id - 1) < start) gaps.space(start, this.takesBlank(id) ? ' ' : '')
  }

  private takesBlank(id: NodeId): boolean {
    const { tree, gaps } = this
    const kind = tree.kind(id)
    if (kind === Kind.Member || (kind === Kind.Key && tree.kind(id - 1) === Kind.Member)) return true
    return isValue(kind) && gaps.text.charCodeAt(gaps.position - 1) === Char.Colon && !isContainer(kind)
  }

  /** Passes each sign before `end`, and drops the blanks before it. */
  private tighten(end: number): void {
    const { gaps } = this
    const { text } = gaps
    for (let at = gaps.position; at < end; at++) {
      if (text.charCodeAt(at) <= Char.Space) continue
      // A backslash would escape the delimiter if the blank between them went.
      if (at > gaps.position && text.charCodeAt(gaps.position - 1) !== Char.Backslash) gaps.space(at, '')
      gaps.keep(at + 1)
    }
  }

  private startLine(id: NodeId): void {
    const { tree, gaps } = this
    const start = tree.start(id)
    const written = indentationAt(tree.text, start)
    const depth = tree.kind(id) === Kind.Comment ? this.depthOfComment(id, written.length) : this.blocks.length
    if (depth > 0) this.unit ??= written === '    ' || (written === '\t' && !this.tabsDelimit) ? written : '  '
    gaps.newLine(start, (this.indents[depth] ??= this.unit!.repeat(depth)))
    this.lineIndent = written.length
    this.isAtTop = false
  }

  /** For the reference decoder a comment that is no deeper than a header ends that block, so it stays no deeper. */
  private depthOfComment(comment: NodeId, indent: number): number {
    const { tree, blocks } = this
    let depth = blocks.length
    const isHarmless = depth === 1 && tree.kind(blocks[0]!.node) === Kind.Table && !tree.source(comment).endsWith(':')
    while (!isHarmless && depth > 0 && blocks[depth - 1]!.indent >= indent) depth--
    return depth
  }
}
